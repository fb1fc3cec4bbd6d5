"""Keep the attributes that we cache on nodes out of XML output."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx

from ._intercept import intercept
from ._origins import ORIGIN
from ._table_directives import DRAWN
from ._tree import elements_in


def hide_records_from_xml(app: Sphinx) -> None:
    """Make XML builders remove our `DRAWN` and `ORIGIN` attributes, which they would print.

    The attributes are removed just before a page is written. An event handler would be too early,
    because Sphinx inserts the nodes of toctrees after its last event for the page.
    """

    def write_doc_serialized(sphinx: Callable[..., Any], /, *args: Any, **kwargs: Any) -> Any:
        for doctree in (it for it in (*args, *kwargs.values()) if isinstance(it, nodes.document)):
            for node in elements_in(doctree):
                node.delattr(DRAWN)
                node.delattr(ORIGIN)
        return sphinx(*args, **kwargs)

    if app.builder.format in ("xml", "pseudoxml"):
        intercept(app.builder, "write_doc_serialized", write_doc_serialized)
