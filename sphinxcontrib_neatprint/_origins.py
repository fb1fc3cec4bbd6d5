"""Where a node comes from: its page, and its line in the source."""

from __future__ import annotations

from itertools import chain

from docutils import nodes
from docutils.utils import get_source_line
from sphinx.application import Sphinx
from sphinx.domains.std import StandardDomain

from ._tree import ancestors, elements_in

#: On a raw node, and on a node that may have a number: the docname of the page that it was read
#: from. Extensions move and copy nodes between pages, and add raw HTML of their own. It is an
#: attribute, because a copy of a node keeps no other field. It is cached with the doctree, so raise
#: `env_version` when it changes.
ORIGIN = "neatprint_origin"


def record_origins(app: Sphinx, doctree: nodes.document) -> None:
    """Store the page's docname as the attribute `ORIGIN` on nodes that are raw or may be numbered.

    Extensions copy nodes to other pages and add raw HTML of their own. `ORIGIN` tells on which page
    to look up a figure's number, say, and that raw HTML is the author's. So this runs before other
    ``doctree-read`` handlers.
    """
    domain = app.env.get_domain("std")
    assert isinstance(domain, StandardDomain)
    # Not subclasses: the HTML handlers of sphinx-tabs print all attributes of its containers.
    kinds = {nodes.raw, nodes.math_block, *domain.enumerable_nodes}
    for node in elements_in(doctree):
        if type(node) in kinds:
            node[ORIGIN] = app.env.docname


def page_of(node: nodes.Node) -> str | None:
    """Return the docname of the page that a node stands in, or None if no ancestor has it.

    The name is the ``docname`` attribute of the nearest ancestor that has that attribute. Inside
    content that an extension has copied, that ancestor may name another page.
    """
    return next((it["docname"] for it in ancestors(node) if "docname" in it.attributes), None)


def place_of(block: nodes.Node) -> str | None:
    """Return a block's "file:line" for a warning.

    A block without a line takes that of its first descendant that has one, or else of an ancestor.
    """
    for node in chain(block.findall(), ancestors(block)):
        if node.source and node.line:
            return f"{node.source}:{node.line}"
    source, _ = get_source_line(block)
    return source and f"{source}:"
