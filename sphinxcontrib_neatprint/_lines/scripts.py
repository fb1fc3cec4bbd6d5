"""What kind of character stands at each place in a text, as far as line breaking cares.

`kinds_of` spells a text in the letters below, so that rules can be regular expressions. The
facts come from wcwidth and unicodedata.
"""

from __future__ import annotations

import re
import sys
import unicodedata
from functools import lru_cache

from wcwidth import wcwidth
from wcwidth.linebreak import LineBreak, linebreak_class

from .width import width_of

SPACE = "s"  # any space that may break
GLUE = "g"  # no-break spaces and the word joiner
ZERO_WIDTH_SPACE = "z"
IDEOGRAPH = "i"  # Chinese and Japanese characters that UAX #14 lets break on either side
CJK = "c"  # the rest of those scripts, such as small kana
CJK_OPENER = "o"
CJK_CLOSER = "x"  # punctuation that may not start a line
HANGUL = "h"
EMOJI = "e"
UNSPACED = "t"  # Thai, Lao, Khmer and others whose words only a dictionary can find
DIVIDER = "d"  # a sign between words or syllables, such as the Tibetan tsheg
OPEN_QUOTE = "q"
CLOSE_QUOTE = "r"
PUNCTUATION = "p"  # other narrow punctuation outside ASCII, which Chinese shares with Latin
COMBINING = "m"  # belongs to the character before it
OTHER = "a"

CHINESE_OR_JAPANESE = IDEOGRAPH + CJK + CJK_OPENER + CJK_CLOSER
SHARED_PUNCTUATION = OPEN_QUOTE + CLOSE_QUOTE + PUNCTUATION

#: The characters themselves, and not a kind: `。`, `「`, `？` and so on.
FULL_WIDTH_PUNCTUATION = frozenset(
    char
    for char in map(chr, [*range(0x3000, 0x3100), *range(0xFE10, 0xFF61)])
    if unicodedata.category(char)[0] == "P" and unicodedata.east_asian_width(char) in "WF"
)

_EMOJI_SELECTOR = "\ufe0f"
_WITH_COMBINING = re.compile(f"([^{COMBINING}{SPACE}]){COMBINING}+")


def _classify(char: str) -> str:
    if char.isascii():
        return SPACE if char.isspace() else OTHER
    rule, category = linebreak_class(ord(char)), unicodedata.category(char)
    if rule in (LineBreak.GL, LineBreak.WJ):
        return GLUE
    if char.isspace():
        return SPACE
    if rule == LineBreak.ZW:
        return ZERO_WIDTH_SPACE
    if rule == LineBreak.SA:
        return UNSPACED
    if rule == LineBreak.RI or char == _EMOJI_SELECTOR:
        return EMOJI
    if category[0] == "M" or category == "Cf":
        return COMBINING
    if "HANGUL" in unicodedata.name(char, ""):
        return HANGUL
    if wcwidth(char) == 2 or (unicodedata.east_asian_width(char) == "H"):
        if category in ("So", "Sk"):
            return EMOJI
        if rule in (LineBreak.CL, LineBreak.CP, LineBreak.EX, LineBreak.NS, LineBreak.IS):
            return CJK_CLOSER
        return {LineBreak.OP: CJK_OPENER, LineBreak.ID: IDEOGRAPH}.get(rule, CJK)
    if category == "Po" and rule == LineBreak.BA:
        return DIVIDER
    if category[0] == "P":
        return {"Pi": OPEN_QUOTE, "Pf": CLOSE_QUOTE}.get(category, PUNCTUATION)
    return OTHER


# Looking characters up is the dearest step on Chinese text, so one pass finds both kind and
# width. A character's code is three times the place of its kind in the alphabet, plus its width.
_UNKNOWN = 0xFF
_CODES = bytearray([_UNKNOWN]) * (sys.maxunicode + 1)
_KIND_OF_CODE = bytes(ord("a") + code // 3 for code in range(256))
_WIDTH_OF_CODE = bytes(code % 3 for code in range(256))


def _learn(char: str) -> int:
    code = 3 * (ord(_classify(char)) - ord("a")) + min(width_of(char), 2)
    _CODES[ord(char)] = code
    return code


_CODES[0x4E00:0xA000] = [_learn("一")] * (0xA000 - 0x4E00)  # These ideographs are all alike.


@lru_cache(maxsize=32)
def _codes_of(text: str) -> bytes:
    codes = bytearray(text.translate(_CODES), "latin-1")
    at = -1
    while (at := codes.find(_UNKNOWN, at + 1)) >= 0:
        known = _CODES[ord(text[at])]
        codes[at] = _learn(text[at]) if known == _UNKNOWN else known
    return bytes(codes)


def kinds_of(text: str) -> str:
    """Return a string with one letter for each character: its kind, such as `SPACE` or `EMOJI`.

    The rules for breaks match that string with regular expressions. "a 字" gives "asi", which is
    `OTHER`, `SPACE` and `IDEOGRAPH`.
    """
    return _codes_of(text).translate(_KIND_OF_CODE).decode()


def widths_of(text: str) -> bytes:
    """Return one byte for each character of the text: its width in columns, which is 0, 1 or 2.

    Each character is measured alone. Where characters join, as in some emoji, the sum may differ
    from the text's `width_of`.
    """
    return _codes_of(text).translate(_WIDTH_OF_CODE)


def by_base(kinds: str) -> str:
    """Return `kinds`, from `kinds_of`, with each combining character given the kind of its base.

    So the rules for breaks see a letter, and not its accent, beside a break. An "e" with a
    combining accent has the kinds "am", which become "aa".
    """
    return (
        _WITH_COMBINING.sub(lambda match: match[1] * len(match[0]), kinds)
        if COMBINING in kinds
        else kinds
    )
