"""What stands beside an inline node, whatever spans and links lie between."""

from __future__ import annotations

from collections.abc import Iterator

from docutils import nodes

from .._structure import is_line_break, shows, stands_alone

BEFORE, AFTER = -1, 1


def beside(node: nodes.Node, side: int) -> Iterator[nodes.Node]:
    """Yield the texts, pictures and hard breaks on one side of an inline node, nearest first."""
    while isinstance(node, nodes.Inline) and not stands_alone(node):
        siblings = node.parent.children[::side]
        for sibling in siblings[siblings.index(node) + 1 :]:
            yield from _leaves(sibling, side)
        node = node.parent


def _leaves(node: nodes.Node, side: int) -> Iterator[nodes.Node]:
    if is_line_break(node) or (not node.children and shows(node)):
        yield node
    elif not isinstance(node, nodes.raw):
        for child in node.children[::side]:
            yield from _leaves(child, side)
