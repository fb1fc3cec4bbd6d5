"""Find a node's place and its neighbours, in time that does not grow with their number."""

from __future__ import annotations

from collections.abc import Iterator

from docutils import nodes

from .._structure import is_line_break, shows, stands_alone

BEFORE, AFTER = -1, 1
#: A field of a parent: where `index_of` starts its next search.
_START = "neatprint_search_start"


def index_of(node: nodes.Node) -> int:
    """Return an element's index among its parent's children.

    A page is rewritten in order, so the search starts a little before the child found last.
    docutils always starts at the first, which takes quadratic time for a long row of changes.
    """
    try:
        at = node.parent.children.index(node, vars(node.parent).get(_START, 0))
    except ValueError:
        at = node.parent.children.index(node)
    setattr(node.parent, _START, max(at - 8, 0))
    return at


def replace(node: nodes.Element, new: nodes.Element) -> None:
    """Put `new` in the place of `node`, with its ids and classes, as ``replace_self`` does."""
    new.update_basic_atts(node)
    node.parent[index_of(node)] = new


def siblings(node: nodes.Node, side: int) -> Iterator[nodes.Node]:
    """Return an element's siblings on one side, `BEFORE` or `AFTER`, nearest first."""
    row = node.parent.children
    return map(row.__getitem__, range(index_of(node) + side, len(row) if side > 0 else -1, side))


def beside(node: nodes.Node, side: int) -> Iterator[nodes.Node]:
    """Yield the texts, pictures and hard breaks on one side of an inline node, nearest first.

    They may stand in other spans and links.
    """
    while isinstance(node, nodes.Inline) and not stands_alone(node):
        for sibling in siblings(node, side):
            yield from _leaves(sibling, side)
        node = node.parent


def _leaves(node: nodes.Node, side: int) -> Iterator[nodes.Node]:
    if is_line_break(node) or (not node.children and shows(node)):
        yield node
    elif not isinstance(node, nodes.raw):
        for child in node.children[::side]:
            yield from _leaves(child, side)
