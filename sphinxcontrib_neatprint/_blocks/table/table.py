"""A table as a block, so that it can stand on a page or in another table's cell."""

from __future__ import annotations

from ..._settings import Settings
from ..block import UNBOUNDED, Block, Fit
from .draw import draw
from .grid import Grid
from .records import records
from .widths import ColumnConstraints, choose_widths, narrowest, needs_of, outer_width


class Table(Block):
    """A grid of cells, which the settings may turn into records if it cannot fit.

    `is_layout` says that the table only sets blocks of code side by side, and holds no data. If it
    cannot fit, it always becomes records, with each block below its heading, ready to be copied.
    """

    def __init__(
        self, grid: Grid, constraints: ColumnConstraints, settings: Settings, is_layout: bool
    ) -> None:
        self._grid, self._constraints, self._settings = grid, constraints, settings
        self._is_layout = is_layout
        # An outer table asks about many widths, and at each level of nesting again.
        self._widths: dict[int, tuple[int, ...]] = {}
        self._lines: dict[tuple[int, ...], list[str]] = {}
        self._records: dict[int, list[str]] = {}

    def needs(self, fit: Fit) -> int:
        if fit is Fit.UNWRAPPED:
            return outer_width(self._widths_in(UNBOUNDED))
        return outer_width(narrowest(self._grid, needs_of(self._grid, fit)))

    def height(self, room: int) -> int:
        if self._settings.compact or self._is_records(room):
            return len(self.lines(room))
        return self._grid.height(self._grid.band_heights(self._widths_in(room)))

    def lines(self, room: int) -> list[str]:
        if self._is_records(room):
            if room not in self._records:
                settings = self._settings.for_code
                self._records[room] = records(self._grid, room, settings, below=self._is_layout)
            return self._records[room][:]
        widths = self._widths_in(room)
        if widths not in self._lines:
            self._lines[widths] = draw(self._grid, widths, compact=self._settings.compact)
        return self._lines[widths][:]

    def _is_records(self, room: int) -> bool:
        is_asked = self._is_layout or self._settings.wide_tables == "records"
        return is_asked and self.needs(Fit.WHOLE) > room

    def _widths_in(self, room: int) -> tuple[int, ...]:
        if room not in self._widths:
            self._widths[room] = tuple(choose_widths(self._grid, self._constraints, room))
        return self._widths[room]
