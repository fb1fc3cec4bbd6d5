"""The cost model, written from its definition, for tests to compare against."""

from itertools import combinations, pairwise
from typing import NamedTuple


class Fragment(NamedTuple):
    width: int
    space: int = 1
    hyphen: int = 0
    penalty: int = 0


class Problem:
    def __init__(self, fragments, width, power=3, last_line="free", first_width=None):
        self.fragments, self.width, self.power, self.last_line = fragments, width, power, last_line
        self.first_width = width if first_width is None else first_width
        self.count = len(fragments)

    def used(self, start, stop):
        *body, last = self.fragments[start:stop]
        return sum(part.width + part.space for part in body) + last.width + last.hyphen

    def too_wide(self, index):
        """Whether a fragment fits on no line that it could stand on."""
        if self.used(0, index + 1) <= self.first_width:
            return False
        return index == 0 or self.used(index, index + 1) > self.width

    def line_cost(self, start, stop):
        """The cost of one line, or None if it is not allowed."""
        used = self.used(start, stop)
        slack = (self.width if start else self.first_width) - used
        penalty = self.fragments[stop - 1].penalty
        if slack < 0:
            return penalty if stop == start + 1 and self.too_wide(start) else None
        if stop < self.count:
            return penalty + (0 if self.too_wide(stop) else slack**self.power)
        if self.last_line == "counted":
            return penalty + slack**self.power
        if self.last_line == "no-runt" and start:
            return penalty + max(self.width // 4 - used, 0) ** self.power
        return penalty

    def cost(self, breaks):
        costs = [self.line_cost(start, stop) for start, stop in pairwise([0, *breaks])]
        return None if None in costs else sum(costs)

    def layouts(self):
        """Every allowed layout, as (cost, breaks)."""
        for size in range(self.count):
            for inner in combinations(range(1, self.count), size):
                breaks = [*inner, self.count]
                if (cost := self.cost(breaks)) is not None:
                    yield cost, breaks

    def least_cost(self):
        """The plain recurrence."""
        best = {0: 0}
        for stop in range(1, self.count + 1):
            for start in range(stop - 1, -1, -1):
                if start < stop - 1 and self.used(start, stop) > max(self.width, self.first_width):
                    break
                if start in best and (cost := self.line_cost(start, stop)) is not None:
                    best[stop] = min(best[start] + cost, best.get(stop, best[start] + cost))
        return best[self.count]

    def greedy(self):
        breaks, start = [], 0
        while start < self.count:
            stop, room = start + 1, self.width if start else self.first_width
            while stop < self.count and self.used(start, stop + 1) <= room:
                stop += 1
            breaks.append(stop)
            start = stop
        return breaks
