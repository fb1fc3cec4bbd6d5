"""Pieces of rendered text in, optimal lines out."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

from .._settings import Settings
from . import markup
from .align import align
from .block import Block, Fit
from .fragments import Division
from .markup import Marked
from .solver import Fragments, solve
from .width import width_of


def wrap(pieces: Sequence[str], room: int, settings: Settings) -> list[str]:
    """The same as ``Paragraph(pieces, settings).lines(room)``, and quicker on plain ASCII."""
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
    return Paragraph(pieces, settings).lines(room)


class Paragraph(Block):
    """Prose. Its first line leaves `lead` columns for a label; the others are indented `hang`."""

    def __init__(
        self,
        pieces: Sequence[str],
        settings: Settings,
        *,
        lead: int = 0,
        hang: int = 0,
        keep_spaces: bool = False,
    ) -> None:
        self._settings, self._hang = settings, hang
        parts = markup.read(pieces, keep_spaces=keep_spaces)
        self._passages = [
            _Passage(part, settings, hang if index else lead, hang, index == len(parts) - 1)
            for index, part in enumerate(parts)
        ]

    def needs(self, fit: Fit) -> int:
        return max((passage.needs(fit) for passage in self._passages), default=0)

    def height(self, room: int) -> int:
        return sum(passage.height(room) for passage in self._passages)

    def lines(self, room: int) -> list[str]:
        lines = [line for passage in self._passages for line in passage.lines(room)]
        if self._hang:
            lines[1:] = [line and " " * self._hang + line for line in lines[1:]]
        return lines


class _Passage:
    """The part of a paragraph between two forced breaks: one problem for the solver."""

    def __init__(
        self, marked: Marked, settings: Settings, lead: int, hang: int, last: bool
    ) -> None:
        self._marked, self._settings, self._lead, self._hang = marked, settings, lead, hang
        self._last_line = settings.last_line if last else "free"
        self._unwrapped = lead + width_of(marked.text)
        self._divisions: tuple[Division, Division] | None = None

    def _divided(self) -> tuple[Division, Division]:
        """The text in whole words, and with its hyphen breaks too. Short text needs neither."""
        if self._divisions is None:
            words = Division.into_words(self._marked, self._settings)
            self._divisions = words, words.hyphenated()
        return self._divisions

    def needs(self, fit: Fit) -> int:
        if fit is Fit.UNWRAPPED or self._settings.width == 0:
            return self._unwrapped
        words, hyphenated = self._divided()
        first, *later = (words if fit is Fit.WHOLE else hyphenated.fitted(1, 1)).widths()
        wrapped = max(self._lead + first, self._hang + max(later, default=0))
        return min(wrapped, self._unwrapped)

    def height(self, room: int) -> int:
        return 1 if self._fits(room) else len(self._solve(room)[1])

    def lines(self, room: int) -> list[str]:
        text, roles = self._marked
        lines, edges = [text], [0, len(text)]
        if not self._fits(room):
            division, breaks = self._solve(room)
            edges[1:] = [division.places[index] for index in breaks]
            lines = division.lines(edges)
        how = self._settings.align
        if how == "left" or self._settings.width == 0:
            return lines
        first_room, room = self._rooms(room)
        # The line before a too-wide word ends by force, as does the last.
        ragged = [width_of(line) > room for line in lines[1:]] + [True]
        marked = map(Marked, lines, (roles[start:stop] for start, stop in pairwise(edges)))
        return [
            align(line, room if number else first_room, how, number, ragged=ragged[number])
            for number, line in enumerate(marked)
        ]

    def _fits(self, room: int) -> bool:
        return self._unwrapped <= room or self._settings.width == 0

    def _rooms(self, room: int) -> tuple[int, int]:
        return max(room - self._lead, 1), max(room - self._hang, 1)

    def _solve(self, room: int) -> tuple[Division, list[int]]:
        first_room, room = self._rooms(room)
        problem = room, self._settings.power, self._last_line, first_room
        division = self._divided()[1]
        breaks, _ = solve(division.fragments, *problem)
        if division.overflows(breaks, first_room, room):
            fitted = division.fitted(first_room, room)
            if fitted is not division:
                return fitted, solve(fitted.fragments, *problem)[0]
        return division, breaks
