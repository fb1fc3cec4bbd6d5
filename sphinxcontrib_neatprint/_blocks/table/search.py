"""Find the column widths that give a table the least cost, and of those the narrowest.

The cost is the table's lines, plus a penalty for each short literal or header that is broken.

A quick narrowing finds good widths. Branch and bound then proves them best or improves them.
The result is exact unless one of the limits below is reached.
"""

from __future__ import annotations

from bisect import bisect_right
from itertools import accumulate
from operator import lt

from ..block import Fit
from .grid import Grid, Group, cover, extent, taller

#: Widths tried for one column. A longer range is sampled evenly.
MOST_WIDTHS = 128
#: Steps of branch and bound. Three columns on a 70-column page cannot need more than 42,000.
MOST_STEPS = 42_000
#: With more columns than this, those steps would not get far from where they start.
MOST_COLUMNS = 16


class Search:
    """Finds the column widths that give a table the fewest lines, within a sum of `total`.

    A short literal or header that wraps counts as `PENALTY_LINES` more lines. `least` has the floor
    of each `Group`: the least width for the cells of one column, or of one span of columns.
    """

    def __init__(self, grid: Grid, least: dict[Group, int], total: int) -> None:
        self._grid, self._least, self._total = grid, least, total
        columns = range(grid.column_count)
        self._touching = [[g for g in grid.groups if column in g.columns] for column in columns]
        self._own = [next((g for g in gs if len(g.columns) == 1), None) for gs in self._touching]
        self._lows = [least[own] if own else 0 for own in self._own]
        self._spare = total - sum(self._lows)
        self._options = [self._worth_trying(column) for column in columns]
        self._steps = 0
        self._bounds: dict[tuple[int, int], list[int]] = {}

    def cheapest(self) -> list[int]:
        widths = self._narrow()
        return self._branch(widths) if len(widths) <= MOST_COLUMNS else widths

    def _worth_trying(self, column: int) -> list[int]:
        """Return the candidate widths for a column, in rising order from its least width.

        They end where no cell wraps or the table has no more room, and are at most `MOST_WIDTHS`. A
        width that does not improve on a narrower width is left out, unless a spanning cell may need
        the room.
        """
        low, own = self._lows[column], self._own[column]
        wants = {
            group: want
            for group in self._touching[column]
            if (want := group.needs(Fit.UNWRAPPED) - extent(self._lows, group.columns)) > 0
        }
        reach = min(max(wants.values(), default=0), self._spare)
        count = min(reach, MOST_WIDTHS - 1)
        widths = [low + reach * step // max(count, 1) for step in range(count + 1)]
        if own is None or any(group is not own for group in wants):
            return widths
        # If no spanning cell needs more room, a wider column is of use only if it saves lines.
        kept = widths[:1]
        for width in widths[1:]:
            if any(map(lt, own.heights(width), own.heights(kept[-1]))):
                kept.append(width)
        return kept

    def _narrow(self) -> list[int]:
        """Return column widths that are good but maybe not the best, as a start for the search.

        Each column starts at its widest candidate. The column that adds the least cost per
        character saved is narrowed next, until the table fits and any further step would add cost.
        """
        grid = self._grid
        floors = cover(self._lows, ((group.columns, need) for group, need in self._least.items()))
        ladders = [
            [floor, *(width for width in options if width > floor)]
            for floor, options in zip(floors, self._options, strict=True)
        ]
        widths = [ladder.pop() for ladder in ladders]
        bands = grid.band_heights(widths)
        while any(ladders):
            cost, moves = grid.cost(bands), []
            for column, ladder in enumerate(ladders):
                if ladder:
                    saved, after = widths[column] - ladder[-1], bands
                    for group in self._touching[column]:
                        after = taller(after, group.heights(extent(widths, group.columns) - saved))
                    added = grid.cost(after) - cost
                    moves.append((added / saved, -widths[column], column, after))
            price, _, column, bands = min(moves)
            if price and sum(widths) <= self._total:
                break
            widths[column] = ladders[column].pop()
        return widths

    def _branch(self, start: list[int]) -> list[int]:
        """Return the column widths of least cost, found by branch and bound.

        `start` has the widths to beat, which are returned if none are better. After `MOST_STEPS`,
        the search settles for the best widths so far.
        """
        grid = self._grid
        self._best = (grid.cost(grid.band_heights(start)), sum(start) - sum(self._lows)), start
        # For each option of a column, the fewest lines that its cells take up to that width.
        self._fewest = [
            list(accumulate(map(own.heights, options), lambda a, b: list(map(min, a, b))))
            if own
            else [grid.flat] * len(options)
            for own, options in zip(self._own, self._options, strict=True)
        ]
        self._choose(0, start[:], 0, grid.flat)
        return self._best[1]

    def _affordable(self, column: int, spare: int) -> int:
        """Return how many of a column's candidate widths add at most `spare` to its least width.

        The candidates are sorted, so the count is where to slice off those that are too wide.
        """
        return bisect_right(self._options[column], self._lows[column] + spare)

    def _lower_bound(self, column: int, spare: int) -> list[int]:
        """Return a lower bound on each band's height, from the cells in `column` and to its right.

        `spare` is how many characters those columns may share, above their least widths. The bound
        gives each column all of them. The search drops a choice that loses even with these heights.
        """
        if column == len(self._lows):
            return self._grid.flat
        if (column, spare) not in self._bounds:
            own = self._fewest[column][self._affordable(column, spare) - 1]
            self._bounds[column, spare] = taller(own, self._lower_bound(column + 1, spare))
        return self._bounds[column, spare]

    def _choose(self, column: int, widths: list[int], used: int, so_far: list[int]) -> None:
        """Try each width for `column`, and go on to the next column if the best may yet be beaten.

        `widths` has the widths chosen for the earlier columns, and `so_far` the band heights that
        those give. `used` is the number of characters by which those widths exceed their least
        widths, in all. A complete choice that beats the best so far is kept in `_best`.
        """
        ending = [group for group in self._touching[column] if group.columns[-1] == column]
        options = self._options[column][: self._affordable(column, self._spare - used)]
        for width in reversed(options):
            self._steps += 1
            widths[column], heights = width, so_far
            for group in ending:
                room = extent(widths, group.columns)
                if room < self._least[group]:
                    return
                heights = taller(heights, group.heights(room))
            spent = used + width - self._lows[column]
            bound = self._lower_bound(column + 1, self._spare - spent)
            score = self._grid.cost(taller(heights, bound)), spent
            if score < self._best[0] and column == len(widths) - 1:
                self._best = score, widths[:]
            elif score < self._best[0] and self._steps < MOST_STEPS:
                self._choose(column + 1, widths, spent, heights)
