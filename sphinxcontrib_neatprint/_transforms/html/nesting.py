"""Let any text translator write tables that nest because we have read a ``<table>``.

Sphinx's translator has one field for the open table and one for the open cell, so it stops the
build at a table in a cell. A project may give it our tree directly, without our class in between.
"""

from __future__ import annotations

from docutils import nodes
from sphinx.environment import BuildEnvironment

from ..._settings import Settings
from ..._tree import ancestors
from .tables import FROM_HTML


class table(nodes.table):
    """A nested table, which sets the translator's outer table aside while it is written.

    The class has docutils' name, because a visitor chooses its method by that name.
    """

    def walkabout(self, visitor: nodes.NodeVisitor) -> bool:
        fields = vars(visitor)
        outer = {name: fields.pop(name) for name in fields.keys() & {"table", "entry"}}
        stop = super().walkabout(visitor)
        fields.update(outer)
        return stop


def allow_nesting(inner: nodes.table, settings: Settings, env: BuildEnvironment) -> None:
    """Make a table in another table's cell safe to write, if either table was HTML."""
    outer = [it for it in ancestors(inner) if isinstance(it, nodes.table)]
    if outer and any(FROM_HTML in it.attributes for it in (inner, *outer)):
        inner.__class__ = table
