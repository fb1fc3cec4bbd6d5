"""The text that `links` and `restore` add to a page: addresses, numbers and brackets.

An extension may take a node from a page that is finished, and put it into another. So all added
text stands in nodes that `take_back` can remove, and the node is then rewritten like any other.
"""

from __future__ import annotations

from collections.abc import Iterable

from docutils import nodes

#: On a node that we have added: the text that it replaces, or "".
ADDED = "neatprint_added"
#: On a link or toctree where `links` is on: the value of that setting.
MODE = "neatprint_links"


def addition(text: str, *classes: str, replaces: str = "") -> nodes.inline:
    """Return an inline node with this text, which `take_back` can remove."""
    node = nodes.inline("", text, classes=classes)
    node[ADDED] = replaces
    return node


def is_addition(node: nodes.Node) -> bool:
    return isinstance(node, nodes.Element) and ADDED in node.attributes


def rewritten_among(elements: Iterable[nodes.Element]) -> list[nodes.Element]:
    """Return the elements that bear an attribute which `links` or `restore` sets."""
    return [it for it in elements if ADDED in it.attributes or MODE in it.attributes]


def take_back(elements: Iterable[nodes.Element]) -> None:
    """Remove the additions among these elements, and the `links` setting recorded on links."""
    for node in rewritten_among(elements):
        node.delattr(MODE)
        if is_addition(node):
            node.parent.replace(node, [nodes.Text(node[ADDED])] if node[ADDED] else [])
