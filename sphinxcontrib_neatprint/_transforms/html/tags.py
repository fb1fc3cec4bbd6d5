"""Tags, and the raw nodes that hold them."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from docutils import nodes

from ..._structure import shows

HEADINGS = {"h1", "h2", "h3", "h4", "h5", "h6"}
CELLS, ROW_GROUPS = {"td", "th"}, {"thead", "tbody", "tfoot"}
TABLE_PARTS = {*CELLS, *ROW_GROUPS, "tr", "caption"}
WITHDRAWN = {"del", "s", "strike"}
#: The tags that do not continue a line.
BLOCKS = {
    *("address", "article", "aside", "blockquote", "center", "dd", "details", "div", "dl", "dt"),
    *("fieldset", "figcaption", "figure", "footer", "form", "header", "hr", "legend", "li"),
    *("dialog", "main", "nav", "ol", "p", "pre", "search", "section", "summary", "table", "ul"),
    *HEADINGS,
    *TABLE_PARTS,
}
_HIDING_STYLE = re.compile(r"(^|;)\s*(display\s*:\s*none|visibility\s*:\s*hidden)\b", re.I)
_NAME = re.compile(r"\s*<(/?[A-Za-z][^\s/>]*)")


@dataclass(eq=False)
class Tag:
    name: str
    attributes: dict[str, str] = field(default_factory=dict)
    children: list[Part] = field(default_factory=list)
    #: False if nothing has ended it, as when prose says "the <code> element".
    is_closed: bool = False
    #: Whether its own end tag has closed it, and not another tag, as one ``<li>`` closes the last.
    has_end_tag: bool = False
    #: The raw node that has closed it, if that is inside a Markdown block, as in ``Bye</div>``.
    inner_end: nodes.raw | None = None

    def is_hidden(self) -> bool:
        by_style = _HIDING_STYLE.search(self.attributes.get("style", ""))
        by_attribute = self.attributes.get("hidden", "until-found").lower() != "until-found"
        return by_attribute or bool(by_style) or self.is_decoration()

    def is_decoration(self) -> bool:
        """Whether this is an image with an empty `alt`. An image with no `alt` may have meaning."""
        return self.name == "img" and not self.attributes.get("alt", "?").strip()


#: A plain `str` is the HTML's own text.
Part = Tag | str | nodes.Node


def markup_of(node: nodes.Node) -> str:
    """Return the HTML in a ``raw:: html`` node or the like, or "" for any other node.

    A raw node that is also for text, as from ``raw:: html text``, gives "" too. Sphinx prints that
    node itself, so we must not parse it.
    """
    formats = node.get("format", "").split() if isinstance(node, nodes.raw) else ()
    return node.astext() if "html" in formats and "text" not in formats else ""


def first_tag(node: nodes.Node) -> str:
    """Return the name of the tag that starts a raw node: "b" for ``<b>``, "/b" for ``</b>``.

    Return "" if the node is not raw HTML, or does not start with a tag.
    """
    name = _NAME.match(markup_of(node))
    return name[1].lower() if name else ""


def descendants(parts: Iterable[Part]) -> Iterator[Part]:
    for part in parts:
        yield part
        if isinstance(part, Tag):
            yield from descendants(part.children)


def is_tag(part: Part, *names: str) -> bool:
    return isinstance(part, Tag) and part.name in names


def own_text(part: Part) -> str:
    """Return the text of a string or a node, with its white space. Any `Tag` gives a newline."""
    if isinstance(part, Tag):
        return "\n"
    if isinstance(part, nodes.Node):
        return part.astext() if shows(part) else ""
    return part
