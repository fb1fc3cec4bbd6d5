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
    """Return an inline node with this text and these classes, which `take_back` can remove.

    `replaces` is the page's own text that the node stands in for, such as code before its lines
    were numbered. `take_back` puts that text back.
    """
    node = nodes.inline("", text, classes=classes)
    node[ADDED] = replaces
    return node


def is_addition(node: nodes.Node) -> bool:
    return isinstance(node, nodes.Element) and ADDED in node.attributes


def rewritten_among(elements: Iterable[nodes.Element]) -> list[nodes.Element]:
    """Return the elements that an earlier run of `links` or `restore` has added or changed.

    They are the nodes that we added (with the attribute `ADDED`), and the links and toctrees on
    which we recorded the `links` setting (`MODE`). `take_back` undoes that run, so that nothing is
    added twice. A page can have such elements even with both settings off, if an extension has
    brought them from another page.
    """
    return [it for it in elements if ADDED in it.attributes or MODE in it.attributes]


def take_back(elements: Iterable[nodes.Element]) -> None:
    """Remove the additions among these elements, and the `links` setting recorded on links."""
    for node in rewritten_among(elements):
        node.delattr(MODE)
        if is_addition(node):
            node.parent.replace(node, [nodes.Text(node[ADDED])] if node[ADDED] else [])
