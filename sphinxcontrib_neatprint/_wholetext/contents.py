"""A table of contents for a root page that leaves it to the theme's sidebar."""

from __future__ import annotations

from docutils import nodes
from sphinx import addnodes
from sphinx.builders import Builder
from sphinx.util.logging import suppress_logging

from .._transforms.links import toctree_list

_DEPTH = 2


def missing_contents(builder: Builder, toctrees: list[addnodes.toctree]) -> list[nodes.Node]:
    """The lists for the root page's toctrees, if all those that name a page are hidden."""
    if any(it["includefiles"] and not it.get("hidden") for it in toctrees):
        return []
    root = builder.config.root_doc
    with suppress_logging():  # What does not fail `-b text -W` is not to fail us.
        lists = [
            toctree_list(builder, root, it, maxdepth=_DEPTH, includehidden=True)
            for it in toctrees
            if it.get("hidden")
        ]
    return [entries for entries in lists if entries is not None]
