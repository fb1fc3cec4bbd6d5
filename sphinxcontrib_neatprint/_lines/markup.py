"""From pieces of rendered text to one tidy string that knows its literals and markers.

Callers put cues among the pieces. A cue is an empty string, so any code that only joins the
pieces, Sphinx's included, never notices it.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from . import scripts

# The role of a character.
PROSE = "."
LITERAL = "l"  # keeps its spaces, and is never hyphenated
NAME = "n"  # is never hyphenated
ADDRESS = "a"  # does not break between Chinese characters either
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

_MARKERS = frozenset(("*", "**", '"'))
_PLAIN_SPACE = " \t\n\v\f\r\x1c\x1d\x1e\x1f\x85"
_LINKS = LINK + ADDRESS
_HIDDEN = LITERAL + NAME + ADDRESS + UNCUT
_HIDE = str.maketrans(dict.fromkeys(_HIDDEN, "\0"))
_HIDE_ASCII = "".join(char if char.isspace() else "\0" for char in map(chr, range(128)))
_MARKER_ROLE = re.compile(f"[{OPENER}{CLOSER}]")
_UNLIKE_PROSE = re.compile(f"[{OPENER}{CLOSER}{LITERAL}{NAME}{ADDRESS}{UNCUT}]+")
_ODD_GAP = re.compile(f"[{_PLAIN_SPACE}](?:[{_PLAIN_SPACE}]+|(?<! ))")  # any but one space
# The usual newline that `_adds_no_space` drops. Dropping it before there are roles is quicker.
_PLAIN_JOINT = re.compile("\n(?<=[一-鿿，。、：；）].)(?=[一-鿿（])", re.DOTALL)
_SHARED = f"[{scripts.SHARED_PUNCTUATION}]"
_CJK = f"[{scripts.CHINESE_OR_JAPANESE}]"
# Curly quotes and dashes count as Chinese punctuation when Chinese is on one side of them.
_CJK_JOINT = re.compile(f"{_CJK}{_SHARED}* (?:{_CJK}|{_SHARED})|{_SHARED} {_SHARED}*{_CJK}")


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


def read(pieces: Sequence[str], *, keep_spaces: bool = False) -> list[AttributedText]:
    """Return the pieces as text with roles: one `AttributedText` per part between forced breaks.

    White space is stripped from the ends of each part. Inside a part, a run of white space becomes
    one space, but keeps its length in a literal or with `keep_spaces`.
    """
    text = "".join(pieces)
    if "\n" in text and not text.isascii():
        pieces = [_PLAIN_JOINT.sub("", piece) if "\n" in piece else piece for piece in pieces]
        text = "".join(pieces)
    roles = _roles(pieces)
    if is_tidy(text):
        return [AttributedText(text, roles)]
    parts, start = [], 0
    for whole in text.replace("\u2029", LINE_BREAK).split(LINE_BREAK):
        part = whole.rstrip()
        first, last = start + len(part) - len(part.lstrip(_PLAIN_SPACE)), start + len(part)
        parts.append(_tidy(text[first:last], roles[first:last], keep_spaces))
        start += len(whole) + 1
    while parts and not parts[-1].text:
        parts.pop()
    return parts


def is_tidy(text: str) -> bool:
    """Whether a text is printable, not empty, and has only single spaces, with none at its ends.

    Such a text has no white space to tidy and no forced break, so callers can skip that work.
    """
    return text.isprintable() and "  " not in text and text.strip() == text != ""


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


def _roles(pieces: Sequence[str]) -> str:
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


def _tidy(text: str, roles: str, keep_spaces: bool) -> AttributedText:
    """Return the text and its roles, with each run of white space reduced to one space.

    In a literal, or anywhere with `keep_spaces`, a run becomes as many spaces as it has characters.
    A newline that only continues Chinese or Japanese text is dropped.
    """
    new_text: list[str] = []
    new_roles: list[str] = []
    done = 0
    for gap in _ODD_GAP.finditer(text):
        start, stop = gap.span()
        if gap[0] == "\n" and _adds_no_space(text, roles, start):
            size = 0
        else:
            size = stop - start if keep_spaces or roles[start] == LITERAL else 1
        new_text += text[done:start], " " * size
        new_roles += roles[done:start], roles[start] * size
        done = stop
    return AttributedText("".join(new_text) + text[done:], "".join(new_roles) + roles[done:])


def _adds_no_space(text: str, roles: str, at: int) -> bool:
    """Whether the source's newline at offset `at` should be dropped instead of becoming a space.

    Chinese and Japanese have no spaces between words, so a newline inside such text, or beside
    full-width punctuation, is only where the author's line ended.
    """
    left, right = text[at - 1], text[at + 1]
    if left.isascii() and right.isascii():
        return False
    if _is_full_width_punctuation(left) or _is_full_width_punctuation(right):
        return True
    if left.isascii() or right.isascii():
        return False
    if roles[at] not in _LINKS and (roles[at - 1] in _LINKS or roles[at + 1] in _LINKS):
        return False
    return _joins_cjk(text[max(at - 3, 0) : at], text[at + 1 : at + 4])


@lru_cache(maxsize=1 << 12)
def _is_full_width_punctuation(char: str) -> bool:
    return unicodedata.category(char)[0] == "P" and unicodedata.east_asian_width(char) in "WF"


def _joins_cjk(before: str, after: str) -> bool:
    kinds = scripts.kinds_of(before + after)
    joint = f"{kinds[: len(before)]} {kinds[len(before) :]}"
    return bool(_CJK_JOINT.search(joint.replace(scripts.COMBINING, "")))
