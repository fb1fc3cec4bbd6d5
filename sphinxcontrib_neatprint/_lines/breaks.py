"""Where words separate: the places where a line may break at no cost.

A place is the offset at which the next line would start.
"""

from __future__ import annotations

import re
from functools import lru_cache
from itertools import compress, repeat

from wcwidth import iter_line_breaks

from .addresses import addresses_in
from .markup import LINK, LITERAL_RUN, NAME, AttributedText
from .scripts import (
    CHINESE_OR_JAPANESE,
    CJK_CLOSER,
    CJK_OPENER,
    CLOSE_QUOTE,
    COMBINING,
    DIVIDER,
    EMOJI,
    GLUE,
    HANGUL,
    IDEOGRAPH,
    OPEN_QUOTE,
    OTHER,
    PUNCTUATION,
    SPACE,
    UNSPACED,
    ZERO_WIDTH_SPACE,
    by_base,
    kinds_of,
)
from .width import cluster_ends, width_of

_ASCII_GAP = re.compile(" +")

# Spaces break, except beside glue and on the inner side of a bracket or quote: reST
# makes authors type `（ ``x`` ）`. A quote that touches a word on its other side is
# not what its name says, as in the German »Wort«.
_WORD = OTHER + HANGUL + UNSPACED + PUNCTUATION
_GAP = re.compile(
    f"{SPACE}(?<=[^{SPACE}{GLUE}{CJK_OPENER}].)(?<!(?<![{_WORD}]){OPEN_QUOTE}.){SPACE}*+"
    f"(?![{GLUE}{CJK_CLOSER}{COMBINING}]|{CLOSE_QUOTE}(?![{_WORD}]))"
)

# Of the breaks that UAX #14 allows away from spaces, we take those between these kinds. That
# leaves out the ones after /, - and ? in Latin tokens, and the ones in Korean words.
_WIDE = CHINESE_OR_JAPANESE + EMOJI
_ANY = _WIDE + OTHER + UNSPACED + DIVIDER + OPEN_QUOTE + CLOSE_QUOTE + PUNCTUATION
_TAKEN = frozenset(
    [left + right for left in _WIDE + DIVIDER for right in _ANY]
    + [left + right for left in _ANY for right in _WIDE]
    + [ZERO_WIDTH_SPACE + right for right in _ANY + HANGUL]
)
_HAS_UNSPACED_BREAKS = re.compile(f"[{_WIDE}{DIVIDER}{ZERO_WIDTH_SPACE}]")
_KANA = "".join(char for char in map(chr, range(0x3041, 0x3100)) if kinds_of(char) == IDEOGRAPH)
_IDEOGRAPHS = re.compile(f"([一-鿿{_KANA}]+)")
_LONG_ASCII = re.compile("[ -~]{5,}")
_LONGEST_JUNCTION = 500  # Bounds the recursion of _in_junction.
_QUOTED = re.compile('"([^"]*)"')
_BRACKET = re.compile(r"\[")
_PIECE = re.compile(r"\S+")


def word_breaks(source: AttributedText) -> list[int]:
    """Return the places inside a text where its script lets a line break, in order.

    The caller has to leave out those that are `inside_tokens`.
    """
    text = source.text
    if text.isascii():
        return [gap.end() for gap in _ASCII_GAP.finditer(text)]
    kinds = kinds_of(text)
    may_cluster = COMBINING in kinds or EMOJI in kinds or UNSPACED in kinds
    kinds = by_base(kinds)
    wide = _HAS_UNSPACED_BREAKS.search(kinds)
    allowed = _unspaced_breaks(source) if wide else bytearray(len(text) + 1)
    for gap in _GAP.finditer(kinds):
        allowed[gap.end()] = True
    if may_cluster:
        return [end for end in cluster_ends(text)[:-1] if allowed[end]]
    return list(compress(range(1, len(text)), allowed[1:]))


def inside_tokens(source: AttributedText, room: int) -> set[int]:
    """Return the offsets inside a text's addresses, paths and literals, where no line may break.

    Each such token is one word, whatever its script. A literal is a token for each piece between
    its spaces. But a piece that is wider than `room` is prose in a literal's clothes, and may
    break. So may any token after a zero-width space.
    """
    text, roles = source
    if text.isascii():  # Nothing breaks inside an ASCII word.
        return set()
    tokens = [
        range(*piece.span())
        for literal in LITERAL_RUN.finditer(roles)
        for piece in _PIECE.finditer(text, *literal.span())
        if width_of(piece[0]) <= room
    ]
    tokens += addresses_in(source)
    return {
        at
        for token in tokens
        if not text[token.start : token.stop].isascii()
        for at in token[1:]
        if text[at - 1] != "\N{ZERO WIDTH SPACE}"
    }


def _unspaced_breaks(source: AttributedText) -> bytearray:
    """Return a flag for each offset: whether a line may break there without a space."""
    # UAX #14 cannot tell which way a quote or a * faces. It would glue
    # `"a"、"b"、"c"` into one word and strand the * of `*强调*`, so it is shown brackets.
    text = source.masked().replace("“", "(").replace("”", ")")
    if '"' in text:
        text = _QUOTED.sub(r"(\1)", text)
    allowed = _by_junction(text)
    for bracket in _BRACKET.finditer(text):
        if source.roles[bracket.start()] in (NAME, LINK):  # a reference such as [1]
            allowed[bracket.start()] = False
    return allowed


def _by_junction(text: str) -> bytearray:
    """Return a flag for each offset: whether a line may break there without a space.

    This is a faster `_by_uax14`. Only the flags at the text's two ends may differ.

    A line may always break between two ideographs, and all ideographs are alike as neighbours. So
    only the *junctions* between runs of ideographs need the full rules, and those can be cached:
    most are a single comma.
    """
    parts = _IDEOGRAPHS.split(text)  # junctions, which may be empty, and the runs between them
    last = len(parts) - 1
    flags = [b""] * len(parts)
    flags[1::2] = [b"\1" * (len(run) - 1) for run in parts[1::2]]
    flags[2:last:2] = map(_in_junction, parts[2:last:2], repeat(True), repeat(True))
    flags[0], flags[last] = (
        _in_junction(parts[0], False, last > 0),
        _in_junction(parts[last], last > 0, False),
    )
    return bytearray().join(flags)


@lru_cache(maxsize=1 << 14)
def _in_junction(text: str, before: bool, after: bool) -> bytes:
    """Return a flag for each offset in `text`: whether a line may break there without a space.

    `text` is a *junction*: what stands between two runs of ideographs, such as a comma. `before`
    and `after` say whether an ideograph stands on that side. At an end of the passage, none does.
    """
    # Nothing breaks inside a run of ASCII, and no rule looks far enough to see its middle.
    if (run := _LONG_ASCII.search(text)) and len(text) <= _LONGEST_JUNCTION:
        head = _in_junction(text[: run.start() + 2], before, False)
        tail = _in_junction(text[run.end() - 2 :], False, after)
        return head[:-1] + bytes(len(run[0]) - 3) + tail[1:]
    allowed = _by_uax14("一" * before + text + "一" * after)
    return bytes(allowed[before : before + len(text) + 1])


def _by_uax14(text: str) -> bytearray:
    """Return a flag for each offset: whether a line may break there without a space.

    Unicode's line breaking rules (UAX #14) must allow the break, and the kinds of character on its
    two sides must be a pair in `_TAKEN`. So ``and/or`` stays whole, although UAX #14 would split
    it.
    """
    kinds, allowed = by_base(kinds_of(text)), bytearray(len(text) + 1)
    for opportunity in iter_line_breaks(text):
        place = opportunity.index
        allowed[place] = kinds[place - 1 : place + 1] in _TAKEN
    return allowed
