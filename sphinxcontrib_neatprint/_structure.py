"""Tell what a node is in text output: whether it shows, and whether it stands within a line."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import cache
from typing import TypeVar

from docutils import nodes
from sphinx import addnodes

from ._tree import ancestors

#: Text output leaves out the children of these nodes, or prints them only as a message.
UNSEEN = nodes.substitution_definition, nodes.system_message
_HOLDS_BLOCKS = (nodes.Body, nodes.Part, nodes.Structural, nodes.Root)
_HTML_BREAK = re.compile(r"\s*<br\s*/?>\s*", re.IGNORECASE)


_Fact = TypeVar("_Fact")


def by_class(find: Callable[[type], _Fact]) -> Callable[[type], _Fact]:
    """Cache a function of a node's class. mypy does not let `cache` itself be given a class."""
    return cache(find)


def is_standard(kind: type[nodes.Node]) -> bool:
    """Whether a class of node is docutils' or Sphinx's own, and not an extension's."""
    return kind.__module__ in (nodes.__name__, addnodes.__name__)


def is_contents(node: nodes.Node) -> bool:
    """Whether a node is a table of contents that the ``contents`` directive has made.

    An author can give any topic the class ``contents``, so this also checks that the first entry is
    a link with an id, as in the directive's lists.
    """
    if not (isinstance(node, nodes.topic) and "contents" in node["classes"]):
        return False
    first = node.next_node(nodes.paragraph)
    return first is not None and all(isinstance(it, nodes.reference) and it["ids"] for it in first)


def shows(node: nodes.Node) -> bool:
    """Whether Sphinx's text output prints any words for a node.

    A comment or raw HTML prints nothing. An image does show, as "[image]".
    """
    if isinstance(node, nodes.raw):
        return "text" in node.get("format", "").split()
    if isinstance(node, nodes.Invisible | nodes.meta):
        return False
    if not node.children:  # An image or a graph has a word in its place.
        is_picture = isinstance(node, nodes.Inline) and not isinstance(node, nodes.TextElement)
        return is_picture or bool(node.astext())
    return any(map(shows, node.children))


def text_of(node: nodes.Node) -> str:
    """Return a node's text without the raw HTML in it."""
    return "".join(it.astext() for it in node.findall(nodes.Text) if shows(it.parent))


def stands_alone(node: nodes.Node) -> bool:
    """Whether a node stands among blocks, and not within a line of text."""
    for around in ancestors(node):
        if isinstance(around, addnodes.versionmodified):
            return True
        if isinstance(around, nodes.TextElement) and not isinstance(around, nodes.reference):
            return False
        if not isinstance(around, nodes.Inline) and issubclass(type(around), _HOLDS_BLOCKS):
            return True
    return True


def is_line_break(node: nodes.Node) -> bool:
    """Whether a node is a hard line break: a raw HTML ``<br>`` within a line of text.

    Markdown's hard break makes such a node, and so does the usual ``|br|`` substitution in reST.
    """
    return (
        isinstance(node, nodes.raw)
        and node.get("format", "").split() == ["html"]
        and bool(_HTML_BREAK.fullmatch(node.astext()))
        and not stands_alone(node)
    )
