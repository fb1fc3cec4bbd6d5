"""Move about in a doctree: up, down and among siblings."""

from __future__ import annotations

from collections.abc import Iterator

from docutils import nodes

BEFORE, AFTER = -1, 1
#: A field of a parent: where `index_of` starts its next search.
_START = "neatprint_search_start"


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
