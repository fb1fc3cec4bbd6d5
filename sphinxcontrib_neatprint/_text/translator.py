"""The one class that stands between a project's translator and Sphinx's."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

from docutils import nodes
from sphinx.writers.text import TextTranslator

from .overrides import Overrides
from .page import Page


class NeatTranslator(TextTranslator):
    """Each method hands its work to `Page`, along with the method that it stands in front of."""

    @cached_property
    def neatprint(self) -> Page:
        """Made on first use, because a project's ``__init__`` need not call ours."""
        return Page(self, Overrides(self, NeatTranslator))

    def dispatch_visit(self, node: nodes.Node) -> None:
        page = self.neatprint
        name, hook = page.visits[type(node)]
        dispatch = getattr(self, name, None) or super().dispatch_visit
        if hook:
            hook(page, node, dispatch)
        else:
            dispatch(node)

    def dispatch_departure(self, node: nodes.Node) -> None:
        page = self.neatprint
        name, hook = page.departures[type(node)]
        dispatch = getattr(self, name, None) or super().dispatch_departure
        if hook:
            hook(page, node, dispatch)
        else:
            dispatch(node)

    def end_state(
        self, wrap: bool = True, end: Sequence[str] | None = ("",), first: str | None = None
    ) -> None:
        self.neatprint.flow.end_state(wrap, end, first)

    def depart_desc_signature(self, node: nodes.Element) -> None:
        self.neatprint.blocks.end_signature()
        super().depart_desc_signature(node)

    def depart_line_block(self, node: nodes.Element) -> None:
        self.neatprint.blocks.end_line_block()
        super().depart_line_block(node)

    def visit_transition(self, node: nodes.Element) -> None:
        self.neatprint.blocks.transition(node, super().visit_transition)

    def visit_table(self, node: nodes.Element) -> None:
        self.neatprint.tables.start(node)
        super().visit_table(node)

    def visit_colspec(self, node: nodes.Element) -> None:
        self.neatprint.tables.column(node, super().visit_colspec)

    def depart_table(self, node: nodes.Element) -> None:
        self.neatprint.tables.draw(node, super().depart_table)
