"""What a node is to the layout: a block, part of a line, or a span with a role."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from typing import Generic, TypeVar
from urllib.parse import unquote

from docutils import nodes
from docutils.utils import get_source_line
from sphinx import addnodes

from ._lines import markup

#: The class of a node that holds addresses which `links` has added.
ADDRESS_CLASS = "neatprint-address"
#: The class of a pointer: the name of a heading, which may wrap.
POINTER_CLASS = "neatprint-pointer"
#: The class of a link's mark, such as {1}.
MARK_CLASS = "neatprint-mark"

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
_PUNYCODE = re.compile(r"(?<=[/.@])xn--([A-Za-z0-9-]+)")
_HTML_BREAK = re.compile(r"\s*<br\s*/?>\s*", re.IGNORECASE)


def span_start(node: nodes.Node) -> markup.Start | None:
    """Return the cue that tells wrapping what kind of span a node is, such as a literal or link.

    The cue goes before the node's text. The result is None if the node needs no cue of its own.
    """
    if (start := _STARTS[type(node)]) is not None:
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


def is_bare_address(link: nodes.reference) -> bool:
    """Whether a link's text is just its address, so that printing both would repeat the address.

    Markdown may have encoded the address, so ``%C3%A9`` there matches "é" in the text.
    """
    text, uri = link.astext(), link.get("refuri", "").strip()
    unescaped = uri.replace("&amp;", "&")  # as MyST 4 leaves it
    decoded = unquote(_PUNYCODE.sub(_decode_label, unescaped))
    return unquote(text) in (decoded, decoded.removeprefix("mailto:")) or text == uri


def _decode_label(label: re.Match[str]) -> str:
    try:
        return label[1].encode().decode("punycode")
    except UnicodeError:
        return label[0]


def is_standard(kind: type[nodes.Node]) -> bool:
    """Whether a class of node is docutils' or Sphinx's own, and not an extension's."""
    return kind.__module__ in (nodes.__name__, addnodes.__name__)


def may_be_span(kind: type[nodes.Node]) -> bool:
    """Whether a node of this class could be a span: inline markup such as a literal or a link.

    The class alone rules out most nodes, so the caller need not ask `span_start` for their cues.
    """
    if issubclass(kind, addnodes.desc_sig_element):
        return False
    return issubclass(kind, (nodes.literal, nodes.inline, nodes.reference, *_NAMES, *_EMPHASES))


def may_be_block(kind: type[nodes.Node]) -> bool:
    """Whether a node of this class could be a block, and not always part of a line of text.

    The class alone cannot settle the question: an image may stand in a paragraph or by itself.
    """
    if not issubclass(kind, nodes.Element) or issubclass(kind, _RUN_ON) or may_be_span(kind):
        return False
    either = (nodes.General, nodes.raw, addnodes.desc_signature)  # Images are General and Inline.
    return not issubclass(kind, nodes.Inline) or issubclass(kind, either)


_Fact = TypeVar("_Fact")


class ByClass(dict[type[nodes.Node], _Fact], Generic[_Fact]):
    """Caches `find(kind)` for each class of node. A call for every node would be too slow."""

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
_BLOCKS = ByClass(
    lambda kind: may_be_block(kind) and not issubclass(kind, nodes.title | nodes.entry)
)
#: By class of node: whether text output leaves out its children, or prints them only as a message.
is_unseen = ByClass(
    lambda kind: issubclass(kind, nodes.substitution_definition | nodes.system_message)
)


def ancestors(node: nodes.Node) -> Iterator[nodes.Element]:
    around = node.parent
    while around is not None:
        yield around
        around = around.parent


def elements_in(root: nodes.Element) -> list[nodes.Element]:
    """Return `root` and all elements below it, level by level. ``findall`` is much slower."""
    found = [root]
    for node in found:
        for child in node.children:
            if isinstance(child, nodes.Element):
                found.append(child)
    return found


def is_contents(node: nodes.Node) -> bool:
    """Whether a node is a table of contents that the ``contents`` directive has made.

    An author can give any topic the class ``contents``, so this also checks that the first entry is
    a link with an id, as in the directive's lists.
    """
    if not (isinstance(node, nodes.topic) and "contents" in node["classes"]):
        return False
    first = node.next_node(nodes.paragraph)
    return first is not None and all(isinstance(it, nodes.reference) and it["ids"] for it in first)


def page_of(node: nodes.Node) -> str | None:
    """Return the docname of the page that a node stands in, or None if no ancestor has it.

    The name is the ``docname`` attribute of the nearest ancestor that has that attribute. Inside
    content that an extension has copied, that ancestor may name another page.
    """
    return next((it["docname"] for it in ancestors(node) if "docname" in it.attributes), None)


def place_of(block: nodes.Node) -> str | None:
    """Return a block's "file:line" for a warning.

    A block without a line takes that of its first descendant that has one, or else of an ancestor.
    """
    around: nodes.Node | None = block
    while around is not None:
        for node in around.findall() if around is block else [around]:
            if node.source and node.line:
                return f"{node.source}:{node.line}"
        around = around.parent
    source, _ = get_source_line(block)
    return source and f"{source}:"


def first_number(items: nodes.enumerated_list) -> int:
    """Return the number of a numbered list's first item, or 1 if no valid start is given.

    The start has to be converted, because MyST stores the 2 of ``{start=2}`` as a string.
    """
    try:
        return int(items.get("start", 1))
    except ValueError:
        return 1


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


def is_block(node: nodes.Node) -> bool:
    """Whether a node is a block, such as a paragraph, whose text must not join its neighbours'.

    A node within a line of text is not a block, and neither is a title or a table cell.
    """
    return _BLOCKS[type(node)] and stands_alone(node) and not _is_version_label(node)


def _is_version_label(node: nodes.Node) -> bool:
    """Whether a node is a paragraph that holds only a label such as "Added in version 2:".

    Such a paragraph does not count as a block, so the text after the label may continue its line.
    """
    if not isinstance(node.parent, addnodes.versionmodified) or len(node.children) != 1:
        return False
    label = node.children[0]
    return isinstance(label, nodes.inline) and "versionmodified" in label["classes"]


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
