"""Whether a project has said how a node is written. `restore` then leaves that node alone."""

from __future__ import annotations

from docutils import nodes
from sphinx.environment import BuildEnvironment

from ..._intercept import app_of


def has_projects_handler(node: nodes.Node, env: BuildEnvironment) -> bool:
    """Whether the project has its own visit or depart handler for writing this node.

    A handler is the project's if it comes from neither Sphinx nor the package that defines the
    node's class. This function repeats Sphinx's search for the handler, because making a translator
    to ask would run the project's code.
    """
    app = app_of(env)
    builder, by_builder = app.builder, app.registry.translation_handlers
    added = by_builder.get(builder.name, by_builder.get(builder.format, {}))
    usual = getattr(builder, "default_translator_class", None)
    translator = app.registry.translators.get(builder.name, usual)
    for kind in type(node).__mro__:
        methods = [getattr(translator, f"{it}_{kind.__name__}", None) for it in ("visit", "depart")]
        if handlers := list(filter(None, added.get(kind.__name__, methods))):
            return not {"sphinx", _top(kind.__module__)}.issuperset(map(_package_of, handlers))
    return _package_of(getattr(translator, "unknown_visit", None)) != "sphinx"


def _package_of(function: object) -> str:
    """Return the top package that defines a function, or "" for conf.py.

    This goes by the function's globals, since ``functools.wraps`` copies its module's name.
    """
    return _top(getattr(function, "__globals__", {}).get("__name__", ""))


def _top(module: str) -> str:
    return module.partition(".")[0]
