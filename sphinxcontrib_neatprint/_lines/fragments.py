"""A text divided at every place where it may break, and measured for the solver."""

from __future__ import annotations

import re
from bisect import bisect_left
from collections.abc import Iterable, Mapping, Sequence
from itertools import accumulate, pairwise, repeat
from operator import add, itemgetter, sub

from .._settings import MAX_WIDTH, Settings
from .._solver import Fragments
from . import hyphenation, ties
from .breaks import inside_tokens, word_breaks
from .cutting import EMERGENCY_BREAKS, WORD_CUTS, Cutter
from .markup import ATTACHED, CLOSER, LITERAL, LITERAL_RUN, UNCUT, AttributedText
from .scripts import widths_of
from .width import SOFT_HYPHEN, width_of

_GAP = re.compile(r"\s\s*")
_IN_LITERAL = (LITERAL + LITERAL, LITERAL + CLOSER)

#: A literal of up to this many columns is kept whole in a table cell.
SHORT_LITERAL = 24


class Segmentation:
    """A text divided into fragments at the places where it may break.

    Fragment k is ``text[places[k]:places[k + 1]]``, with the spaces that follow it. `charged` has
    the places inside words, which cost a penalty, and says for each whether a break there adds a
    hyphen. `tied` has the spaces that should not break, as in "25 MB", unless nothing else fits.
    """

    def __init__(
        self,
        source: AttributedText,
        settings: Settings,
        inner: list[int],
        charged: dict[int, bool],
        tied: frozenset[int] = frozenset(),
    ) -> None:
        self.source, self.settings, self.charged, self.tied = source, settings, charged, tied
        if ATTACHED in source.roles:
            inner = [at for at in inner if source.roles[at] != ATTACHED]
        self.places = places = [0, *inner, len(source.text)]
        starts, ends = _columns(source.text, places)
        penalties = [0] * len(places)
        if charged:
            penalty = hyphenation.PENALTY_COLUMNS**settings.power
            penalties = [penalty if place in charged else 0 for place in places]
            ends = list(map(add, ends, map(charged.get, places, repeat(0))))
        if tied:
            pairs = zip(places, penalties, strict=True)
            penalties = [ties.PENALTY if place in tied else penalty for place, penalty in pairs]
        self.fragments = Fragments(starts, ends, penalties)

    def widths(self) -> list[int]:
        """Return the width that each fragment has on a line of its own."""
        starts, ends, _ = self.fragments
        return list(map(sub, ends[1:], starts))

    def overflows(self, breaks: list[int], first_room: int, room: int) -> bool:
        starts, ends, _ = self.fragments
        start, limit = 0, first_room
        for stop in breaks:
            if ends[stop] - starts[start] > limit:
                return True
            start, limit = stop, room
        return False

    @classmethod
    def into_words(cls, source: AttributedText, settings: Settings) -> Segmentation:
        places, (text, roles) = word_breaks(source), source
        if inside := inside_tokens(source, settings.width or MAX_WIDTH):
            places = [at for at in places if at not in inside]
        if settings.keep_literals:
            places = [at for at in places if roles[at - 1 : at + 1] not in _IN_LITERAL]
        elif "  " in text:  # A break would swallow a run of spaces that a literal is to keep.
            places = [at for at in places if roles[at - 1] != LITERAL or text[at - 2 : at] != "  "]
        if tied := ties.tied_places(text, settings):
            tied = tied.intersection(places)
            places = [at for at in places if at not in tied]
        return cls(source, settings, places, {}, tied)

    def with_short_literals_whole(self) -> tuple[Segmentation, list[int]]:
        """Return a segmentation that never breaks inside a short literal, and a list of widths.

        The list has, for each short literal with a space, the width of the fragment that now holds
        the literal. That includes its quotes and any punctuation that touches them.
        """
        text, roles = self.source
        short = [
            range(run.start() + 1, run.end() + 1)
            for run in LITERAL_RUN.finditer(roles)
            if " " in (literal := text[slice(*run.span())]) and width_of(literal) <= SHORT_LITERAL
        ]
        if not short:
            return self, []
        inside = set().union(*short)
        places = [at for at in self.places[1:-1] if at not in inside]
        whole = Segmentation(self.source, self.settings, places, self.charged, self.tied)
        widths = whole.widths()
        return whole, [widths[bisect_left(whole.places, span.start) - 1] for span in short]

    def hyphenated(self) -> Segmentation:
        """Return this segmentation with the breaks that the `hyphens` setting adds."""
        if self.settings.hyphens == "none":
            return self
        settings, words = self.settings, self.places[1:-1]
        spaces = sorted(self.tied.union(words)) if self.tied else words
        charged = hyphenation.hyphen_breaks(self.source, spaces, settings.hyphenation_language)
        if not charged:
            return self
        return Segmentation(self.source, settings, sorted([*words, *charged]), charged, self.tied)

    def fitted(self, first_room: int, room: int) -> Segmentation:
        """Return this segmentation with more breaks inside each fragment too wide for its line.

        The first fragment has `first_room` columns, and the others have `room`. Ties, literals with
        spaces and runs of a script such as Thai may always break. A word is cut only with
        ``long_words = "break"``, so a fragment may stay too wide.
        """
        segmentation = self
        for cutter in EMERGENCY_BREAKS + (WORD_CUTS if self.settings.long_words == "break" else ()):
            segmentation = segmentation._cut(cutter, first_room, room)
        return segmentation

    def _cut(self, cutter: Cutter, first_room: int, room: int) -> Segmentation:
        added: list[int] = []
        charged = self.charged.copy()
        # A table's column has to hold any piece of a literal that the page could hold.
        token_room = (self.settings.width or MAX_WIDTH) if self.settings.in_cell else room
        for index, width in enumerate(self.widths()):
            if width > (room if index else first_room):
                start, stop = self.places[index : index + 2]
                part = self.source.part(start, stop)
                cuts = [at for at in cutter(part) if UNCUT not in part.roles[at - 1 : at + 1]]
                inside = set() if cutter in WORD_CUTS else inside_tokens(part, token_room)
                added += [start + at for at in cuts if at not in inside]
                if cutter is WORD_CUTS[-1] and stop in charged:
                    charged[stop] = False  # There may be no room for even the hyphen.
        if cutter in WORD_CUTS:
            charged.update(dict.fromkeys(added, False))
        if not added and charged == self.charged:
            return self
        places = sorted(self.places[1:-1] + added)
        return Segmentation(self.source, self.settings, places, charged, self.tied)

    def lines(self, edges: list[int]) -> list[str]:
        """Return the text cut into lines, with a hyphen added where a break needs one.

        `edges` has the offset at which each line starts, and then the offset of the text's end.
        """
        lines = []
        for start, stop in pairwise(edges):
            line = self.source.text[start:stop].rstrip()
            lines.append(line.removesuffix(SOFT_HYPHEN) + "-" if self.charged.get(stop) else line)
        return lines


def _columns(text: str, places: list[int]) -> tuple[list[int], list[int]]:
    """Return the solver's `starts` and `ends` for a text that may break at the offsets `places`.

    Both are columns in the unwrapped text. For a break at each place, `starts` has where the next
    line starts, and `ends` has where the line before ends, without its trailing spaces. So "ab cd"
    with the places 0, 3 and 5 gives ``[0, 3, 5]`` and ``[0, 2, 5]``.
    """
    if text.isascii() and text.isprintable() and "  " not in text:
        return places, [0, *[at - 1 if text[at - 1 : at] == " " else at for at in places[1:]]]
    gaps = {gap.end(): gap.start() for gap in _GAP.finditer(text)}
    column = ruler(text, places, gaps.values())
    starts = list(itemgetter(*places)(column))
    ends = starts[:]
    for stop, start in gaps.items():
        if places[index := bisect_left(places, stop)] == stop:
            ends[index] = column[start]
    return starts, ends


def ruler(text: str, *offsets: Iterable[int]) -> Sequence[int] | Mapping[int, int]:
    """Return a look-up from an offset in `text` to the width of the text before that offset.

    The two differ after a wide or combining character. Each argument in `offsets` is a collection
    of offsets that the caller will look up. Other offsets may be missing.
    """
    if 0 not in (widths := widths_of(text)):
        columns = [0, *accumulate(widths)]
        if columns[-1] == width_of(text):  # No character affects another.
            return columns
    stops = sorted({0}.union(*offsets))
    columns = [0, *accumulate(width_of(text[a:b]) for a, b in pairwise(stops))]
    return dict(zip(stops, columns, strict=True))
