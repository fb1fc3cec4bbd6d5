"""Place a finished line in its room, by adding spaces and nothing else."""

from __future__ import annotations

import re
from collections.abc import Sequence

from .markup import LITERAL, AttributedText
from .width import width_of

_GAP = re.compile(r" (?<=\S ) *(?=\S)")


def align(lines: Sequence[AttributedText], first_room: int, room: int, how: str) -> list[str]:
    """Return the lines with spaces added to align them: `how` is "right", "center" or "justify".

    The first line is aligned in `first_room` columns, and the others in `room`.
    """
    aligned = [line.text for line in lines]
    widths = list(map(width_of, aligned))
    for number, line in enumerate(lines):
        slack = (room if number else first_room) - widths[number]
        if slack <= 0 or not line.text:
            continue
        if how != "justify":
            aligned[number] = " " * (slack if how == "right" else slack // 2) + line.text
        # The line before a too-wide word ends by force, as does the last.
        elif number + 1 < len(lines) and widths[number + 1] <= room:
            aligned[number] = _justify(line, slack, number)
    return aligned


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
