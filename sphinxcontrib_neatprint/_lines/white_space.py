"""Tidy a paragraph's white space: divide it at forced breaks, and decide what a newline becomes."""

from __future__ import annotations

import re
from collections.abc import Sequence

from . import scripts
from .addresses import MAY_END_LINE, addresses_in
from .markup import ADDRESS, LINE_BREAK, LINK, LITERAL, AttributedText, literal_text, roles_of

_PLAIN_SPACE = " \t\n\v\f\r\x1c\x1d\x1e\x1f\x85"
_LINKS = LINK + ADDRESS
_ODD_GAP = re.compile(f"[{_PLAIN_SPACE}](?:[{_PLAIN_SPACE}]+|(?<! ))")  # any but one space
# The usual newline that `_adds_no_space` drops. Dropping it before there are roles is quicker.
_PLAIN_JOINT = re.compile("\n(?<=[一-鿿，。、：；）].)(?=[一-鿿（])", re.DOTALL)
_SHARED = f"[{scripts.SHARED_PUNCTUATION}]"
_CJK = f"[{scripts.CHINESE_OR_JAPANESE}]"
# These two match the kinds of character around a newline, which is written as a space. Curly quotes
# and dashes count as Chinese punctuation when Chinese is on one side of them.
_CJK_BESIDE = re.compile(f"{_CJK}{_SHARED}* (?:{_CJK}|{_SHARED})|{_SHARED} {_SHARED}*{_CJK}")
_CJK_AROUND = re.compile(f"{_CJK}{_SHARED}* {_SHARED}*{_CJK}")


def read(
    pieces: Sequence[str], language: str = "", *, keep_spaces: bool = False
) -> list[AttributedText]:
    """Return the pieces as text with roles: one `AttributedText` per part between forced breaks.

    White space is stripped from the ends of each part. Inside a part, a run of white space becomes
    one space, but keeps its length in a literal or with `keep_spaces`. `language`, such as "zh",
    helps to decide which newlines are dropped.
    """
    text = "".join(pieces)
    is_plain = language in ("zh", "ja") and "\n" in text and not MAY_END_LINE.search(text)
    if is_plain and "\n" not in literal_text(pieces):
        pieces = [_PLAIN_JOINT.sub("", piece) if "\n" in piece else piece for piece in pieces]
    text, roles = "".join(pieces), roles_of(pieces)
    if is_tidy(text):
        return [AttributedText(text, roles)]
    parts, start = [], 0
    for whole in text.replace("\u2029", LINE_BREAK).split(LINE_BREAK):
        part = whole.rstrip()
        first, last = start + len(part) - len(part.lstrip(_PLAIN_SPACE)), start + len(part)
        source = AttributedText(text[first:last], roles[first:last])
        parts.append(_tidy(source, language, keep_spaces))
        start += len(whole) + 1
    while parts and not parts[-1].text:
        parts.pop()
    return parts


def is_tidy(text: str) -> bool:
    """Whether a text is printable, not empty, and has only single spaces, with none at its ends.

    Such a text has no white space to tidy and no forced break, so callers can skip that work.
    """
    return text.isprintable() and "  " not in text and text.strip() == text != ""


def _tidy(source: AttributedText, language: str, keep_spaces: bool) -> AttributedText:
    """Return the text and its roles, with each run of white space reduced to one space.

    In a literal, or anywhere with `keep_spaces`, a run becomes as many spaces as it has characters.
    A newline that only continues Chinese or Japanese text is dropped, but not in a literal or after
    an address or a path, where the space may be what parts two words.
    """
    text, roles = source
    may_drop = "\n" in text and not text.isascii()
    address_ends = {address.stop for address in addresses_in(source)} if may_drop else set()
    new_text: list[str] = []
    new_roles: list[str] = []
    done = 0
    for gap in _ODD_GAP.finditer(text):
        start, stop = gap.span()
        if roles[start] == LITERAL:
            size = stop - start
        elif may_drop and gap[0] == "\n" and start not in address_ends:
            size = 0 if _adds_no_space(source, start, language) else 1
        else:
            size = stop - start if keep_spaces else 1
        new_text += text[done:start], " " * size
        new_roles += roles[done:start], roles[start] * size
        done = stop
    return AttributedText("".join(new_text) + text[done:], "".join(new_roles) + roles[done:])


def _adds_no_space(source: AttributedText, at: int, language: str) -> bool:
    """Whether the source's newline at offset `at` should be dropped instead of becoming a space.

    Chinese and Japanese have no spaces between words, so a newline inside such text is only where
    the author's line ended. In those two languages, so is a newline beside full-width punctuation:
    ``します。⏎Python``. Korean has spaces between its words, also if they are written in Hanja.
    Beside a link the space stays, since nothing else shows where the link ends.
    """
    text, roles = source
    left, right = text[at - 1], text[at + 1]
    if left == "\N{ZERO WIDTH SPACE}":
        return True
    at_punctuation = not scripts.FULL_WIDTH_PUNCTUATION.isdisjoint((left, right))
    if at_punctuation and language in ("zh", "ja"):
        return scripts.HANGUL not in scripts.kinds_of(left + right)
    if language == "ko" or left.isascii() or right.isascii():
        return False
    before, after = text[max(at - 3, 0) : at], text[at + 1 : at + 4]
    joint = f"{scripts.kinds_of(before)} {scripts.kinds_of(after)}".replace(scripts.COMBINING, "")
    if at_punctuation:
        return bool(_CJK_AROUND.search(joint))
    at_link = roles[at] not in _LINKS and (roles[at - 1] in _LINKS or roles[at + 1] in _LINKS)
    return not at_link and bool(_CJK_BESIDE.search(joint))
