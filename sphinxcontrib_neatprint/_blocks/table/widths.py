"""Decide a table's column widths: the author's, in proportion, or the cheapest.

A *group* is all the cells that cover the same columns: one column, or one span of columns. A
*floor* is the least width that a group or a column may get. A `total` is the sum of the column
widths, without the borders.
"""

from __future__ import annotations

import heapq
from bisect import bisect_right
from collections.abc import Sequence
from typing import NamedTuple

from ..block import Fit
from .grid import FRAME, GAP, Grid, Group, cover, extent
from .search import Search

#: The most that a column of prose is given in a table that overflows anyway. It holds four or
#: five words, or a short literal with its quotes and a comma.
READABLE = 28
#: In such a table, a header is not wrapped so far that a value of up to this many columns, such as
#: "306.5 M", would wrap too. That would save a few columns, and cost a line in every row.
_SHORT_VALUE = 12
#: Nor is it wrapped to fewer columns than this, or a Chinese header would get one letter a line.
_NARROWEST_HEADER = 4


class ColumnConstraints(NamedTuple):
    """What limits a table's column widths: the author's widths, and a cap on the outer width."""

    drawn: Sequence[int] = ()  # the widths of a grid or simple table
    shares: Sequence[float] = ()  # the proportions of :widths:
    limit: int | None = None  # the outer width that only a whole word may exceed


def outer_width(widths: Sequence[int]) -> int:
    """Return the width of a table with these columns, borders included."""
    return extent(widths, range(len(widths))) + FRAME


def needs_of(grid: Grid, fit: Fit) -> dict[Group, int]:
    return {group: group.needs(fit) for group in grid.groups}


def narrowest(grid: Grid, needs: dict[Group, int]) -> list[int]:
    """Return the narrowest column widths at which each group of cells has the room in `needs`."""
    spans = [(group.columns, need) for group, need in needs.items()]
    start = cover([0] * grid.column_count, (span for span in spans if len(span[0]) == 1))
    return min(cover(start, spans, even=True), cover(start, spans), key=sum)


def choose_widths(grid: Grid, constraints: ColumnConstraints, room: int) -> list[int]:
    """Return the column widths for a table that should fit in `room` columns, borders included.

    The widths that the author drew are kept if they fit the room and each word fits its cell,
    unless new widths would break fewer short literals and headers.
    """
    count, drawn = grid.column_count, list(constraints.drawn)
    total = min(room, constraints.limit or room) - FRAME - GAP * (count - 1)
    if not (
        len(drawn) == count
        and sum(drawn) <= total
        and all(extent(drawn, g.columns) >= g.needs(Fit.WHOLE) for g in grid.groups)
    ):
        return _share_out(grid, constraints, total)
    if not (broken := _broken(grid, drawn)):
        return drawn
    widths = _share_out(grid, constraints, total)
    return widths if _broken(grid, widths) < broken else drawn


def _broken(grid: Grid, widths: list[int]) -> int:
    return sum(group.broken(extent(widths, group.columns)) for group in grid.groups)


def _share_out(grid: Grid, constraints: ColumnConstraints, total: int) -> list[int]:
    """Return new column widths, for a table whose widths in the source are absent or unsuitable.

    The widths follow the proportions of ``:widths:`` if the author gave any, and otherwise have the
    least cost. They add up to at most `total`. Only a table that cannot fit gets more, and then the
    proportions are ignored.
    """
    shares = constraints.shares if len(constraints.shares) == grid.column_count else ()
    widths = narrowest(grid, needs_of(grid, Fit.UNWRAPPED))
    if shares:
        scale = max(width / share for width, share in zip(widths, shares, strict=True))
        widths = [round(scale * share) for share in shares]
    if sum(widths) <= total:
        return widths

    least = _least(grid, total)
    floors = narrowest(grid, least)
    if sum(floors) > total:
        if constraints.limit is None:
            page = total + GAP * (grid.column_count - 1)
            least = {group: max(need, _readable(group, page)) for group, need in least.items()}
        return Search(grid, least, sum(narrowest(grid, least))).cheapest()
    if shares:
        return _in_proportion(grid, least, shares, total)
    return Search(grid, least, total).cheapest()


def _readable(group: Group, page: int) -> int:
    """Return the width at which a group of cells still reads well in a table that overflows.

    That is enough for its longest cell to take about two lines, and for its short literals not to
    wrap. A header may take three, so that a column of ticks stays narrow. The width is at most
    `READABLE`, and at most `page`, the room for the whole table.
    """
    header, body = group.longest(in_header=True), group.longest(in_header=False)
    short = min(header, max(body, _NARROWEST_HEADER), _SHORT_VALUE)
    wanted = max((body + 1) // 2, (header + 2) // 3, short, *group.literal_widths)
    return min(wanted, READABLE, page)


def _in_proportion(
    grid: Grid, least: dict[Group, int], shares: Sequence[float], total: int
) -> list[int]:
    """Return column widths that add up to `total`, in proportion to the author's `shares`.

    No group of cells gets less than its width in `least`, whatever its share. A group is also
    widened to keep a short literal or header on one line, unless that raises the table's cost.
    """
    best = _apportion(narrowest(grid, least), shares, total)
    for group in grid.groups:
        for room in sorted({room for room in group.one_line_widths if room > least[group]}):
            raised = least | {group: room}
            if sum(floors := narrowest(grid, raised)) <= total:
                widths = _apportion(floors, shares, total)
                if grid.cost(grid.band_heights(widths)) <= grid.cost(grid.band_heights(best)):
                    least, best = raised, widths
    return best


def _least(grid: Grid, total: int) -> dict[Group, int]:
    """Return the least width for each group of cells: normally the width of its longest word.

    If those widths do not fit `total`, a group gets less where the `hyphens` or `long_words`
    setting lets its words be split.
    """
    whole = needs_of(grid, Fit.WHOLE)
    if sum(narrowest(grid, whole)) <= total:
        return whole

    tight, page = needs_of(grid, Fit.TIGHT), max(total + GAP * (grid.column_count - 1), 1)
    # If no cutting makes the table fit, cut only the words that are wider than the page.
    return _levelled(grid, tight, whole, total) or _capped(tight, whole, page)


def _capped(floors: dict[Group, int], wanted: dict[Group, int], cap: int) -> dict[Group, int]:
    return {group: max(floors[group], min(want, cap)) for group, want in wanted.items()}


def _levelled(
    grid: Grid, floors: dict[Group, int], wanted: dict[Group, int], total: int
) -> dict[Group, int] | None:
    """Return a width for each group of cells, narrowing the widest first until all fit `total`.

    Each gets its `wanted` width up to one common cap, but never less than its width in `floors`.
    Wanted widths of 10, 30 and 80 in a total of 60 become 10, 25 and 25. Return None if not even
    the `floors` fit.
    """
    caps = range(max(wanted.values()) + 1)
    fitting = bisect_right(
        caps, total, key=lambda n: sum(narrowest(grid, _capped(floors, wanted, n)))
    )
    return _capped(floors, wanted, fitting - 1) if fitting else None


def _apportion(floors: list[int], shares: Sequence[float], total: int) -> list[int]:
    """Return column widths that add up to `total`, and come closest to the ratios of `shares`.

    Each column starts at its width in `floors`, and the one furthest below its share grows next.
    """
    widths = floors[:]
    queue = sorted(((widths[at] + 0.5) / share, at) for at, share in enumerate(shares))
    for _ in range(total - sum(floors)):
        at = queue[0][1]
        widths[at] += 1
        heapq.heapreplace(queue, ((widths[at] + 0.5) / shares[at], at))
    return widths
