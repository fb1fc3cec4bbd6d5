"""Decide whether `restore` is on where nobody has set it."""

from __future__ import annotations

from collections.abc import Iterator

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.builders.text import TextBuilder
from sphinx.environment import BuildEnvironment
from sphinx.util import logging
from sphinx.writers.text import TextTranslator

from ..._intercept import app_of
from ..._settings import Settings
from ..._stock import is_stock
from .handlers import is_stock_pair, translator_and_handlers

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
    builder, (translator, added) = type(app.builder), translator_and_handlers(app)
    if builder is not TextBuilder and "joins_pages" not in vars(builder):
        yield f"the builder {builder.__name__}"
    if translator is not TextTranslator:
        yield f"the translator {getattr(translator, '__name__', translator)}"
    for name in vars(TextTranslator):
        method = getattr(TextTranslator, name)  # This makes a function of a `partialmethod`.
        step, _, kind = name.partition("_")
        is_for_own_node = step in ("visit", "depart") and not _is_standard_name(kind)
        if callable(method) and not is_stock(method, name) and not is_for_own_node:
            yield f"its own TextTranslator.{name}"
    for kind, handlers in added.items():
        if _is_standard_name(kind) and not is_stock_pair(handlers, kind):
            yield f"a handler for the node {kind}"


def _is_standard_name(name: str) -> bool:
    """Whether docutils or Sphinx has a class of node with this name, such as "image"."""
    return isinstance(getattr(addnodes, name, getattr(nodes, name, None)), type)
