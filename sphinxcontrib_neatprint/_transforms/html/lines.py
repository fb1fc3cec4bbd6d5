"""Make a block of a line of inline nodes: a paragraph, or a heading."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import accumulate

from docutils import nodes

from ..._structure import is_line_break, text_of
from ..._tree import index_of
from .spans import flatten_small_print, has_ink, stripped


def block_of(kind: type[nodes.TextElement], line: list[nodes.Node]) -> list[nodes.Node]:
    """Return a node of class `kind` that holds the line, without the breaks at its ends.

    If the line shows nothing, return only its invisible nodes, such as targets.
    """
    holder = kind("", "", *stripped(line))
    for end in (0, -1):
        while holder.children and is_line_break(holder[end]):
            del holder[end]
            holder[:] = stripped(holder.children)
    flatten_small_print(holder)
    if has_ink(holder):
        return [holder]
    return [it for it in holder.children if isinstance(it, nodes.Invisible)]


def heading_of(line: list[nodes.Node]) -> list[nodes.Node]:
    """Return a rubric with a heading's words, and paragraphs for the pictures around them.

    A picture moves out if it stands before or after all the words, or on a line without any.
    """
    words = nodes.paragraph("", "", *line)
    flatten_small_print(words)
    above: list[nodes.Node] = []
    below: list[nodes.Node] = []
    pieces = list(_pieces(words))
    worded = [at for at, piece in enumerate(pieces) if text_of(piece).strip()] or [len(pieces)]
    lines = list(accumulate(map(is_line_break, pieces)))
    worded_lines = {line for at in worded for line in lines[at : at + 1]}
    for at, piece in enumerate(pieces):
        is_inside = worded[0] <= at <= worded[-1] and lines[at] in worded_lines
        if is_line_break(piece) or (has_ink(piece) and not is_inside):
            piece.parent[index_of(piece)] = nodes.Text(" ")
            (above if at < worded[0] else below).extend([piece] * (not is_inside))
    # No-break spaces at its ends were the pictures' margins.
    heading = block_of(nodes.rubric, stripped(words.children, " \n\xa0"))
    return [*block_of(nodes.paragraph, above), *heading, *block_of(nodes.paragraph, below)]


def _pieces(holder: nodes.Node) -> Iterator[nodes.Node]:
    """Yield the texts, pictures and other leaf nodes below `holder`, in order.

    A node without words, such as a link around a picture, is yielded whole. So when the caller
    moves a picture out of a heading, the picture's link moves too.
    """
    for node in holder.children:
        yield from _pieces(node) if node.children and text_of(node).strip() else [node]
