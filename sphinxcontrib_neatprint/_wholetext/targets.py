"""Where a cross-reference leads."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple
from urllib.parse import quote, unquote

from docutils import nodes

from .._structure import page_of
from .pages import Page

_URI = re.compile(r"#page-([^#]*)#?(.*)")


def page_uri(docname: str) -> str:
    """It starts with #, so that it is not taken for an address."""
    return "#page-" + quote(docname)


class Target(NamedTuple):
    page: str
    #: An id on that page, or "" for the page itself.
    anchor: str


def cross_references(root: Page) -> Iterator[tuple[nodes.reference, Target]]:
    for page in root:
        for link in page.tree.findall(nodes.reference):
            if "refid" in link.attributes:
                yield link, Target(page_of(link) or page.name, link["refid"])
            elif uri := _URI.fullmatch(link.get("refuri", "")):
                yield link, Target(unquote(uri[1]), uri[2])
