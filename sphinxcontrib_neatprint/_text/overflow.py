"""The warnings of ``neatprint_warn_overflow``."""

from __future__ import annotations

from docutils import nodes
from sphinx import addnodes
from sphinx.util import logging

from .._lines.width import width_of
from .._origins import place_of
from .._transforms.addresses import ADDRESS_CLASS

logger = logging.getLogger(__name__)

#: The cause to report for each kind of block that is never wrapped.
_CAUSES: dict[type[nodes.Element], str] = {
    nodes.table: "a table",
    nodes.title: "a title",
    nodes.literal_block: "a code line",
    nodes.doctest_block: "a code line",
    nodes.raw: "a code line (raw text)",
    addnodes.productionlist: "a code line (grammar)",
}


class Overflows:
    """Collects the blocks of one page that are wider than it, to report each once."""

    def __init__(self, page: int) -> None:
        self._page = page
        self._found: dict[nodes.Node, tuple[int, str]] = {}

    def check(self, block: nodes.Node, lines: list[str], left: int, margin: int | None) -> None:
        """Record a warning for `block` if its lines, at column `left`, are too wide for the page.

        `margin` is the right edge at which the lines were wrapped, or None if they were not. It
        serves only to name the cause. A line that passes `margin` has a long word. If no line
        passes it, a ``neatprint`` directive has set that edge beyond the page's.
        """
        rows = (row for line in lines for row in line.splitlines())
        width = max((width_of((" " * left + row).expandtabs().rstrip()) for row in rows), default=0)
        if width <= max(self._page, self._found.get(block, (0,))[0]):
            return
        if isinstance(block, nodes.Element) and ADDRESS_CLASS in block["classes"]:
            cause = "a long word"
        elif margin is None:
            causes = (cause for kind, cause in _CAUSES.items() if isinstance(block, kind))
            cause = next(causes, "a line that is never wrapped")
        else:
            cause = "a long word" if width > margin else "the width of a neatprint directive"
        self._found[block] = width, cause

    def report(self, docname: str | None) -> None:
        for block, (width, cause) in self._found.items():
            logger.warning(
                "block is %d columns wide on a page of %d, because of %s",
                width,
                self._page,
                cause,
                location=place_of(block) or docname,
                type="neatprint",
                subtype="overflow",
            )
        self._found.clear()
