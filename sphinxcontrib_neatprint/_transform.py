"""Once references are resolved, decide the settings of each directive."""

from __future__ import annotations

from dataclasses import asdict, replace
from typing import Any

from docutils import nodes
from sphinx.transforms.post_transforms import SphinxPostTransform
from sphinx.util import logging

from ._config import NEEDS_PYPHEN, check_dictionary, page_settings, with_known_width
from ._fixed.render import FORMATS, render
from ._layout import hyphenation
from ._settings import Settings

logger = logging.getLogger(__name__)

#: The attribute that holds a directive's own options. It is cached with the doctree, so raise
#: `env_version` when its name or shape changes.
OPTIONS = "neatprint"
#: The attribute that the transform adds: the settings in force inside the directive.
SETTINGS = "neatprint_settings"


def is_directive(node: nodes.Node) -> bool:
    return isinstance(node, nodes.container) and OPTIONS in node.attributes


class ResolveDirectives(SphinxPostTransform):
    """Marks directives for the text translator, or fixes their lines for another builder."""

    # After `only` is decided, and after the LaTeX builder has moved footnotes into paragraphs.
    default_priority = 900

    def run(self, **kwargs: Any) -> None:
        containers = self.document.findall(nodes.container)
        directives = [node for node in containers if is_directive(node)]
        if not directives:
            return
        page = page_settings(self.config)
        decided: dict[nodes.Element, Settings] = {}
        for node in directives:  # Outer ones come first.
            around = node.parent
            while around is not None and around not in decided:
                around = around.parent
            decided[node] = _inherit(page if around is None else decided[around], node)
            node[SETTINGS] = asdict(decided[node])

        if output := next(filter(self._writes, FORMATS), None):
            for node in reversed(directives):
                render(node, decided[node], output)
                del node[OPTIONS]

    def _writes(self, output: str) -> bool:
        """Ask as a transform for one format would: Sphinx has no other lasting way to tell."""
        probe = SphinxPostTransform(self.document)
        probe.formats = (output,)
        return probe.is_supported()


def _inherit(outer: Settings, node: nodes.Element) -> Settings:
    settings = with_known_width(replace(outer, **node[OPTIONS]))
    if node[OPTIONS].get("hyphens") == "auto":
        if not hyphenation.pyphen_installed():
            logger.error("neatprint %s", NEEDS_PYPHEN, location=node)
            return replace(settings, hyphens="existing")
        check_dictionary(settings.language, node)
    return settings
