"""Number and list only those marks of links that are written.

A handler may skip a node, as the one for a hidden ``todo`` does. It may also skip it after adding
its ``astext()``, as Sphinx does with an admonition's title. So the marks in a node get their
numbers before each of its methods runs, and keep them if they show in what that method adds.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from docutils import nodes

from .._lines import markup
from .._lines.wrap import wrap
from .._structure import ancestors
from .._transforms import addresses
from .cues import PENDING, State
from .flow import Flow

_Step = Callable[..., None]

#: Translators may put the text of these aside, to write it with their table or further down.
_PUT_ASIDE = nodes.Part, nodes.Titular, nodes.footnote, nodes.citation


class AddressLists:
    def __init__(self, flow: Flow) -> None:
        self._flow, self._numbering = flow, addresses.Numbering()
        #: By the id of each list, each mark, and each node between a mark and its section.
        self._marks: dict[int, list[nodes.inline]] = {}
        for block in addresses.lists_in(flow.translator.document):
            self._marks[id(block)] = []
            for mark in addresses.marks_for(block):
                for holder in (mark, *ancestors(mark)):
                    if holder is block.parent:
                        break
                    self._marks.setdefault(id(holder), []).append(mark)
        #: For each open node with marks: the state, its length and the last number at its visit.
        self._open: dict[int, tuple[State, int, int]] = {}

    @classmethod
    def of(cls, flow: Flow) -> AddressLists | None:
        """None for a page without marks."""
        found = cls(flow)
        return found if found._marks else None

    def around_visit(self, node: nodes.Node, sphinx: _Step) -> _Step:
        return self._visiting(node)(sphinx) if self._has_marks(node) else sphinx

    def around_departure(self, node: nodes.Node, sphinx: _Step) -> _Step:
        return self._departing(node)(sphinx) if self._has_marks(node) else sphinx

    def _has_marks(self, node: nodes.Node) -> bool:
        return id(node) in self._marks or addresses.is_mark(node.parent)

    @contextmanager
    def _visiting(self, node: nodes.Node) -> Iterator[None]:
        if isinstance(node, nodes.raw) and addresses.is_address_list(node):
            if not self._numbering.fill(node, self._lines_of):
                raise nodes.SkipNode
            _end_with_blank_line(self._flow.translator.states[-1])
        elif isinstance(node, nodes.Element) and not isinstance(node, _PUT_ASIDE):
            state = self._flow.translator.states[-1]
            self._open[id(node)] = state, len(state), self._numbering.last
        with self._watching(node):
            yield

    @contextmanager
    def _departing(self, node: nodes.Node) -> Iterator[None]:
        with self._watching(node):
            yield
        if id(node) in self._open:
            state, size, last = self._open.pop(id(node))
            if self._flow.translator.states[-1] is state and len(state) == size:
                self._numbering.forget_after(last)  # Its handlers have dropped its text.

    @contextmanager
    def _watching(self, node: nodes.Node) -> Iterator[None]:
        states, marks = self._flow.translator.states, self._marks.get(id(node), [])
        state, size, depth = states[-1], len(states[-1]), len(states)
        self._numbering.offer(marks)
        try:
            yield
        finally:
            entries = [*state[size:], *(entry for inner in states[depth:] for entry in inner)]
            added = "".join("".join(map(str, entry[1])) for entry in entries)
            if added and isinstance(node, nodes.Text):  # A mark's own, however it was escaped.
                self._numbering.keep(node.parent)
            for mark in marks:
                if mark.astext() in added:
                    self._numbering.keep(mark)

    def _lines_of(self, address: str, indent: int) -> list[str]:
        """Only a heading has spaces, and only that may wrap."""
        room = self._flow.room()
        if " " not in address or room is None:
            return [address]
        pieces = [markup.START_NAME, address, markup.END]
        return wrap(pieces, room - indent, self._flow.scope.settings.for_code)


def _end_with_blank_line(state: State) -> None:
    """Sphinx leaves none after a field without a value, for one. Pending text will get one."""
    indent, lines = next((entry for entry in reversed(state) if entry[1]), (PENDING, ""))
    if indent != PENDING and lines[-1].strip():
        state.append((0, [""]))
