"""Once references are resolved, decide the settings of each directive."""

from __future__ import annotations

from dataclasses import asdict, replace
from typing import Any

from docutils import nodes
from sphinx.transforms.post_transforms import SphinxPostTransform
from sphinx.util import logging

from .._config import NEEDS_PYPHEN, check_dictionary, page_settings, with_known_width
from .._lines import hyphenation
from .._settings import Settings

logger = logging.getLogger(__name__)

#: The attribute that holds a directive's own options. It is cached with the doctree, so raise
#: `env_version` when its name or shape changes.
OPTIONS = "neatprint"
#: The attribute that the transform adds: the settings in force inside the directive.
SETTINGS = "neatprint_settings"


def is_directive(node: nodes.Node) -> bool:
    return isinstance(node, nodes.container) and OPTIONS in node.attributes


def directives_in(document: nodes.document) -> list[nodes.container]:
    """In document order, so each comes before those inside it."""
    return [node for node in document.findall(nodes.container) if is_directive(node)]


class ResolveDirectives(SphinxPostTransform):
    # After `only` is decided, and before the LaTeX builder moves footnotes into paragraphs.
    default_priority = 450

    def run(self, **kwargs: Any) -> None:
        directives = directives_in(self.document)
        if not directives:
            return
        page = page_settings(self.config)
        decided: dict[nodes.Element, Settings] = {}
        for node in directives:
            around = node.parent
            while around is not None and around not in decided:
                around = around.parent
            decided[node] = _inherit(page if around is None else decided[around], node)
            node[SETTINGS] = asdict(decided[node])


def _inherit(outer: Settings, node: nodes.Element) -> Settings:
    settings = with_known_width(replace(outer, **node[OPTIONS]))
    if node[OPTIONS].get("hyphens") == "auto":
        if not hyphenation.pyphen_installed():
            logger.error("neatprint %s", NEEDS_PYPHEN, location=node)
            return replace(settings, hyphens="existing")
        check_dictionary(settings.language, node)
    return settings
