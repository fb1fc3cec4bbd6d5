"""Tell ``:widths: grid`` from a list of proportions, which docutils' tree does not."""

from __future__ import annotations

from typing import Any

from docutils import nodes
from docutils.parsers.rst import directives
from docutils.parsers.rst.directives.tables import RSTTable
from docutils.parsers.rst.languages import en
from sphinx.application import Sphinx
from sphinx.transforms.post_transforms import SphinxPostTransform
from sphinx.util.docutils import new_document

#: On a table whose column widths are to stay as drawn. It is cached with the doctree.
DRAWN = "neatprint_drawn"


def remember_drawn_widths(app: Sphinx) -> None:
    """Extend whichever ``table`` directive the project has ended up with."""
    english: Any = en
    base: Any = directives.directive("table", english, new_document(""))[0]
    if not (isinstance(base, type) and issubclass(base, RSTTable)) or hasattr(base, DRAWN):
        return

    def run(self: RSTTable, /, *args: Any, **kwargs: Any) -> Any:
        made = base.run(self, *args, **kwargs)
        if self.options.get("widths") == "grid":
            for table in made:
                if isinstance(table, nodes.table):
                    table[DRAWN] = True
        return made

    directives.register_directive("table", type(base.__name__, (base,), {"run": run, DRAWN: True}))


class HideDrawn(SphinxPostTransform):
    """These builders print every attribute, and their pages are not ours to change."""

    default_priority = 900
    formats = ("xml", "pseudoxml")

    def run(self, **kwargs: Any) -> None:
        for table in self.document.findall(nodes.table):
            table.attributes.pop(DRAWN, None)
