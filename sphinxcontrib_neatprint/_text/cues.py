"""What we know about the text in Sphinx's states, kept beside them and not in them.

A state is a list of entries: ``(-1, text)`` for text that is not wrapped yet, and
``(indent, lines)`` for finished lines. A cue belongs to an entry by identity. If a project's code
moves the entry, the cue goes along; if it replaces the entry, the cue is forgotten.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from docutils import nodes

from .._blocks.block import Block
from .._blocks.stack import Item
from .._lines.markup import END, Start

#: The indent of an entry that is not wrapped yet.
PENDING = -1

StateEntry = tuple[int, Any]
State = list[StateEntry]

#: The pieces of one block's text, with the cues of `_lines.markup` among them, and its node.
Segment = tuple[list[str], nodes.Node | None]

#: Pending text between finished lines. Sphinx would wrap it all as one paragraph.
Run = list[Segment]


class Cues:
    def __init__(self) -> None:
        # Each value holds its entry, so that the id is not used again.
        self._pieces: dict[int, tuple[StateEntry, list[str]]] = {}
        self._ends: dict[int, tuple[StateEntry, nodes.Node]] = {}
        self._splits: set[int] = set()

    def span(self, start: Start, first: StateEntry, last: StateEntry) -> None:
        """Record that a span, such as a literal, covers the entries from `first` to `last`.

        `start` is the cue that opens that kind of span. Where spans nest, record the inner first.
        """
        self._pieces_of(first).insert(0, start)
        self._pieces_of(last).append(END)

    def after(self, entry: StateEntry, cue: str) -> None:
        """Record a cue, such as a forced line break, for `read` to put after an entry's text."""
        self._pieces_of(entry).append(cue)

    def strip(self, entry: StateEntry) -> None:
        """Make `read` leave out the spaces that start an entry's text. The entry is not changed."""
        pieces = self._pieces_of(entry)
        pieces[:] = [piece and piece.lstrip(" ") for piece in pieces]

    def end_block(self, entry: StateEntry, node: nodes.Node) -> None:
        """Record that the text of the block `node`, such as an image, ends with this entry.

        If `start_block` is then called for the same entry, the next block's text starts a new line.
        Sphinx would wrap the two texts as one paragraph.
        """
        self._ends.setdefault(id(entry), (entry, node))

    def start_block(self, entry: StateEntry) -> None:
        """Record that a block starts after this entry, so that its text may start a new line.

        The text does so only if `end_block` has recorded that another block ends with the entry.
        """
        if id(entry) in self._ends:
            self._splits.add(id(entry))

    def read(self, state: Sequence[StateEntry]) -> list[Run | Item]:
        """Return a state's content in order, with each row of pending entries joined into a `Run`.

        A `Run` has the pieces of that text, cues included, divided where the text of one node, such
        as an image, must stay apart from the next. Finished entries stay as they are. The cues are
        used up, so read a state only once.
        """
        content: list[Run | Item] = []
        cued, splits = self._pieces, self._splits
        run: Run = []
        pieces: list[str] = []
        key = 0
        for entry in state:
            if entry[0] == PENDING:
                key = id(entry)
                if key in cued:
                    pieces += cued.pop(key)[1]
                else:
                    pieces.append(entry[1])
                if key in splits:
                    run.append(self._segment(pieces, key))
                    pieces = []
                continue
            if pieces:
                run.append(self._segment(pieces, key))
                pieces = []
            if run:
                content.append(run)
                run = []
            indent, part = entry[0], entry[1]  # Other code may use any sequences.
            content.append((indent, part if isinstance(part, (list, Block)) else list(part)))
        if pieces:
            run.append(self._segment(pieces, key))
        if run:
            content.append(run)
        return content

    def _pieces_of(self, entry: StateEntry) -> list[str]:
        """Return the list of an entry's text and cues, for the caller to add to."""
        return self._pieces.setdefault(id(entry), (entry, [entry[1]]))[1]

    def _segment(self, pieces: list[str], last: int) -> Segment:
        self._splits.discard(last)
        return pieces, self._ends.pop(last, (None, None))[1]
