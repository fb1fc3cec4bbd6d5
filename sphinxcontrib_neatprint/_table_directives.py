"""Record what docutils' table directives know and leave out of the doctree."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from docutils import nodes
from docutils.parsers.rst import directives
from docutils.parsers.rst.directives.tables import Table
from docutils.parsers.rst.languages import en
from sphinx.application import Sphinx
from sphinx.transforms.post_transforms import SphinxPostTransform
from sphinx.util.docutils import new_document

#: On a table whose column widths are to stay as drawn. It is cached with the doctree.
DRAWN = "neatprint_drawn"
#: On a directive class that we have made.
_EXTENDED = "neatprint_extended"


def extend_table_directives(app: Sphinx) -> None:
    _extend("table", _record_drawn_widths)
    _extend("csv-table", _record_line)


def _record_drawn_widths(directive: Table, table: nodes.table) -> None:
    """Tell ``:widths: grid`` from a list of proportions."""
    if directive.options.get("widths") == "grid":
        table[DRAWN] = True


def _record_line(directive: Table, table: nodes.table) -> None:
    """Give the table a line for warnings to name. Its cells are all numbered from 1."""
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


class HideDrawn(SphinxPostTransform):
    """These builders print every attribute, and their pages are not ours to change."""

    default_priority = 900
    formats = ("xml", "pseudoxml")

    def run(self, **kwargs: Any) -> None:
        for table in self.document.findall(nodes.table):
            table.attributes.pop(DRAWN, None)
