"""An ``.EX`` block."""

from __future__ import annotations

from collections.abc import Sequence

from docutils import nodes

from .._lines.width import width_of
from .._structure import ancestors
from .writer import Writer, opened_by


class Man(Writer):
    format = "manpage"
    # \& keeps a line from being read as a request.
    start, newline, end = ".EX\n\\&", "\n\\&", "\n.EE"
    item_indent, definition_indent, quote_indent = 2, 7, 4

    def start_directive(self, directive: nodes.Element) -> None:
        if directive.parent[0] is not directive:
            # The writer puts no space above a paragraph that is its parent's first child.
            directive.insert(0, nodes.raw("", "", format=""))

    def can_fix(self, paragraph: nodes.Element) -> bool:
        """The writer ends the line after each of these."""
        return not any(
            isinstance(it, nodes.image | nodes.problematic) for it in paragraph.findall()
        )

    def indent(self, node: nodes.Element) -> int:
        roman = isinstance(node, nodes.enumerated_list) and "roman" in node.get("enumtype", "")
        # The writer does not end a footnote's indent, so what follows one has it too.
        earlier = node.parent.children[: node.parent.index(node)] if node.parent else []
        after_note = any(isinstance(it, nodes.footnote | nodes.citation) for it in earlier)
        return (
            super().indent(node)
            + 2 * roman
            + 5 * (after_note and not isinstance(node, nodes.section))
        )

    def is_whole(self, node: nodes.Element) -> bool:
        """A link that is its own address would be printed twice if a break changed its text."""
        is_address = isinstance(node, nodes.reference) and node.astext() == node.get("refuri")
        return is_address or super().is_whole(node)

    def around(self, node: nodes.Element) -> tuple[str, str]:
        uri = node.get("refuri", "") if isinstance(node, nodes.reference) else ""
        if not uri or uri.startswith("#") or not self.config.man_show_urls:
            return "", ""
        # " <address>", before which a line may break although the writer's space stays.
        return "", "\u200b" + "x" * (width_of(uri.removeprefix("mailto:")) + 3)

    def text(
        self, parts: Sequence[str], source: nodes.Text | None, parent: nodes.Element
    ) -> list[nodes.Node]:
        if not any(isinstance(it, nodes.reference) for it in (parent, *ancestors(parent))):
            return super().text(parts, source, parent)
        # A link is written as plain text, in which no raw node can guard a line's first dot.
        return [nodes.Text("".join(parts).replace("\n.", "\n ."))]

    def frame(self, paragraph: nodes.Element, columns: int) -> None:
        if isinstance(opened_by(paragraph), nodes.list_item):
            # .EX would leave the bullet alone on its line. A request after ' causes no break.
            paragraph[:] = [self.raw("'nf\n\\&"), *paragraph.children, self.raw("\n.fi")]
        else:
            super().frame(paragraph, columns)
