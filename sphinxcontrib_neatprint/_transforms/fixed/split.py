"""Divide a paragraph's inline nodes into our lines, with all their markup."""

from __future__ import annotations

from collections.abc import Iterator

from docutils import nodes
from sphinx import addnodes

from ... import _structure as structure
from ..._blocks.block import UNBOUNDED
from ..._lines import markup
from ..._lines.width import SOFT_HYPHEN, width_of
from ..._lines.wrap import wrap
from ..._settings import Settings

#: Writers render these from more than their children's text, so they cannot be divided.
_ATOMS = (
    nodes.footnote_reference,
    nodes.citation_reference,
    nodes.math,
    nodes.raw,
    nodes.image,
    addnodes.number_reference,
    addnodes.index,
)


def split_lines(paragraph: nodes.Element, settings: Settings) -> list[list[nodes.Node]]:
    """The paragraph's children, line by line. A node that spans a break is in both lines."""
    pieces = [piece for child in paragraph.children for piece in _pieces(child)]
    text = "\n".join(wrap(pieces, settings.width or UNBOUNDED, settings))
    return _Cutter(_edits("".join(pieces), text)).children(paragraph)


def _is_atom(node: nodes.Node) -> bool:
    divisible = isinstance(node, nodes.Inline) and isinstance(node, nodes.TextElement)
    return isinstance(node, _ATOMS) or not divisible or not node.children


def _stand_in(atom: nodes.Node) -> str:
    """Text as wide as an atom will be, with no place to break."""
    if structure.is_line_break(atom):
        return markup.LINE_BREAK
    if isinstance(atom, nodes.footnote):  # LaTeX has it in place of its reference.
        atom = atom.children[0]
    elif isinstance(atom, (nodes.raw, nodes.image)) or not isinstance(atom, nodes.Inline):
        return ""
    brackets = isinstance(atom, (nodes.footnote_reference, nodes.citation_reference, nodes.label))
    return "x" * (width_of(atom.astext()) + 2 * brackets)


def _pieces(node: nodes.Node) -> Iterator[str]:
    if isinstance(node, nodes.Text):
        yield node.astext()
    elif _is_atom(node):
        yield from (markup.START_NAME, _stand_in(node), markup.END)
    else:
        start = structure.span_start(node)
        # The empty pieces keep a * or " in the text from being taken for a marker.
        yield from () if start is None else (start, "")
        for child in node.children:
            yield from _pieces(child)
        yield from () if start is None else ("", markup.END)


def _edits(source: str, text: str) -> list[str]:
    """What each character of `source` became in `text`, its wrapped form.

    Wrapping changes only white space and adds hyphens before newlines, so the two can be read
    in step. White space goes to the source's own where there is some. Otherwise it goes to
    the character after it.
    """
    edits, at = [], 0
    for char in source:
        start = at
        if char.isspace():
            at += text.startswith(char, at)
            while text[at : at + 1] in (" ", "\n"):
                at += 1
        elif char == SOFT_HYPHEN and text.startswith("-\n", at):
            at += 1
        else:
            at = text.index(char, at) + 1
        edits.append(text[start:at])
    return edits


class _Cutter:
    def __init__(self, edits: list[str]) -> None:
        self._edits, self._at = edits, 0

    def children(self, parent: nodes.Node) -> list[list[nodes.Node]]:
        lines: list[list[nodes.Node]] = [[]]
        for child in list(parent.children):
            first, *rest = self._node(child)
            lines[-1] += first
            lines += rest
        return lines

    def _take(self, count: int) -> list[str]:
        self._at += count
        return self._edits[self._at - count : self._at]

    def _node(self, node: nodes.Node) -> list[list[nodes.Node]]:
        if isinstance(node, nodes.Text):
            return _text_lines("".join(self._take(len(node.astext()))))
        if _is_atom(node):
            return self._atom(node)
        assert isinstance(node, nodes.Element)
        # Padding before a span is not part of it: it would be underlined, or lost.
        before = self._edits[self._at][:-1] if self._at < len(self._edits) else ""
        if before:
            self._edits[self._at] = self._edits[self._at][-1]
        lines = _text_lines(before)
        ids = node["ids"]
        for number, children in enumerate(self.children(node)):
            if number:
                lines.append([])
            while children and isinstance(children[0], nodes.Text) and children[0].isspace():
                lines[-1].append(children.pop(0))
            if children or ids:
                part = node.copy()
                part["ids"], ids = ids, []
                if isinstance(part, nodes.reference):
                    part.attributes.pop("name", None)  # Texinfo would show it for the text.
                part += children
                lines[-1].append(part)
        return lines

    def _atom(self, node: nodes.Node) -> list[list[nodes.Node]]:
        text = "".join(self._take(len(_stand_in(node))))
        if structure.is_line_break(node):
            return _text_lines(text)
        lines = _text_lines(text.partition("x")[0])
        is_break = isinstance(node, nodes.raw) and node.astext().strip() == "\\\\"
        lines[-1] += [] if is_break else [node]  # Markdown's break has a LaTeX twin.
        return lines


def _text_lines(text: str) -> list[list[nodes.Node]]:
    lines: list[list[nodes.Node]] = []
    for line in text.split("\n"):
        words = line.lstrip(" ")
        parts = (line[: len(line) - len(words)], words)
        lines.append([nodes.Text(part) for part in parts if part])
    return lines
