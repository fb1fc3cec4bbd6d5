"""Walk a doctree, up and down."""

from __future__ import annotations

from collections.abc import Iterator

from docutils import nodes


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
