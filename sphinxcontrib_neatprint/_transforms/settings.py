"""The settings in force on a page and in each directive."""

from __future__ import annotations

from dataclasses import replace

from docutils import nodes
from sphinx.config import Config
from sphinx.util import logging

from .._config import NEEDS_PYPHEN, check_dictionary, page_settings, with_known_width
from .._lines import hyphenation
from .._settings import Settings

logger = logging.getLogger(__name__)

#: The attribute that holds a directive's own options. It is cached with the doctree, so raise
#: `env_version` when its name or shape changes.
OPTIONS = "neatprint"
#: The attribute that a transform adds: the settings in force in the page or directive.
SETTINGS = "neatprint_settings"
#: On a node that has had the changes that those ask for. A page may be walked again.
REWRITTEN = "neatprint_rewritten"


def is_directive(node: nodes.Node) -> bool:
    return isinstance(node, nodes.container) and OPTIONS in node.attributes


def settings_of_page(document: nodes.document, config: Config) -> Settings:
    """What a transform has decided, or conf.py's settings for a tree that none has seen."""
    return (
        Settings(**document[SETTINGS]) if SETTINGS in document.attributes else page_settings(config)
    )


def settings_in(directive: nodes.Element, outer: Settings) -> Settings:
    """The same for a directive that stands where `outer` holds."""
    if SETTINGS in directive.attributes:
        return Settings(**directive[SETTINGS])
    return _inherit(outer, directive)


def attach_settings(directive: nodes.Element, outer: Settings) -> Settings:
    """Decide the settings of a directive that stands where `outer` holds."""
    settings = _inherit(outer, directive)
    directive[SETTINGS] = settings.as_dict()
    return settings


def _inherit(outer: Settings, node: nodes.Element) -> Settings:
    unwrapping = outer.unwrapping and "width" not in node[OPTIONS]
    settings = with_known_width(replace(outer, **node[OPTIONS], unwrapping=unwrapping))
    if node[OPTIONS].get("hyphens") == "auto":
        if not hyphenation.pyphen_installed():
            logger.error("neatprint %s", NEEDS_PYPHEN, location=node)
            return replace(settings, hyphens="existing")
        check_dictionary(settings.language, node)
    return settings
