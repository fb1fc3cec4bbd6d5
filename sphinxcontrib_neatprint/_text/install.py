"""Give a builder's text translators our class, beneath any that the project brings."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache
from typing import Any

from sphinx.application import Sphinx
from sphinx.util import logging
from sphinx.writers.text import TextTranslator

from .._intercept import intercept
from .overrides import wrapper_is_replaced
from .translator import NeatTranslator

logger = logging.getLogger(__name__)


def install_translator(app: Sphinx) -> None:
    """Make the builder mix `NeatTranslator` into each text translator that it hands out.

    Sphinx's registry is left to the project, which may set its own translator at any time.
    """
    composed: Callable[[Any], Any] = cache(_composed)

    @cache
    def mention_wrapper() -> None:
        logger.info(
            "neatprint: the project has replaced Sphinx's text wrapper (my_wrap), "
            "so that wraps all text outside neatprint directives"
        )

    def create_translator(create: Callable[..., Any], /, *args: Any, **kwargs: Any) -> Any:
        translator = create(*args, **kwargs)
        if isinstance(translator, TextTranslator):
            translator.__class__ = composed(translator.__class__)
            if app.config.neatprint_auto and wrapper_is_replaced():
                mention_wrapper()
        return translator

    def translator_class(get: Callable[..., Any], /, *args: Any, **kwargs: Any) -> Any:
        return composed(get(*args, **kwargs))

    intercept(app.builder, "create_translator", create_translator)
    intercept(app.builder, "get_translator_class", translator_class)


def is_text_translator(kind: object) -> bool:
    return isinstance(kind, type) and issubclass(kind, TextTranslator)


def _composed(theirs: Any) -> Any:
    """Return a subclass of the translator class `theirs` that has `NeatTranslator` mixed in.

    A method is looked up in the project's class first, then in ours, then in Sphinx's. A class that
    is no text translator, or that has ours already, is returned unchanged.

    ``type(self)`` in the project's methods is then the subclass. So ``type(self).count += 1`` sets
    an attribute of the subclass, and ``type(self).__base__`` is the project's own class.
    """
    if not is_text_translator(theirs) or issubclass(theirs, NeatTranslator):
        return theirs
    bases = (NeatTranslator,) if theirs is TextTranslator else (theirs, NeatTranslator)
    module = getattr(theirs, "__module__", None)  # A class that `type` makes in conf.py has none.
    return type(theirs)(theirs.__name__, bases, {"__module__": module})
