"""Find the handlers that will write a node as text, and tell whose they are."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment

from ..._intercept import app_of
from ..._stock import is_stock
from ..._structure import is_standard

_STEPS = "visit", "depart"


def has_own_handler(node: nodes.Node, env: BuildEnvironment) -> bool:
    """Whether a node's class is an extension's own, and has a text handler from outside Sphinx.

    Such a class may derive from a standard one, such as `nodes.image`, and be written otherwise.
    """
    if is_standard(type(node)):
        return False
    return any(_package_of(it) != "sphinx" for it in _handlers_for(type(node), env) if it)


def has_projects_handler(node: nodes.Node, env: BuildEnvironment) -> bool:
    """Whether the project has its own visit or depart handler for writing this node.

    For an extension's class of node, a handler is the project's if it comes from neither Sphinx nor
    that extension. This function repeats Sphinx's search for the handler, because making a
    translator to ask would run the project's code.
    """
    for kind in type(node).__mro__:
        if any(handlers := _handlers_for(kind, env)):
            if is_standard(kind):
                return not is_stock_pair(handlers, kind.__name__)
            owners = "sphinx", _top(kind.__module__)
            return any(_package_of(it) not in owners for it in handlers if it)
    translator, _ = translator_and_handlers(app_of(env))
    return not is_stock(getattr(translator, "unknown_visit", None), "unknown_visit")


def is_stock_pair(handlers: Sequence[object], kind: str) -> bool:
    """Whether a visit and a depart function are Sphinx's own for the class of node named `kind`."""
    pairs = zip(_STEPS, handlers, strict=True)
    return all(is_stock(handler, f"{step}_{kind}") for step, handler in pairs if handler)


def _handlers_for(kind: type, env: BuildEnvironment) -> list[object]:
    """Return the visit and the depart function for exactly this class of node. Each may be None."""
    translator, added = translator_and_handlers(app_of(env))
    methods = [getattr(translator, f"{it}_{kind.__name__}", None) for it in _STEPS]
    return list(added.get(kind.__name__, methods))


def translator_and_handlers(app: Sphinx) -> tuple[object, dict[str, Any]]:
    """Return the builder's class of translator, and the handlers of ``add_node`` by node name."""
    builder, by_builder = app.builder, app.registry.translation_handlers
    added = by_builder.get(builder.name, by_builder.get(builder.format, {}))
    usual = getattr(builder, "default_translator_class", None)
    return app.registry.translators.get(builder.name, usual), added


def _package_of(function: object) -> str:
    """Return the top package that defines a function, or "" for conf.py.

    This goes by the function's globals, since ``functools.wraps`` copies its module's name.
    """
    return _top(getattr(function, "__globals__", {}).get("__name__", ""))


def _top(module: str) -> str:
    return module.partition(".")[0]
