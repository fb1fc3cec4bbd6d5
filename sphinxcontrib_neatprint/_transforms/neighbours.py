"""What stands beside an inline node, whatever spans and links lie between."""

from __future__ import annotations

from collections.abc import Iterator

from docutils import nodes

from .._structure import is_line_break, shows, stands_alone
from .._tree import siblings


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
