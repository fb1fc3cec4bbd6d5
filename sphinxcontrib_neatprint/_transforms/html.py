"""Read raw HTML. In a Markdown paragraph, each tag is a raw node among the ordinary ones."""

from __future__ import annotations

import re
from html import unescape
from html.parser import HTMLParser
from typing import NamedTuple, TypeVar

from docutils import nodes

from .settings import REWRITTEN

_TAG = re.compile(r"""(<!--.*?-->|</?[A-Za-z](?:"[^"]*"|'[^']*'|[^'">])*>)""", re.DOTALL)
_NAME = re.compile(r"<(/?[A-Za-z][^\s/>]*)")

_Element = TypeVar("_Element", bound=nodes.Element)


def markup_of(node: nodes.Node) -> str:
    """The HTML of a node that has no other format. For any other node it is empty."""
    return node.astext() if isinstance(node, nodes.raw) and node.get("format") == "html" else ""


def as_nodes(markup: str) -> list[nodes.Node]:
    """The tags and the text between them, as Markdown would give them."""
    return [
        nodes.raw("", part, format="html") if index % 2 else nodes.Text(unescape(part))
        for index, part in enumerate(_TAG.split(markup))
        if part
    ]


def opens(node: nodes.Node, *names: str) -> bool:
    return _tag_name(node) in names


def _tag_name(node: nodes.Node) -> str | None:
    """If the node is one tag. That of an end tag starts with a slash."""
    markup = markup_of(node).strip()
    name = _NAME.match(markup)
    return name[1].lower() if name and _TAG.fullmatch(markup) else None


class Pair(NamedTuple):
    """A start tag and its end tag, among the children of one node."""

    parent: nodes.Element
    start: int
    end: int

    @property
    def content(self) -> list[nodes.Node]:
        return self.parent.children[self.start + 1 : self.end]

    @property
    def attributes(self) -> dict[str, str | None]:
        parser = _Attributes()
        parser.feed(self.parent[self.start].astext())
        return parser.found

    def replace_by(self, element: _Element) -> _Element:
        """The element takes over the content. The caller is to make any change that it needs."""
        element.extend(self.content)
        element[REWRITTEN] = True
        self.parent[self.start : self.end + 1] = [element]
        return element


class _Attributes(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.found: dict[str, str | None] = {}

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self.found = dict(attrs)


def pair_closed_by(raw: nodes.raw, name: str) -> Pair | None:
    """Pairs are found by their ends, so that inner ones come first."""
    parent = raw.parent
    if _tag_name(raw) != "/" + name or not isinstance(parent, nodes.TextElement):
        return None
    end = parent.index(raw)
    starts = (at for at in reversed(range(end)) if opens(parent[at], name))
    return next((Pair(parent, start, end) for start in starts), None)
