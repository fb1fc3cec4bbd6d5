"""Write MathML on one line, so that 2 to the power 10 is ``2^10`` and not ``210``."""

from __future__ import annotations

from .tags import Part, Tag, own_text

#: How to write each tag that shows its meaning by where its children stand.
_FORMS = {
    **dict.fromkeys(("msup", "mover"), "{}^{}"),
    **dict.fromkeys(("msub", "munder"), "{}_{}"),
    **dict.fromkeys(("msubsup", "munderover"), "{}_{}^{}"),
    "mfrac": "{}/{}",
    "mroot": "{}^(1/{})",
}


def formula_of(part: Part) -> str:
    """Return the text of a MathML tag. A term of several symbols gets brackets: ``x^(n + 1)``."""
    if not isinstance(part, Tag):
        return own_text(part).strip()
    terms = [term for child in part.children if (term := formula_of(child))]
    if (form := _FORMS.get(part.name)) and form.count("{}") == len(terms):
        return form.format(*(it if it.isalnum() or len(it) == 1 else f"({it})" for it in terms))
    return ("√({})" if part.name == "msqrt" else "{}").format(" ".join(terms))
