"""An object's signature, which breaks between its parameters.

A parameter that is too wide for a line first breaks after the bracket that opens the parameters,
and before ``->``. What is still too wide then gets lines of its own and breaks at its spaces,
starting with those inside the fewest brackets.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, groupby, pairwise

from .._lines import escapes, white_space
from .._lines.markup import END, JOINT, SEPARATOR, START_JOINT, START_SEPARATOR, AttributedText
from .._lines.passage import Margins, Passage
from .._lines.width import widest, width_of
from .._settings import Settings
from .block import Block, Fit
from .stack import Stack

#: Twice the indent of the description that follows, so that the two do not look alike.
HANG = 6
#: The further indent of a parameter's later lines, so that they do not look like new parameters.
_DEEPER = 4

_SEPARATOR, _OPENING, _ARROW = ", ", "(", " -> "
_PAIRS = {")": "(", "]": "[", "}": "{", ">": "<"}
_BRACKET_OR_STRING = re.compile(r"""->|(?<!\w)[a-z]?('[^']*'|"[^"]*")|[()\[\]{}<>]""")
_ROUTE = re.compile(r"(?<= )/(?:[^\s()]|\([^()]*\))*+")
_GAP = re.compile(r"(?<=\S) +(?=\S)")
#: Deeper than any bracket: the space in `name: type`, which would leave the name alone on a line.
_LAST_RESORT = 1000
#: At one depth, the space after a comma is the first to break.
_AFTER = {",": 0, ":": _LAST_RESORT}

_Range = tuple[int, int]


def signature_lines(pieces: Sequence[str], settings: Settings) -> Block:
    """Return a block that wraps an object's signature, by preference between its parameters.

    `pieces` are the strings that the translator wrote for the signature. A piece that is only a
    newline forces a break.
    """
    lines = (list(line) for ends, line in groupby(filter(None, pieces), "\n".__eq__) if not ends)
    return Stack([(0, _Line(line, settings.for_code)) for line in lines])


class _Line(Block):
    """One line of a signature as Sphinx writes it, which may wrap to several."""

    def __init__(self, pieces: Sequence[str], settings: Settings) -> None:
        pieces, self._escapes = escapes.extract(pieces)
        unbroken = [re.sub("[\u2028\u2029]", " ", piece) for piece in pieces]
        parts = white_space.read(list(_with_cues(unbroken)), keep_spaces=True)
        self._source = parts[0] if parts else AttributedText("", "")
        self._settings = settings
        self._parameters = self._split((0, len(self._source.text)), SEPARATOR)

    def needs(self, fit: Fit) -> int:
        unwrapped = width_of(self._source.text)
        if fit is Fit.UNWRAPPED or self._settings.width == 0:
            return unwrapped
        if fit is Fit.WHOLE:
            return min(max(map(self._room_for, self._parameters)), unwrapped)
        return min(widest(self.lines(0)), unwrapped)

    def lines(self, room: int) -> list[str]:
        hang, size = self._hang(room), len(self._source.text)
        places: list[int] = []
        #: Where a line has to start, and the indent of the lines that carry it on.
        forced = {0: hang}
        for parameter in self._parameters:
            fits = self._room_for(parameter, hang) <= room or self._settings.width == 0
            for part in [parameter] if fits else self._split(parameter, JOINT):
                spaces = {} if fits else self._spaces(part, room, hang)
                places += part[0], *spaces
                if spaces:
                    forced.setdefault(part[0], hang)
                # A function pointer's parameters come as one part, with commas in no bracket.
                edges = [part[0], *(at for at, depth in spaces.items() if not depth), part[1]]
                for start, stop in pairwise(edges):
                    if start and self._is_cut((start, stop), spaces, room, hang):
                        forced[start] = hang + _DEEPER
                        forced[parameter[1] if stop == part[1] else stop] = hang
        lines: list[str] = []
        for start, stop in pairwise(sorted({*forced, size})):
            lines += Passage(
                self._source.part(start, stop),
                self._settings,
                Margins(0, hang if start else 0, forced[start]),
                last=stop == size,
                places=[place - start for place in places if start < place < stop],
            ).lines(room)
        arrow = " " * (hang + _DEEPER) + _ARROW.lstrip()  # It does not continue a parameter.
        lines = [line[_DEEPER:] if line.startswith(arrow) else line for line in lines]
        return self._escapes.restore(lines) if self._escapes else lines

    def _is_cut(self, span: _Range, spaces: Iterable[int], room: int, hang: int) -> bool:
        """Whether `span`, a range of the signature, will take several lines and so needs its own.

        That is so if the range holds an offset in `spaces`, the breaks chosen for a wide parameter.
        It is also so if `long_words` lets words be cut, and the range is too wide for `room` at the
        indent `hang`.
        """
        cuts_words = self._settings.long_words == "break" and self._settings.width != 0
        has_space = any(span[0] < at < span[1] for at in spaces)
        return has_space or (cuts_words and self._room_for(span, hang) > room)

    def _hang(self, room: int) -> int:
        """Return the indent of the signature's later lines, which is normally `HANG`.

        The indent shrinks if that lets an HTTP route, such as ``/users/(id)/posts``, fit `room`.
        """
        spare = room - widest(_ROUTE.findall(self._source.text) if "/" in self._source.text else [])
        return spare if 0 < spare < HANG else HANG

    def _room_for(self, span: _Range, hang: int = HANG) -> int:
        return (hang if span[0] else 0) + width_of(self._source.text[slice(*span)].rstrip())

    def _split(self, span: _Range, role: str) -> list[_Range]:
        """Divide `span`, a range of the signature, after each run of characters that have `role`.

        `SEPARATOR` divides the signature into parameters, after their commas. `JOINT` divides a
        parameter that is too wide, after the ``(`` that opens the list and before ``->``.
        """
        (start, stop), (text, roles) = span, self._source
        ends = [start + run.end() for run in re.finditer(f"{role}+", roles[start:stop])]
        inner = [end for end in ends if end < stop and text[end] not in ") "]
        return list(pairwise([start, *inner, stop]))

    def _spaces(self, span: _Range, room: int, hang: int) -> dict[int, int]:
        """Choose the spaces at which `span`, a range of the signature, may break to fit `room`.

        The result maps the offset after each chosen space to its rank. The rank is 0 after a comma
        outside all brackets, and grows with the depth in brackets. Spaces are chosen from the
        lowest rank up, and only in the parts that are still too wide. `hang` is the indent of the
        signature's later lines.
        """
        start, text = span[0], self._source.text[slice(*span)]
        depths = _depths(text)
        gaps = {
            start + gap.end(): 2 * depths[gap.start()] + _AFTER.get(text[gap.start() - 1], 1)
            for gap in _GAP.finditer(text)
        }
        places: list[int] = []
        for depth in sorted(set(gaps.values())):
            parts = pairwise([start, *places, span[1]])
            wide = [
                part
                for part in parts
                if self._room_for(part, hang + _DEEPER * bool(start and gaps.get(part[0]))) > room
            ]
            opened = [at for at in gaps if gaps[at] == depth and any(a < at < b for a, b in wide)]
            places = sorted(places + opened)
        return {at: gaps[at] for at in places}


def _with_cues(pieces: Sequence[str]) -> Iterator[str]:
    """Yield a signature's pieces, with cues added that show where a line may break.

    The comma between two parameters gets the role `SEPARATOR`. The ``(`` that opens the parameters
    and the space before ``->`` get `JOINT`, and break only if a parameter is too wide.
    """
    word = ""  # the text since the last space
    for piece in pieces:
        if piece == _SEPARATOR:
            yield from (START_SEPARATOR, piece, END)
        elif piece == _OPENING and "/" not in word.removeprefix("operator/"):  # not in a route
            yield from (START_JOINT, piece, END)
        elif piece == _ARROW:
            yield from (START_JOINT, " ", END, piece.lstrip())
        else:
            yield piece
        word = (word + piece).rpartition(" ")[2]


def _depths(text: str) -> list[int]:
    """Return how many pairs of brackets each character is in.

    A character in a quoted string counts as very deep, so that the string is the last to break.
    """
    steps = [0] * (len(text) + 1)
    opened: dict[str, list[int]] = {opener: [] for opener in _PAIRS.values()}
    for token in _BRACKET_OR_STRING.finditer(text):
        if token[0] in opened:
            opened[token[0]].append(token.start())
        elif token[1]:
            steps[token.start()] += _LAST_RESORT // 2
            steps[token.end()] -= _LAST_RESORT // 2
        elif starts := opened.get(_PAIRS.get(token[0], "")):
            steps[starts.pop()] += 1
            steps[token.end()] -= 1
    return list(accumulate(steps))
