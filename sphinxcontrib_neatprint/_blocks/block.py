"""Content that can be laid out at any width, which is what a table needs of its cells."""

from __future__ import annotations

from abc import ABC, abstractmethod
from enum import Enum

#: More columns than any text has.
UNBOUNDED = 1 << 40


class Fit(Enum):
    """How gently content is to be treated."""

    TIGHT = "using every break that the settings allow"
    WHOLE = "with words whole"
    UNWRAPPED = "with no line wrapped"


class Block(ABC):
    @abstractmethod
    def needs(self, fit: Fit) -> int:
        """The least room in which no line overflows."""

    @abstractmethod
    def lines(self, room: int) -> list[str]:
        """The block in `room` columns. Lines that cannot fit are wider."""

    def height(self, room: int) -> int:
        return len(self.lines(room))

    def literal_rooms(self) -> list[int]:
        """For each short literal, the least room in which it is not broken."""
        return []

    @abstractmethod
    def cutting(self) -> Block:
        """The same content, with whatever is too wide cut as by ``long_words = "break"``."""
