"""A table as a block, so that it can stand on a page or in another table's cell."""

from __future__ import annotations

from ..block import UNBOUNDED, Block, Fit
from .draw import draw
from .grid import Grid
from .widths import ColumnConstraints, choose_widths, narrowest, needs_of, outer_width


class Table(Block):
    def __init__(self, grid: Grid, constraints: ColumnConstraints) -> None:
        self._grid, self._constraints = grid, constraints
        # An outer table asks about many widths, and at each level of nesting again.
        self._widths: dict[int, list[int]] = {}
        self._lines: dict[tuple[int, ...], list[str]] = {}

    def needs(self, fit: Fit) -> int:
        if fit is Fit.UNWRAPPED:
            return outer_width(self._widths_in(UNBOUNDED))
        return outer_width(narrowest(self._grid, needs_of(self._grid, fit)))

    def height(self, room: int) -> int:
        return self._grid.height(self._grid.band_heights(self._widths_in(room)))

    def lines(self, room: int) -> list[str]:
        widths = tuple(self._widths_in(room))
        if widths not in self._lines:
            self._lines[widths] = draw(self._grid, widths)
        return self._lines[widths][:]

    def _widths_in(self, room: int) -> list[int]:
        if room not in self._widths:
            self._widths[room] = choose_widths(self._grid, self._constraints, room)
        return self._widths[room]
