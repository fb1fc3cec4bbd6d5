"""How much of a directive's width the blocks around a paragraph take, in HTML and PDF.

Only the browser or TeX knows that. These are the most that the usual themes and Sphinx's LaTeX
style take, in columns of the smallest type that we set. They let all of a directive's paragraphs
give way to ordinary text at one width. A paragraph that has less room still gives way by itself.
"""

from __future__ import annotations

from itertools import takewhile

from docutils import nodes
from sphinx import addnodes

from .._lines.width import width_of
from .._structure import ancestors, is_standard

#: The first that a node is an instance of counts.
_INSETS: dict[type[nodes.Element], int] = {
    addnodes.desc: 0,
    addnodes.desc_content: 6,
    addnodes.versionmodified: 8,
    nodes.list_item: 6,
    nodes.definition: 6,
    nodes.field_body: 8,
    nodes.description: 8,
    nodes.block_quote: 11,
    nodes.Admonition: 8,
    nodes.topic: 8,
    nodes.container: 3,
}
#: For a node of another extension.
_OTHER = 5
#: For a quotation that themes set in larger type.
_LARGER, _LARGER_CLASSES = 20, {"highlights", "pull-quote"}


def inset_of(paragraph: nodes.Element, directive: nodes.Element) -> int:
    return sum(map(_inset, takewhile(lambda it: it is not directive, ancestors(paragraph))))


def _inset(node: nodes.Element) -> int:
    unlisted = 0 if is_standard(type(node)) else _OTHER
    columns = next((it for kind, it in _INSETS.items() if isinstance(node, kind)), unlisted)
    if _LARGER_CLASSES.intersection(node["classes"]):
        columns += _LARGER
    if isinstance(node, nodes.field_body | nodes.description):  # The names are a column beside it.
        names = (item[0].astext() for item in node.parent.parent.findall(type(node.parent)))
        columns += max(map(width_of, names), default=0) * 4 // 3
    return columns
