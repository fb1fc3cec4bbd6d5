"""Man pages: our lines in an ``.EX`` block."""

from __future__ import annotations

import re
from collections.abc import Sequence

from docutils import frontend, nodes
from docutils.parsers import rst
from docutils.writers import manpage
from sphinx.builders import Builder
from sphinx.util.docutils import new_document
from sphinx.writers.manpage import ManualPageTranslator

from .._lines.width import width_of
from .._transforms.neighbours import beside
from .._tree import AFTER, BEFORE, ancestors
from .writer import TERMINAL, Writer, opened_by

#: Escapes that print nothing, and those that print one character.
_SILENT = re.compile(r"\\(X'[^']*'|f.|[%:&])")
_GLYPH = re.compile(r"\\(\(..|\[.*?\]|.)")
_INDENTS: dict[type[nodes.Element], int] = {
    nodes.footnote: 5,
    nodes.citation: 5,
    nodes.figure: 2,
    nodes.admonition: 11,
}


def _has_footnote(node: nodes.Node) -> bool:
    """Whether a node is a footnote or citation, or a container that holds either.

    The man writer keeps a footnote's indent for the blocks after it, so they have less room.
    """
    if isinstance(node, nodes.container | nodes.compound):
        return any(map(_has_footnote, node.children))
    return isinstance(node, nodes.footnote | nodes.citation)


class Man(Writer):
    format = "manpage"
    # \& keeps a line from being read as a request.
    start, newline, end = ".EX\n\\&", "\n\\&", "\n.EE"
    item_indent, definition_indent, quote_indent = 2, 7, 4
    page = TERMINAL - 7  # All text is indented.

    def __init__(self, builder: Builder, document: nodes.document) -> None:
        super().__init__(builder, document)
        # The tree that `todolist` resolves has none of the writer's settings.
        blank = new_document("")
        blank.settings = frontend.get_default_settings(rst.Parser, manpage.Writer)
        page = dict.fromkeys(("title", "subtitle", "authors", "section"), "")
        vars(blank.settings).update(vars(document.settings) | page)
        self._translator = ManualPageTranslator(blank, builder)

    def _printed(self, link: nodes.reference, text: str) -> str:
        """Return what the man writer would print for `link` if the link's text were `text`.

        Versions of docutils print the address differently, so we run the writer to find out. In the
        result, an escape that prints a character is "x", and an escape that prints nothing is gone.
        """
        probe = link.copy()
        probe += nodes.Text(text)
        self._translator.body = ["\\&"]
        probe.walkabout(self._translator)
        return _GLYPH.sub("x", _SILENT.sub("", "".join(self._translator.body)))

    def start_directive(self, directive: nodes.Element) -> None:
        if directive.parent[0] is not directive:
            # The writer puts no space above a paragraph that is its parent's first child.
            directive.insert(0, nodes.raw("", "", format=""))

    def can_fix(self, paragraph: nodes.Element) -> bool:
        return not any(map(self._ends_line, paragraph.findall()))

    def prepare(self, paragraph: nodes.Element, room: int) -> None:
        """Change a paragraph's links so that its lines can break safely within `room` columns.

        An address that does not fit beside its link's text is separated from the link. A space
        before a dot in a link becomes a no-break space: roff reads a line that starts with a dot as
        a command, and inside a link we cannot escape the dot.
        """
        links = [it for it in paragraph.findall(nodes.reference) if not self.is_whole(it)]
        for link in links:
            if self._needs_own_line(link, room):
                self._part_address(link)
            for text in list(link.findall(nodes.Text)):
                text.parent.replace(text, nodes.Text(re.sub(r"\s+(?=\.)", "\xa0", text)))

    def _needs_own_line(self, link: nodes.reference, room: int) -> bool:
        """Whether a link's last word and its address together are wider than `room` columns.

        The man writer prints ``text <address>``, and we can break the line before the address only
        if the caller moves the address out of the link.
        """
        before = reversed([it.astext() for it in beside(link, BEFORE)])
        word = re.split(r"\s", "".join(before) + link.astext())[-1]
        stop = re.split(r"\s", "".join(it.astext() for it in beside(link, AFTER)))[0]
        address = self.around(link)[1]
        return bool(address and link.get("refuri")) and width_of(word + address + stop) > room

    def _part_address(self, link: nodes.reference) -> None:
        """Move a link's address into a second link after it, so that a line can break between them.

        The output still reads ``text <address>``, and the address can start a line without a space.
        """
        uri = link.attributes.pop("refuri")
        bare = nodes.reference("", uri, refuri=uri)
        has_brackets = self._printed(bare, uri).startswith("<")
        after = [bare] if has_brackets else [nodes.Text("<"), bare, nodes.Text(">")]
        at = link.parent.index(link) + 1
        link.parent[at:at] = [nodes.Text(" "), *after]

    def _ends_line(self, node: nodes.Node) -> bool:
        """Whether the man writer starts a new line at this inline node, as it does at an image.

        That break would spoil our lines, so a paragraph with such a node is left as ordinary text.
        """
        if isinstance(node, nodes.reference):  # if it is written as a macro
            return "\n" in self._printed(node, "x")
        return isinstance(node, nodes.image | nodes.problematic)

    def indent(self, node: nodes.Element) -> int:
        roman = isinstance(node, nodes.enumerated_list) and "roman" in node.get("enumtype", "")
        own = _INDENTS.get(type(node), super().indent(node) + 2 * roman)
        earlier = node.parent.children[: node.parent.index(node)] if node.parent else []
        is_reset = isinstance(node, nodes.section | nodes.footnote | nodes.citation)
        return own + _INDENTS[nodes.footnote] * (not is_reset and any(map(_has_footnote, earlier)))

    def is_whole(self, node: nodes.Element) -> bool:
        """Whether no line break may go inside a node, such as math or a bare web address.

        The man writer prints a link's address after the text unless the two are equal. If a break
        changed the text of a bare address, the address would print twice.
        """
        text = node.astext()
        is_address = isinstance(node, nodes.reference) and node.get("refuri") in (
            text,
            f"mailto:{text}",
        )
        return is_address or super().is_whole(node)

    def width(self, node: nodes.Element) -> int:
        if isinstance(node, nodes.reference) and node.children:
            return width_of(self._printed(node, " ".join(node.astext().split())))
        return super().width(node)

    def around(self, node: nodes.Element) -> tuple[str, str]:
        added = width_of(self._printed(node, "x")) - 1 if isinstance(node, nodes.reference) else 0
        # " <address>" stays with the link's last word, unless `prepare` has parted them.
        return "", "x" * added

    def text(
        self, parts: Sequence[str], source: nodes.Text | None, parent: nodes.Element
    ) -> list[nodes.Node]:
        if not any(isinstance(it, nodes.reference) for it in (parent, *ancestors(parent))):
            return super().text(parts, source, parent)
        # A link is written as plain text, in which no raw node can guard a line's first dot.
        return [nodes.Text("".join(parts).replace("\n.", "\n ."))]

    def frame(self, paragraph: nodes.Element) -> None:
        if isinstance(opened_by(paragraph), nodes.list_item):
            # .EX would leave the bullet alone on its line. A request after ' causes no break.
            paragraph[:] = [self.raw("'nf\n\\&"), *paragraph.children, self.raw("\n.fi")]
        else:
            super().frame(paragraph)
