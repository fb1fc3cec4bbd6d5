"""Blocks above one another, and the labels that go in front of them.

A page is a list of items, each an indent and its content. This is the shape that Sphinx's
translator keeps, where content is a list of finished lines. Inside a table cell, whose width
is not known yet, content may also be a `Block`.
"""

from __future__ import annotations

from collections.abc import Sequence

from .._lines.width import widest, width_of
from .._settings import Settings
from .block import UNBOUNDED, Block, Fit
from .paragraph import Paragraph

Item = tuple[int, list[str] | Block]
Finished = tuple[int, list[str]]


def finished(items: Sequence[Item], room: int = UNBOUNDED) -> list[Finished]:
    """Return the items with each block replaced by its lines, in `room` less the item's indent.

    Items that already hold lines are unchanged. Without a `room`, nothing is wrapped.
    """
    return [
        (indent, content if isinstance(content, list) else content.lines(room - indent))
        for indent, content in items
    ]


def prefixed(items: list[Finished], prefix: str, indent: int, room: int) -> list[Finished]:
    """Return the items with `prefix`, a bullet, number or label, before their first line.

    The items are already indented by `indent`, and the prefix takes the place of those spaces. A
    prefix wider than `indent` takes a line of its own if the first line would overflow `room`.
    """
    if not items[0][1]:
        items = items[next((index for index, item in enumerate(items) if item[1]), 0) :]
    place, lines = items[0]
    head = prefix + lines[0] if lines else prefix
    place -= indent
    if not any(lines) or (width_of(prefix) > indent and place + width_of(head) > room):
        return [(place, prefix.rstrip().split("\n")), *items]
    return [(place, [head if lines[0] else head.rstrip()]), (place + indent, lines[1:]), *items[1:]]


def flatten(items: Sequence[Finished]) -> list[str]:
    return [line and " " * indent + line for indent, lines in items for line in lines]


def _evened(lines: list[str]) -> list[str]:
    """Return the lines with tabs expanded, inner newlines split, and trailing spaces removed.

    In a table cell, a tab or a newline would push the border out of place.
    """
    return [part.expandtabs().rstrip() for line in lines for part in line.splitlines() or [""]]


class Stack(Block):
    """Items above one another, without the blank lines at their end.

    With `even`, no line has a tab or a newline, so that a border can be drawn beside it.
    """

    def __init__(self, items: Sequence[Item], *, even: bool = False) -> None:
        tidy = _evened if even else list
        self.items: list[Item] = [
            (indent, tidy(content) if isinstance(content, list) else content)
            for indent, content in items
            if content
        ]
        #: The blank lines that were cut off.
        self.tail: list[str] = []
        while self.items and isinstance(last := self.items[-1][1], list):
            while last and not last[-1]:
                self.tail.append(last.pop())
            if last:
                break
            self.items.pop()

    def needs(self, fit: Fit) -> int:
        return max(
            (
                indent + (content.needs(fit) if isinstance(content, Block) else widest(content))
                for indent, content in self.items
                if isinstance(content, Block) or any(content)
            ),
            default=0,
        )

    def height(self, room: int) -> int:
        return sum(
            content.height(room - indent) if isinstance(content, Block) else len(content)
            for indent, content in self.items
        )

    def lines(self, room: int) -> list[str]:
        return flatten(finished(self.items, room))

    def literal_rooms(self) -> list[int]:
        blocks = [(indent, content) for indent, content in self.items if isinstance(content, Block)]
        return [indent + room for indent, block in blocks for room in block.literal_rooms()]

    def outdented(self) -> Block:
        """Return the stack without the indent that all its items share, for use in a cell."""
        if len(self.items) == 1 and isinstance(only := self.items[0][1], Block):
            return only
        shown = [indent for indent, content in self.items if content != [""]]
        if shared := min(shown, default=0):
            return Stack([(max(indent - shared, 0), content) for indent, content in self.items])
        return self


class Prefixed(Block):
    """A body with a `prefix` before its first line: a bullet, number or label.

    This block serves in a table cell, whose room is not known yet. The items of `body` are already
    indented by `indent`, and the prefix takes the place of those spaces on the first line.
    """

    def __init__(self, body: Stack, prefix: str, indent: int) -> None:
        self._body, self._prefix, self._indent = body, prefix, indent

    def needs(self, fit: Fit) -> int:
        place = self._body.items[0][0] - self._indent if self._body.items else 0
        excess = max(width_of(self._prefix) - self._indent, 0) if fit is Fit.UNWRAPPED else 0
        return max(self._body.needs(fit) + excess, place + width_of(self._prefix.rstrip()))

    def lines(self, room: int) -> list[str]:
        items = finished(self._body.items, room) or [(self._indent, [])]
        return flatten(prefixed(items, self._prefix, self._indent, room))

    def literal_rooms(self) -> list[int]:
        return self._body.literal_rooms()


class Admonition(Block):
    """A note, warning or the like: a label such as ``Note:`` above an indented body.

    With `may_run_in`, the body stands beside the label if one line would hold both. The items of
    `body` are already indented by `indent`.
    """

    def __init__(
        self, label: str, body: Stack, indent: int, settings: Settings, *, may_run_in: bool
    ) -> None:
        self._label, self._body, self._indent = label + ":", body, indent
        self._heading = Paragraph([self._label], settings)
        self._may_run_in = may_run_in

    def needs(self, fit: Fit) -> int:
        body = self._body.needs(fit)
        if fit is Fit.UNWRAPPED and self._may_run_in:
            return width_of(self._label) + 1 + body - self._indent
        return max(self._heading.needs(fit), body)

    def lines(self, room: int) -> list[str]:
        return flatten(self.items(room, end=[]))

    def literal_rooms(self) -> list[int]:
        return self._body.literal_rooms()

    def items(self, room: int, end: list[str]) -> list[Finished]:
        """Return the label and body, laid out in `room` columns, as (indent, lines) items.

        The items have the shape that Sphinx's translator gives an admonition. `end` has the lines
        to add to the last item, such as the blank line after the admonition.
        """
        body = finished(self._body.items, room)
        if self._may_run_in and (lines := [line[self._indent :] for line in flatten(body)]):
            beside = width_of(self._label) + 1
            if lines[0] and beside + sum(map(width_of, lines)) <= room:
                return [(0, [f"{self._label} {lines[0]}"]), (beside, lines[1:] + end)]
        *body, (indent, last) = body or [(self._indent, [])]
        heading = self._heading.lines(room) + [""] * bool(body or last)
        return [(0, heading), (self._indent, []), *body, (indent, last + end)]


class Transition(Block):
    """A rule across the room, but at most `longest` columns."""

    def __init__(self, longest: int) -> None:
        self._longest = longest

    def needs(self, fit: Fit) -> int:
        return 1

    def lines(self, room: int) -> list[str]:
        return ["=" * max(min(room, self._longest), 1)]
