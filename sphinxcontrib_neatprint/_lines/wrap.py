"""Pieces of rendered text in, optimal lines out."""

from __future__ import annotations

from collections.abc import Sequence

from .._settings import Settings
from .._solver import Fragments, solve
from . import markup
from .passage import passages


def wrap(pieces: Sequence[str], room: int, settings: Settings) -> list[str]:
    """The lines of ``passages(pieces, settings)``, found more quickly for plain ASCII."""
    source = "".join(pieces)
    if settings.plain and source.isascii():
        words = source.split()
        text = " ".join(words)
        if text.isprintable() and (len(text) == len(source) or not markup.may_keep_spaces(pieces)):
            if len(text) <= room or settings.width == 0:
                return [text] if text else []
            fragments = Fragments.of_words(map(len, words))
            breaks, _ = solve(fragments, max(room, 1), settings.power, settings.last_line)
            ends, lines, start = fragments.ends, [], 0
            for index in breaks:
                lines.append(text[start : ends[index]])
                start = ends[index] + 1
            return lines
    return [line for passage in passages(pieces, settings) for line in passage.lines(room)]
