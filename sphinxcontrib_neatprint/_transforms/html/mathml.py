"""Write MathML on one line, so that 2 to the power 10 is ``2^10`` and not ``210``."""

from __future__ import annotations

import re

from .tags import Part, Tag, own_text

#: How to write each tag that shows its meaning by where its children stand.
_FORMS = {
    **dict.fromkeys(("msup", "mover"), "{}^{}"),
    **dict.fromkeys(("msub", "munder"), "{}_{}"),
    **dict.fromkeys(("msubsup", "munderover"), "{}_{}^{}"),
    "mfrac": "{}/{}",
    "mroot": "{}^(1/{})",
}
#: The tags whose children stand side by side. An annotation that is not in TeX is gone by now.
_ROWS = {"annotation", "math", "mi", "mn", "mo", "mpadded", "mrow", "mspace", "msqrt", "mstyle"}
_ROWS |= {"mtext", "semantics"}
#: The attributes that change what a layout means, as ``open="|"`` makes an absolute value.
_MEANINGFUL = "open", "close", "separators", "notation", "linethickness"
#: The `linethickness` of an ``<mfrac>`` without a bar. That is a binomial, and no fraction.
_NO_BAR = re.compile(r"\s*[0.]+[a-z%]*\s*")


def is_tex(tag: Tag) -> bool:
    """Whether a tag is an annotation that gives a formula in TeX or LaTeX."""
    return tag.name == "annotation" and tag.attributes.get("encoding", "").lower().endswith("tex")


def formula_of(part: Part) -> str:
    """Return the text of a MathML tag: its TeX annotation, or else its terms, as in ``x^(n + 1)``.

    A layout that we have no form for is written like a call, ``mtr(mtd(1), mtd(2))``, so that it
    cannot pass for another formula.
    """
    if not isinstance(part, Tag):
        return own_text(part).strip()
    annotations = (it.children for it in part.children if isinstance(it, Tag) and is_tex(it))
    if tex := "".join(map(own_text, next(annotations, ()))).strip():
        return tex
    terms = [formula_of(it) for it in part.children if isinstance(it, Tag) or own_text(it).strip()]
    if part.name in _ROWS:
        return ("√({})" if part.name == "msqrt" else "{}").format(" ".join(filter(None, terms)))
    form, bar = _FORMS.get(part.name), part.attributes.get("linethickness", "")
    if form and form.count("{}") == len(terms) and not _NO_BAR.fullmatch(bar):
        return form.format(*(it if it.isalnum() or len(it) == 1 else f"({it})" for it in terms))
    options = [f'{it}="{part.attributes[it]}"' for it in _MEANINGFUL if it in part.attributes]
    return f"{part.name}({', '.join(terms + options)})"
