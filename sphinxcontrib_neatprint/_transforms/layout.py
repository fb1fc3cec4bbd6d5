"""The text builder's post-transform, which decides a page's layout.

It records the settings in force on the page and in each directive, and so which parts we rewrap:
the whole page with `auto`, and otherwise only the directives. The translator reads those settings
and asks the solver for lines, since only the translator knows a paragraph's indent and final text.
"""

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
from .restore.labels import first_number

logger = logging.getLogger(__name__)

#: The attribute that holds a directive's own options. It is cached with the doctree, so raise
#: `env_version` when its name or shape changes.
OPTIONS = "neatprint"
#: The attribute that a post-transform adds: the settings in force in the page or directive.
SETTINGS = "neatprint_settings"


class DecideLayout(SphinxPostTransform):
    default_priority = 900  # After the post-transforms that add or resolve text.
    formats = ("text",)

    def run(self, **kwargs: Any) -> None:
        decide_layout(self.document, self.config)


def decide_layout(page: nodes.document, config: Config) -> None:
    """Attach the settings in force to the page, and to each directive on it."""
    settings = page_settings(config)
    page[SETTINGS] = settings.as_dict()
    _decide_inside(page, settings, is_rewrapped=settings.auto)


def _decide_inside(parent: nodes.Element, settings: Settings, *, is_rewrapped: bool) -> None:
    for node in parent.children:
        if not isinstance(node, nodes.Element):
            continue
        if node.parent is None:  # Some extensions assign `children` and leave this.
            node.parent = parent
        if is_directive(node):
            _decide_inside(node, attach_settings(node, settings), is_rewrapped=True)
        else:
            _decide_inside(node, settings, is_rewrapped=is_rewrapped)
        if is_rewrapped and isinstance(node, nodes.enumerated_list):
            _make_start_a_number(node)


def _make_start_a_number(items: nodes.enumerated_list) -> None:
    """Turn a numbered list's `start` into an integer, if it is a string.

    MyST's ``{start=2}`` leaves the string "2", on which Sphinx's text writer fails. A string that
    is not a whole number becomes 1, with a warning.
    """
    if not isinstance(start := items.get("start"), str):
        return
    items["start"] = first_number(items)
    if items["start"] == 1 and start.strip().lstrip("+0") != "1":
        message = "the list's start, %r, is not a whole number; counting from 1"
        logger.warning(message, start, location=items, type="neatprint", subtype="list")


def is_directive(node: nodes.Node) -> bool:
    return isinstance(node, nodes.container) and OPTIONS in node.attributes


def settings_of_page(document: nodes.document, config: Config) -> Settings:
    """Return the settings attached to a page, or those of conf.py if it has none."""
    return (
        Settings(**document[SETTINGS]) if SETTINGS in document.attributes else page_settings(config)
    )


def settings_in(directive: nodes.Element, outer: Settings) -> Settings:
    """Return the settings attached to a directive, or else those that it inherits from `outer`."""
    if SETTINGS in directive.attributes:
        return Settings(**directive[SETTINGS])
    return _inherit(outer, directive)


def attach_settings(directive: nodes.Element, outer: Settings) -> Settings:
    """Store on a directive's node the settings in force inside it, and return them.

    They are the settings around the directive, `outer`, overridden by the directive's options.
    """
    settings = _inherit(outer, directive)
    directive[SETTINGS] = settings.as_dict()
    return settings


def _inherit(outer: Settings, node: nodes.Element) -> Settings:
    """Return `outer` with a directive's options applied."""
    unwrapping = outer.unwrapping and "width" not in node[OPTIONS]
    settings = with_known_width(replace(outer, **node[OPTIONS], unwrapping=unwrapping))
    if node[OPTIONS].get("hyphens") == "auto":
        if not hyphenation.pyphen_installed():
            logger.error("neatprint %s", NEEDS_PYPHEN, location=node)
            return replace(settings, hyphens="existing")
        check_dictionary(settings.language, node)
    return settings
