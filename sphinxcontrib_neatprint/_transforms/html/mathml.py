"""Write MathML on one line, so that 2 to the power 10 is ``2^10`` and not ``210``."""

from __future__ import annotations

import re
from html import unescape

from docutils import nodes

from .tags import Part, Tag, own_text

#: How to write each tag that shows its meaning by where its children stand.
_FORMS = {
    **dict.fromkeys(("msup", "mover"), "{}^{}"),
    **dict.fromkeys(("msub", "munder"), "{}_{}"),
    **dict.fromkeys(("msubsup", "munderover"), "{}_{}^{}"),
    "mfrac": "{}/{}",
    "mroot": "{}^(1/{})",
}
#: The tags whose children stand side by side.
_ROWS = {"math", "mi", "mn", "mo", "mpadded", "mrow", "mspace", "msqrt", "mstyle", "mtext"}
_ROWS |= {"semantics"}
#: The attributes that change what a layout means, as ``open="|"`` makes an absolute value.
_MEANINGFUL = "open", "close", "separators", "notation", "linethickness"
#: The `linethickness` of an ``<mfrac>`` without a bar. That is a binomial, and no fraction.
_NO_BAR = re.compile(r"\s*[0.]+[a-z%]*\s*")


def tex_in(part: Part) -> str:
    """Return the TeX in an ``<annotation>``, or "" if the part has none that we can trust.

    Within a paragraph, Markdown reads the annotation too, and makes ``234`` of ``2*3*4``. So there
    the paragraph's source has to have an annotation with just that TeX.
    """
    if not (isinstance(part, Tag) and part.name == "annotation"):
        return ""
    tex = "".join(map(own_text, part.children))
    sources = {it.parent.rawsource for it in part.children if isinstance(it, nodes.Node)}
    is_intact = all(f">{tex}</annotation" in unescape(source) for source in sources)
    is_tex = part.attributes.get("encoding", "").lower().endswith("tex")
    return tex.strip() if is_tex and is_intact else ""


def formula_of(part: Part) -> str:
    """Return the text of a MathML tag: its TeX annotation, or else its terms, as in ``x^(n + 1)``.

    A layout that we have no form for is written like a call, ``mtr(mtd(1), mtd(2))``, so that it
    cannot pass for another formula.
    """
    if not isinstance(part, Tag):
        return own_text(part).strip()
    if tex := next(filter(None, map(tex_in, part.children)), ""):
        return tex
    terms = [formula_of(it) for it in part.children if isinstance(it, Tag) or own_text(it).strip()]
    if part.name in _ROWS:
        return ("√({})" if part.name == "msqrt" else "{}").format(" ".join(filter(None, terms)))
    form, bar = _FORMS.get(part.name), part.attributes.get("linethickness", "")
    if form and form.count("{}") == len(terms) and not _NO_BAR.fullmatch(bar):
        return form.format(*(it if it.isalnum() or len(it) == 1 else f"({it})" for it in terms))
    options = [f'{it}="{part.attributes[it]}"' for it in _MEANINGFUL if it in part.attributes]
    return f"{part.name}({', '.join(terms + options)})"
