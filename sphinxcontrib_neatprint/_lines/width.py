"""How wide text is, and where its graphemes end."""

from __future__ import annotations

from itertools import accumulate

from wcwidth import iter_graphemes, wcswidth

SOFT_HYPHEN = "\xad"
_JOINER = "\u200d"


def width_of(text: str) -> int:
    """Display columns: 2 for a wide character, 0 for a mark, a control or a soft hyphen."""
    columns = wcswidth(text)
    if columns >= 0 and SOFT_HYPHEN not in text and _JOINER not in text:
        return columns
    # wcswidth gives up at a control, counts a soft hyphen, and skips whatever follows a
    # joiner, even in the next grapheme.
    return sum(max(wcswidth(each), 0) for each in iter_graphemes(text) if each != SOFT_HYPHEN)


def widest(lines: list[str]) -> int:
    return max(map(width_of, lines), default=0)


def grapheme_ends(text: str) -> list[int]:
    return list(accumulate(map(len, iter_graphemes(text))))
