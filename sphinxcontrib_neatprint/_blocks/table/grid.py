"""Which cell lies where, and how tall the table is at given column widths."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from ..block import Block, Fit
from ..stack import Stack

#: Columns between the text of two neighbouring cells: `` | ``.
GAP = 3
#: Columns outside the first and last cells' text: ``| `` and `` |``.
FRAME = 4

#: A broken short literal, or a short header on two lines, is as bad as this many more lines.
PENALTY_LINES = 6
#: A header of up to this many columns is short.
SHORT_HEADER = 24


class Entry(NamedTuple):
    """A table cell before it has a place: its content, and how many rows and columns it spans.

    `Grid` puts each entry in the next free place of its row, which makes the entry a `Cell`.
    """

    content: Block
    rows: int = 1
    columns: int = 1
    align: str = "left"


@dataclass(eq=False)
class Cell:
    """A cell with its place in the grid."""

    content: Block
    rows: range
    columns: range
    align: str = "left"

    @cached_property
    def unwrapped(self) -> int:
        return self.content.needs(Fit.UNWRAPPED)


def extent(sizes: Sequence[int], span: range, gap: int = GAP) -> int:
    """Return the room in a span of columns or rows, including the borders that it crosses.

    `sizes` has all the table's column widths or row heights, and `gap` is the size of a border. A
    cell across columns of 5 and 8, with a gap of 3, has a room of 16.
    """
    return sum(sizes[span.start : span.stop]) + gap * (len(span) - 1)


def cover(
    sizes: Sequence[int], needs: Iterable[tuple[range, int]], gap: int = GAP, *, even: bool = False
) -> list[int]:
    """Return column widths or row heights: `sizes`, grown until each span has the room it `needs`.

    `gap` is the size of a border inside a span. What a span lacks is added to its last column or
    row, which gives the least total. With `even` it is shared among them, which looks better but
    may waste room where spans overlap.
    """
    sizes = list(sizes)
    for span, need in sorted(needs, key=lambda item: (item[0].stop, -item[0].start)):
        if (short := need - extent(sizes, span, gap)) > 0:
            takers = span if even else span[-1:]
            for count, index in enumerate(takers):
                sizes[index] += (short + count) // len(takers)
    return sizes


class _Bands(NamedTuple):
    of_rows: dict[range, int]
    flat: list[int]
    header_rows: int


class Group:
    """The cells that cover the same columns, and so always have the same width.

    A table without spans has one group for each column.
    """

    def __init__(self, cells: list[Cell], bands: _Bands, own_band: int) -> None:
        self.columns, self._cells = cells[0].columns, cells
        self._bands, self._own_band = bands, own_band
        self._needs = {Fit.UNWRAPPED: max(cell.unwrapped for cell in cells)}
        self._heights: dict[int, list[int]] = {}

    def needs(self, fit: Fit) -> int:
        if fit not in self._needs:
            most = 0
            for cell in self._cells:
                if cell.unwrapped > most:
                    most = max(most, cell.content.needs(fit))
            self._needs[fit] = most
        return self._needs[fit]

    @cached_property
    def one_line_widths(self) -> list[int]:
        """The width that each short header and short literal in these cells needs on one line.

        A column with the header ``Exit code`` and a cell ``"git add"`` gives ``[9, 9]``. Each of
        these widths that the column does not reach adds a penalty to `Grid.cost`.
        """
        headers = [cell.unwrapped for cell in self._cells if self._is_header(cell)]
        return [width for width in headers if width <= SHORT_HEADER] + self.literal_widths

    @cached_property
    def literal_widths(self) -> list[int]:
        """The width that each short literal in these cells needs on one line."""
        return [room for cell in self._cells for room in cell.content.literal_rooms()]

    def longest(self, *, in_header: bool) -> int:
        """Return the width of the longest header cell, or body cell, if none of them wraps."""
        cells = (cell for cell in self._cells if self._is_header(cell) == in_header)
        return max((cell.unwrapped for cell in cells), default=0)

    def _is_header(self, cell: Cell) -> bool:
        return cell.rows[0] < self._bands.header_rows

    def broken(self, width: int) -> int:
        """Return how many short literals and headers take several lines at this width."""
        return sum(room > width for room in self.one_line_widths)

    def heights(self, width: int) -> list[int]:
        """Return how many lines this group's cells take at `width` in each band, and its penalty.

        The list has a height for each band, which is at least 1 because no row is lower. Then it
        has a penalty in lines for each group of the table. Only this group's can be above 0, if
        short literals or headers wrap. So all groups' lists line up, and their maximum describes
        the whole table.
        """
        unwrapped, bands = self._needs[Fit.UNWRAPPED], self._bands.of_rows
        width = min(width, unwrapped)
        if width not in self._heights:
            heights = (self._bands.flat if width == unwrapped else self.heights(unwrapped))[:]
            for cell in self._cells:
                if width == unwrapped or width < cell.unwrapped:
                    heights[bands[cell.rows]] = max(cell.content.height(width), 1)
            if width < unwrapped:
                heights[self._own_band] = PENALTY_LINES * self.broken(width)
            self._heights[width] = heights
        return self._heights[width]


class Grid:
    """A table's cells in their rows and columns, which can be measured at any column widths.

    A *band* is a row, or a run of rows that some cell spans. The methods share one kind of list,
    the *band heights*. It has the lines of each row, then the lines of each run of rows, then a
    penalty for each `Group`: `PENALTY_LINES` for each short literal or header that wraps. The
    penalties are in that list so that the search for widths can treat them as it does heights.
    """

    def __init__(self, rows: Sequence[Sequence[Entry]], header_rows: int = 0) -> None:
        #: The cell at each row and column.
        self.rows, self.header_rows = _place(rows), header_rows
        self.column_count = len(self.rows[0]) if rows else 0
        self.cells = list(dict.fromkeys(cell for row in self.rows for cell in row))

        self._bands = {range(row, row + 1): row for row in range(len(rows))}
        members: dict[range, list[Cell]] = {}
        for cell in self.cells:
            self._bands.setdefault(cell.rows, len(self._bands))
            members.setdefault(cell.columns, []).append(cell)
        #: The least height of each band.
        self.flat = [1] * len(self._bands) + [0] * len(members)
        shared = _Bands(self._bands, self.flat, header_rows)
        numbered = enumerate(members.values(), len(self._bands))
        self.groups = [Group(cells, shared, band) for band, cells in numbered]
        self._tall_bands = list(self._bands)[len(rows) :]

    def band_heights(self, widths: Sequence[int]) -> list[int]:
        """Return the lines that each band takes at these column widths, followed by the penalties.

        Each group has one penalty: `PENALTY_LINES` for each short literal or header that wraps.
        `height` and `cost` take this list as their `bands`.
        """
        heights = self.flat
        for group in self.groups:
            heights = taller(heights, group.heights(extent(widths, group.columns)))
        return heights

    def row_heights(self, bands: list[int]) -> list[int]:
        """Return how many lines each row of the table takes.

        `bands` starts with the height of each row, and then has the height of each cell that spans
        rows. If such a cell needs more lines than its rows have, the last of those rows grows.
        """
        count = len(self.rows)
        if not self._tall_bands:
            return bands[:count]
        return cover(bands[:count], zip(self._tall_bands, bands[count:], strict=False), gap=1)

    def height(self, bands: list[int]) -> int:
        """Return the table's lines, borders included, given `bands` from `band_heights`."""
        return sum(self.row_heights(bands)) + len(self.rows) + 1

    def cost(self, bands: list[int]) -> int:
        """Return the table's lines, plus `PENALTY_LINES` per short literal or header that wraps.

        `bands` is the list that `band_heights` returns for some column widths. The search for
        widths minimises this cost.
        """
        return self.height(bands) + sum(bands[len(self._bands) :])


def taller(first: list[int], second: list[int]) -> list[int]:
    """Merge two lists of band heights, by taking the greater number at each index.

    A row is as tall as its tallest cell, so this combines the heights that two columns need.
    """
    return [a if a > b else b for a, b in zip(first, second, strict=True)]


def _place(rows: Sequence[Sequence[Entry]]) -> list[list[Cell]]:
    """Put each entry in the next free place of its row, and fill the holes with empty cells."""
    taken: list[dict[int, Cell]] = [{} for _ in rows]
    for row, entries in enumerate(rows):
        column = 0
        for entry in entries:
            while any(at in taken[row] for at in range(column, column + entry.columns)):
                column += 1
            bottom = min(row + entry.rows, len(rows))
            columns = range(column, column + entry.columns)
            cell = Cell(entry.content, range(row, bottom), columns, entry.align)
            for covered in cell.rows:
                taken[covered].update(dict.fromkeys(cell.columns, cell))
            column += entry.columns
    count = max((max(cells) + 1 for cells in taken if cells), default=0)
    return [
        [
            cells.get(column) or Cell(Stack([]), range(row, row + 1), range(column, column + 1))
            for column in range(count)
        ]
        for row, cells in enumerate(taken)
    ]
