"""The one class that stands between a project's translator and Sphinx's."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property
from typing import Any

from docutils import nodes
from sphinx.writers.text import TextTranslator

from . import fallback
from .flow import Flow
from .frames import prose, tables, underlines
from .frames.base import Method
from .overrides import Overrides
from .walk import Dispatch, Walk


def _in_front_of(name: str, handler: Callable[[Flow, nodes.Element, Method], None]) -> Any:
    """Return a translator method that calls `handler` with the node and Sphinx's method `name`.

    If the project has assigned its own method in place of Sphinx's, only that is called.
    """

    def method(self: NeatTranslator, /, *args: Any, **kwargs: Any) -> Any:
        flow, below = self.neatprint.flow, getattr(super(NeatTranslator, self), name)
        if flow.overrides.beneath(name):
            return below(*args, **kwargs)
        [node] = *args, *kwargs.values()
        return handler(flow, node, below)

    return method


def _passing_on(method: Dispatch, args: tuple[Any, ...], kwargs: dict[str, Any]) -> Dispatch:
    """Return a function of a node that calls ``method(node, *args, **kwargs)``.

    A project may pass extra arguments to its own dispatch methods, but `Walk` passes only the node.
    """
    return lambda node: method(node, *args, **kwargs)


class NeatTranslator(TextTranslator):
    """Passes each node to `Walk`, and each state that closes to `Flow`.

    Its methods take any arguments, since a project may assign such methods on `TextTranslator`.
    """

    @cached_property
    def neatprint(self) -> Walk:
        """The `Walk` that holds all that we know about this translator's page.

        It is made on first use, since a project's translator may not call our ``__init__``.
        """
        return Walk(Flow(self, Overrides(self, NeatTranslator)))

    def dispatch_visit(self, node: nodes.Node, *args: Any, **kwargs: Any) -> None:
        walk = self.neatprint
        sphinx = walk.below.dispatch_visit
        walk.visit(_passing_on(sphinx, args, kwargs) if args or kwargs else sphinx, node)

    def dispatch_departure(self, node: nodes.Node, *args: Any, **kwargs: Any) -> None:
        walk = self.neatprint
        sphinx = walk.below.dispatch_departure
        walk.depart(_passing_on(sphinx, args, kwargs) if args or kwargs else sphinx, node)

    def end_state(self, *args: Any, **kwargs: Any) -> Any:
        flow = self.neatprint.flow
        if flow.scope.ours:
            return flow.end_state(*args, **kwargs)
        flow.check_sphinxs_lines(*args, **kwargs)
        return super().end_state(*args, **kwargs)

    def unknown_visit(self, node: nodes.Node, *args: Any, **kwargs: Any) -> Any:
        flow = self.neatprint.flow
        if not (isinstance(node, nodes.Element) and fallback.applies(flow, node)):
            return super().unknown_visit(node, *args, **kwargs)
        fallback.write(flow, node)
        raise nodes.SkipNode

    depart_desc_signature = _in_front_of("depart_desc_signature", prose.end_signature)
    depart_line_block = _in_front_of("depart_line_block", prose.end_line_block)
    visit_section = _in_front_of("visit_section", underlines.start_section)
    visit_transition = _in_front_of("visit_transition", prose.draw_transition)
    visit_table = _in_front_of("visit_table", tables.start_table)
    visit_colspec = _in_front_of("visit_colspec", tables.add_column)
    depart_table = _in_front_of("depart_table", tables.draw_table)
