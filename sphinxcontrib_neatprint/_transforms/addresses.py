"""Number the marks of links, and list their addresses at the end of each section's text.

Here every mark is taken to be written. Our translator numbers the marks again as it writes them,
since a handler may skip any node.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from itertools import groupby

from docutils import nodes

from .additions import ADDED, addition

#: The class of a node that holds addresses which `links` has added.
ADDRESS_CLASS = "neatprint-address"
#: The class of a pointer: the name of a heading, which may wrap.
POINTER_CLASS = "neatprint-pointer"
#: The class of a link's mark, such as {1}.
MARK_CLASS = "neatprint-mark"
#: On a mark, which is an inline node: its address and its number.
ADDRESS, _NUMBER = "neatprint_address", "neatprint_number"


def new_mark(address: str) -> nodes.Node:
    """Return an empty mark for an address. `Numbering` gives it its text, such as {1}."""
    mark = addition("", MARK_CLASS)
    mark[ADDRESS] = address
    return mark


def is_mark(node: nodes.Node) -> bool:
    return isinstance(node, nodes.inline) and ADDRESS in node.attributes


def is_address_list(node: nodes.Node) -> bool:
    return isinstance(node, nodes.raw) and ADDRESS_CLASS in node["classes"]


def marks_in(node: nodes.Node) -> list[nodes.inline]:
    """Return the marks below a node, in order. ``findall`` would be slower."""
    found: list[nodes.inline] = []
    for child in node.children:
        if isinstance(child, nodes.inline) and ADDRESS in child.attributes:
            found.append(child)
        elif child.children:
            found += marks_in(child)
    return found


def lists_in(section: nodes.Element) -> list[nodes.Element]:
    """Return the address lists in a section and its subsections, in order."""
    found: list[nodes.Element] = []
    for child in section.children:
        if isinstance(child, nodes.section):
            found += lists_in(child)
        elif isinstance(child, nodes.raw) and is_address_list(child):
            found.append(child)
    return found


def place_lists(section: nodes.Element) -> None:
    """Put an empty address list at the end of each section's own text, if that has a mark.

    The list stands before the first subsection. Subsections get lists of their own.
    """
    children: list[nodes.Node] = []
    for are_sections, run in groupby(section.children, lambda it: isinstance(it, nodes.section)):
        blocks = list(run)
        if are_sections:
            for inner in blocks:
                assert isinstance(inner, nodes.section)
                place_lists(inner)
        elif any(map(marks_in, blocks)):
            ends_in_rule = isinstance(blocks[-1], nodes.transition)
            empty = nodes.raw("", "", format="text", classes=[ADDRESS_CLASS])
            empty[ADDED] = ""
            blocks.insert(len(blocks) - ends_in_rule, empty)
        children += blocks
    if children != section.children:
        section[:] = children


def number_marks(document: nodes.document) -> None:
    """Number all marks in a document, and fill its address lists."""
    numbering = Numbering()
    for block in lists_in(document):
        for mark in marks_for(block):
            numbering.offer([mark])
            numbering.keep(mark)
        numbering.fill(block)


def marks_for(block: nodes.Element) -> list[nodes.inline]:
    """Return the marks whose addresses belong in the address list `block`, in order.

    They are the marks in the list's earlier siblings, back to the nearest subsection or address
    list, or else to the start of the section.
    """
    siblings = block.parent.children
    stop = start = siblings.index(block)
    while start and not isinstance(siblings[start - 1], nodes.section):
        if is_address_list(siblings[start - 1]):
            break
        start -= 1
    return [mark for sibling in siblings[start:stop] for mark in marks_in(sibling)]


class Numbering:
    """Numbers the marks that are written.

    Links to the same address share a number, until `fill` has put that address into a list.
    """

    def __init__(self) -> None:
        #: The highest number in use.
        self.last = 0
        self._waiting: dict[str, int] = {}

    def offer(self, marks: Iterable[nodes.Element]) -> None:
        """Set each mark's text, such as {3}, to the number that it gets if all are written next.

        A mark needs its text before a handler runs, but the handler may then skip it. So no number
        is used up until `keep` is called, and a later call may give out the same numbers again.
        """
        new: dict[str, int] = {}
        for mark in marks:
            address = mark[ADDRESS]
            if address not in self._waiting and address not in new:
                new[address] = self.last + len(new) + 1
            mark[_NUMBER] = number = self._waiting.get(address) or new[address]
            mark[:] = [nodes.Text(_label(number))]

    def keep(self, mark: nodes.Element) -> None:
        """Use up the number that `offer` gave a mark, because the mark has been written."""
        if mark[_NUMBER] > self.last:
            self._waiting[mark[ADDRESS]] = self.last = mark[_NUMBER]

    def forget_after(self, last: int) -> None:
        """Free the numbers above `last`, because the text with their marks has been thrown away."""
        self._waiting = {address: n for address, n in self._waiting.items() if n <= last}
        self.last = last

    def fill(
        self, block: nodes.Element, lines_of: Callable[[str, int], list[str]] | None = None
    ) -> bool:
        """Fill the address list `block` with the addresses not yet listed. Return False if none.

        ``lines_of(address, indent)`` returns the lines of a wrapped address, where `indent` is the
        width left free for its mark. Without `lines_of`, each address takes one line.
        """
        indent, lines = len(_label(self.last)) + 1, []
        for address, number in self._waiting.items():
            first, *later = lines_of(address, indent) if lines_of else [address]
            lines += [_label(number).ljust(indent) + first, *(" " * indent + it for it in later)]
        block[:] = [nodes.Text("\n".join(lines))]
        self._waiting = {}
        return bool(lines)


def _label(number: int) -> str:
    return f"{{{number}}}"  # Square brackets are for footnotes and citations.
