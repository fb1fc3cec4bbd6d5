"""A sub- or superscript shows where it ends: ``x^(n+1)`` and ``H_(2)O``, but ``x^2``."""

from __future__ import annotations

import re

from docutils import nodes
from sphinx.environment import BuildEnvironment

from ..._settings import Settings
from ..._structure import text_of
from ..._tree import AFTER, siblings
from ..additions import addition

_BRACKETED = re.compile(r"\([^()]*\)|\[[^][]*\]|\{[^{}]*\}")


def keep_extent(script: nodes.Element, settings: Settings, env: BuildEnvironment) -> None:
    """Put brackets around a sub- or superscript if a reader could not tell where it ends.

    ``x^(n+1)`` and ``H_(2)O`` need them. One word or character needs none unless a letter or digit
    follows, so ``x^2`` stays. Text that is in brackets already gets no second pair.
    """
    text = text_of(script)
    is_one_word = text.isalnum() or len(text) == 1
    if not _BRACKETED.fullmatch(text) and (not is_one_word or _next_character(script).isalnum()):
        script[:] = [addition("("), *script.children, addition(")")]


def _next_character(node: nodes.Element) -> str:
    """Return the character printed right after an inline node.

    Return "" if another sub- or superscript follows, since its `_` or `^` shows where this one
    ends.
    """
    while isinstance(node, nodes.Inline):
        for later in siblings(node, AFTER):
            if isinstance(later, nodes.subscript | nodes.superscript):
                return ""
            if text := text_of(later):
                return text[0]
        node = node.parent
    return ""
