"""Put our breaks into a paragraph's text, wherever in its inline markup they fall."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import groupby

from docutils import nodes

from .._lines import markup
from .._lines.width import widest
from .._lines.wrap import wrap
from .._settings import Settings
from .._structure import is_line_break
from .._text.spans_and_blocks import span_start
from .writer import Added, Writer


def break_lines(paragraph: nodes.Element, room: int, settings: Settings, writer: Writer) -> int:
    """Put our breaks into a paragraph, and return the width of its widest line."""
    writer.prepare(paragraph, room)
    pieces = [piece for child in paragraph.children for piece in _pieces(child, writer)]
    lines = wrap(["\n", *pieces], room, settings)  # After a newline, spaces are not an indent.
    _Editor(_edits("".join(pieces), "\n".join(lines)), writer).edit(paragraph)
    return widest(lines)


def _stand_in(whole: nodes.Element, writer: Writer) -> str:
    """Return the text that is wrapped in place of `whole`, a node that no break may go inside.

    For a node that prints 3 columns wide, that is "xxx". A footnote's reference keeps its bracket,
    by which it stays with the text before it. A hard line break gives `LINE_BREAK`.
    """
    if is_line_break(whole):
        return markup.LINE_BREAK
    bracket = "[" if isinstance(whole, nodes.footnote_reference) else ""
    return bracket.ljust(writer.width(whole), "x")


def _pieces(node: nodes.Node, writer: Writer) -> Iterator[str]:
    """Yield the pieces that `wrap` needs for a node: its text, and cues for its inline markup.

    A run of "x" keeps room for an unbreakable node, and for what the writer adds, such as quotes.
    """
    if not isinstance(node, nodes.Element):
        yield node.astext()
    elif writer.is_whole(node):
        yield from (markup.START_NAME, _stand_in(node, writer), markup.END)
    else:
        start, (before, after) = span_start(node), writer.around(node)
        # The empty pieces keep a * or " in the text from being taken for a marker.
        yield from (markup.START_EMPHASIS if start is None else start, "")
        yield from (markup.START_NAME, before, markup.END) if before else ()
        for child in node.children:
            yield from _pieces(child, writer)
        yield from (markup.START_NAME, after, markup.END) if after else ()
        yield from ("", markup.END)


class _Edit:
    """Records how wrapping has changed one character of a paragraph's text.

    `char` is what the character has become: a space may become a newline, or "" if it is dropped.
    `before` and `after` are what we add around it, such as a hyphen or padding.
    """

    __slots__ = ("after", "before", "char")

    def __init__(self, before: str, char: str, after: str) -> None:
        self.before, self.char, self.after = before, char, after


def _edits(source: str, text: str) -> list[_Edit]:
    """Return what each character of `source` has become in `text`, its wrapped form.

    Wrapping changes only white space, and adds hyphens before newlines.
    """
    edits, at = [], 0
    for index, char in enumerate(source):
        start = at
        if not char.isspace():
            if char == "\xad" and text.startswith("-\n", at):
                edits.append(_Edit("", char, "-"))
                at += 1
            else:
                at = text.index(char, at) + 1
                edits.append(_Edit(text[start : at - 1], char, ""))
            continue
        # Of the white space before a forced break, only the break itself shows.
        follows = source[index + 1 : index + 2].isspace()
        waits = char not in _FORCED and follows and text.startswith("\n", at)
        shown = text[at : at + 1] if not waits and text[at : at + 1] in (char, " ", "\n") else ""
        at += len(shown)
        start = at
        while not follows and text.startswith(" ", at):
            at += 1
        edits.append(_Edit("", shown, text[start:at]))
    return edits


_FORCED = "\u2028\u2029"


class _Editor:
    """Copies the line breaks, hyphens and padding of a wrapped text into the paragraph's nodes.

    `edits` has an `_Edit` for each character that `_pieces` yielded, so the editor has to visit the
    nodes in the same order as `_pieces`.
    """

    def __init__(self, edits: list[_Edit], writer: Writer) -> None:
        self._edits, self._at, self._writer = edits, 0, writer

    def edit(self, parent: nodes.Element) -> None:
        children: list[nodes.Node] = []
        for child in parent.children:
            if isinstance(child, nodes.Text):
                children += self._writer.text(self._take(len(child.astext())), child, parent)
            elif isinstance(child, nodes.Element):
                children += self._element(child, parent)
        parent[:] = children

    def _element(self, node: nodes.Element, parent: nodes.Element) -> list[nodes.Node]:
        writer = self._writer
        shown: list[nodes.Node] = []
        # A break or padding before an element is not part of it: it would be underlined.
        if self._at < len(self._edits) and (edit := self._edits[self._at]).before:
            shown += writer.text([Added(edit.before)], None, parent)
            edit.before = ""
        if is_line_break(node):
            padding = [part for part in self._take(1) if isinstance(part, Added)]
            return [*shown, *writer.hard_break(node), *writer.text(padding, None, parent)]
        if writer.is_whole(node):
            self._take(len(_stand_in(node, writer)))
            _join_lines(node)
            is_break = isinstance(node, nodes.raw) and node.astext().strip() == "\\\\"
            return shown if is_break else [*shown, node]  # Markdown's break has a LaTeX twin.
        before, after = writer.around(node)
        self._take(len(before))
        self.edit(node)
        self._take(len(after))
        return [*shown, node]

    def _take(self, count: int) -> list[str]:
        """Return the wrapped form of the paragraph's next `count` characters, and move past them.

        The result alternates between the author's text, as plain strings, and our hyphens, breaks
        and padding, as `Added` strings.
        """
        self._at += count
        parts = [
            part
            for edit in self._edits[self._at - count : self._at]
            for part in (Added(edit.before), edit.char, Added(edit.after))
            if part
        ]
        return [kind("".join(run)) for kind, run in groupby(parts, type)]


def _join_lines(whole: nodes.Element) -> None:
    """Replace the newlines in an unbreakable node by spaces, or they would show as breaks."""
    if isinstance(whole, nodes.Inline) and not isinstance(whole, nodes.raw):
        for text in [text for text in whole.findall(nodes.Text) if "\n" in text]:
            text.parent.replace(text, nodes.Text(text.replace("\n", " ")))
