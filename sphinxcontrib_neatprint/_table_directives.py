"""Extend docutils' ``table`` and ``csv-table`` directives to record what their nodes would lose.

The records are cached with the doctree, so raise `env_version` when one changes.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from docutils import nodes
from docutils.parsers.rst import directives
from docutils.parsers.rst.directives.tables import Table
from docutils.parsers.rst.languages import en
from sphinx.application import Sphinx
from sphinx.util.docutils import new_document

#: On a table whose column widths are to stay as drawn.
DRAWN = "neatprint_drawn"
#: On a directive class that we have made.
_EXTENDED = "neatprint_extended"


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
