"""Pieces of rendered text in, optimal lines out."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate
from operator import add

from .._settings import Settings
from .._solver import Fragments, solve
from . import escapes, hyphenation, markup, ties
from .align import align
from .passage import passages
from .white_space import is_tidy
from .width import width_of


def wrap(pieces: Sequence[str], room: int, settings: Settings) -> list[str]:
    """Return the optimal lines of a paragraph in `room` columns.

    Plain ASCII takes a fast path, which gives the same lines as `passages` does for any text.
    """
    source = "".join(pieces)
    if source.isascii():
        text = source.replace("\n", " ")
        if "  " in text or text.strip() != text or not text.isprintable():
            text = " ".join(source.split())
            if source[:1] == " " or not text.isprintable() or markup.may_keep_spaces(pieces):
                return _general(pieces, room, settings)
        if not text or settings.width == 0:
            return [text] if text else []
        if len(text) <= room:
            return [text] if settings.align == "left" else _aligned([text], room, settings)
        room = room if room > 0 else 1
        if _breaks_at_every_space(pieces, text, room, settings):
            lines = _ascii(pieces, text, room, settings)
            return lines if settings.align == "left" else _aligned(lines, room, settings)
    elif settings.align == "left" and len(source) <= room and is_tidy(source):
        return [source] if width_of(source) <= room else _general(pieces, room, settings)
    return _general(pieces, room, settings)


def _breaks_at_every_space(pieces: Sequence[str], text: str, room: int, settings: Settings) -> bool:
    """Whether the fast path can wrap this ASCII text, because all its spaces are alike.

    A line must be free to break or stretch at every space, and no word may need cutting to fit
    `room`. The fast path does handle the breaks of the `hyphens` setting. `text` is the `pieces`,
    joined and with single spaces.
    """
    if " {" in text and any(piece is markup.START_ATTACHED for piece in pieces):
        return False
    if settings.spares_literals and len(markup.literal_text(pieces).split()) > 1:
        return False
    if settings.long_words == "break" and max(map(len, text.split(" "))) > room:
        return False
    return not settings.ties_ascii or not ties.tied_places(text, settings)


def _aligned(lines: list[str], room: int, settings: Settings) -> list[str]:
    prose = [markup.AttributedText(line, markup.PROSE * len(line)) for line in lines]
    return align(prose, room, room, settings.align)


def _general(pieces: Sequence[str], room: int, settings: Settings) -> list[str]:
    plain, found = escapes.extract(pieces)
    if found:
        return found.restore(wrap(plain, room, settings))
    return [line for passage in passages(pieces, settings) for line in passage.lines(room)]


def _ascii(pieces: Sequence[str], text: str, room: int, settings: Settings) -> list[str]:
    """Return the optimal lines of ASCII `text` by the fast path, which counts characters.

    `text` is the `pieces`, joined and with single spaces. The pieces are needed only for their
    cues, which show the literals, names and addresses that must not be hyphenated.
    """
    if settings.hyphens != "none" and settings.may_split(text):
        fragments = _hyphenated(markup.masked_ascii(pieces).split(), settings)
    else:
        # Of two lines, the second free, the first cannot do better than to be full.
        space = text.rfind(" ", 0, room + 1)
        if space > 0 and len(text) - space <= room + 1 and settings.last_line == "free":
            return [text[:space], text[space + 1 :]]
        fragments = Fragments.of_words(map(len, text.split(" ")))
    starts, ends, _ = fragments
    lines, start = [], 0
    for index in solve(fragments, room, settings.power, settings.last_line)[0]:
        end, following = ends[index], starts[index]
        lines.append(text[start:following] + "-" if end > following else text[start:end])
        start = following
    return lines


def _hyphenated(words: list[str], settings: Settings) -> Fragments:
    steps = hyphenation.ascii_steps(words, settings.hyphenation_language)
    starts, overhangs = [0, *accumulate(steps[::2])], [-1, *steps[1::2]]
    penalty = hyphenation.PENALTY_COLUMNS**settings.power
    penalties = list(map([penalty, penalty, 0].__getitem__, overhangs))
    return Fragments(starts, list(map(add, starts, overhangs)), penalties)
