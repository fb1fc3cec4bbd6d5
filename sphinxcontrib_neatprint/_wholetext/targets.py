"""Where a cross-reference leads."""

from __future__ import annotations

import re
from typing import NamedTuple
from urllib.parse import quote, unquote

from docutils import nodes
from sphinx.config import Config

from .._extensions import is_switched_off
from .._origins import page_of
from .._structure import UNSEEN
from .pages import Page

_URI = re.compile(r"#page-([^#]*)#?(.*)")


def page_uri(docname: str) -> str:
    """Return the URI that a reference to a page has in the joined file, such as "#page-install".

    It starts with #, so that `links` takes the reference for internal and adds no address.
    """
    return "#page-" + quote(docname)


class Target(NamedTuple):
    page: str
    #: An id on that page, or "" for the page itself.
    anchor: str


class CrossReference(NamedTuple):
    link: nodes.reference
    target: Target


def cross_references(page: Page, config: Config) -> list[CrossReference]:
    """Return the references in a page and in the pages inserted in it, in the file's order.

    Those in hidden text, such as a ``todo`` that is switched off, are left out.
    """
    found: list[CrossReference] = []
    gaps = {(id(gap.parent), id(gap.before)): gap.pages for gap in page.gaps}

    def read_gap(parent: nodes.Element, before: nodes.Node | None) -> None:
        for inner in gaps.get((id(parent), id(before)), ()):
            found.extend(cross_references(inner, config))

    def read(parent: nodes.Element) -> None:
        for node in parent.children:
            if not isinstance(node, nodes.Element) or isinstance(node, UNSEEN):
                continue
            if isinstance(node, nodes.reference) and (target := _target_of(node, page.name)):
                found.append(CrossReference(node, target))
            if isinstance(node, nodes.section):
                read_gap(parent, node)
                read(node)
                read_gap(node, None)
            elif not is_switched_off(node, config):
                read(node)

    read(page.tree)
    read_gap(page.tree, None)
    return found


def _target_of(link: nodes.reference, page: str) -> Target | None:
    if "refid" in link.attributes:
        return Target(page_of(link) or page, link["refid"])
    uri = _URI.fullmatch(link.get("refuri", ""))
    return Target(unquote(uri[1]), uri[2]) if uri else None
