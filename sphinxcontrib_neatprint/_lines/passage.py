"""The general way from text to lines, for any script and any settings."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from .._settings import Settings
from .._solver import solve
from . import markup, white_space
from .addresses import addresses_in
from .align import align
from .fragments import Segmentation
from .markup import AttributedText
from .scripts import IDEOGRAPH, kinds_of, widths_of
from .width import width_of


def passages(
    pieces: Sequence[str],
    settings: Settings,
    lead: int = 0,
    hang: int = 0,
    *,
    keep_spaces: bool = False,
) -> list[Passage]:
    """Return a `Passage`, ready to wrap, for each part of a paragraph between forced breaks.

    The first line leaves `lead` columns free for a label, and later lines are indented `hang`.
    Spaces at the very start indent the first line, as they do for Sphinx. With `keep_spaces`, a run
    of spaces between words is not reduced to one space.
    """
    parts = white_space.read(pieces, settings.base_language, keep_spaces=keep_spaces)
    source = "".join(pieces)
    indent = len(source) - len(source.lstrip(" "))
    if source[indent : indent + 1] == "\n":
        indent = 0
    return [
        Passage(
            part,
            settings,
            Margins(0, hang, hang) if index else Margins(lead, indent, hang),
            last=index == len(parts) - 1,
        )
        for index, part in enumerate(parts)
    ]


class Margins(NamedTuple):
    lead: int  # columns of the first line that a label has taken
    indent: int  # spaces before the first line
    hang: int  # spaces before the others


class _Segmented(NamedTuple):
    words: Segmentation
    final: Segmentation  # with its hyphen breaks, and without those inside short literals
    literals: list[int]  # the widths of the fragments that hold those literals


class Passage:
    """The part of a paragraph between two forced breaks, which can be wrapped at any width.

    Lines break at the offsets in `places` if those are given, and otherwise between words.
    `last` says whether the passage ends its paragraph, because only then does the `last_line`
    setting apply.
    """

    def __init__(
        self,
        source: AttributedText,
        settings: Settings,
        margins: Margins,
        *,
        last: bool,
        places: list[int] | None = None,
    ) -> None:
        self._source, self._settings, self._places = source, settings, places
        self._margins = margins
        self._lead, self._hang = margins.lead + margins.indent, margins.hang
        self._last_line = settings.last_line if last else "free"
        self._segmented: _Segmented | None = None
        #: The least room in which the passage is one line.
        self.unwrapped = self._lead + width_of(source.text)

    def _segments(self) -> _Segmented:
        """Return the text divided into fragments in two ways: as `words`, and in its `final` form.

        The solver uses `final`, which adds the breaks at hyphens and, in a table cell, keeps short
        literals whole. `literals` has the widths of the fragments that hold those literals. The
        work is done on first use and kept, because a text that fits one line can be laid out
        without it.
        """
        if self._segmented is None:
            source, settings = self._source, self._settings
            if self._places is None:
                words = Segmentation.into_words(source, settings)
            else:
                words = Segmentation(source, settings, self._places, {})
            kept, literals = words.with_short_literals_whole() if settings.in_cell else (words, [])
            self._segmented = _Segmented(words, kept.hyphenated(), literals)
        return self._segmented

    def narrowest(self, *, whole: bool) -> int:
        """Return the least room in which no line of the passage overflows.

        With `whole`, words stay whole. Otherwise they are split wherever the settings allow.
        """
        text = self._source.text
        if self._settings.width == 0 or (whole and text.isascii() and " " not in text):
            return self.unwrapped
        words, final, _ = self._segments()
        first, *later = (words if whole else final.fitted(1, 1)).widths()
        wrapped = max(self._lead + first, self._hang + max(later, default=0))
        return min(wrapped, self.unwrapped)

    def literal_rooms(self) -> list[int]:
        """Return, for each short literal with a space, the least room that keeps it on one line.

        The room includes the passage's margin, the quotes and any punctuation that touches them.
        Outside a table cell, the list is empty.
        """
        if markup.LITERAL not in self._source.roles or " " not in self._source.text:
            return []
        margin = max(self._lead, self._hang)
        return [min(margin + width, self.unwrapped) for width in self._segments().literals]

    def height(self, room: int) -> int:
        return 1 if self._fits(room) else len(self._solve(room)[1])

    def lines(self, room: int) -> list[str]:
        lines = self._aligned(room)
        lead, indent, hang = self._margins
        if not hang and not indent:
            return lines
        first, *later = lines
        return [_indented(first, indent, room - lead), *(_indented(it, hang, room) for it in later)]

    def _aligned(self, room: int) -> list[str]:
        text, roles = self._source
        if self._fits(room):
            lines, edges = [text], [0, len(text)]
        elif cut := self._between_ideographs(room):
            lines, edges = [text[:cut], text[cut:]], [0, cut, len(text)]
        else:
            segmentation, breaks = self._solve(room)
            edges = [0, *(segmentation.places[index] for index in breaks)]
            lines = segmentation.lines(edges)
        how = self._settings.align
        if how == "left" or self._settings.width == 0:
            return lines
        source = map(AttributedText, lines, (roles[start:stop] for start, stop in pairwise(edges)))
        return align(list(source), *self._rooms(room), how)

    def _between_ideographs(self, room: int) -> int | None:
        """Return the offset at which to break two lines of Chinese or Japanese, or None.

        This is a shortcut past the solver. It applies if the first line is full between two
        ideographs, the rest fits the second line, and `last_line` is "free". No other break can
        then do better.
        """
        text, roles = self._source
        if self.unwrapped > 2 * room or self._last_line != "free" or text.isascii():
            return None
        first_room, room = self._rooms(room)
        cut = bisect_right(list(accumulate(widths_of(text))), first_room)
        if (
            self._places is None
            and roles[cut - 1 : cut + 1] == markup.PROSE * 2
            and kinds_of(text)[cut - 1 : cut + 1] == IDEOGRAPH * 2
            and first_room - 1 <= width_of(text[:cut]) <= first_room
            and width_of(text[cut:]) <= room
            and not any(cut in address for address in addresses_in(self._source))
        ):
            return cut
        return None

    def _fits(self, room: int) -> bool:
        return self.unwrapped <= room or self._settings.width == 0

    def _rooms(self, room: int) -> tuple[int, int]:
        return max(room - self._lead, 1), max(room - self._hang, 1)

    def _solve(self, room: int) -> tuple[Segmentation, list[int]]:
        first_room, room = self._rooms(room)
        problem = room, self._settings.power, self._last_line, first_room
        segmentation = self._segments().final
        breaks, _ = solve(segmentation.fragments, *problem)
        if segmentation.overflows(breaks, first_room, room):
            fitted = segmentation.fitted(first_room, room)
            if fitted is not segmentation:
                return fitted, solve(fitted.fragments, *problem)[0]
        return segmentation, breaks


def _indented(line: str, indent: int, room: int) -> str:
    """Return the line after `indent` spaces, or after fewer if that makes it fit `room`.

    A line that would overflow even with no indent gets the full indent.
    """
    spare = room - width_of(line)
    return line and " " * (min(indent, spare) if spare >= 0 else indent) + line
