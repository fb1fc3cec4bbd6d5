"""What we know of other extensions' nodes and settings. None of them is imported."""

from __future__ import annotations

from docutils import nodes
from sphinx.locale import get_translation


def kind_of_theorem(node: nodes.Element) -> str:
    """The word with which sphinx-proof's HTML starts a title: "Theorem", "Definition"."""
    kind = str(node.get("realtype", "")).title()
    return kind and str(get_translation("proof")(kind))
