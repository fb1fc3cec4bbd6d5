"""Nodes that the text writer does not know, and stops at: acronyms, headers and footers."""

from __future__ import annotations

from docutils import nodes
from sphinx.environment import BuildEnvironment

from ..._settings import Settings


def keep_acronym(acronym: nodes.acronym, settings: Settings, env: BuildEnvironment) -> None:
    acronym.replace_self(nodes.inline("", "", *acronym.children))


def keep_decoration(
    decoration: nodes.decoration, settings: Settings, env: BuildEnvironment
) -> None:
    page, header = decoration.parent, nodes.container()
    for part in decoration.children:
        (page if isinstance(part, nodes.footer) else header).extend(part.children)
    decoration.replace_self(header)
