"""The general way from text to lines, for any script and any settings."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

from .._settings import Settings
from .._solver import solve
from . import markup
from .align import align
from .fragments import Segmentation
from .markup import AttributedText
from .width import width_of


def passages(
    pieces: Sequence[str],
    settings: Settings,
    lead: int = 0,
    hang: int = 0,
    *,
    keep_spaces: bool = False,
) -> list[Passage]:
    """A paragraph whose first line leaves `lead` columns free. The others are indented `hang`."""
    parts = markup.read(pieces, keep_spaces=keep_spaces)
    return [
        Passage(part, settings, 0 if index else lead, hang, index == 0, index == len(parts) - 1)
        for index, part in enumerate(parts)
    ]


class Passage:
    """The part of a paragraph between two forced breaks: one problem for the solver."""

    def __init__(
        self,
        source: AttributedText,
        settings: Settings,
        lead: int,
        hang: int,
        first: bool,
        last: bool,
    ) -> None:
        self._source, self._settings, self._hang = source, settings, hang
        self._indent = 0 if first else hang
        self._lead = lead + self._indent
        self._last_line = settings.last_line if last else "free"
        self._segmentations: tuple[Segmentation, Segmentation] | None = None
        #: The room in which it is one line.
        self.unwrapped = self._lead + width_of(source.text)

    def _segmented(self) -> tuple[Segmentation, Segmentation]:
        """The text in whole words, and with its hyphen breaks too. Short text needs neither."""
        if self._segmentations is None:
            words = Segmentation.into_words(self._source, self._settings)
            self._segmentations = words, words.hyphenated()
        return self._segmentations

    def narrowest(self, *, whole: bool) -> int:
        """The least room in which no line overflows, with words `whole` or cut where allowed."""
        if self._settings.width == 0:
            return self.unwrapped
        words, hyphenated = self._segmented()
        first, *later = (words if whole else hyphenated.fitted(1, 1)).widths()
        wrapped = max(self._lead + first, self._hang + max(later, default=0))
        return min(wrapped, self.unwrapped)

    def height(self, room: int) -> int:
        return 1 if self._fits(room) else len(self._solve(room)[1])

    def lines(self, room: int) -> list[str]:
        lines = self._aligned(room)
        if not self._hang and not self._indent:
            return lines
        first, *later = lines
        return [first and " " * self._indent + first, *(" " * self._hang + line for line in later)]

    def _aligned(self, room: int) -> list[str]:
        text, roles = self._source
        lines, edges = [text], [0, len(text)]
        if not self._fits(room):
            segmentation, breaks = self._solve(room)
            edges[1:] = [segmentation.places[index] for index in breaks]
            lines = segmentation.lines(edges)
        how = self._settings.align
        if how == "left" or self._settings.width == 0:
            return lines
        first_room, room = self._rooms(room)
        # The line before a too-wide word ends by force, as does the last.
        ragged = [width_of(line) > room for line in lines[1:]] + [True]
        source = map(AttributedText, lines, (roles[start:stop] for start, stop in pairwise(edges)))
        return [
            align(line, room if number else first_room, how, number, ragged=ragged[number])
            for number, line in enumerate(source)
        ]

    def _fits(self, room: int) -> bool:
        return self.unwrapped <= room or self._settings.width == 0

    def _rooms(self, room: int) -> tuple[int, int]:
        return max(room - self._lead, 1), max(room - self._hang, 1)

    def _solve(self, room: int) -> tuple[Segmentation, list[int]]:
        first_room, room = self._rooms(room)
        problem = room, self._settings.power, self._last_line, first_room
        segmentation = self._segmented()[1]
        breaks, _ = solve(segmentation.fragments, *problem)
        if segmentation.overflows(breaks, first_room, room):
            fitted = segmentation.fitted(first_room, room)
            if fitted is not segmentation:
                return fitted, solve(fitted.fragments, *problem)[0]
        return segmentation, breaks
