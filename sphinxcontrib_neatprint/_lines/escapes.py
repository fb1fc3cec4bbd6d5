"""Terminal escapes, such as colours and links, which have no width and are never cut.

They are taken out before a text is wrapped, and put back beside the same characters.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from wcwidth import iter_sequences

from .width import ESCAPE, SOFT_HYPHEN


class Escapes(NamedTuple):
    #: The non-blank characters of the text.
    ink: str
    #: The escapes that go before, and after, the character at each index of `ink`.
    before: dict[int, str]
    after: dict[int, str]

    def restore(self, lines: list[str]) -> list[str]:
        """Return the wrapped lines with each escape put back beside its character."""
        if not self.ink:
            return ["".join(self.before.values())]
        restored, index = [], 0
        for line in lines:
            parts: list[str] = []
            for char in line:
                expected = self.ink[index : index + 1]
                # White space and a hyphen of ours match nothing.
                if char == expected or (char, expected) == ("-", SOFT_HYPHEN):
                    parts += self.before.get(index, ""), char, self.after.get(index, "")
                    index += 1
                else:
                    parts.append(char)
            restored.append("".join(parts))
        return restored


def extract(pieces: Sequence[str]) -> tuple[Sequence[str], Escapes | None]:
    """Return the pieces without their terminal escapes, and an `Escapes` that can put those back.

    The second result is None if the text has no escape. An escape may be spread over
    several pieces.
    """
    text = "".join(pieces)
    if ESCAPE not in text:
        return pieces, None
    shown = bytearray()
    ink: list[str] = []
    before: dict[int, str] = {}
    after: dict[int, str] = {}
    touches = False  # whether the last character shown is not blank
    for part, is_escape in iter_sequences(text):
        shown += bytes([not is_escape]) * len(part)
        if not is_escape:
            ink += "".join(part.split())
            touches = not part[-1].isspace()
        elif touches:
            after[len(ink) - 1] = after.get(len(ink) - 1, "") + part
        else:
            before[len(ink)] = before.get(len(ink), "") + part
    if ink and len(ink) in before:
        after[len(ink) - 1] = after.get(len(ink) - 1, "") + before.pop(len(ink))

    flags = iter(shown)
    plain: list[str] = []
    for piece in pieces:
        if not piece:  # A cue.
            plain.append(piece)
        elif kept := "".join(char for char in piece if next(flags)):
            plain.append(kept)
    return plain, Escapes("".join(ink), before, after)
