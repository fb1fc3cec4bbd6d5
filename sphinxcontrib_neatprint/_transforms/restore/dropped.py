"""Keep the text of nodes that Sphinx's text writer skips, or does not know and stops at."""

from __future__ import annotations

from docutils import nodes
from sphinx.environment import BuildEnvironment

from ..._settings import Settings


def keep_text(span: nodes.TextElement, settings: Settings, env: BuildEnvironment) -> None:
    """Replace an acronym or an inline target by its text."""
    if span.children:
        span.replace_self(nodes.inline("", "", *span.children))


def keep_decoration(
    decoration: nodes.decoration, settings: Settings, env: BuildEnvironment
) -> None:
    """Replace a page's `header` by its text, and move the text of its `footer` to the end."""
    page, header = decoration.parent, nodes.container()
    for part in decoration.children:
        (page if isinstance(part, nodes.footer) else header).extend(part.children)
    decoration.replace_self(header)
