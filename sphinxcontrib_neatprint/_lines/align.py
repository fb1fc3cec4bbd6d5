"""Place a finished line in its room, by adding spaces and nothing else."""

from __future__ import annotations

import re

from .markup import LITERAL, AttributedText
from .width import width_of

_GAP = re.compile(r"(?<=\S) +(?=\S)")


def align(line: AttributedText, room: int, how: str, number: int, *, ragged: bool) -> str:
    """Align line `number` of a paragraph. A `ragged` line is one that is never justified."""
    slack = room - width_of(line.text)
    if slack <= 0 or not line.text:
        return line.text
    if how == "justify":
        return line.text if ragged else _justify(line, slack, number)
    return " " * (slack if how == "right" else slack // 2) + line.text


def _justify(line: AttributedText, slack: int, number: int) -> str:
    text, roles = line
    gaps = [gap.end() for gap in _GAP.finditer(text) if roles[gap.start()] != LITERAL]
    count = len(gaps)
    # Gaps differ by at most one space, and the wider ones are evenly spread. They lean left
    # and right on alternate lines, so that neither side of the page looks lighter.
    extras = [(index + 1) * slack // count - index * slack // count for index in range(count)]
    if number % 2:
        extras.reverse()
    parts, done = [], 0
    for gap, extra in zip(gaps, extras, strict=True):
        parts += [text[done:gap], " " * extra]
        done = gap
    return "".join(parts) + text[done:]
