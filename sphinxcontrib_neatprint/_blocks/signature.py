"""An object's signature, which breaks between its parameters."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import groupby

from .._lines.markup import END, START_EMERGENCY, START_LITERAL
from .._settings import Settings
from .block import Block
from .paragraph import Paragraph
from .stack import Stack

#: Twice the indent of the description that follows, so that the two do not look alike.
HANG = 6

_SEPARATOR, _OPENING, _ARROW = ", ", "(", " -> "


def signature_lines(pieces: Sequence[str], settings: Settings) -> Block:
    """A signature, given as the pieces that the translator wrote. It may have several lines."""
    lines = (list(line) for ends, line in groupby(filter(None, pieces), "\n".__eq__) if not ends)
    return Stack([(0, _line(line, settings)) for line in lines])


def _line(pieces: Sequence[str], settings: Settings) -> Paragraph:
    """One line of a signature.

    All between two separators counts as a literal, to be kept on one line. Where that cannot
    be, it breaks after an opening bracket or before an arrow, and failing that at its spaces.
    """
    marked: list[str] = [START_LITERAL]
    for piece in pieces:
        if piece == _SEPARATOR:
            marked += [",", END, " ", START_LITERAL]
        elif piece == _OPENING:
            marked += [END, START_EMERGENCY, piece, END, START_LITERAL]
        elif piece == _ARROW:
            marked += [END, START_EMERGENCY, " ", END, START_LITERAL, piece.lstrip()]
        else:
            marked.append(piece)
    return Paragraph(marked, _for_signatures(settings), hang=HANG)


@lru_cache
def _for_signatures(settings: Settings) -> Settings:
    return replace(settings, keep_literals=True, hyphens="none", align="left")
