"""Make a page's nodes its own, so that a change to one shows in one place.

An extension may put a node into a page twice, or keep it and put it into other pages too.
"""

from __future__ import annotations

from copy import copy

from docutils import nodes

from .addresses import is_list
from .links import take_back_address


def nodes_in(root: nodes.Node) -> list[nodes.Node]:
    """Level by level. Every page is searched, and ``findall`` takes ten times as long."""
    found = [root]
    for node in found:
        found += node.children
    return found


def adopt(root: nodes.Node, own: list[nodes.Node]) -> None:
    """Each of the `own` nodes stays where it first stands. In all other places, copies stand."""
    unplaced = set(map(id, own))

    def place_children(parent: nodes.Element) -> None:
        for at, node in enumerate(parent.children):
            if id(node) not in unplaced:
                node = parent.children[at] = _as_written(node)
            elif isinstance(node, nodes.Element):
                place_children(node)
            unplaced.discard(id(node))
            node.parent = parent

    assert isinstance(root, nodes.Element)
    place_children(root)


def _as_written(node: nodes.Node) -> nodes.Node:
    """A copy without the addresses of another place. ``deepcopy`` drops a node's own fields."""
    twin = copy(node)
    if isinstance(twin, nodes.Element):
        twin.attributes = {name: _unshared(it) for name, it in twin.attributes.items()}
        twin.children = [_as_written(it) for it in node.children if not is_list(it)]
        for child in twin.children:
            child.parent = twin
        take_back_address(twin)
    return twin


def _unshared(value: object) -> object:
    return copy(value) if isinstance(value, list) else value
