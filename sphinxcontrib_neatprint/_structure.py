"""What a node is to the layout: a block, part of a line, or a span with a role."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from typing import Generic, TypeVar

from docutils import nodes
from sphinx import addnodes

from ._lines import markup

#: The class of a node that holds addresses which `links` has added.
ADDRESS_CLASS = "neatprint-address"

_NAMES = (
    addnodes.literal_emphasis,
    addnodes.literal_strong,
    addnodes.manpage,
    addnodes.desc_inline,
    nodes.math,
    nodes.footnote_reference,
    nodes.citation_reference,
)
_EMPHASES = (nodes.emphasis, nodes.strong, nodes.title_reference)

#: These are not inline nodes, but they continue a line or show nothing.
_RUN_ON = (
    nodes.classifier,
    nodes.option,
    nodes.option_string,
    nodes.option_argument,
    nodes.label,
    nodes.Invisible,
)
_HOLDS_BLOCKS = (nodes.Body, nodes.Part, nodes.Structural, nodes.Root)
_HTML_BREAK = re.compile(r"\s*<br\s*/?>\s*", re.IGNORECASE)


def span_start(node: nodes.Node) -> markup.Start | None:
    """The mark that starts this node's text, if the layout has to know of it."""
    if (start := _STARTS[type(node)]) is not None:
        return start
    if isinstance(node, nodes.inline):
        classes = node.attributes["classes"]
        if "xref" in classes or "term" in classes:
            return markup.START_EMPHASIS
        return markup.START_UNCUT if ADDRESS_CLASS in classes else None
    if not isinstance(node, nodes.reference) or not node.children:
        return None
    if isinstance(node.children[0], nodes.literal):
        return None
    uri = node.get("refuri", "")
    return markup.START_ADDRESS if "://" in uri and node.astext() == uri else markup.START_LINK


def may_be_span(kind: type[nodes.Node]) -> bool:
    if issubclass(kind, addnodes.desc_sig_element):
        return False
    return issubclass(kind, (nodes.literal, nodes.inline, nodes.reference, *_NAMES, *_EMPHASES))


def may_be_block(kind: type[nodes.Node]) -> bool:
    if not issubclass(kind, nodes.Element) or issubclass(kind, _RUN_ON) or may_be_span(kind):
        return False
    either = (nodes.General, nodes.raw, addnodes.desc_signature)  # Images are General and Inline.
    return not issubclass(kind, nodes.Inline) or issubclass(kind, either)


_Fact = TypeVar("_Fact")


class ByClass(dict[type[nodes.Node], _Fact], Generic[_Fact]):
    """A cache that is read for every node, where a call would be too slow."""

    def __init__(self, find: Callable[[type[nodes.Node]], _Fact]) -> None:
        self._find = find

    def __missing__(self, kind: type[nodes.Node]) -> _Fact:
        return self.setdefault(kind, self._find(kind))


def _start(kind: type[nodes.Node]) -> markup.Start | None:
    if issubclass(kind, nodes.literal):
        return markup.START_LITERAL
    if issubclass(kind, _NAMES):
        return markup.START_NAME
    return markup.START_EMPHASIS if issubclass(kind, _EMPHASES) else None


_STARTS = ByClass(_start)
#: Whether text output leaves out the children of such a node, or prints them as a message.
is_unseen = ByClass(
    lambda kind: issubclass(kind, nodes.substitution_definition | nodes.system_message)
)


def ancestors(node: nodes.Node) -> Iterator[nodes.Element]:
    around = node.parent
    while around is not None:
        yield around
        around = around.parent


def _stands_alone(node: nodes.Node) -> bool:
    """Whether a node that may be a block is one here, and not part of a line."""
    for around in ancestors(node):
        if isinstance(around, addnodes.versionmodified):
            return True
        if isinstance(around, nodes.TextElement) and not isinstance(around, nodes.reference):
            return False
        if not isinstance(around, nodes.Inline) and issubclass(type(around), _HOLDS_BLOCKS):
            return True
    return True


def is_block(node: nodes.Node) -> bool:
    """Whether this node's text is to be kept apart from that of the blocks around it."""
    if not may_be_block(type(node)) or isinstance(node, nodes.title | nodes.entry):
        return False
    return _stands_alone(node) and not _is_version_label(node)


def _is_version_label(node: nodes.Node) -> bool:
    """Whether this is the paragraph that Sphinx makes for the label of a version note alone."""
    if not isinstance(node.parent, addnodes.versionmodified) or len(node.children) != 1:
        return False
    label = node.children[0]
    return isinstance(label, nodes.inline) and "versionmodified" in label["classes"]


def is_line_break(node: nodes.Node) -> bool:
    """Whether this is a hard line break. Markdown's and reST's ``|br|`` are both raw HTML."""
    return (
        isinstance(node, nodes.raw)
        and node.get("format", "").split() == ["html"]
        and bool(_HTML_BREAK.fullmatch(node.astext()))
        and not _stands_alone(node)
    )
