"""A tab or dropdown has its label, and its body is indented so that its end shows."""

from __future__ import annotations

from docutils import nodes
from sphinx.environment import BuildEnvironment

from ..._extensions import as_tab
from ..._settings import Settings
from ..._tree import replace
from .handlers import has_projects_handler


def label_and_indent(node: nodes.Element, settings: Settings, env: BuildEnvironment) -> None:
    """Replace a tab or dropdown by a rubric for its label and a block quote for its body.

    The node stays as it is if the project has its own handler for writing it.
    """
    if not (tab := as_tab(node)) or has_projects_handler(node, env):
        return
    # A project that writes all rubrics or paragraphs in its own way has said nothing about tabs.
    is_ordinary = isinstance(tab.label, nodes.rubric | nodes.paragraph)
    if is_ordinary or not has_projects_handler(tab.label, env):
        assert isinstance(tab.label, nodes.Element)
        label = nodes.rubric("", "", *tab.label.children, ids=tab.label["ids"])
        replace(node, nodes.container("", label, nodes.block_quote("", *tab.body)))
