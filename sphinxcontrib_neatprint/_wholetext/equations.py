"""Count the equations through the file, where Sphinx counts them on each page."""

from __future__ import annotations

from collections.abc import Iterable

from docutils import nodes
from sphinx.config import Config

from .._transforms.restore.numbers import NUMBERED, has_own_numbers, set_equation_number
from .targets import Target


def count_equations(
    joined: nodes.document, links: Iterable[tuple[nodes.reference, Target]], config: Config
) -> None:
    """Only if `restore` shows their numbers."""
    equations = [it for it in joined.findall(nodes.math_block) if it.get("number")]
    if not has_own_numbers(config) or not any(NUMBERED in it.attributes for it in equations):
        return
    numbers: dict[Target, int] = {}
    for math in equations:
        target = Target(math["docname"], nodes.make_id(f"equation-{math['label']}"))
        number = numbers.setdefault(target, len(numbers) + 1)
        if NUMBERED in math.attributes:
            set_equation_number(math, str(number))
    for link, target in links:
        if target.anchor.startswith("equation") and _is_made_by_eq(link):
            # One that the file leaves out gets a number that no other has.
            link[:] = [nodes.Text(_cited(numbers.setdefault(target, len(numbers) + 1), config))]


def _is_made_by_eq(link: nodes.reference) -> bool:
    """Other roles wrap their text in an element."""
    is_plain = len(link) == 1 and isinstance(link[0], nodes.Text)
    return is_plain and bool(link.get("internal")) and "anchorname" not in link.attributes


def _cited(number: int, config: Config) -> str:
    try:
        return str(config.math_eqref_format or "({number})").format(number=number)
    except KeyError:  # Sphinx has warned of the format.
        return f"({number})"
