"""How wide text is, and where it may be cut without changing that."""

from __future__ import annotations

import re
import unicodedata
from functools import lru_cache
from itertools import accumulate

from wcwidth import iter_graphemes, strip_sequences, wcswidth

SOFT_HYPHEN = "\xad"
ESCAPE = "\x1b"
_JOINER = "\u200d"
_VIRAMAS = "".join(it for it in map(chr, range(0x900, 0x12000)) if unicodedata.combining(it) == 9)
#: wcswidth counts a soft hyphen, and lets a joiner or a virama swallow even a space after it.
_MISLEADING = SOFT_HYPHEN + _JOINER + _VIRAMAS
#: `re` tries listed characters above U+FFFF one by one, so we look for their range first.
_BASIC = "".join(it for it in _MISLEADING if it <= "\uffff")
_MISLEADS = re.compile(f"[{_BASIC}\U00010000-\U00011fff](?<=[{_MISLEADING}])")


def width_of(text: str) -> int:
    """Return a text's columns: 2 for a wide character, 0 for a combining or invisible one."""
    columns = wcswidth(text)
    if columns >= 0 and (text.isascii() or not _MISLEADS.search(text)):  # -1 is for a control.
        return columns
    if ESCAPE in text and (plain := strip_sequences(text)) != text:
        return width_of(plain)
    return sum(max(wcswidth(each), 0) for each in clusters(text) if each != SOFT_HYPHEN)


def widest(lines: list[str]) -> int:
    return max(map(width_of, lines), default=0)


def clusters(text: str) -> list[str]:
    """Return the graphemes of a text, joined where their widths would not add up.

    In the scripts of South and South-East Asia, some vowel signs are graphemes of their own but
    widen the letter before them, and a virama joins a letter to the next.
    """
    found: list[str] = []
    for grapheme in iter_graphemes(text):
        if found and not grapheme.isascii() and _clings(found[-1][-8:], grapheme[0]):
            found[-1] += grapheme
        else:
            found.append(grapheme)
    return found


@lru_cache(maxsize=1 << 14)
def _clings(before: str, char: str) -> bool:
    """Whether `char` joins the text `before` it, so that a cut between them could change a width.

    A vowel sign clings to its letter, for example, and a letter to the virama before it. `before`
    is the end of the previous cluster, and `char` starts the next grapheme.
    """
    if not before[0].isprintable() or (before[-1] == _JOINER and not before[0].isalpha()):
        return False
    if unicodedata.category(char)[0] == "M":
        return True
    # Ask with a wide letter, as this one may become with its vowel sign.
    return char.isalpha() and wcswidth(before + "中") != wcswidth(before) + 2


def cluster_ends(text: str) -> list[int]:
    return list(accumulate(map(len, clusters(text))))
