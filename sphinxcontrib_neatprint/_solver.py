"""Choose the breaks of least cost. Integers in, integers out.

A paragraph of n fragments has n + 1 *breaks*: break k lies after the k-th fragment, so 0 is
the start and n the end. A line costs ``slack ** power`` plus the penalty of the break that
ends it. A fragment too wide for its line stands alone, and neither its line nor the one
before it is charged for slack.

Equal costs: the greedy layout wins if it is optimal. Otherwise the last break falls as late as it
can, then the one before it, and so on. Too-wide fragments divide a paragraph into stretches,
and the rule holds in each.
"""

from __future__ import annotations

from bisect import bisect_right
from collections import deque
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import accumulate
from typing import NamedTuple

#: The pruned search is the faster one on paragraphs that people write, but its bound loosens
#: with every line. Stretches of more fragments than this take the O(n log n) search.
PRUNED_LIMIT = 400


class Fragments(NamedTuple):
    """A paragraph as positions on one endless line, indexed by break.

    The line from break a to break b is ``ends[b] - starts[a]`` columns wide. So at a break that
    drops a space, `starts` is greater than `ends`, and at a break that adds a hyphen it is less.
    Neither list may decrease.
    """

    starts: Sequence[int]
    ends: Sequence[int]
    penalties: Sequence[int]

    @classmethod
    def of_words(cls, widths: Iterable[int]) -> Fragments:
        """Return the fragments for words of these `widths`, with one space between words."""
        starts = [0, *accumulate(width + 1 for width in widths)]
        return cls(starts, [start - 1 for start in starts], [0] * len(starts))


#: The break that ends each line, and the total cost.
Solution = tuple[list[int], int]


def solve(
    fragments: Fragments,
    width: int,
    power: int = 3,
    last_line: str = "free",
    first_width: int | None = None,
) -> Solution:
    """Return the break that ends each line of the cheapest layout, and the layout's cost.

    Lines have `width` columns, or `first_width` for the first line if that is given. A line costs
    its unused columns to the `power`, plus the penalty of its break. `last_line` says which unused
    columns of the last line count: none if "free", all if "counted", and if "no-runt", those by
    which the line falls short of a quarter of `width`.
    """
    starts, ends, penalties = fragments
    count = len(ends) - 1
    room = width if first_width is None else first_width
    costs = _slack_costs(max(width, room), power)
    breaks: list[int] = []
    total = 0

    # Fill greedily. That finds the too-wide fragments, and bounds each stretch between them.
    at = 0
    while at < count:
        origin, limit = at, starts[at] + room
        first_limit = limit
        greedy: list[int] = []
        bound = slack = 0
        while at < count and (stop := bisect_right(ends, limit, at + 1) - 1) > at:
            slack = limit - ends[stop]
            bound += costs[slack] + penalties[stop]
            greedy.append(stop)
            at, limit = stop, starts[stop] + width

        if greedy:
            alone = not breaks and len(greedy) == 1
            free = at < count or last_line == "free" or (last_line == "no-runt" and alone)
            # The closing line is charged for the slack that it has beyond this much.
            grace = len(costs) if free else 0 if last_line == "counted" else width - width // 4
            bound += costs[max(slack - grace, 0)] - costs[slack] - penalties[at]
            # Of two lines, the second free, the first cannot do better than to be full.
            settled = len(greedy) == 1 or (len(greedy) == 2 and free and not penalties[greedy[0]])
            if bound and not settled:
                search = _search_pruned if at - origin <= PRUNED_LIMIT else _search_convex
                better = search(fragments, origin, at, first_limit, width, costs, grace, bound)
                greedy, bound = better or (greedy, bound)
            breaks += greedy
            total += bound + penalties[at]
        if at < count:
            at += 1
            breaks.append(at)
            total += penalties[at]
        room = width
    return breaks, total


@lru_cache(maxsize=512)
def _slack_costs(width: int, power: int) -> list[int]:
    return [slack**power for slack in range(width + 1)]


# Both searches take a stretch of several lines from break `first` to break `last`, whose first
# line may reach position `first_limit`. They return its best layout if that costs less than
# `bound`, and leave out the penalty of `last`, which every layout pays.


def _search_pruned(
    fragments: Fragments,
    first: int,
    last: int,
    first_limit: int,
    width: int,
    costs: list[int],
    grace: int,
    bound: int,
) -> Solution | None:
    """Return the cheapest layout from break `first` to `last`, or None if none beats `bound`.

    This is the textbook dynamic programme, on only those breaks that can be reached within the
    bound. The first line may reach position `first_limit`, and later lines have `width` columns.
    ``costs[n]`` is the cost of a line with n unused columns. The last line may leave `grace`
    columns unused for free.
    """
    starts, ends, penalties = fragments
    end = ends[last]
    best = {first: 0}
    previous = {}
    ceiling = bound - 1
    for at in filter(best.__contains__, range(first, last)):
        spent = best[at]
        limit = first_limit if at == first else starts[at] + width
        if limit >= end:
            excess = limit - end - grace
            cost = spent + costs[excess] if excess > 0 else spent
            if cost <= ceiling:
                ceiling = cost
                previous[last] = at
            stop = last - 1
        else:
            stop = bisect_right(ends, limit, at + 1) - 1
        while stop > at and (cost := spent + costs[limit - ends[stop]]) <= ceiling:
            cost += penalties[stop]
            if cost <= best.get(stop, ceiling):
                best[stop] = cost
                previous[stop] = at
            stop -= 1
    return (_trace(previous, first, last), ceiling) if last in previous else None


def _search_convex(
    fragments: Fragments,
    first: int,
    last: int,
    first_limit: int,
    width: int,
    costs: list[int],
    grace: int,
    bound: int,
) -> Solution | None:
    """Return the cheapest layout from break `first` to `last`, or None if none beats `bound`.

    This search is for long paragraphs, and takes O(n log width). The first line may reach position
    `first_limit`, and later lines have `width` columns. ``costs[n]`` is the cost of a line with a
    *slack* of n unused columns. The last line has a slack of `grace` for free.

    The search relies on slack ** power being convex. Of two places to start a line, the later has
    more slack, and that handicap shrinks as the line's end moves right. Once the later start wins,
    it keeps winning. So each start is best on one interval of end positions, and a queue holds the
    starts whose interval is still to come.
    """
    starts, ends, penalties = fragments
    end = ends[last]
    queue: deque[tuple[int, int, int, int]] = deque()  # wins from, limit, cost so far, break
    previous = [first] * (last - first + 1)  # indexed from `first`
    ceiling, closing = bound - 1, first
    for at in range(first + 1, last):
        position = ends[at]
        while len(queue) > 1 and queue[1][0] <= position:
            queue.popleft()
        # The first line may be wider than the rest, which would upset the queue's order.
        spent = costs[first_limit - position] if position <= first_limit else None
        if queue and position <= queue[0][1]:
            _, limit, cost, start = queue[0]
            cost += costs[limit - position]
            if spent is None or cost <= spent:
                spent, previous[at - first] = cost, start
        if spent is None:
            continue
        spent += penalties[at]

        limit = starts[at] + width
        if limit >= end and (cost := spent + costs[max(limit - end - grace, 0)]) <= ceiling:
            ceiling, closing = cost, at

        low = wins_from = ends[at + 1]
        while queue:
            rival_from, rival_limit, rival_spent, _ = queue[-1]
            lead = rival_spent - spent
            start, high = max(rival_from, low), rival_limit + 1
            if start >= high or costs[limit - start] - costs[rival_limit - start] <= lead:
                queue.pop()
                continue
            while start + 1 < high:
                middle = (start + high) >> 1
                if costs[limit - middle] - costs[rival_limit - middle] <= lead:
                    high = middle
                else:
                    start = middle
            wins_from = high
            break
        queue.append((wins_from, limit, spent, at))

    if closing == first:
        return None
    breaks = [last]
    while closing != first:
        breaks.append(closing)
        closing = previous[closing - first]
    return breaks[::-1], ceiling


def _trace(previous: dict[int, int], first: int, last: int) -> list[int]:
    breaks = []
    while last != first:
        breaks.append(last)
        last = previous[last]
    return breaks[::-1]
