"""Turn the tags that continue a line, such as ``<b>``, ``<a>`` and ``<img>``, into inline nodes."""

from __future__ import annotations

import re
from collections.abc import Iterable, Set
from itertools import islice

from docutils import nodes

from ..._structure import is_line_break, shows, text_of
from ..._tree import AFTER, BEFORE, ancestors, replace
from ..neighbours import beside
from .mathml import formula_of
from .parser import hides
from .tags import BLOCKS, WITHDRAWN, Part, Tag, descendants, first_tag, is_tag

_SPANS: dict[str, type[nodes.TextElement]] = {
    **dict.fromkeys(("cite", "dfn", "em", "i", "var"), nodes.emphasis),
    **dict.fromkeys(("b", "strong"), nodes.strong),
    **dict.fromkeys(("code", "kbd", "pre", "samp", "tt"), nodes.literal),
    "sub": nodes.subscript,
    "sup": nodes.superscript,
}
#: The markers that Sphinx writes, and those that we add for tags that have no node.
_MARKERS: dict[type | None, str] = {nodes.emphasis: "*", nodes.strong: "**", nodes.literal: '"'}
_BETWEEN = {**dict.fromkeys(WITHDRAWN, "~~"), "q": '"'}
#: The types of ``<input>`` whose value a browser does not show.
_WORDLESS = {"color", "file", "hidden", "password", "radio", "range"}
#: The class of a node that we have made from a tag.
_FROM_TAG = "neatprint-tag"
#: The text of a ``<sup>`` that is the sign of a note, even if it stands alone on its line.
_NOTE_SIGN = re.compile(r".|\d\d")
_SPACE = " \t\n\r\f"
_SPACES = re.compile(f"[{_SPACE}]+")


def line_of(parts: Iterable[Part], plain: Set[str] = frozenset()) -> list[nodes.Node]:
    """Return inline nodes for parsed HTML, such as a `strong` node for ``<b>``.

    `plain` has the markers that must not be printed, because a span around these parts has them
    already. With "**" in it, ``<b>a</b>`` gives just the text "a".
    """
    line: list[nodes.Node] = []
    for part in parts:
        if isinstance(part, nodes.Node):
            line.append(_without_markers(part, plain))
        elif isinstance(part, str):
            line.append(nodes.Text(_SPACES.sub(" ", part)))
        else:
            line += _span(part, plain)
    return line


def plain_inside(*kinds: type | None) -> set[str]:
    """Return the markers to leave out inside spans of these kinds.

    Bold inside bold gets no second ``**``, for example, and nothing inside code gets a marker.
    """
    return {it for kind, it in _MARKERS.items() if kind in kinds or nodes.literal in kinds}


def _without_markers(node: nodes.Node, plain: Set[str]) -> nodes.Node:
    """Return the node with each span whose marker is in `plain` made a plain inline node."""
    if not isinstance(node, nodes.Element):
        return node
    node[:] = [_without_markers(child, plain) for child in node.children]
    is_plain = _MARKERS.get(type(node)) in plain
    return nodes.inline("", "", *node.children, **node.attributes) if is_plain else node


def stripped(line: list[nodes.Node], space: str = _SPACE) -> list[nodes.Node]:
    """Return a copy of a list of inline nodes, without the white space at its ends.

    `space` has the characters to strip, as for `str.strip`. By default, no-break spaces stay.
    """
    line = line[:]
    for end, strip in ((0, str.lstrip), (-1, str.rstrip)):
        while line and isinstance(text := line[end], nodes.Text):
            if rest := strip(text, space):
                line[end] = nodes.Text(rest)
                break
            del line[end]
    return line


def has_ink(node: nodes.Node) -> bool:
    """Whether a node shows more than white space."""
    if isinstance(node, nodes.Text):
        return bool(node.astext().strip())
    if node.children and not isinstance(node, nodes.raw | nodes.Invisible):
        # The HTML inside a Markdown node is read after that around it.
        return any(
            has_ink(it) or (first_tag(it) == "img" and not hides(it)) for it in node.children
        )
    return shows(node)


def flatten_small_print(holder: nodes.Element) -> None:
    """Make plain text of each ``<sub>`` or ``<sup>`` below `holder` that is alone on its line.

    Authors use such a tag to get small print, so Sphinx's ``_`` or ``^`` before the text would
    mislead. The sign of a note, such as ``<sup>*</sup>``, stays a superscript.
    """

    def is_edge(script: nodes.Element, side: int) -> bool:
        near = (it for it in beside(script, side) if is_line_break(it) or has_ink(it))
        return all(map(is_line_break, islice(near, 1)))

    ours = (it for it in holder.findall(nodes.TextElement) if _FROM_TAG in it["classes"])
    scripts = (it for it in ours if isinstance(it, nodes.subscript | nodes.superscript))
    alone = (it for it in scripts if is_edge(it, BEFORE) and is_edge(it, AFTER))
    for script in [it for it in alone if not _is_note_sign(it)]:
        replace(script, nodes.inline("", "", *script.children))


def _is_note_sign(script: nodes.Element) -> bool:
    """Whether a sub- or superscript is a note sign: a ``<sup>`` of one character or two digits.

    A ``<sup>`` inside or around a ``<sub>`` is not a note sign. Authors nest the two tags to make
    text small without raising it.
    """
    is_lowered = any(
        isinstance(it, nodes.subscript) for it in (*ancestors(script), *script.findall())
    )
    return not is_lowered and bool(_NOTE_SIGN.fullmatch(text_of(script).strip()))


def link_of(tag: Tag, content: list[nodes.Node]) -> list[nodes.Node]:
    """Return `content` inside a link to the tag's `href`, or as it is if the tag has none."""
    address = tag.attributes.get("href")
    return [nodes.reference("", "", *content, refuri=address)] if address else content


def raw_tag(markup: str) -> nodes.raw:
    """Return a raw node for an HTML tag that we put into a line, such as ``<br />``."""
    return nodes.raw("", markup, format="html", classes=[_FROM_TAG])


def _span(tag: Tag, plain: Set[str]) -> list[nodes.Node]:
    if (leaf := _leaf(tag)) is not None:
        return [leaf]
    name = tag.name if tag.is_closed and not _is_frame(tag) else ""
    kind, between = _SPANS.get(name), _BETWEEN.get(name, "")
    whole = line_of(tag.children, {*plain, *plain_inside(kind), between})
    content = stripped(whole)
    if name == "a" and any(map(has_ink, content)):
        content = link_of(tag, content)
    elif any(map(shows, content)):
        if kind and _MARKERS.get(kind) not in plain:
            content = [kind("", "", *content, classes=[_FROM_TAG])]
        elif between and between not in plain:
            content = [nodes.Text(between), *content, nodes.Text(between)]
    before, after = (
        [nodes.Text(" ")] * (tag.name in BLOCKS or _has_space(whole, end)) for end in (0, -1)
    )
    return [*before, *content, *after]


def _is_frame(tag: Tag) -> bool:
    """Whether a tag is a ``<kbd>`` around several lines, which is there only for its border.

    Its text is not a key's name, so it is written as plain text and not as a literal.
    """
    return tag.name == "kbd" and any(is_tag(it, "br") for it in descendants(tag.children))


def _has_space(line: list[nodes.Node], end: int) -> bool:
    text = line[end] if line else None
    # MyST leaves an empty text beside `**`, and any node is true.
    return isinstance(text, nodes.Text) and text != "" and text[end] in _SPACE


def _leaf(tag: Tag) -> nodes.Node | None:
    """Return the one node for a ``<br>``, ``<img>``, ``<input>`` or ``<math>``, or else None."""
    attributes = tag.attributes
    if tag.name == "br":
        return raw_tag("<br />")
    if tag.name == "img":
        uri, alt = attributes.get("src", ""), attributes.get("alt", attributes.get("title", ""))
        return nodes.image(uri=uri, candidates={"?": uri}, alt=" ".join(alt.split()))
    if tag.name == "input" and (kind := attributes.get("type", "").lower()) not in _WORDLESS:
        if kind == "checkbox":
            return nodes.Text("[x] " if "checked" in attributes else "[ ] ")
        words = attributes.get("alt") or attributes.get("value") or attributes.get("placeholder")
        return nodes.Text(words or "")
    return nodes.Text(formula_of(tag)) if tag.name == "math" and tag.is_closed else None
