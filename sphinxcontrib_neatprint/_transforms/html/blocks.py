"""Turn the tags that start a line, such as ``<p>``, ``<ul>`` and ``<pre>``, into block nodes."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator
from itertools import groupby

from docutils import nodes

from ..restore.labels import ORDINALS
from .lines import block_of, heading_of
from .spans import has_ink, line_of, link_of, plain_inside, raw_tag
from .tables import table_of
from .tags import BLOCKS, HEADINGS, WITHDRAWN, Part, Tag, descendants, is_tag, own_text

_COUNTS = {"a": "loweralpha", "A": "upperalpha", "i": "lowerroman", "I": "upperroman"}
#: A list's `start` or an item's `value`. As in a browser, "5." is 5. Ten digits are too many.
_INTEGER = re.compile(r"\s*([-+]?[0-9]{1,9})(?![0-9])")
#: The markers to leave out of a label or heading, which is bold anyway.
_IN_LABEL = plain_inside(nodes.strong)


class BlockMaker:
    """Makes block nodes, such as paragraphs and lists, from the parts that `parse` returns.

    Besides tags and text, the parts include the docutils nodes that stood between the pieces of
    HTML. Pass ``inline=True`` if those are inline nodes, such as the children of a paragraph.
    Otherwise each of them is kept as a block.
    """

    def __init__(self, *, inline: bool) -> None:
        self._inline = inline

    def of(self, parts: Iterable[Part]) -> list[nodes.Node]:
        """Return the blocks for these parts. Each run of inline parts becomes a paragraph."""
        blocks: list[nodes.Node] = []
        for are_blocks, run in groupby(parts, self.is_block):
            if are_blocks:
                blocks += (block for part in run for block in self._block(part))
            else:
                blocks += block_of(nodes.paragraph, line_of(run))
        return blocks

    def is_block(self, part: Part) -> bool:
        if isinstance(part, Tag):
            return part.name in BLOCKS or any(map(self.is_block, part.children))
        return isinstance(part, nodes.Node) and not self._inline

    def _block(self, part: Part) -> list[nodes.Node]:
        if not isinstance(part, Tag):
            assert isinstance(part, nodes.Node)
            return [part]
        make = _MAKERS.get(part.name)
        return make(self, part) if make else self.of(part.children)

    def _holds_markdown(self, tag: Tag) -> bool:
        """Whether a tag holds block nodes, such as paragraphs, that the Markdown parser has made.

        That happens after a blank line inside the tag. A heading or ``<summary>`` with such blocks
        cannot be made into a single line of inline nodes.
        """
        return any(isinstance(it, nodes.Node) and self.is_block(it) for it in descendants([tag]))

    def _label(self, tag: Tag) -> list[nodes.Node]:
        """Make a paragraph of a ``<dt>``, or of a ``<summary>`` outside ``<details>``."""
        if self._holds_markdown(tag):
            return self.of(tag.children)
        return block_of(nodes.paragraph, line_of(tag.children, _IN_LABEL))

    def _heading(self, tag: Tag) -> list[nodes.Node]:
        if self._holds_markdown(tag):
            return self.of(tag.children)
        return heading_of(line_of(tag.children, _IN_LABEL))

    def _dropdown(self, tag: Tag) -> list[nodes.Node]:
        """Return the ``<summary>`` of a ``<details>`` as a label, then the rest as a block quote.

        The quote's indent shows the reader where the dropdown ends.
        """
        summary = next((it for it in _tags(tag.children) if it.name == "summary"), Tag(""))
        match self._heading(summary):
            case [nodes.paragraph() as text, *body] if self._holds_markdown(summary):
                label = block_of(nodes.rubric, line_of(text.children, _IN_LABEL))
            case blocks:
                label, body = blocks, []
        body += self.of(" " if it is summary else it for it in tag.children)
        return [*label, nodes.block_quote("", *body)]

    def _quotation(self, tag: Tag) -> list[nodes.Node]:
        return [nodes.block_quote("", *self.of(tag.children))]

    def _rule(self, tag: Tag) -> list[nodes.Node]:
        return [nodes.transition()]

    def _link(self, tag: Tag) -> list[nodes.Node]:
        """Return the blocks inside an ``<a>``, with the link on the first text or picture.

        A clickable card is written like this: ``<a href="x"><h3>Title</h3><p>More</p></a>``.
        """
        blocks = self.of(tag.children)
        for text in (it for block in blocks for it in block.findall(nodes.TextElement)):
            if has_ink(text):
                text[:] = link_of(tag, text.children)
                break
        return blocks

    def _withdrawn(self, tag: Tag) -> list[nodes.Node]:
        """Return the blocks inside a ``<del>``, with ``<s>`` around the text of each paragraph.

        The walk reads those tags when it reaches the paragraph, with any other HTML in its line.
        If the ``</del>`` stands inside a paragraph or list, the text after it is not marked.
        """
        blocks = self.of(tag.children)
        for node in (it for block in blocks for it in block.findall(nodes.TextElement)):
            if node is tag.inner_end:
                node.parent.insert(node.parent.index(node), raw_tag("</s>"))
                break
            if tag.is_closed and isinstance(node, nodes.paragraph | nodes.rubric | nodes.term):
                node[:] = [raw_tag("<s>"), *node.children, raw_tag("</s>")]
        return blocks

    def _code(self, tag: Tag) -> list[nodes.Node]:
        """Return the content of a ``<pre>`` as a literal block.

        After a blank line in the tag, Markdown may have made block nodes of its own. Those nodes
        are kept as they are, and the text on each side of them becomes a literal block.
        """
        blocks: list[nodes.Node] = []
        own = [it for it in descendants([tag]) if not isinstance(it, Tag) or it.name == "br"]
        for are_blocks, run in groupby(own, self.is_block):
            if are_blocks:
                blocks += self.of(run)
            elif code := "".join(map(own_text, run)).lstrip("\n").rstrip():
                blocks.append(nodes.literal_block("", code))
        return blocks

    def _list(self, tag: Tag) -> list[nodes.Node]:
        """Make a list of ``<ul>`` or ``<ol>``. What stands between items joins the item above."""
        before: list[nodes.Node] = []
        items: list[nodes.list_item] = []
        for are_items, run in groupby(tag.children, lambda part: is_tag(part, "li")):
            if are_items:
                items += (nodes.list_item("", *self.of(it.children)) for it in _tags(run))
            else:
                (items[-1] if items else before).extend(self.of(run))
        if tag.name != "ol":
            return [*before, nodes.bullet_list("", *items)]
        style = tag.attributes.get("type", "")
        counted = nodes.enumerated_list("", *items, enumtype=_COUNTS.get(style, "arabic"))
        counted["start"], counted[ORDINALS] = _integer(tag, "start", 1), list(_ordinals(tag))
        return [*before, counted]

    def _item(self, tag: Tag) -> list[nodes.Node]:
        """Return a bullet list with one item, for an ``<li>`` that stands outside any list."""
        return self._list(Tag("ul", children=[tag]))

    def _term(self, tag: Tag) -> list[nodes.Node]:
        match self._label(tag):
            case [nodes.paragraph() as text]:
                term = nodes.term("", "", *text.children)
                item = nodes.definition_list_item("", term, nodes.definition())
                return [nodes.definition_list("", item)]
            case blocks:
                return blocks

    def _table(self, tag: Tag) -> list[nodes.Node]:
        return table_of(tag, self.of)


_MAKERS: dict[str, Callable[[BlockMaker, Tag], list[nodes.Node]]] = {
    **dict.fromkeys(HEADINGS, BlockMaker._heading),
    **dict.fromkeys(("blockquote", "dd"), BlockMaker._quotation),
    **dict.fromkeys(("ol", "ul"), BlockMaker._list),
    **dict.fromkeys(WITHDRAWN, BlockMaker._withdrawn),
    "a": BlockMaker._link,
    "details": BlockMaker._dropdown,
    "dt": BlockMaker._term,
    "hr": BlockMaker._rule,
    "li": BlockMaker._item,
    "pre": BlockMaker._code,
    "summary": BlockMaker._label,
    "table": BlockMaker._table,
}


def _ordinals(ol: Tag) -> Iterator[int]:
    """Yield the number of each item of an ``<ol>``, by its `start`, `reversed` and `value`."""
    items = [it for it in _tags(ol.children) if it.name == "li"]
    step, first = (-1, len(items)) if "reversed" in ol.attributes else (1, 1)
    number = _integer(ol, "start", first)
    for item in items:
        number = _integer(item, "value", number)
        yield number
        number += step


def _integer(tag: Tag, name: str, default: int) -> int:
    """Return the number in a tag's attribute, or `default` if there is no usable number."""
    found = _INTEGER.match(tag.attributes.get(name, ""))
    return int(found[1]) if found else default


def _tags(parts: Iterable[Part]) -> Iterable[Tag]:
    return (part for part in parts if isinstance(part, Tag))
