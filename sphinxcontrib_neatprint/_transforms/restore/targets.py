"""An inline target keeps its text."""

from __future__ import annotations

from docutils import nodes
from sphinx.environment import BuildEnvironment

from ..._settings import Settings


def keep_text(target: nodes.target, settings: Settings, env: BuildEnvironment) -> None:
    if target.children:
        target.replace_self(nodes.inline("", "", *target.children))
