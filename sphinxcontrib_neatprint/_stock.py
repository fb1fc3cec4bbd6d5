"""Tell Sphinx's own text methods from those that a project has put in their place."""

from __future__ import annotations

from types import FunctionType, ModuleType

from docutils import nodes
from sphinx.locale import admonitionlabels
from sphinx.util import docutils as sphinx_docutils
from sphinx.writers import text as stock

#: The methods that the text translator has from a base class, and where each is defined.
_INHERITED: dict[str, ModuleType] = {
    **dict.fromkeys(("dispatch_visit", "dispatch_departure", "unknown_visit"), sphinx_docutils),
    "unknown_departure": nodes,
}
#: The methods that Sphinx itself defines by assigning another, and that other method's name.
_ALIASES = {
    **{f"visit_{kind}": "_visit_admonition" for kind in admonitionlabels},
    **{f"depart_{kind}": "_depart_admonition" for kind in admonitionlabels},
    "visit_sidebar": "visit_topic",
    "depart_sidebar": "depart_topic",
}


def is_stock(function: object, name: str) -> bool:
    """Whether `function` is the function or method that Sphinx's text writer has under `name`.

    False for `visit_image` after ``TextTranslator.visit_image = TextTranslator.visit_comment``.
    It checks `__code__`, since ``functools.wraps`` copies a function's name and module.
    """
    function = getattr(function, "__func__", function)
    return (
        type(function) is FunctionType
        and function.__globals__ is vars(_INHERITED.get(name, stock))
        and function.__code__.co_name in (name, _ALIASES.get(name))
    )
