"""Breaks that would mislead."""

import random

import pytest
from oracle import Fragment, Problem
from pages import directive

from sphinxcontrib_neatprint._lines.wrap import wrap
from sphinxcontrib_neatprint._settings import Settings


def lines(left, right, language="en", ties=True):
    """Where the best break is between `left` and `right`."""
    room = max(len(f"wordy {left}"), len(f"{left} {right}"))
    words = f"{'w' * (room - len(left) - 1)} {left} {right}"
    return wrap([words], room, Settings(room, language=language, ties=ties))[1:]


TIED = [
    *(
        ("x", token)
        for token in [
            "-",
            "*",
            "+",
            ">",
            ">=",
            "#",
            "##",
            "1.",
            "12)",
            "–",
            "—",
            "--",
            "---",
            "[1]",
            "[Cit]",
            ",",
            ".",
            ")",
            "?!",
            "%",
        ]
    ),
    *(("250", unit) for unit in ["MB", "KiB", "ms,", "GHz", "km", "°C", "px", "kg"]),
    *(("Fig.", "3"), ("§", "12"), ("(Eq.", "A.1)"), ("pp.", "10")),
]


@pytest.mark.parametrize(("left", "right"), TIED)
def test_ties_keep_together(left, right):
    assert lines(left, right) == [f"{left} {right}"]
    assert lines(left, right, ties=False) == [right]


@pytest.mark.parametrize(
    "pair",
    ["x -v", "x --all", "x *a*", "x 1.5", "x #5", "x .txt", "3 in", "3 men", "a b", "Fig. A"],
)
def test_ties_leave_other_spaces_alone(pair):
    assert lines(*pair.split()) == pair.split()[1:]


@pytest.mark.parametrize("language", ["cs", "sk", "pl", "pl_PL"])
def test_a_one_letter_word_stays_with_the_next(language):
    assert lines("w", "domu", language) == ["w domu"]
    assert lines("w", "domu", language, ties=False) == lines("do", "domu", language) == ["domu"]


@pytest.mark.parametrize("mark", "?!:;%")
def test_french_punctuation_never_starts_a_line(text, mark):
    assert text(f"et toi {mark}", "language = 'fr'", width=6) == f"et\ntoi {mark}"
    assert lines("toi", mark, ties=False) == [mark]


@pytest.mark.parametrize(
    ("source", "french", "other"),
    [
        ("« et toi », a", "« et\ntoi », a", "« et toi\n», a"),
        ("aaaaa (« toi", "aaaaa\n(« toi", "aaaaa («\ntoi"),
        ("aaaaa *« toi*", "aaaaa\n*« toi*", "aaaaa *«\ntoi*"),
    ],
)
def test_french_quotes_stay_with_their_words(text, source, french, other):
    assert text(source, "language = 'fr'", width=8) == french
    assert text(source, "language = 'de'", width=8) == other


def test_the_thai_repetition_mark_never_starts_a_line(text):
    assert text("มาก เด็ก ๆ", width=7) == "มาก\nเด็ก ๆ"
    assert text("มากเด็กๆมาก", width=6) == "มาก\nเด็กๆ\nมาก"


def test_a_tie_gives_way_only_as_far_as_it_must(text):
    assert text(directive("aaaa - b", width=4, ties="")) == "aaaa\n- b"
    assert text("x aaaaa - - - - y", width=9, ties=True) == "x aaaaa -\n- - - y"


def test_tied_words_may_still_be_hyphenated(text):
    assert text("a wonderful - day", width=9, ties=True, hyphens="auto") == "a wonder-\nful - day"


def test_the_layout_is_the_optimum_over_the_breaks_that_remain():
    rng = random.Random(1)
    for _ in range(300):
        units = rng.choices(["x", "yy", "zzzz", "25 MB", "xx -", "Fig. 3"], k=rng.randint(2, 9))
        room = rng.randint(6, 16)
        built = wrap([" ".join(units)], room, Settings(room, ties=True))
        cost = sum((room - len(line)) ** 3 for line in built[:-1])
        assert cost == Problem([Fragment(len(unit)) for unit in units], room).least_cost()
