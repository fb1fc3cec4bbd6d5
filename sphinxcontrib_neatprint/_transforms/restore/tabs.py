"""A tab or dropdown has its label, and its body is indented so that its end shows."""

from __future__ import annotations

from docutils import nodes
from sphinx.environment import BuildEnvironment

from ..._extensions import as_tab
from ..._settings import Settings


def label_and_indent(node: nodes.Element, settings: Settings, env: BuildEnvironment) -> None:
    if tab := as_tab(node):
        assert isinstance(tab.label, nodes.Element)
        label = nodes.rubric("", "", *tab.label.children, ids=tab.label["ids"])
        node.replace_self(nodes.container("", label, nodes.block_quote("", *tab.body)))
