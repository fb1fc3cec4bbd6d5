"""The ways in which a block's pending text becomes lines."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import replace
from itertools import groupby
from unicodedata import category

from .._blocks.block import Block, Fit
from .._blocks.formula import Formula
from .._blocks.paragraph import Paragraph
from .._blocks.signature import HANG, signature_lines
from .._blocks.stack import Item, Stack
from .._lines.markup import LINE_BREAK
from .._lines.width import width_of
from .._lines.wrap import wrap
from .._settings import Settings

#: Takes pieces of text, and their room if that is known. Without it, the result may be a block.
Style = Callable[[list[str], Settings, int | None], list[str] | Block]

#: Less than the 3 of a nested line block, so that the two can be told apart.
_LINE_HANG = 2
_MATH_HANG = 4
_SENTENCE_ENDS = ".!?。．！？"
#: Unicode's categories for letters, accents, digits, closing brackets and closing quotes.
_WORD_OR_CLOSER = "L", "M", "N", "Pe", "Pf"
#: These close a quotation or an address, although Unicode does not say so.
_CLOSING_MARKS = "\"'“>"
#: Signs that the lines of a formula mean something in TeX.
_HAS_OWN_LINES = re.compile(
    r"""
      \\\\ | \\ (cr | crcr | newline | begin) \b  # the end of a row, or an environment
    | (?<!\\) [&%]                                # a column or a comment, but not \& or \%
    | \\\] .* \\\[ | \$\$ .* \$\$ .* \$\$         # a display after another
    """,
    re.DOTALL | re.VERBOSE,
)
#: The number that `restore` puts after an equation. It may go on a line of its own.
_NUMBER = re.compile(r" {4}\(\S+\)$")


def prose(pieces: list[str], settings: Settings, room: int | None) -> list[str] | Block:
    """Return the text wrapped as a paragraph, in lines of `room` columns.

    `room` is None in a table cell, whose width is chosen later. The result is then a block, to be
    wrapped at that width, or [] if the text is blank.
    """
    if room is not None:
        return wrap(pieces, room, settings)
    return Paragraph(pieces, settings) if "".join(pieces).strip() else []


def verbatim(pieces: list[str], settings: Settings, room: int | None) -> list[str]:
    """Return the text's own lines, unwrapped, as for a code block.

    `settings` and `room` are unused: every style takes the same arguments.
    """
    return "".join(pieces).splitlines()


def trimmed(pieces: list[str], settings: Settings, room: int | None) -> list[str]:
    """Return the text's own lines, unwrapped and without trailing white space, as for a drawing.

    `settings` and `room` are unused: every style takes the same arguments.
    """
    return [line.rstrip() for line in "".join(pieces).rstrip().splitlines()]


def math(pieces: list[str], settings: Settings, room: int | None) -> list[str] | Block:
    """Return a block for display maths, which keeps the author's lines if they fit the room.

    A formula that does not fit is joined and wrapped like a paragraph. If its line breaks mean
    something in TeX, as in an ``align``, each long line is wrapped by itself instead. `room` is
    None in a table cell, whose width is chosen later.
    """

    def hanging(line: str) -> Block:
        hang = len(line) - len(line.lstrip(" ")) + _MATH_HANG
        return Paragraph([line], settings.for_code, hang=hang, keep_spaces=True)

    def wrapped(line: str) -> list[str] | Block:
        fits = not line.strip() or (room is not None and width_of(line) <= room)
        return [line] if fits else hanging(line)

    items: list[Item] = []
    # A blank line parts two formulas.
    for _, run in groupby("".join(pieces).strip("\n").splitlines(), lambda it: not it.strip()):
        first, *later = lines = list(run)
        written = [(0, wrapped(line)) for line in lines]
        if first.strip() and later and not _HAS_OWN_LINES.search("\n".join(lines)):
            filled = hanging(" ".join([first.rstrip(), *map(str.strip, later)]))
            own = max(width_of(_NUMBER.sub("", line)) for line in lines)
            written = [(0, Formula(written, filled, own))]
        items += written
    return Stack(items)


def term(pieces: list[str], settings: Settings, room: int | None) -> list[str] | Block:
    """Wrap a definition's term or a field's name, with later lines indented.

    Return a list if the text fits one line of `room` columns. Otherwise return a block, for the
    caller to lay out. It is always a block if `room` is None, as in a table cell, or if the author
    has aligned the text with runs of spaces, which are kept.
    """
    # Authors align a name and its meaning with spaces, and docutils reads the line as a term.
    aligned = "   " in "".join(pieces).strip()
    if room is not None and not aligned and len(lines := wrap(pieces, room, settings)) < 2:
        return lines
    return Paragraph(pieces, settings, hang=HANG, keep_spaces=aligned)


def line(pieces: list[str], settings: Settings, room: int | None) -> list[str] | Block:
    """Return a block for one line of a line block, with its spaces kept.

    A sentence that is too long goes on in indented lines, and so does any line in a table cell.
    Any other line may be a command, so it keeps the lines that Sphinx gives it. A blank line gives
    [""] instead of a block.
    """
    if not "".join(pieces).strip():
        return [""]
    if room is None or settings.in_cell or _ends_as_sentence(pieces):
        return Paragraph(pieces, settings, hang=_LINE_HANG, keep_spaces=True)
    pieces = [piece and piece.replace("\n", LINE_BREAK) for piece in pieces]
    aligned = Paragraph(pieces, settings, keep_spaces=True)
    if aligned.needs(Fit.UNWRAPPED) <= room:
        return aligned
    return Paragraph(pieces, replace(settings, width=0), keep_spaces=True)


def _ends_as_sentence(pieces: list[str]) -> bool:
    """Whether a text ends with a word or a closing mark, and then a sign such as a full stop.

    "Run it (twice)." does, but "docker build ." and "cd .." do not. The markers of an emphasis do
    not count, so a sentence may be in italics.
    """
    text = "".join(piece for piece in pieces if piece not in ("*", "**")).rstrip()
    if len(text) < 2 or text[-1] not in _SENTENCE_ENDS:
        return False
    return text[-2] in _CLOSING_MARKS or category(text[-2]).startswith(_WORD_OR_CLOSER)


def signature(pieces: list[str], settings: Settings, room: int | None) -> list[str] | Block:
    """Return a signature as a list of one line if it fits `room`, and otherwise as a block.

    The block breaks the signature between its parameters. `room` is None in a table cell, whose
    width is chosen later, and the result is then always a block.
    """
    text = "".join(pieces).rstrip()
    if room is not None and "\n" not in text and width_of(text) <= room:
        return [text]
    return signature_lines(pieces, settings)


def drawing(block: Block, text: str, otherwise: Style) -> Style:
    """Return a style that swaps our drawing of a table or transition for the `block` itself.

    We have added the drawing to the state as `text`. With the block, a table cell can draw it again
    at another width. If the project's code has changed the state so that it no longer equals
    `text`, the change must be kept, and the style `otherwise` is used.
    """

    def style(pieces: list[str], settings: Settings, room: int | None) -> list[str] | Block:
        return block if "".join(pieces) == text else otherwise(pieces, settings, room)

    return style


def wraps(style: Style, pieces: list[str]) -> bool:
    """Whether `style` wraps this text, so that only a long word can make a line too wide."""
    return _ends_as_sentence(pieces) if style is line else style in (prose, signature, math, term)
