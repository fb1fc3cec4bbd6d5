"""Whether a project has said how nodes are written. `restore` then keeps out of its way."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.builders.text import TextBuilder
from sphinx.environment import BuildEnvironment
from sphinx.util import logging
from sphinx.writers.text import TextTranslator

from ..._intercept import app_of
from ..._settings import Settings
from ..._structure import is_standard

logger = logging.getLogger(__name__)

#: A field of the builder: whether `restore` is on where nobody has set it.
_DEFAULT = "neatprint_restores"


def restores(settings: Settings, env: BuildEnvironment) -> bool:
    """Whether `restore` is on. By default it is, unless the project writes standard nodes itself.

    `restore` replaces standard nodes and adds text to them, so it would bypass such code, or do its
    work a second time. The default is decided once, when the first page is finished, because a
    project may set its translator at any time until then.
    """
    if settings.restore is not None:
        return settings.restore
    app = app_of(env)
    if _DEFAULT not in vars(app.builder):
        if code := next(_own_text_code(app), None):
            logger.info(
                "neatprint: the project writes text with %s, so text that Sphinx drops is not "
                "restored; set neatprint_restore = True to restore it, or False to silence this",
                code,
            )
        setattr(app.builder, _DEFAULT, code is None)
    return bool(getattr(app.builder, _DEFAULT))


def _own_text_code(app: Sphinx) -> Iterator[str]:
    """Yield a name for each part of the project's code that may write a standard node as text."""
    builder, (translator, added) = type(app.builder), _translator_and_handlers(app)
    if builder is not TextBuilder and "joins_pages" not in vars(builder):
        yield f"the builder {builder.__name__}"
    if translator is not TextTranslator:
        yield f"the translator {getattr(translator, '__name__', translator)}"
    for name, method in vars(TextTranslator).items():
        step, _, kind = name.partition("_")
        is_for_own_node = step in ("visit", "depart") and not _is_standard_name(kind)
        if callable(method) and _package_of(method) != "sphinx" and not is_for_own_node:
            yield f"its own TextTranslator.{name}"
    for kind, handlers in added.items():
        if _is_standard_name(kind) and any(_package_of(it) != "sphinx" for it in handlers if it):
            yield f"a handler for the node {kind}"


def _is_standard_name(name: str) -> bool:
    """Whether docutils or Sphinx has a class of node with this name, such as "image"."""
    return isinstance(getattr(addnodes, name, getattr(nodes, name, None)), type)


def has_own_handler(node: nodes.Node, env: BuildEnvironment) -> bool:
    """Whether a node's class is an extension's own, and has a text handler from outside Sphinx.

    Such a class may derive from a standard one, such as `nodes.image`, and be written otherwise.
    """
    if is_standard(type(node)):
        return False
    return any(_package_of(it) != "sphinx" for it in _handlers_for(type(node), env))


def has_projects_handler(node: nodes.Node, env: BuildEnvironment) -> bool:
    """Whether the project has its own visit or depart handler for writing this node.

    A handler is the project's if it comes from neither Sphinx nor the package that defines the
    node's class. This function repeats Sphinx's search for the handler, because making a translator
    to ask would run the project's code.
    """
    for kind in type(node).__mro__:
        if handlers := _handlers_for(kind, env):
            return not {"sphinx", _top(kind.__module__)}.issuperset(map(_package_of, handlers))
    translator, _ = _translator_and_handlers(app_of(env))
    return _package_of(getattr(translator, "unknown_visit", None)) != "sphinx"


def _handlers_for(kind: type, env: BuildEnvironment) -> list[object]:
    """Return the visit and depart functions that write exactly this class of node, if any do."""
    translator, added = _translator_and_handlers(app_of(env))
    methods = [getattr(translator, f"{it}_{kind.__name__}", None) for it in ("visit", "depart")]
    return list(filter(None, added.get(kind.__name__, methods)))


def _translator_and_handlers(app: Sphinx) -> tuple[object, dict[str, Any]]:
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
