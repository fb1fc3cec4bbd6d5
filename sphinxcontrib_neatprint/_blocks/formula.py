"""A formula that may be refilled, because TeX ignores its line breaks."""

from __future__ import annotations

from collections.abc import Sequence

from .block import Block, Fit
from .stack import Item, Stack


class Formula(Stack):
    """Display maths that keeps the author's lines if all fit, and is otherwise wrapped as prose.

    `written` has the author's lines, and `widest` is the room that they need. `filled` has the same
    text as one paragraph, because wrapping each line by itself would leave stubs.
    """

    def __init__(self, written: Sequence[Item], filled: Block, widest: int) -> None:
        super().__init__(written)
        self._filled, self._widest = filled, widest

    def needs(self, fit: Fit) -> int:
        return max(super().needs(fit), min(self._widest, self._filled.needs(fit)))

    def height(self, room: int) -> int:
        return len(self.lines(room))

    def lines(self, room: int) -> list[str]:
        return super().lines(room) if self._widest <= room else self._filled.lines(room)
