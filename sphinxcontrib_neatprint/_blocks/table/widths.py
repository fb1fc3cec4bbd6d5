"""Decide a table's column widths: the author's, in proportion, or the shortest."""

from __future__ import annotations

import heapq
from bisect import bisect_right
from collections.abc import Sequence
from typing import NamedTuple

from ..block import Fit
from .grid import FRAME, GAP, Grid, Group, cover, extent
from .search import Search


class ColumnConstraints(NamedTuple):
    """What the source says about the columns, if anything."""

    drawn: Sequence[int] = ()  # the widths of a grid or simple table
    shares: Sequence[float] = ()  # the proportions of :widths:


def outer_width(widths: Sequence[int]) -> int:
    return extent(widths, range(len(widths))) + FRAME


def needs_of(grid: Grid, fit: Fit) -> dict[Group, int]:
    return {group: group.needs(fit) for group in grid.groups}


def narrowest(grid: Grid, needs: dict[Group, int]) -> list[int]:
    spans = [(group.columns, need) for group, need in needs.items()]
    start = cover([0] * grid.column_count, (span for span in spans if len(span[0]) == 1))
    return min(cover(start, spans, even=True), cover(start, spans), key=sum)


def choose_widths(grid: Grid, constraints: ColumnConstraints, room: int) -> list[int]:
    count = grid.column_count
    total = room - FRAME - GAP * (count - 1)
    if (
        len(constraints.drawn) == count
        and sum(constraints.drawn) <= total
        and all(extent(constraints.drawn, g.columns) >= g.needs(Fit.WHOLE) for g in grid.groups)
    ):
        return list(constraints.drawn)

    shares = constraints.shares if len(constraints.shares) == count else ()
    widths = narrowest(grid, needs_of(grid, Fit.UNWRAPPED))
    if shares:
        scale = max(width / share for width, share in zip(widths, shares, strict=True))
        widths = [round(scale * share) for share in shares]
    if sum(widths) <= total:
        return widths

    least = _least(grid, total)
    floors = narrowest(grid, least)
    if shares:
        return _apportion(floors, shares, total)
    return Search(grid, least, max(total, sum(floors))).shortest()


def _least(grid: Grid, total: int) -> dict[Group, int]:
    """The room that each group must have: whole words, or else as few cut as will fit."""
    whole = needs_of(grid, Fit.WHOLE)
    if sum(narrowest(grid, whole)) <= total:
        return whole

    def capped(cap: int) -> dict[Group, int]:
        return {group: max(group.needs(Fit.TIGHT), min(need, cap)) for group, need in whole.items()}

    page = max(total + GAP * (grid.column_count - 1), 1)
    fitting = bisect_right(range(page + 1), total, key=lambda n: sum(narrowest(grid, capped(n))))
    # If no cutting makes the table fit, cut only the words that are wider than the page.
    return capped(fitting - 1 if fitting else page)


def _apportion(floors: list[int], shares: Sequence[float], total: int) -> list[int]:
    """Hand out columns one at a time, each to whichever is furthest below its share."""
    widths = floors[:]
    queue = sorted(((widths[at] + 0.5) / share, at) for at, share in enumerate(shares))
    for _ in range(total - sum(floors)):
        at = queue[0][1]
        widths[at] += 1
        heapq.heapreplace(queue, ((widths[at] + 0.5) / shares[at], at))
    return widths
