"""What a node is to the layout: a block, part of a line, or a span with a role."""

from __future__ import annotations

from docutils import nodes
from sphinx import addnodes

from .._lines import markup
from .._structure import by_class, stands_alone
from .._transforms.addresses import ADDRESS_CLASS, MARK_CLASS, POINTER_CLASS
from .._transforms.links import is_bare_address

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


def span_start(node: nodes.Node) -> markup.Start | None:
    """Return the cue that tells wrapping what kind of span a node is, such as a literal or link.

    The cue goes before the node's text. The result is None if the node needs no cue of its own.
    """
    if (start := _start(type(node))) is not None:
        return start
    if isinstance(node, nodes.inline):
        classes = node.attributes["classes"]
        if "xref" in classes or "term" in classes:
            return markup.START_EMPHASIS
        if MARK_CLASS in classes:
            return markup.START_ATTACHED
        if POINTER_CLASS in classes:
            return markup.START_NAME
        return markup.START_UNCUT if ADDRESS_CLASS in classes else None
    if not isinstance(node, nodes.reference) or not node.children:
        return None
    if isinstance(node.children[0], nodes.literal):
        return None
    is_address = ":" in node.get("refuri", "") and is_bare_address(node)
    return markup.START_ADDRESS if is_address else markup.START_LINK


def may_be_span(kind: type[nodes.Node]) -> bool:
    """Whether a node of this class could be a span: inline markup such as a literal or a link.

    The class alone rules out most nodes, so the caller need not ask `span_start` for their cues.
    """
    if issubclass(kind, addnodes.desc_sig_element):
        return False
    return issubclass(kind, (nodes.literal, nodes.inline, nodes.reference, *_NAMES, *_EMPHASES))


@by_class
def may_be_block(kind: type[nodes.Node]) -> bool:
    """Whether a node of this class could be a block, and not always part of a line of text.

    The class alone cannot settle the question: an image may stand in a paragraph or by itself.
    """
    if not issubclass(kind, nodes.Element) or issubclass(kind, _RUN_ON) or may_be_span(kind):
        return False
    either = (nodes.General, nodes.raw, addnodes.desc_signature)  # Images are General and Inline.
    return not issubclass(kind, nodes.Inline) or issubclass(kind, either)


@by_class
def _start(kind: type[nodes.Node]) -> markup.Start | None:
    if issubclass(kind, nodes.literal):
        return markup.START_LITERAL
    if issubclass(kind, _NAMES):
        return markup.START_NAME
    return markup.START_EMPHASIS if issubclass(kind, _EMPHASES) else None


def is_block(node: nodes.Node) -> bool:
    """Whether a node is a block, such as a paragraph, whose text must not join its neighbours'.

    A node within a line of text is not a block, and neither is a title or a table cell.
    """
    if not may_be_block(type(node)) or isinstance(node, nodes.title | nodes.entry):
        return False
    return stands_alone(node) and not _is_version_label(node)


def _is_version_label(node: nodes.Node) -> bool:
    """Whether a node is a paragraph that holds only a label such as "Added in version 2:".

    Such a paragraph does not count as a block, so the text after the label may continue its line.
    """
    if not isinstance(node.parent, addnodes.versionmodified) or len(node.children) != 1:
        return False
    label = node.children[0]
    return isinstance(label, nodes.inline) and "versionmodified" in label["classes"]
