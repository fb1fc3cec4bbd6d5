"""Walk the doctree ourselves, to run code around a node whoever's methods render it.

The walk keeps to the rules of ``Node.walkabout``, and is quicker.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property
from typing import Any

from docutils import nodes
from sphinx.writers.text import TextTranslator

#: In a translator's state, the indent of a piece of text that has not been laid out yet.
PENDING = -1

#: Renders a node: `_neat_render` itself, or a method that calls it.
Renderer = Callable[[Any], None]


class WalkingTranslator(TextTranslator):
    # A project's translator comes before ours in the method order. It may have a `_stack` or a
    # `_render` of its own, so every name that we add has a prefix. It may call
    # TextTranslator.__init__ directly, so our state is made on first use.

    _neat_dispatching: nodes.Node | None = None
    _neat_entered: nodes.Node | None = None
    _neat_halt: type[nodes.TreePruningException] | None = None

    @cached_property
    def _neat_routes(self) -> dict[type[nodes.Node], tuple[str, str, Renderer]]:
        """For each node class: the names of its visit and depart methods, and its renderer."""
        return {}

    def _neat_renderer_for(self, kind: type[nodes.Node]) -> Renderer:
        return self._neat_render

    def dispatch_visit(self, node: nodes.Node) -> None:
        """Take over from ``walkabout``, for this node and all below it."""
        if node is self._neat_dispatching:
            self._neat_dispatching = None
            super().dispatch_visit(node)
            return
        self._neat_entered = node
        (self._neat_routes.get(type(node)) or self._neat_route(type(node)))[2](node)
        halt, self._neat_halt = self._neat_halt, None
        raise nodes.SkipSiblings if halt and node.parent else nodes.SkipNode

    def _neat_render(self, node: nodes.Node) -> None:
        """Visit a node, render its children, and leave it."""
        routes = self._neat_routes
        visit, depart, _ = routes[type(node)]
        try:
            try:
                getattr(self, visit)(node)
            except nodes.SkipNode:
                return
            except nodes.SkipSiblings:
                self._neat_halt = nodes.SkipSiblings
                return
            except nodes.SkipDeparture:
                depart = ""
            for child in node.children[:]:
                (routes.get(type(child)) or self._neat_route(type(child)))[2](child)
                if self._neat_halt:
                    raise self._neat_halt
        except (nodes.SkipChildren, nodes.SkipSiblings):
            self._neat_halt = None
        except nodes.StopTraversal:
            self._neat_halt = nodes.StopTraversal
        if depart:
            getattr(self, depart)(node)

    def _neat_render_text(self, node: nodes.Text) -> None:
        """What Sphinx's visit_Text does. NUL is how docutils marks a backslash escape."""
        self.states[-1].append((PENDING, node.astext() if "\0" in node else str(node)))

    def _neat_dispatch_through_project(self, node: nodes.Node) -> None:
        if node is self._neat_entered:  # Their method is the one that called us.
            super().dispatch_visit(node)
        else:
            self._neat_dispatching = node
            self.dispatch_visit(node)

    def _neat_route(self, kind: type[nodes.Node]) -> tuple[str, str, Renderer]:
        renderer = self._neat_renderer_for(kind)
        if self._neat_dispatch_overridden:
            route = "_neat_dispatch_through_project", "dispatch_departure", renderer
        else:
            if kind is nodes.Text and self._neat_text_is_stock():
                renderer = self._neat_render_text
            visit = self._neat_method("visit_", kind) or "unknown_visit"
            route = visit, self._neat_method("depart_", kind) or "unknown_departure", renderer
        self._neat_routes[kind] = route
        return route

    def _neat_method(self, prefix: str, kind: type[nodes.Node]) -> str | None:
        for base in kind.__mro__:
            if getattr(self, prefix + base.__name__, None):
                return prefix + base.__name__
        return None

    @cached_property
    def _neat_dispatch_overridden(self) -> bool:
        return any(
            getattr(getattr(self, name), "__func__", None) is not getattr(WalkingTranslator, name)
            for name in ("dispatch_visit", "dispatch_departure")
        )

    def _neat_text_is_stock(self) -> bool:
        """Whether nobody has replaced Sphinx's handling of text, in a subclass or in place."""
        methods = self.visit_Text, self.depart_Text, self.add_text
        return all(getattr(each, "__module__", "") == TextTranslator.__module__ for each in methods)
