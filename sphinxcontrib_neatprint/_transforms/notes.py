"""Number the marks of links, and list their addresses at the end of each section's text.

This waits until the tree is resolved, because ``ifconfig`` and ``todolist`` remove and add text
after the post-transforms.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import count

from docutils import nodes
from sphinx.application import Sphinx

from .._structure import ADDRESS_CLASS

#: The attribute that makes an inline node a mark. It holds the address.
_MARK = "neatprint_address"


def new_mark(address: str) -> nodes.Node:
    mark = nodes.inline()
    mark[_MARK] = address
    return mark


def list_page_addresses(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    if app.builder.format == "text" and not getattr(app.builder, "joins_pages", False):
        list_addresses(doctree)


def list_addresses(document: nodes.document) -> None:
    _list_in(document, count(1))


def _list_in(section: nodes.Element, numbers: Iterator[int]) -> None:
    known: dict[str, str] = {}
    waiting: list[str] = []
    children: list[nodes.Node] = []

    def add_list() -> None:
        if waiting:
            indent = len(known[waiting[-1]])
            lines = [f"{known[address]:{indent}} {address}" for address in waiting]
            block = nodes.raw("", "\n".join(lines), format="text", classes=[ADDRESS_CLASS])
            ends_in_rule = isinstance(children[-1], nodes.transition)
            children.insert(len(children) - ends_in_rule, block)
            waiting.clear()

    for child in section.children:
        if isinstance(child, nodes.section):
            add_list()
            _list_in(child, numbers)
        elif isinstance(child, nodes.raw) and ADDRESS_CLASS in child["classes"]:
            continue  # The tree has been resolved before.
        else:
            for mark in [it for it in child.findall(nodes.inline) if _MARK in it.attributes]:
                address = mark[_MARK]
                if address not in known:
                    # Square brackets are for footnotes and citations.
                    known[address] = f"{{{next(numbers)}}}"
                    waiting.append(address)
                mark[:] = [nodes.Text(known[address])]
        children.append(child)
    add_list()
    if children != section.children:
        section[:] = children
