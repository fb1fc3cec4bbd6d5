"""Number the marks of links as they are written, and list only their addresses.

A handler may skip a node, as the handler of a hidden ``todo`` does. It may also write the node's
``astext()`` and then skip it, as Sphinx does with an admonition's title. So before each visit or
depart method runs, the marks in its node get provisional numbers. A mark keeps its number if it
shows in the text that the method adds.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from docutils import nodes

from .._lines import markup
from .._lines.wrap import wrap
from .._transforms import addresses
from .._tree import ancestors
from .cues import PENDING, State
from .flow import Flow

#: Nodes whose text a translator may put aside, to write it with their table or further down.
_PUT_ASIDE = nodes.Part, nodes.Titular, nodes.footnote, nodes.citation


class AddressLists:
    """Numbers the marks on one page, such as {1}, and fills the lists of their addresses."""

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
        """Return an `AddressLists` for the page that `flow` writes, or None if it has no marks."""
        found = cls(flow)
        return found if found._marks else None

    def has_marks(self, node: nodes.Node) -> bool:
        """Whether a node is an address list or a mark, holds a mark, or is a mark's text.

        Only such a node needs `visiting` and `departing`, which number marks and fill lists.
        """
        return id(node) in self._marks or addresses.is_mark(node.parent)

    @contextmanager
    def visiting(self, node: nodes.Node) -> Iterator[None]:
        """Return a context to run `node`'s visit method in, which numbers the marks that it writes.

        ``with lists.visiting(title): translator.visit_title(title)`` gives a link in that title the
        mark {1} if the method writes the title's text, and leaves that number free if it does not.

        If `node` is an address list, entering the context fills it with lines such as
        ``{1} https://example.org``. If no mark has been written, it raises `SkipNode` instead.
        """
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
    def departing(self, node: nodes.Node) -> Iterator[None]:
        """Return a context to run `node`'s depart method in, as `visiting` does for its visit.

        If the node's handlers have thrown its text away, the numbers of its marks are free again.
        """
        with self._watching(node):
            yield
        if id(node) in self._open:
            state, size, last = self._open.pop(id(node))
            if self._flow.translator.states[-1] is state and len(state) == size:
                self._numbering.forget_after(last)  # Its handlers have dropped its text.

    @contextmanager
    def _watching(self, node: nodes.Node) -> Iterator[None]:
        """Give the marks in `node` provisional numbers while a visit or depart method runs.

        A mark keeps its number only if the mark shows in the text that the method adds.
        """
        states, marks = self._flow.translator.states, self._marks.get(id(node), [])
        state, size, depth = states[-1], len(states[-1]), len(states)
        self._numbering.offer(marks)
        try:
            yield
        finally:
            entries = [*state[size:], *(entry for inner in states[depth:] for entry in inner)]
            added = "".join("".join(map(str, entry[1])) for entry in entries)
            if added and isinstance(node, nodes.Text):  # It is a mark's text, maybe escaped.
                self._numbering.keep(node.parent)
            for mark in marks:
                if mark.astext() in added:
                    self._numbering.keep(mark)

    def _lines_of(self, address: str, indent: int) -> list[str]:
        """Return the lines of one address in an address list, where it starts `indent` columns in.

        A URL has no spaces, and stays on one line. The `address` may also be a pointer's heading,
        which is wrapped.
        """
        room = self._flow.room()
        if " " not in address or room is None:
            return [address]
        pieces = [markup.START_NAME, address, markup.END]
        return wrap(pieces, room - indent, self._flow.scope.settings.for_code)


def _end_with_blank_line(state: State) -> None:
    """Make finished lines end with a blank one, which an empty field, for example, lacks."""
    indent, lines = next((entry for entry in reversed(state) if entry[1]), (PENDING, ""))
    if indent != PENDING and lines[-1].strip():
        state.append((0, [""]))
