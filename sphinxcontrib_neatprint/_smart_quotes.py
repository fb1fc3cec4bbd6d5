"""Say when a text build writes pages that another builder has read with smart quotes.

Builders share the doctree cache under ``make``, and the quotes are changed before it is stored.
"""

from __future__ import annotations

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.transforms import SphinxSmartQuotes
from sphinx.util import logging

logger = logging.getLogger(__name__)

#: The name of the builder that gave a doctree smart quotes, or "". It is kept in the doctree's
#: settings, which are cached and which no builder prints.
_GIVEN_BY = "neatprint_smart_quotes"


def watch_smart_quotes(app: Sphinx) -> None:
    builders: set[str] = set()

    def remember(app: Sphinx, doctree: nodes.document) -> None:
        setattr(doctree.settings, _GIVEN_BY, app.builder.name if _quotes_are_on(doctree) else "")

    def notice(app: Sphinx, doctree: nodes.Node, docname: str) -> None:
        if not isinstance(doctree, nodes.document):  # Extensions resolve bare nodes too.
            return
        if (builder := getattr(doctree.settings, _GIVEN_BY, "")) and not _quotes_are_on(doctree):
            builders.add(builder)

    def report(app: Sphinx, error: Exception | None) -> None:
        if builders:
            logger.info(
                "neatprint: some pages come from the doctree cache of the %s builder, whose smart "
                "quotes turn --option into –option. Give text builds a cache of their own, with "
                "sphinx-build -d FOLDER or make %s O='-d $(BUILDDIR)/text-doctrees'",
                min(builders),
                app.builder.name,
            )
        builders.clear()

    app.connect("doctree-read", remember)
    if app.builder.format == "text":
        app.connect("doctree-resolved", notice)
        app.connect("build-finished", report)


def _quotes_are_on(doctree: nodes.document) -> bool:
    """Whether the running builder would give this page smart quotes, if it read the source.

    Smart quotes are Sphinx's curly quotes and long dashes. A doctree from the cache may have them
    even if the result is False, because another builder may have read the page.
    """
    return SphinxSmartQuotes(doctree, None).is_available()
