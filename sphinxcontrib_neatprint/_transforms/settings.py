"""Once references are resolved, decide the settings of the page and of each directive."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from docutils import nodes
from sphinx.config import Config
from sphinx.transforms.post_transforms import SphinxPostTransform
from sphinx.util import logging

from .._config import NEEDS_PYPHEN, check_dictionary, page_settings, with_known_width
from .._lines import hyphenation
from .._settings import Settings
from .._structure import ancestors

logger = logging.getLogger(__name__)

#: The attribute that holds a directive's own options, and that marks a page with a directive.
#: It is cached with the doctree, so raise `env_version` when its name or shape changes.
OPTIONS = "neatprint"
#: The attribute that the transform adds: the settings in force in the page or directive.
SETTINGS = "neatprint_settings"
#: On a page that is not text: the names of the settings that its directives take from conf.py.
INHERITED = "neatprint_inherited"


def is_directive(node: nodes.Node) -> bool:
    return isinstance(node, nodes.container) and OPTIONS in node.attributes


def directives_in(document: nodes.document) -> list[nodes.container]:
    """In document order, so each comes before those inside it."""
    return [node for node in document.findall(nodes.container) if is_directive(node)]


def settings_of_page(document: nodes.document, config: Config) -> Settings:
    """What the transform has decided, or conf.py's settings for a tree that it has not seen."""
    return (
        Settings(**document[SETTINGS]) if SETTINGS in document.attributes else page_settings(config)
    )


def settings_in(directive: nodes.Element, outer: Settings) -> Settings:
    """The same for a directive that stands where `outer` holds."""
    if SETTINGS in directive.attributes:
        return Settings(**directive[SETTINGS])
    return _inherit(outer, directive)


def writes(document: nodes.document, output: str) -> bool:
    """Whether the builder has this format. Other ways to the builder are deprecated."""
    probe = SphinxPostTransform(document)
    probe.formats = (output,)
    return probe.is_supported()


class AttachSettings(SphinxPostTransform):
    # After `only` is decided, and before the LaTeX builder moves footnotes into paragraphs.
    default_priority = 450
    formats = ("text", "html", "latex", "man", "texinfo")

    def run(self, **kwargs: Any) -> None:
        page = page_settings(self.config)
        if writes(self.document, "text"):
            self.document[SETTINGS] = page.as_dict()
            if OPTIONS not in self.document.attributes:
                return  # Spares a search. The translator copes with directives copied in later.
        for node in directives_in(self.document):
            around = next(filter(is_directive, ancestors(node)), None)
            outer = page if around is None else settings_in(around, page)
            node[SETTINGS] = _inherit(outer, node).as_dict()


def _inherit(outer: Settings, node: nodes.Element) -> Settings:
    unwrapping = outer.unwrapping and "width" not in node[OPTIONS]
    settings = with_known_width(replace(outer, **node[OPTIONS], unwrapping=unwrapping))
    if node[OPTIONS].get("hyphens") == "auto":
        if not hyphenation.pyphen_installed():
            logger.error("neatprint %s", NEEDS_PYPHEN, location=node)
            return replace(settings, hyphens="existing")
        check_dictionary(settings.language, node)
    return settings
