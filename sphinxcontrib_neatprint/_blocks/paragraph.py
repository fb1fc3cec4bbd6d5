"""Prose as a block."""

from __future__ import annotations

from collections.abc import Sequence

from .._lines import escapes
from .._lines.passage import passages
from .._settings import Settings
from .block import Block, Fit


class Paragraph(Block):
    """Prose whose first line leaves `lead` columns for a label. Later lines are indented `hang`."""

    def __init__(
        self,
        pieces: Sequence[str],
        settings: Settings,
        *,
        lead: int = 0,
        hang: int = 0,
        keep_spaces: bool = False,
    ) -> None:
        pieces, self._escapes = escapes.extract(pieces)
        self._passages = passages(pieces, settings, lead, hang, keep_spaces=keep_spaces)

    def needs(self, fit: Fit) -> int:
        if fit is Fit.UNWRAPPED:
            return max((passage.unwrapped for passage in self._passages), default=0)
        whole = fit is Fit.WHOLE
        return max((passage.narrowest(whole=whole) for passage in self._passages), default=0)

    def height(self, room: int) -> int:
        return sum(passage.height(room) for passage in self._passages) or bool(self._escapes)

    def lines(self, room: int) -> list[str]:
        lines = [line for passage in self._passages for line in passage.lines(room)]
        return self._escapes.restore(lines) if self._escapes else lines

    def literal_rooms(self) -> list[int]:
        return [room for passage in self._passages for room in passage.literal_rooms()]
