"""Give a text builder our translator, beneath any that the project brings."""

from __future__ import annotations

from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment
from sphinx.writers.text import TextTranslator

from .translator import NeatTranslator


def install_translator(app: Sphinx, env: BuildEnvironment) -> None:
    """Runs just before writing, when everyone else has set their translator."""
    try:
        theirs = app.builder.get_translator_class()
    except AttributeError:  # This builder uses no translator.
        return
    if not (isinstance(theirs, type) and issubclass(theirs, TextTranslator)):
        return
    if not issubclass(theirs, NeatTranslator):
        bases = (NeatTranslator,) if theirs is TextTranslator else (theirs, NeatTranslator)
        app.set_translator(app.builder.name, type(theirs.__name__, bases, {}), override=True)
