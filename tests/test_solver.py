import random

import pytest
from oracle import Fragment, Problem

from sphinxcontrib_neatprint import _solver as solver
from sphinxcontrib_neatprint._solver import Fragments, solve

LAST_LINES = ["free", "counted", "no-runt"]


@pytest.fixture(params=["pruned", "convex"])
def search(request, monkeypatch):
    monkeypatch.setattr(solver, "PRUNED_LIMIT", 10**9 if request.param == "pruned" else 0)


def random_problem(rng, count, widest, last_line):
    longest = rng.choice([2, 5, 9])
    fragments = [Fragment(rng.randint(1, longest)) for _ in range(count)]
    if rng.random() < 0.6:
        for index, part in enumerate(fragments[:-1]):
            penalty = rng.choice([0, 1, 30])
            joints = [(1, 0, 0), (0, 0, 0), (3, 0, 0), (0, 0, penalty), (0, 1, penalty)]
            fragments[index] = Fragment(part.width, *rng.choice(joints))
    width = rng.randint(1, widest)
    first = rng.choice([None, None, max(1, width + rng.randint(-6, 6))])
    return Problem(fragments, width, rng.choice([1, 2, 3, 3, 9]), last_line, first)


def solved(problem):
    fragments = Fragments([0], [0], [0])
    for part in problem.fragments:
        fragments.ends.append(fragments.starts[-1] + part.width + part.hyphen)
        fragments.starts.append(fragments.starts[-1] + part.width + part.space)
        fragments.penalties.append(part.penalty)
    return solve(fragments, problem.width, problem.power, problem.last_line, problem.first_width)


@pytest.mark.parametrize(
    ("words", "settings", "expected"),
    [
        ("aaa bb cc ddddd", (6,), ([1, 3, 4], 28)),
        ("ab cd e", (5,), ([2, 3], 0)),
        ("ab cd e", (5, 2, "counted"), ([1, 3], 10)),
        ("aa bb cc too-wide-to-fit d", (6,), ([2, 3, 4, 5], 1)),
        ("aaaaaaaaaaaaaaaa bb c d", (21, 3, "no-runt"), ([2, 4], 8 + 8)),
        ("", (5,), ([], 0)),
    ],
)
def test_worked_examples(search, words, settings, expected):
    assert solve(Fragments.of_words(map(len, words.split())), *settings) == expected


@pytest.mark.parametrize("last_line", LAST_LINES)
def test_matches_exhaustive_search(search, last_line):
    rng = random.Random(last_line)
    improved = 0
    for _ in range(700):
        problem = random_problem(rng, rng.randint(1, 9), 20, last_line)
        layouts = list(problem.layouts())
        least = min(cost for cost, _ in layouts)
        optimal = [breaks for cost, breaks in layouts if cost == least]
        breaks, cost = solved(problem)
        assert cost == least
        assert breaks in optimal
        if problem.greedy() in optimal:
            assert breaks == problem.greedy()
        elif not any(map(problem.too_wide, range(problem.count))):
            assert breaks == max(optimal, key=lambda layout: layout[::-1])
            improved += 1
    assert improved > 10


@pytest.mark.parametrize("last_line", LAST_LINES)
def test_both_searches_match_the_plain_recurrence(monkeypatch, last_line):
    rng = random.Random(last_line)
    for _ in range(20):
        problem = random_problem(rng, rng.randint(50, 600), 60, last_line)
        monkeypatch.setattr(solver, "PRUNED_LIMIT", 0)
        breaks, cost = solved(problem)
        assert cost == problem.cost(breaks) == problem.least_cost()
        monkeypatch.setattr(solver, "PRUNED_LIMIT", 10**9)
        assert solved(problem) == (breaks, cost)


def test_words_are_fragments_with_one_space():
    rng = random.Random(1)
    for _ in range(200):
        widths = [rng.randint(0, 9) for _ in range(rng.randint(1, 40))]
        problem = Problem([Fragment(width) for width in widths], rng.randint(1, 30))
        assert solve(Fragments.of_words(widths), problem.width) == solved(problem)
        assert solved(problem)[1] == problem.least_cost()


def test_many_lines_need_no_recursion():
    breaks, cost = solve(Fragments.of_words([3, 2, 2, 5] * 5000), 6)
    assert (len(breaks), cost) == (15_000, 29 * 5000 - 1)
