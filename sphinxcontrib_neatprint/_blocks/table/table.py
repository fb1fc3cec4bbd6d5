"""A table as a block, so that it can stand on a page or in another table's cell."""

from __future__ import annotations

from typing import NamedTuple

from ..._settings import Settings
from ..block import UNBOUNDED, Block, Fit
from .draw import draw
from .grid import Grid
from .records import records
from .widths import ColumnConstraints, choose_widths, cut_widths, narrowest, needs_of, outer_width


class _Layout(NamedTuple):
    grid: Grid
    widths: tuple[int, ...]


class Table(Block):
    def __init__(self, grid: Grid, constraints: ColumnConstraints, settings: Settings) -> None:
        self._grid, self._constraints, self._settings = grid, constraints, settings
        # An outer table asks about many widths, and at each level of nesting again.
        self._layouts: dict[int, _Layout] = {}
        self._lines: dict[_Layout, list[str]] = {}
        self._records: dict[int, list[str]] = {}

    def needs(self, fit: Fit) -> int:
        if fit is Fit.UNWRAPPED:
            return outer_width(self._layout_in(UNBOUNDED).widths)
        return outer_width(narrowest(self._grid, needs_of(self._grid, fit)))

    def height(self, room: int) -> int:
        if self._settings.compact or self._is_records(room):
            return len(self.lines(room))
        grid, widths = self._layout_in(room)
        return grid.height(grid.band_heights(widths))

    def lines(self, room: int) -> list[str]:
        if self._is_records(room):
            if room not in self._records:
                self._records[room] = records(self._grid, room, self._settings.for_code)
            return self._records[room][:]
        layout = self._layout_in(room)
        if layout not in self._lines:
            self._lines[layout] = draw(*layout, compact=self._settings.compact)
        return self._lines[layout][:]

    def cutting(self) -> Block:
        return Table(self._grid.cutting(), self._constraints, self._settings)

    def _is_records(self, room: int) -> bool:
        return self._settings.wide_tables == "records" and self.needs(Fit.WHOLE) > room

    def _layout_in(self, room: int) -> _Layout:
        if room not in self._layouts:
            grid, most = self._grid, max(room, self._constraints.stock)
            widths = choose_widths(grid, self._constraints, room)
            if outer_width(widths) > most and self._constraints.may_cut:
                grid = grid.cutting()
                widths = cut_widths(grid, most)
            self._layouts[room] = _Layout(grid, tuple(widths))
        return self._layouts[room]
