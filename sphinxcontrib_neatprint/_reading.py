"""Record what is known while a page is read, and what its doctree would not tell later.

The records are cached with the doctree, so raise `env_version` when one changes. They are
attributes, because a copy of a node keeps no other field.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from docutils import nodes
from docutils.parsers.rst import directives
from docutils.parsers.rst.directives.tables import Table
from docutils.parsers.rst.languages import en
from sphinx.application import Sphinx
from sphinx.domains.std import StandardDomain
from sphinx.util.docutils import new_document

from ._intercept import intercept
from ._structure import elements_in

#: On a raw node, and on a node that may have a number: the docname of the page that it was read
#: from. Extensions move and copy nodes between pages, and add raw HTML of their own.
ORIGIN = "neatprint_origin"
#: On a table whose column widths are to stay as drawn.
DRAWN = "neatprint_drawn"
#: On a directive class that we have made.
_EXTENDED = "neatprint_extended"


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


def extend_table_directives(app: Sphinx) -> None:
    """Make the ``table`` and ``csv-table`` directives record facts that the doctree would lose.

    ``table`` records whether it has ``:widths: grid``, and ``csv-table`` its line in the source.
    """
    _extend("table", _record_drawn_widths)
    _extend("csv-table", _record_line)


def _record_drawn_widths(directive: Table, table: nodes.table) -> None:
    """Set `DRAWN` on a table with ``:widths: grid``, whose columns keep their source widths.

    In the doctree, such a table looks the same as a table with proportions, as in ``:widths: 1 2``.
    """
    if directive.options.get("widths") == "grid":
        table[DRAWN] = True


def _record_line(directive: Table, table: nodes.table) -> None:
    """Store on a ``csv-table``'s node the file and line of its directive, for warnings.

    The cells cannot tell where the table is, because docutils puts each cell on line 1.
    """
    table.source, table.line = directive.state_machine.get_source_and_line(directive.lineno)


def _extend(name: str, record: Callable[[Table, nodes.table], None]) -> None:
    """Make the project's directive of this name call `record` for each table that it makes."""
    english: Any = en
    base: Any = directives.directive(name, english, new_document(""))[0]
    if not (isinstance(base, type) and issubclass(base, Table)) or hasattr(base, _EXTENDED):
        return

    def run(self: Table, /, *args: Any, **kwargs: Any) -> Any:
        made = base.run(self, *args, **kwargs)
        for table in made:
            if isinstance(table, nodes.table):
                record(self, table)
        return made

    directives.register_directive(name, type(base.__name__, (base,), {"run": run, _EXTENDED: True}))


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
