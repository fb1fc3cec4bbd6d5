"""The steps between text and solver, against exhaustive search and against their slow paths."""

import itertools
import random

import pytest
from oracle import Fragment, Problem

from sphinxcontrib_neatprint._blocks.block import Fit
from sphinxcontrib_neatprint._blocks.paragraph import Paragraph
from sphinxcontrib_neatprint._lines import breaks, markup, white_space
from sphinxcontrib_neatprint._lines.fragments import Segmentation, ruler
from sphinxcontrib_neatprint._lines.passage import Passage
from sphinxcontrib_neatprint._lines.width import cluster_ends, width_of
from sphinxcontrib_neatprint._lines.wrap import wrap
from sphinxcontrib_neatprint._settings import Settings


def literal(text):
    return [markup.START_LITERAL, '"', text, '"', markup.END]


def fragments_of(word, width, settings):
    """A word's fragments as (text, space, hyphen, charged), from the rules in the manual."""
    split = settings.hyphens != "none"
    if word == "well-made" and split:
        return [("well-", 0, 0, 1), ("made", 1, 0, 0)]
    if word == "to\xadday":
        return [("to", 0, 1, 1), ("day", 1, 0, 0)] if split else [("today", 1, 0, 0)]
    if word == "window" and settings.hyphens == "auto":
        return [("win", 0, 1, 1), ("dow", 1, 0, 0)]
    if word == "中文。":
        return [("中", 0, 0, 0), ("文。", 1, 0, 0)]
    if word == "เพราะสะอาด" and width < 10:
        return [("เพราะ", 0, 0, 0), ("สะอาด", 1, 0, 0)]
    if word == '"a b c"' and not (settings.keep_literals and width >= 7):
        return [('"a', 1, 0, 0), ("b", 1, 0, 0), ('c"', 1, 0, 0)]
    if settings.long_words == "break" and len(word) > width:
        head, tail = {"well-made": ("well-", "made"), "abcde/fghij": ("abcde/", "fghij")}[word]
        return [(head, 0, 0, 1), (tail, 1, 0, 0)]
    return [(word, 1, 0, 0)]


MODES = itertools.product(
    ["none", "existing", "auto"], ["keep", "break"], [False, True], ["free", "counted", "no-runt"]
)


@pytest.mark.parametrize(("hyphens", "long_words", "keep_literals", "last_line"), list(MODES))
def test_every_mode_is_the_optimum_of_its_cost(hyphens, long_words, keep_literals, last_line):
    rng = random.Random(f"{hyphens}{long_words}{keep_literals}{last_line}")
    vocabulary = ["a", "bb", "well-made", "to\xadday", "window", "中文。", '"a b c"', "abcde/fghij"]
    vocabulary += ["/中文", '"中文"', "เพราะสะอาด"]
    for _ in range(25):
        width, power = rng.randint(6, 16), rng.choice([1, 2, 3, 3, 4])
        settings = Settings(
            width, power, last_line, "fixed", "left", hyphens, long_words, keep_literals
        )
        words = [*rng.choices(vocabulary, k=4), "z"]
        parts = [part for word in words for part in fragments_of(word, width, settings)]
        fragments = [Fragment(width_of(t), s, h, charged * 6**power) for t, s, h, charged in parts]
        layouts = list(Problem(fragments, width, power, last_line).layouts())
        least = min(cost for cost, _ in layouts)
        optimal = [
            [
                "".join(t + " " * s for t, s, _, _ in parts[a:b]).rstrip() + "-" * parts[b - 1][2]
                for a, b in itertools.pairwise([0, *layout])
            ]
            for cost, layout in layouts
            if cost == least
        ]
        pieces = [p for w in words for p in [*(literal(w[1:-1]) if '"' in w else [w]), " "]]
        assert [line.replace("\xad", "") for line in wrap(pieces, width, settings)] in optimal


def test_the_ascii_path_agrees_with_the_general_one():
    rng = random.Random(2)
    atoms = ["a", "bb", "ccccc", "d" * 12, " ", " ", " ", "  ", "\n", "\t", "\x1c", "\x07", "*"]
    atoms += ["wonderful", "well-made", "-", "--", ".", "(", " ", " "]
    for _ in range(20000):
        pieces = []
        for _ in range(rng.randint(0, 5)):
            text = "".join(rng.choices(atoms, k=rng.randint(1, 6)))
            emphasis = [markup.START_EMPHASIS, "*", text, "*", markup.END]
            pieces += rng.choice([literal(text), emphasis, [text], [text], [text]])
        room = rng.randint(-1, 20)
        settings = Settings(
            rng.choice([0, 70, 70]),
            last_line=rng.choice(["free", "counted", "no-runt"]),
            hyphens=rng.choice(["none", "existing", "auto"]),
            align=rng.choice(["left", "left", "justify", "center", "right"]),
            long_words=rng.choice(["keep", "break"]),
            keep_literals=rng.random() < 0.3,
            in_cell=rng.random() < 0.3,
        )
        assert wrap(pieces, room, settings) == Paragraph(pieces, settings).lines(room), pieces


MIXED = [
    *"中文あっ。、（」：ー—…‘’$%1a/-?'(), ",
    "abcdef",
    "12.50",
    "한",
    "😀",
    "🇩🇪",
    "\u200b",
    "\xa0",
]


def test_asking_about_junctions_agrees_with_asking_about_the_whole_text():
    rng = random.Random(3)
    for _ in range(3000):
        text = "".join(rng.choices(MIXED, k=rng.randint(1, 14)))
        quick = breaks._by_junction(text)
        assert quick[1:-1] == breaks._by_uax14(text)[1:-1], text


def test_every_ruler_agrees_with_measuring_the_text():
    rng = random.Random(4)
    for _ in range(2000):
        text = "".join(
            rng.choices([*MIXED, "e\u0301", "\xad", "❤\ufe0f", "ｶﾞ"], k=rng.randint(1, 6))
        )
        ends = cluster_ends(text)
        column = ruler(text, ends)
        assert [column[end] for end in ends] == [width_of(text[:end]) for end in ends], text


def test_a_paragraph_fits_the_room_that_it_says_it_needs():
    rng = random.Random(5)
    for _ in range(500):
        settings = Settings(
            70, hyphens=rng.choice(["none", "auto"]), long_words=rng.choice(["keep", "break"])
        )
        text = "".join(rng.choices([*MIXED, " wonderful ", "กิกิ"], k=rng.randint(1, 14)))
        paragraph = Paragraph([text], settings, hang=rng.choice([0, 2]))
        for fit in Fit:
            room = paragraph.needs(fit)
            lines = paragraph.lines(room)
            assert all(width_of(line) <= room for line in lines), (text, fit)
            assert paragraph.height(room) == len(lines)


def test_positions_never_decrease_as_the_solver_requires():
    rng = random.Random(6)
    settings = Settings(70, hyphens="auto", long_words="break")
    atoms = [*MIXED, "wonderful", "\xad", "\xad", "\u0301", "\u200d", "\u2060", "\u3000"]
    for _ in range(2000):
        for source in white_space.read(["".join(rng.choices(atoms, k=rng.randint(1, 10)))]):
            room = rng.randint(1, 6)
            segmentation = Segmentation.into_words(source, settings).hyphenated().fitted(room, room)
            starts, ends, _ = segmentation.fragments
            assert (starts, ends) == (sorted(starts), sorted(ends)), source.text


def test_the_short_cut_for_two_chinese_lines_agrees_with_the_solver(monkeypatch):
    rng = random.Random(8)
    atoms = [*MIXED, *"一二三四五六" * 8, "\u0301", "❤\ufe0f"]
    cases = [("".join(rng.choices(atoms, k=12)), rng.randint(8, 20)) for _ in range(3000)]
    quick = [wrap([text], room, Settings(room)) for text, room in cases]
    monkeypatch.setattr(Passage, "_between_ideographs", lambda self, room: None)
    assert quick == [wrap([text], room, Settings(room)) for text, room in cases]
