"""What a node is to the layout: a block, part of a line, or a span with a role."""

from __future__ import annotations

import re

from docutils import nodes
from sphinx import addnodes

from ._lines import markup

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
    if isinstance(node, nodes.literal):
        return markup.START_LITERAL
    if isinstance(node, _NAMES):
        return markup.START_NAME
    if isinstance(node, _EMPHASES):
        return markup.START_EMPHASIS
    if isinstance(node, nodes.inline) and ("xref" in node["classes"] or "term" in node["classes"]):
        return markup.START_EMPHASIS
    if isinstance(node, nodes.reference) and "://" in (uri := node.get("refuri", "")):
        return markup.START_ADDRESS if node.astext() == uri else None
    return None


def may_be_span(kind: type[nodes.Node]) -> bool:
    if issubclass(kind, addnodes.desc_sig_element):
        return False
    return issubclass(kind, (nodes.literal, nodes.inline, nodes.reference, *_NAMES, *_EMPHASES))


def may_be_block(kind: type[nodes.Node]) -> bool:
    if not issubclass(kind, nodes.Element) or issubclass(kind, _RUN_ON):
        return False
    either = (nodes.General, nodes.raw, addnodes.desc_signature)  # Images are General and Inline.
    return not issubclass(kind, nodes.Inline) or issubclass(kind, either)


def stands_alone(node: nodes.Element) -> bool:
    """Whether a node that may be a block is one here, and not part of a line."""
    around = node.parent
    while around is not None:
        if isinstance(around, addnodes.versionmodified):
            return True
        if isinstance(around, nodes.TextElement) and not isinstance(around, nodes.reference):
            return False
        if not isinstance(around, nodes.Inline) and issubclass(type(around), _HOLDS_BLOCKS):
            return True
        around = around.parent
    return True


def is_line_break(node: nodes.Node) -> bool:
    """Whether this is a hard line break. Markdown's and reST's ``|br|`` are both raw HTML."""
    return (
        isinstance(node, nodes.raw)
        and node.get("format", "").split() == ["html"]
        and bool(_HTML_BREAK.fullmatch(node.astext()))
        and not stands_alone(node)
    )
