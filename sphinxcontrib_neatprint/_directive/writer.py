"""What we need to know of a writer: what it adds to a line, and how to tell it our breaks."""

from __future__ import annotations

from collections.abc import Sequence
from typing import ClassVar, NamedTuple

from docutils import nodes
from sphinx import addnodes
from sphinx.builders import Builder

from .._lines.width import width_of
from .._structure import is_standard
from .._transforms.restore.labels import first_number

#: Nodes that writers render from more than their children's text.
_WHOLE = (
    *(nodes.footnote_reference, nodes.citation_reference, addnodes.number_reference),
    *(nodes.math, nodes.raw, nodes.subscript, nodes.superscript),
)
#: The columns allowed for something that shows but has no text, such as an icon.
_UNKNOWN_WIDTH = 2
#: The columns that `man` fills in a terminal of 80.
TERMINAL = 78


class Added(str):
    """Characters of ours among the author's: a hyphen, a break inside a word, or padding."""


class Fixed(NamedTuple):
    """A paragraph that has our line breaks, with the measures that a writer needs to show it."""

    paragraph: nodes.Element
    #: The width of its lines, and the indent before them that counts towards the directive's width.
    needs: int
    indent: int
    #: One of the writer's `aligns`, or "".
    align: str


class Writer:
    """Describes one of Sphinx's writers. Each output format has a subclass."""

    #: The format's name in a raw node, and its markup before, between and after our lines.
    format: ClassVar[str]
    start: ClassVar[str]
    newline: ClassVar[str]
    end: ClassVar[str]
    #: How far the writer indents a bullet list, a definition or field, and a quote or admonition.
    item_indent: ClassVar[int]
    definition_indent: ClassVar[int]
    quote_indent: ClassVar[int]
    #: The columns that a page has for our lines, if the format can neither shrink nor reflow them.
    page: ClassVar[int | None] = None
    #: The values of `align` that the format shows without our padding.
    aligns: ClassVar[tuple[str, ...]] = ()
    #: Whether the format itself breaks a word that is too wide for the line.
    cuts_long_words: ClassVar[bool] = False
    #: Whether a paragraph is fixed at width 0 too.
    shows_unwrapped: ClassVar[bool] = False

    def __init__(self, builder: Builder, document: nodes.document) -> None:
        self.config = builder.config

    def start_directive(self, directive: nodes.Element) -> None:
        """Make any change that this format needs in every directive's node. The default is none.

        This is called before lines are broken, even if no paragraph of the directive will be fixed.
        """

    def can_fix(self, paragraph: nodes.Element) -> bool:
        """Whether this format can show a paragraph with our lines."""
        return True

    def prepare(self, paragraph: nodes.Element, room: int) -> None:
        """Change a paragraph as this format needs, before it is wrapped to `room` columns.

        The default is no change. Info, for example, shortens a link that is too long for a line.
        """

    def indent(self, node: nodes.Element) -> int:
        """Return the columns by which the writer indents what is inside a node."""
        if isinstance(node, nodes.enumerated_list):
            last = first_number(node) + len(node) - 1
            return max(len(f"{last}. "), self.item_indent)
        if isinstance(node, nodes.bullet_list):
            return self.item_indent
        definitions = nodes.definition, nodes.field_body, nodes.description, addnodes.desc_content
        if isinstance(node, definitions):
            return self.definition_indent
        if isinstance(node, addnodes.desc | addnodes.versionmodified):  # Both count as admonitions.
            return 0
        return self.quote_indent if isinstance(node, nodes.block_quote | nodes.Admonition) else 0

    def is_whole(self, node: nodes.Element) -> bool:
        """Whether no break may go inside a node, as in math or in another extension's node."""
        highlighted = isinstance(node, nodes.literal) and bool(node.get("language"))
        divisible = (
            is_standard(type(node)) and isinstance(node, nodes.Inline) and bool(node.children)
        )
        return not divisible or highlighted or isinstance(node, _WHOLE)

    def width(self, node: nodes.Element) -> int:
        """Return how many columns the writer prints for a node that no break may go inside.

        A node that prints anything counts as at least 1, so that the spaces on both sides are kept.
        """
        if isinstance(node, nodes.raw):
            return int(self.format in node.get("format", "").split())
        if isinstance(node, nodes.Invisible):
            return 0
        if isinstance(node, nodes.image) or not isinstance(node, nodes.Inline):
            return _UNKNOWN_WIDTH
        brackets = isinstance(node, nodes.footnote_reference | nodes.citation_reference)
        return width_of(" ".join(node.astext().split())) + 2 * brackets or _UNKNOWN_WIDTH

    def around(self, node: nodes.Element) -> tuple[str, str]:
        """Return two strings as wide as what the writer prints before and after a node's text.

        Only their widths matter. Info prints emphasis as ``_word_``, so it returns ``("x", "x")``.
        """
        return "", ""

    def text(
        self, parts: Sequence[str], source: nodes.Text | None, parent: nodes.Element
    ) -> list[nodes.Node]:
        """Return the nodes that replace the text node `source`, to show it with our line breaks.

        `parts` is the wrapped text, as runs of the author's text and of `Added` text. `parent` is
        the element that will hold the nodes. `source` is None if the parts are all `Added` text
        that stands between elements.
        """
        shown: list[nodes.Node] = []
        for number, line in enumerate("".join(parts).split("\n")):
            shown += [self.raw(self.newline)] * bool(number) + [nodes.Text(line)] * bool(line)
        return shown

    def hard_break(self, node: nodes.Element) -> list[nodes.Node]:
        return [self.raw(self.newline)]

    def frame_all(self, directive: nodes.Element, fixed: Sequence[Fixed]) -> None:
        """Wrap each fixed paragraph of a directive in the markup that keeps its lines."""
        for each in fixed:
            self.frame(each.paragraph)

    def frame(self, paragraph: nodes.Element) -> None:
        """Put this format's raw markup at both ends of a paragraph, so that its lines are kept.

        In Info, for example, the paragraph then starts with ``@example`` and ends with
        ``@end example``.
        """
        paragraph.insert(0, self.raw(self.start))
        paragraph.append(self.raw(self.end))

    def raw(self, markup: str) -> nodes.Node:
        return nodes.raw("", markup, format=self.format)


def explanation(node: nodes.Element) -> str:
    """Return a run of "x" that keeps room for the meaning printed after an abbreviation.

    For ``LIFO (last in, first out)``, the run is as wide as the brackets, their text and the space
    before them. The result is "" for any other node, and for an abbreviation without a meaning.
    """
    meaning = node.get("explanation", "") if isinstance(node, nodes.abbreviation) else ""
    return "x" * (width_of(meaning) + 3) if meaning else ""


def opened_by(paragraph: nodes.Element) -> nodes.Element | None:
    """Return the block that starts with this paragraph, or None if other content comes first.

    A list item's bullet or a note's label may then share the paragraph's first line. Containers
    around the paragraph are skipped, and titles, raw and invisible nodes do not count as content.
    """
    node = paragraph
    while node.parent is not None:
        earlier = node.parent.children[: node.parent.index(node)]
        if not all(isinstance(it, nodes.Invisible | nodes.title | nodes.raw) for it in earlier):
            return None
        node = node.parent
        if not isinstance(node, nodes.container):
            return node
    return None
