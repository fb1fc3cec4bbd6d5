"""Remember how the lines in a table cell were made, to make them again at the cell's width.

In a cell the states hold Sphinx's own lines, so a project's code finds there what it would
without us. Beside each group of those lines we keep its *twin*: blocks that can be set at any
width.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

from docutils import nodes
from sphinx.writers.text import Cell

from .._blocks.block import Block
from .._blocks.stack import Item
from .cues import PENDING, State, StateEntry


class _Twin(NamedTuple):
    first: StateEntry  # Held so that its id is not used again.
    entries: State  # A copy, to notice changes by.
    items: Sequence[Item]


class Content(NamedTuple):
    """A finished table cell's content as one block, with its alignment: the whole cell's twin.

    The table is drawn from `block`, and not from Sphinx's text for the cell, so that paragraphs,
    lists and code keep their shape at any column width. `align` is "left", "right" or "center".
    """

    cell: Cell  # Held so that its id is not used again.
    ink: str  # Its non-blank characters, to notice a change by.
    block: Block
    align: str


class Cells:
    """Keeps the content of table cells in a form that can still be wrapped at any width.

    Sphinx turns a cell's paragraphs into lines of text before the column's width is known. Beside
    each group of such lines, this class stores its *twin*: the blocks that it was made from.
    When a cell ends, its twins are joined into one block, from which the table is later drawn.
    """

    def __init__(self) -> None:
        self._twins: dict[int, _Twin] = {}
        self._contents: dict[int, Content] = {}
        #: For each open table that is ours to draw, the translator's fields that it displaced.
        self.displaced: dict[nodes.Node, dict[str, Any]] = {}

    def add_twin(self, entries: State, items: Sequence[Item]) -> None:
        """Record `items` as the twin of `entries`, the finished lines that Sphinx has made.

        `swap` uses the twin only if no other code has changed those entries since.
        """
        if entries:
            copy = [(indent, lines[:]) for indent, lines in entries]
            self._twins[id(entries[0])] = _Twin(entries[0], copy, items)

    def swap(self, state: State) -> State | None:
        """Return a copy of a table cell's state, with its finished lines replaced by their twins.

        The copy can be laid out again at the cell's final width. Return None if any finished lines
        that are not blank have no twin, as when the project's code has made or changed them. The
        twins are used up, so call this only once for a state.
        """
        swapped: State = []
        index = 0
        while index < len(state):
            entry = state[index]
            twin = self._twins.pop(id(entry), None)
            if twin and state[index : index + len(twin.entries)] == twin.entries:
                swapped += twin.items
                index += len(twin.entries)
            elif entry[0] == PENDING or not "".join(entry[1]).strip():
                swapped.append(entry)
                index += 1
            else:
                return None
        return swapped

    def keep(self, cell: Cell, text: str, block: Block, align: str) -> None:
        """Store `block` as the twin of a whole cell, for `take` to return when the table is drawn.

        `text` is Sphinx's text for the cell, by which `take` notices a later change. `align` is
        "left", "right" or "center".
        """
        self._contents[id(cell)] = Content(cell, "".join(text.split()), block, align)

    def take(self, cell: Cell) -> Content | None:
        """Remove and return a cell's twin. None if it has none, or its text has been changed."""
        kept = self._contents.pop(id(cell), None)
        return kept if kept and kept.ink == "".join(cell.text.split()) else None
