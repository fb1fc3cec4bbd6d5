"""A table of contents for a root page that leaves it to the theme's sidebar."""

from __future__ import annotations

from docutils import nodes
from sphinx import addnodes
from sphinx.builders import Builder
from sphinx.locale import _
from sphinx.util.docutils import new_document
from sphinx.util.logging import suppress_logging

from .._transforms.links import toctree_list
from .pages import Page

_DEPTH = 2


def missing_contents(builder: Builder, toctrees: list[addnodes.toctree]) -> list[Page]:
    """A chapter that lists the root page's toctrees, if all those that name a page are hidden."""
    naming = [it for it in toctrees if it["includefiles"]]
    if not naming or not all(it.get("hidden") for it in naming):
        return []
    root = builder.config.root_doc
    with suppress_logging():  # What does not fail `-b text -W` is not to fail us.
        lists = [
            toctree_list(builder, root, it, maxdepth=_DEPTH, includehidden=True)
            for it in toctrees
            if it.get("hidden")
        ]
    if not any(lists):
        return []
    tree = new_document(root)
    tree += nodes.section("", nodes.title("", str(_("Contents"))), *filter(None, lists))
    return [Page("", tree)]
