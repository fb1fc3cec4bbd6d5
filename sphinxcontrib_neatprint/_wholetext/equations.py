"""Count the equations through the file, where Sphinx counts them on each page."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from docutils import nodes
from sphinx import addnodes
from sphinx.config import Config
from sphinx.transforms.post_transforms import SphinxPostTransform

from .._transforms.additions import is_addition
from .._transforms.restore.numbers import has_own_numbers, set_equation_number
from .targets import CrossReference

#: On an inline node around a reference that names an equation: the equation's label.
_CITES = "neatprint_cites"


class RememberEquationLabels(SphinxPostTransform):
    """Records the label on each reference to an equation, before the reference is resolved.

    Afterwards it has only an id, and labels outside ASCII can share one id.
    """

    default_priority = 5  # Before Sphinx and MyST resolve references.
    builders = ("wholetext",)

    def run(self, **kwargs: Any) -> None:
        labels = self.env.domaindata["math"]["objects"]
        for xref in list(self.document.findall(addnodes.pending_xref)) if labels else ():
            may_be_math = xref.get("refdomain") == "math" or xref.get("reftype") in ("any", "myst")
            if may_be_math and xref.get("reftarget") in labels:
                holder = nodes.inline()
                holder[_CITES] = xref["reftarget"]
                xref.parent.replace(xref, holder)
                holder += xref


def count_equations(
    joined: nodes.document, references: Iterable[CrossReference], config: Config
) -> None:
    """Number the equations 1, 2, 3 through the joined file, and correct the references to them.

    Sphinx's text output has no number beside an equation. Where `restore` is on, it writes the
    number, such as "(1)", after each numbered equation. If it has written no number in the whole
    file, nothing changes. Nor does anything change if `numfig` and `math_numfig` are both on, since
    Sphinx then counts across pages itself.
    """
    equations = [it for it in joined.findall(nodes.math_block) if it.get("number")]
    if not has_own_numbers(config) or not any(map(_shows_number, equations)):
        return
    numbers: dict[tuple[str, str], int] = {}
    for math in equations:
        number = numbers.setdefault((math["docname"], math["label"]), len(numbers) + 1)
        if _shows_number(math):
            set_equation_number(math, str(number))
    for link, (page, anchor) in references:
        label = link.parent.get(_CITES)
        # `:any:` may have found something else of that name, or the author has given a text.
        is_number = len(link) == 1 and isinstance(link[0], nodes.Text)
        if label and is_number and anchor == nodes.make_id(f"equation-{label}"):
            # An equation that the file leaves out gets a number that no other has.
            number = numbers.setdefault((page, label), len(numbers) + 1)
            link[:] = [nodes.Text(_cited(number, config))]


def _shows_number(math: nodes.math_block) -> bool:
    return any(map(is_addition, math.children))


def _cited(number: int, config: Config) -> str:
    try:
        return str(config.math_eqref_format or "({number})").format(number=number)
    except KeyError:  # Sphinx has warned of the format.
        return f"({number})"
