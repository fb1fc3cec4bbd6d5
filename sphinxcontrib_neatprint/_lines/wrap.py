"""Pieces of rendered text in, optimal lines out."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate
from operator import add

from .._settings import Settings
from .._solver import Fragments, solve
from . import escapes, hyphenation, markup, ties
from .passage import passages
from .width import ESCAPE


def wrap(pieces: Sequence[str], room: int, settings: Settings) -> list[str]:
    """The lines of ``passages(pieces, settings)``, found more quickly for plain ASCII."""
    source = "".join(pieces)
    if ESCAPE in source:
        plain, found = escapes.extract(pieces)
        assert found is not None
        return found.restore(wrap(plain, room, settings))
    if settings.plain and source.isascii() and source[:1] != " ":
        words = source.split()
        text = " ".join(words)
        if text.isprintable() and (len(text) == len(source) or not markup.may_keep_spaces(pieces)):
            if len(text) <= room or not text or settings.width == 0:
                return [text] if text else []
            if ties.apply_to_ascii(settings.language, settings.ties) and ties.tied_places(
                text, settings.language, settings.ties
            ):
                return _general(pieces, room, settings)
            if settings.hyphens == "none" or (settings.hyphens == "existing" and "-" not in text):
                fragments = Fragments.of_words(map(len, words))
            else:
                fragments = _hyphenated(markup.masked_ascii(pieces).split(), settings)
            return _lines(text, fragments, max(room, 1), settings)
    return _general(pieces, room, settings)


def _general(pieces: Sequence[str], room: int, settings: Settings) -> list[str]:
    return [line for passage in passages(pieces, settings) for line in passage.lines(room)]


def _hyphenated(words: list[str], settings: Settings) -> Fragments:
    steps = hyphenation.ascii_steps(words, settings.hyphenation_language)
    starts, overhangs = [0, *accumulate(steps[::2])], [-1, *steps[1::2]]
    penalty = hyphenation.PENALTY_COLUMNS**settings.power
    penalties = list(map([penalty, penalty, 0].__getitem__, overhangs))
    return Fragments(starts, list(map(add, starts, overhangs)), penalties)


def _lines(text: str, fragments: Fragments, room: int, settings: Settings) -> list[str]:
    """In ASCII, a column is an offset."""
    starts, ends, _ = fragments
    lines, start = [], 0
    for index in solve(fragments, room, settings.power, settings.last_line)[0]:
        end, following = ends[index], starts[index]
        lines.append(text[start:following] + "-" if end > following else text[start:end])
        start = following
    return lines
