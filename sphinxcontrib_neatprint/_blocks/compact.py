"""Lists and fields that take fewer lines where their items are short."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import zip_longest

from .._lines.width import widest, width_of
from .block import Block, Fit

_GUTTER = 3


class TightList(Block):
    """A list with blank lines between its items only if some item takes several lines."""

    def __init__(self, items: Sequence[Block]) -> None:
        self._items = items

    def needs(self, fit: Fit) -> int:
        return max(item.needs(fit) for item in self._items)

    def literal_rooms(self) -> list[int]:
        return [room for item in self._items for room in item.literal_rooms()]

    def lines(self, room: int) -> list[str]:
        items = [item.lines(room) for item in self._items]
        gap = [""] if any(len(lines) > 1 for lines in items) else []
        return [line for lines in items for line in gap + lines][len(gap) :]


class Contents(TightList):
    """A table of contents: a list with no blank lines, even if an item takes several lines."""

    def lines(self, room: int) -> list[str]:
        return [line for line in super().lines(room) if line]


class Columns(TightList):
    """A list of one-line items, set in as many columns as fit, up to `most`. It reads downwards."""

    def __init__(self, items: Sequence[Block], most: int) -> None:
        super().__init__(items)
        self._most = most

    def needs(self, fit: Fit) -> int:
        narrowest = super().needs(fit)
        if fit is Fit.UNWRAPPED:
            return widest(_in_columns(super().lines(narrowest), self._most))
        return narrowest

    def lines(self, room: int) -> list[str]:
        lines = super().lines(room)
        if len(lines) == len(self._items):
            for count in range(min(self._most, len(lines)), 1, -1):
                if widest(rows := _in_columns(lines, count)) <= room:
                    return rows
        return lines


def _in_columns(lines: list[str], count: int) -> list[str]:
    size, longer = divmod(len(lines), count)
    starts = [column * size + min(column, longer) for column in range(count + 1)]
    columns = [lines[starts[column] : starts[column + 1]] for column in range(count)]
    widths = [widest(column) + _GUTTER for column in columns]
    return [
        "".join(
            cell + " " * (width - width_of(cell)) for cell, width in zip(row, widths, strict=True)
        ).rstrip()
        for row in zip_longest(*columns, fillvalue="")
    ]


class Fields(TightList):
    """A field list, whose `items` are a name, its body, the next name, and so on.

    `may_join` has a flag for each field. If the flag is set and one line holds both the name and
    the body, the body stands beside the name.
    """

    def __init__(self, items: Sequence[Block], may_join: Sequence[bool]) -> None:
        super().__init__(items)
        self._may_join = may_join

    def needs(self, fit: Fit) -> int:
        apart = super().needs(fit)
        return widest(self.lines(2 * apart + 1)) if fit is Fit.UNWRAPPED else apart

    def lines(self, room: int) -> list[str]:
        lines: list[str] = []
        was_short = True
        names, bodies = self._items[::2], self._items[1::2]
        for name, body, may_join in zip(names, bodies, self._may_join, strict=True):
            above, below = name.lines(room), body.lines(room)
            joined = " ".join([*above, *map(str.lstrip, below)])
            short = may_join and len(above) == 1 and len(below) <= 1 and width_of(joined) <= room
            if lines and not (short and was_short):
                lines.append("")
            lines += [joined] if short else above + below
            was_short = short
        return lines
