"""Which characters of rendered text belong to literals, links and markers: their *roles*.

Callers put cues among the pieces. A cue is an empty string, so any code that only joins the
pieces, Sphinx's included, never notices it.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

# The role of a character.
PROSE = "."
LITERAL = "l"  # keeps its spaces, and is never hyphenated
NAME = "n"  # is never hyphenated
ADDRESS = "a"  # a name that does not break between Chinese or Thai characters either
UNCUT = "u"  # an address that not even ``long_words = "break"`` cuts
ATTACHED = "t"  # never starts a line, and is never cut
OPENER = "("  # a marker such as * or " that starts a span
CLOSER = ")"
LINK = "k"  # prose, but a space beside it shows where it ends
# In a signature, a line may break after these: a parameter's comma, and a bracket or space.
SEPARATOR = ","
JOINT = "j"


class Cue(str):
    """An empty string among a text's pieces, which shows where a span starts or ends.

    A span is a literal, a link or emphasis, for example. Joined pieces have no trace of a cue.
    """


class Start(Cue):
    """A cue that starts a span, such as a literal or a link. The matching `END` closes the span.

    `role` is the role for the span's characters, such as `LITERAL`.
    """

    role: str

    def __new__(cls, role: str) -> Start:
        cue = super().__new__(cls)
        cue.role = role
        return cue


START_EMPHASIS = Start(PROSE)
START_LITERAL = Start(LITERAL)
START_NAME = Start(NAME)
START_ADDRESS = Start(ADDRESS)
START_UNCUT = Start(UNCUT)
START_ATTACHED = Start(ATTACHED)
START_LINK = Start(LINK)
START_SEPARATOR = Start(SEPARATOR)
START_JOINT = Start(JOINT)
END = Cue()

#: A piece that forces a new line.
LINE_BREAK = "\u2028"
#: Matches the roles of one literal. `re` finds "ll*" several times faster than "l+".
LITERAL_RUN = re.compile(f"{LITERAL}{LITERAL}*")

_MARKERS = frozenset(("*", "**", '"'))
_HIDDEN = LITERAL + NAME + ADDRESS + UNCUT
_HIDE = str.maketrans(dict.fromkeys(_HIDDEN, "\0"))
_HIDE_ASCII = "".join(char if char.isspace() else "\0" for char in map(chr, range(128)))
_MARKER_ROLE = re.compile(f"[{OPENER}{CLOSER}]")
_UNLIKE_PROSE = re.compile(f"[{OPENER}{CLOSER}{_HIDDEN}]+")


class AttributedText(NamedTuple):
    """Text without forced breaks, and the role of each of its characters."""

    text: str
    roles: str

    def part(self, start: int, stop: int) -> AttributedText:
        """Return the slice from `start` to `stop`, with its roles but without trailing spaces."""
        text = self.text[start:stop].rstrip()
        return AttributedText(text, self.roles[start : start + len(text)])

    def masked(self, *, hide: bool = False) -> str:
        """Return the text with ( for each opening marker and ) for each closing marker.

        ``*b*`` becomes ``(b)``, so that the rules for breaks can tell which way a marker faces.
        With `hide`, each character of a literal, name or address becomes NUL, so that it is not
        hyphenated.
        """
        if not hide and OPENER not in self.roles and CLOSER not in self.roles:
            return self.text
        parts, done = [], 0
        for run in (_UNLIKE_PROSE if hide else _MARKER_ROLE).finditer(self.roles):
            parts += [self.text[done : run.start()], run[0].translate(_HIDE)]
            done = run.end()
        return "".join(parts) + self.text[done:]


def masked_ascii(pieces: Sequence[str]) -> str:
    """Return the joined ASCII pieces, masked so that only their prose can be hyphenated.

    Markers become ( and ), and the characters of a literal, name or address become NUL. Unlike
    ``AttributedText.masked(hide=True)``, this keeps all white space, so the result splits into the
    same words as the text.
    """
    parts: list[str] = []
    outer: list[bool] = []
    hidden, before = False, ""
    for piece in pieces:
        if piece:
            if not before and piece in _MARKERS and isinstance(before, Start):
                parts.append(OPENER * len(piece))
            else:
                parts.append(piece.translate(_HIDE_ASCII) if hidden else piece)
        elif piece is END:
            if before in _MARKERS:
                parts[-1] = CLOSER * len(before)
            hidden = outer.pop() if outer else False
        elif isinstance(piece, Start):
            outer.append(hidden)
            hidden = hidden or piece.role in _HIDDEN
        before = piece
    return "".join(parts)


def literal_text(pieces: Sequence[str]) -> str:
    """Return the text of all the inline literals among the pieces, joined into one string.

    The fast path for ASCII looks in this string for spaces that it must not treat as prose.
    """
    if all(pieces):  # no cues
        return ""
    inside, depth = "", 0
    for piece in pieces:
        if not depth:
            depth = piece is START_LITERAL
        elif piece:
            inside += piece
        else:
            depth += isinstance(piece, Start) - (piece is END)
    return inside


def may_keep_spaces(pieces: Sequence[str]) -> bool:
    """Whether a literal among the pieces may have spaces that tidying would wrongly remove.

    A literal keeps its spaces, such as two in a row or one at its edge. The fast path for ASCII
    would collapse them, so it must not take such a text.
    """
    inside = literal_text(pieces)
    return len(inside) != len(" ".join(inside.split()))


def roles_of(pieces: Sequence[str]) -> str:
    """Return a string with one letter for each character of the joined pieces: its role.

    The cues among the pieces decide the roles, such as `PROSE`, `LITERAL`, or `OPENER` and `CLOSER`
    for markers. If ``"bc"`` is a literal, the text ``a "bc"`` gives ``..(ll)``.
    """
    if all(pieces):  # no cues
        return PROSE * sum(map(len, pieces))
    roles: list[str] = []
    outer: list[str] = []
    role, before = PROSE, ""
    for piece in pieces:
        if isinstance(piece, Start):
            outer.append(role)
            if piece.role == ATTACHED or (
                role != LITERAL and piece.role != PROSE and (piece.role != LINK or role == PROSE)
            ):
                role = piece.role
        elif piece is END:
            if before in _MARKERS:
                roles[-1] = CLOSER * len(before)
            role = outer.pop() if outer else PROSE
        elif piece in _MARKERS and isinstance(before, Start):
            roles.append(OPENER * len(piece))
        else:
            roles.append(role * len(piece))
        before = piece
    return "".join(roles)
