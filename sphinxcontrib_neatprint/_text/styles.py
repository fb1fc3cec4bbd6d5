"""The ways in which a block's pending text becomes lines."""

from __future__ import annotations

from collections.abc import Callable

from .._blocks.block import Block
from .._blocks.paragraph import Paragraph
from .._blocks.signature import signature_lines
from .._lines.width import width_of
from .._lines.wrap import wrap
from .._settings import Settings

#: Takes pieces of text, and their room if that is known. Without it, the result may be a block.
Style = Callable[[list[str], Settings, int | None], list[str] | Block]

#: Less than the 3 of a nested line block, so that the two can be told apart.
_LINE_HANG = 2


def prose(pieces: list[str], settings: Settings, room: int | None) -> list[str] | Block:
    if room is not None:
        return wrap(pieces, room, settings)
    return Paragraph(pieces, settings) if "".join(pieces).strip() else []


def verbatim(pieces: list[str], settings: Settings, room: int | None) -> list[str]:
    return "".join(pieces).splitlines()


def math(pieces: list[str], settings: Settings, room: int | None) -> list[str]:
    return "".join(pieces).strip("\n").splitlines()


def line(pieces: list[str], settings: Settings, room: int | None) -> list[str] | Block:
    if not "".join(pieces).strip():
        return [""]
    return Paragraph(pieces, settings, hang=_LINE_HANG, keep_spaces=True)


def signature(pieces: list[str], settings: Settings, room: int | None) -> list[str] | Block:
    text = "".join(pieces).rstrip()
    if room is not None and "\n" not in text and width_of(text) <= room:
        return [text]
    return signature_lines(pieces, settings)


def drawing(block: Block, text: str, otherwise: Style) -> Style:
    """For a block that has been added as `text`, unless the project's code has changed that."""

    def style(pieces: list[str], settings: Settings, room: int | None) -> list[str] | Block:
        return block if "".join(pieces) == text else otherwise(pieces, settings, room)

    return style


#: The styles that wrap, so that only a long word can make a line too wide.
WRAPPING = (prose, line, signature)
