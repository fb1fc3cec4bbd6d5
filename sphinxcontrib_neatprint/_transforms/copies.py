"""Make a page's nodes its own, so that a change to one shows in one place.

An extension may put a node into a page twice, or keep it and put it into other pages too.
"""

from __future__ import annotations

from collections.abc import Iterable
from copy import copy

from docutils import nodes


def adopt(root: nodes.Element, own: Iterable[nodes.Element]) -> bool:
    """Replace possibly shared elements below `root` with copies. Return whether there were any.

    An extension may put the same node into two pages, or twice into one page, and a change to that
    node would then show in both places. `own` has the elements known to stand in no other page:
    they are copied only where they occur again below `root`. All other elements are copied. Each
    node's `parent` is corrected too.
    """
    unplaced, copies = set(map(id, own)), []

    def copy_shared_below(parent: nodes.Element) -> None:
        """Replace each possibly shared element below `parent` by a copy, and fix parent links."""
        for at, node in enumerate(parent.children):
            if isinstance(node, nodes.Element):
                if id(node) not in unplaced:
                    node = parent.children[at] = _copy(node)
                    copies.append(node)
                unplaced.discard(id(node))
                copy_shared_below(node)
            node.parent = parent

    copy_shared_below(root)
    return bool(copies)


def _copy(node: nodes.Element) -> nodes.Element:
    """Return a shallow copy of a node. Unlike ``node.copy()``, it keeps an extension's fields."""
    clone = copy(node)
    clone.attributes = {
        name: it[:] if isinstance(it, list) else it for name, it in node.attributes.items()
    }
    clone.children = [it if isinstance(it, nodes.Element) else copy(it) for it in node.children]
    return clone
