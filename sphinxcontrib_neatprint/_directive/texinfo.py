"""Info: our lines in an ``@example`` block."""

from __future__ import annotations

from itertools import takewhile

from docutils import nodes
from sphinx import addnodes

from .._lines.width import width_of
from .._tree import ancestors
from .writer import TERMINAL, Writer, explanation, opened_by

#: What Info prints around a cross-reference's text: ``*note text: 1a.``
_XREF = len("*note : 1a.")
#: The writer makes each of these a ``@code``.
_CODE = nodes.literal, addnodes.literal_emphasis, addnodes.literal_strong, addnodes.manpage


def _is_quoted(node: nodes.Element) -> bool:
    """Whether a node is inline code that Info puts in quotation marks in ordinary text.

    An ``@example`` block drops those marks, so we have to wrap the node in ``@samp`` to keep them.
    """
    around = takewhile(lambda it: not isinstance(it, nodes.paragraph), ancestors(node))
    return isinstance(node, _CODE) and not any(map(_takes_only_text, around))


def _takes_only_text(node: nodes.Element) -> bool:
    is_link = isinstance(node, nodes.reference) and not isinstance(
        node, addnodes.download_reference
    )
    return is_link or isinstance(node, _CODE)


class Texinfo(Writer):
    format = "texinfo"
    start, newline, end = "@example\n", "\n", "\n@end example"
    item_indent, definition_indent, quote_indent = 5, 5, 5
    page = TERMINAL - 5  # An example is indented.

    def can_fix(self, paragraph: nodes.Element) -> bool:
        """Whether Info can show a paragraph with our lines, which is so unless it has an image.

        The writer puts an image on a line of its own, and that would spoil our lines.
        """
        return paragraph.next_node(nodes.image) is None

    def prepare(self, paragraph: nodes.Element, room: int) -> None:
        """Shorten each link that is wider than `room` columns, because Info cannot break a link.

        Only the last word stays a link. The words before it become plain text, which can wrap.
        """
        for link in list(paragraph.findall(nodes.reference)):
            head, space, last = " ".join(link.astext().split()).rpartition(" ")
            if head and type(link) is nodes.reference and self.width(link) > room:
                link.parent.insert(link.parent.index(link), nodes.Text(head + space))
                link.attributes.pop("name", None)
                link[:] = [nodes.Text(last)]

    def indent(self, node: nodes.Element) -> int:
        """Return a node's indent. A footnote gets 3 columns, for its number."""
        return 3 if isinstance(node, nodes.footnote) else super().indent(node)

    def is_whole(self, node: nodes.Element) -> bool:
        return isinstance(node, nodes.reference | nodes.title_reference) or super().is_whole(node)

    def width(self, node: nodes.Element) -> int:
        columns = super().width(node)
        if not isinstance(node, nodes.reference):
            with_markers = nodes.title_reference, nodes.subscript, nodes.superscript
            return columns + 2 * (isinstance(node, with_markers) or _is_quoted(node))
        uri = node.get("refuri", "")
        if node.get("refid") or uri.startswith(("#", "%")):
            return columns + _XREF * bool(self.config.texinfo_cross_references)
        shown = self.config.texinfo_show_urls == "inline" or uri.startswith("mailto:")
        return columns + 3 + (width_of(uri) if shown and uri != node.astext() else 0)

    def around(self, node: nodes.Element) -> tuple[str, str]:
        quoted = type(node) in (nodes.emphasis, nodes.strong) or _is_quoted(node)
        return ("x", "x") if quoted else ("", explanation(node))

    def frame(self, paragraph: nodes.Element) -> None:
        for code in list(filter(_is_quoted, paragraph.findall(nodes.TextElement))):
            at = code.parent.index(code)
            code.parent[at : at + 1] = [self.raw("@samp{"), code, self.raw("}")]
        # An index entry is a line of its own, so it has to stand before the example.
        entries = list(paragraph.findall(addnodes.index))
        for entry in entries:
            entry.parent.remove(entry)
        super().frame(paragraph)
        paragraph[:0] = entries
        if isinstance(holder := opened_by(paragraph), nodes.Admonition) and self.indent(holder):
            # Its label would push the first line to the right.
            paragraph.insert(0, self.raw("@w{}\n\n"))
