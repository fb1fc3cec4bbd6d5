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


class Entry(NamedTuple):
    """A cell as the source gives it: its place follows from the entries before it."""

    content: Block
    rows: int = 1
    columns: int = 1


@dataclass(eq=False)
class Cell:
    content: Block
    rows: range
    columns: range

    @cached_property
    def unwrapped(self) -> int:
        return self.content.needs(Fit.UNWRAPPED)


def extent(sizes: Sequence[int], span: range, gap: int = GAP) -> int:
    """The room in a span of columns or rows, which includes the borders that it crosses."""
    return sum(sizes[span.start : span.stop]) + gap * (len(span) - 1)


def cover(
    sizes: Sequence[int], needs: Iterable[tuple[range, int]], gap: int = GAP, *, even: bool = False
) -> list[int]:
    """Grow `sizes` until each span has the room that it needs.

    Giving each shortfall to the span's last member, left to right, has the least total.
    Sharing it evenly looks better, but may waste room where spans overlap.
    """
    sizes = list(sizes)
    for span, need in sorted(needs, key=lambda item: (item[0].stop, -item[0].start)):
        if (short := need - extent(sizes, span, gap)) > 0:
            takers = span if even else span[-1:]
            for count, index in enumerate(takers):
                sizes[index] += (short + count) // len(takers)
    return sizes


class Group:
    """The cells that lie in the same columns, and so always have the same width."""

    def __init__(self, columns: range, cells: list[Cell], bands: dict[range, int]) -> None:
        self.columns, self._cells, self._bands = columns, cells, bands
        self._needs = {Fit.UNWRAPPED: max(cell.unwrapped for cell in cells)}
        self._heights: dict[int, list[int]] = {}

    def needs(self, fit: Fit) -> int:
        if fit not in self._needs:
            self._needs[fit] = max(cell.content.needs(fit) for cell in self._cells)
        return self._needs[fit]

    def heights(self, width: int) -> list[int]:
        """The lines that these cells take, by band."""
        unwrapped = self._needs[Fit.UNWRAPPED]
        width = min(width, unwrapped)
        if width not in self._heights:
            heights = [1] * len(self._bands) if width == unwrapped else self.heights(unwrapped)[:]
            for cell in self._cells:
                if width == unwrapped or width < cell.unwrapped:
                    heights[self._bands[cell.rows]] = max(cell.content.height(width), 1)
            self._heights[width] = heights
        return self._heights[width]


class Grid:
    """A rectangle of cells. A *band* is a row, or a run of rows that some cell spans."""

    def __init__(self, rows: Sequence[Sequence[Entry]]) -> None:
        #: The cell at each row and column.
        self.rows = _place(rows)
        self.column_count = len(self.rows[0]) if rows else 0
        self.cells = list(dict.fromkeys(cell for row in self.rows for cell in row))

        self._bands = {range(row, row + 1): row for row in range(len(rows))}
        members: dict[range, list[Cell]] = {}
        for cell in self.cells:
            self._bands.setdefault(cell.rows, len(self._bands))
            members.setdefault(cell.columns, []).append(cell)
        self.groups = [Group(columns, cells, self._bands) for columns, cells in members.items()]
        self._tall_bands = list(self._bands)[len(rows) :]

    def band_heights(self, widths: Sequence[int]) -> list[int]:
        heights = [1] * len(self._bands)
        for group in self.groups:
            heights = taller(heights, group.heights(extent(widths, group.columns)))
        return heights

    def row_heights(self, bands: list[int]) -> list[int]:
        if not self._tall_bands:
            return bands
        count = len(self.rows)
        return cover(bands[:count], zip(self._tall_bands, bands[count:], strict=True), gap=1)

    def height(self, bands: list[int]) -> int:
        """The table's lines, borders included."""
        return sum(self.row_heights(bands)) + len(self.rows) + 1


def taller(first: list[int], second: list[int]) -> list[int]:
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
            cell = Cell(entry.content, range(row, bottom), range(column, column + entry.columns))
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
