"""Keep the text of nodes that Sphinx's text writer skips, or does not know and stops at."""

from __future__ import annotations

from docutils import nodes
from sphinx.environment import BuildEnvironment

from ..._settings import Settings
from ..._structure import is_line_break
from ..._tree import AFTER, BEFORE, ancestors, replace
from ..neighbours import beside


def keep_text(span: nodes.TextElement, settings: Settings, env: BuildEnvironment) -> None:
    """Replace an acronym or an inline target by its text."""
    if span.children:
        replace(span, nodes.inline("", "", *span.children))


def keep_break_in_title(raw: nodes.raw, settings: Settings, env: BuildEnvironment) -> None:
    """Replace a ``<br>`` between two words of a title by a space, since a title is one line."""
    if is_line_break(raw) and any(isinstance(it, nodes.title) for it in ancestors(raw)):
        before, after = (next(beside(raw, side), nodes.Text("")) for side in (BEFORE, AFTER))
        if before.astext()[-1:].strip() and after.astext()[:1].strip():
            replace(raw, nodes.inline("", " "))


def keep_decoration(
    decoration: nodes.decoration, settings: Settings, env: BuildEnvironment
) -> None:
    """Replace a page's `header` by its text, and move the text of its `footer` to the end."""
    page, header = decoration.parent, nodes.container()
    for part in decoration.children:
        (page if isinstance(part, nodes.footer) else header).extend(part.children)
    decoration.replace_self(header)
