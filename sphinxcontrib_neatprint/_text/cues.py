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
        """Inner spans are to get theirs before outer ones."""
        self._pieces_of(first).insert(0, start)
        self._pieces_of(last).append(END)

    def after(self, entry: StateEntry, cue: str) -> None:
        self._pieces_of(entry).append(cue)

    def strip(self, entry: StateEntry) -> None:
        pieces = self._pieces_of(entry)
        pieces[:] = [piece and piece.lstrip(" ") for piece in pieces]

    def end_block(self, entry: StateEntry, node: nodes.Node) -> None:
        self._ends.setdefault(id(entry), (entry, node))

    def start_block(self, entry: StateEntry) -> None:
        """A block starts after this entry. If one ends there too, they are kept apart."""
        if id(entry) in self._ends:
            self._splits.add(id(entry))

    def read(self, state: Sequence[StateEntry]) -> list[Run | Item]:
        """The state's finished entries as they are, and a run for the text between them.

        This uses up their cues.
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
        """The entry's text with the cues that it has so far, to be added to."""
        return self._pieces.setdefault(id(entry), (entry, [entry[1]]))[1]

    def _segment(self, pieces: list[str], last: int) -> Segment:
        self._splits.discard(last)
        return pieces, self._ends.pop(last, (None, None))[1]
