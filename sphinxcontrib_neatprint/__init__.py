"""Optimal line breaks, and tables that fit, in Sphinx's plain-text output.

The settings, the directive and the builder are the public interface. Every module here is internal.
"""

from __future__ import annotations

from sphinx.application import Sphinx
from sphinx.util.typing import ExtensionMetadata

from ._config import add_config_values, check_config
from ._directive.html import shown_text, visit_shown_text
from ._directive.parser import NeatprintDirective
from ._directive.style import add_page_style
from ._directive.transform import KeepSettings, fix_lines
from ._origins import record_origins
from ._rebuild import track_pages
from ._table_directives import extend_table_directives
from ._text.install import install_translator
from ._text.unknown import warn_of_unknown_nodes
from ._text_cache import separate_text_cache
from ._transforms.layout import DecideLayout
from ._transforms.links import RememberOwnTitles
from ._transforms.page import LAST, OpenPage, finish_before_translating, finish_page
from ._wholetext.builder import WholeTextBuilder, exclude_smart_quotes
from ._wholetext.equations import RememberEquationLabels
from ._xml import hide_records_from_xml

__version__ = "2.0.1"
__all__ = ["__version__", "setup"]


def setup(app: Sphinx) -> ExtensionMetadata:
    app.require_sphinx((7, 4))
    add_config_values(app)
    separate_text_cache(app)
    app.add_directive("neatprint", NeatprintDirective)
    if WholeTextBuilder.name not in app.registry.builders:
        app.add_builder(WholeTextBuilder)
    app.add_node(shown_text, html=(visit_shown_text, None))
    app.add_post_transform(RememberOwnTitles)
    app.add_post_transform(RememberEquationLabels)
    app.add_post_transform(DecideLayout)
    app.add_post_transform(OpenPage)
    app.add_post_transform(KeepSettings)
    app.connect("config-inited", check_config, priority=790)  # before Sphinx checks the types
    app.connect("config-inited", exclude_smart_quotes, priority=900)
    app.connect("builder-inited", extend_table_directives, priority=900)
    app.connect("builder-inited", track_pages)
    app.connect("builder-inited", install_translator, priority=100)
    app.connect("builder-inited", finish_before_translating)
    app.connect("builder-inited", warn_of_unknown_nodes)
    app.connect("builder-inited", hide_records_from_xml)
    app.connect("doctree-read", record_origins, priority=0)
    app.connect("doctree-resolved", fix_lines, priority=900)
    app.connect("doctree-resolved", finish_page, priority=LAST)
    app.connect("html-page-context", add_page_style)
    return {
        "version": __version__,
        "env_version": 6,
        "parallel_read_safe": True,
        "parallel_write_safe": True,
    }
