"""Task lists and struck-out text, which MyST gives only as raw HTML, as Markdown spells them."""

from __future__ import annotations

from docutils import nodes
from sphinx.environment import BuildEnvironment

from ..._settings import Settings


def spell_out(raw: nodes.raw, settings: Settings, env: BuildEnvironment) -> None:
    markup = raw.astext()
    if raw.get("format") != "html" or not isinstance(raw.parent, nodes.TextElement):
        return
    if markup in ("<s>", "</s>"):
        raw.parent.replace(raw, nodes.Text("~~"))
    elif markup.startswith('<input class="task-list-item-checkbox"'):
        raw.parent.replace(raw, nodes.Text("[x] " if "checked=" in markup else "[ ] "))
