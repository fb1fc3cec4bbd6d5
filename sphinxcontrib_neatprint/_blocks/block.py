"""Content that can be laid out at any width, which is what a table needs of its cells."""

from __future__ import annotations

from abc import ABC, abstractmethod
from enum import Enum

#: More columns than any text has.
UNBOUNDED = 1 << 40


class Fit(Enum):
    """How far a block's content may be broken up, when `Block.needs` measures its least room.

    A table asks for `UNWRAPPED` to learn the most room that a column can use, `WHOLE` for the least
    that keeps its words whole, and `TIGHT` for the least if words have to be split.
    """

    TIGHT = "using every break that the settings allow"
    WHOLE = "with words whole"
    UNWRAPPED = "with no line wrapped"


class Block(ABC):
    @abstractmethod
    def needs(self, fit: Fit) -> int:
        """Return the least room, in columns, in which no line of the block overflows.

        `fit` says which breaks may be used: none with `UNWRAPPED`, those between words with
        `WHOLE`, and with `TIGHT` also those inside words that the settings allow.
        """

    @abstractmethod
    def lines(self, room: int) -> list[str]:
        """Return the block's lines in `room` columns. A line that cannot fit is wider."""

    def height(self, room: int) -> int:
        return len(self.lines(room))

    def literal_rooms(self) -> list[int]:
        """Return, for each short literal with a space, the least room that keeps it on one line.

        The room is more than the literal's length: it includes the indent, the quotes and any
        punctuation that touches them. ``"git log",`` at an indent of 2 needs 12 columns. A table
        uses these rooms to choose column widths that break few literals.
        """
        return []
