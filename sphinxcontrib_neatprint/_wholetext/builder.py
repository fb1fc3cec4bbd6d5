"""The builder. Each page is resolved as for ``-b text``, and the joined tree is written once."""

from __future__ import annotations

from collections.abc import Iterable
from inspect import signature
from itertools import chain
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.builders.text import TextBuilder
from sphinx.config import Config
from sphinx.environment import BuildEnvironment
from sphinx.util import logging
from sphinx.util.display import progress_message
from sphinx.writers.text import TextTranslator

from .._extensions import results_as_in_text
from .._text.frames.underlines import with_more_underlines
from .._transforms.addresses import number_marks, place_lists
from .._transforms.copies import adopt
from .._transforms.page import LAST
from .._tree import elements_in
from .contents import list_added, missing_contents
from .equations import count_equations
from .footnotes import Footnotes, keep_near_references
from .headings import section_numbers
from .included import Inclusions
from .pages import TOCTREES, Page, Reader, copy_shared, record_and_resolve_toctrees
from .pointers import add_pointers
from .targets import CrossReference, cross_references, page_uri

logger = logging.getLogger(__name__)

#: How many of the pages that are left out the build names.
_NAMED = 10


def exclude_smart_quotes(app: Sphinx, config: Config) -> None:
    """Turn smart quotes off for ``wholetext`` if they are off for ``text``.

    This runs whichever builder is in use. If the config differed from one builder to the next,
    Sphinx would read all sources again.
    """
    builders = config.smartquotes_excludes.get("builders", ())
    if TextBuilder.name in builders:
        both = sorted({*builders, TextBuilder.name, WholeTextBuilder.name})
        config.smartquotes_excludes = {**config.smartquotes_excludes, "builders": both}


def _report(added: list[str], omitted: list[str]) -> None:
    if added:
        logger.info(
            "wholetext: added pages that the file refers to and its toctrees do not name: %s",
            ", ".join(added),
        )
    if omitted:
        logger.info(
            "wholetext: left out %s that nothing in the file names or refers to: %s%s",
            "1 page" if len(omitted) == 1 else f"{len(omitted)} pages",
            ", ".join(omitted[:_NAMED]),
            f" and {len(omitted) - _NAMED} more" if len(omitted) > _NAMED else "",
        )


class WholeTextBuilder(TextBuilder):
    name = "wholetext"
    epilog = "The text file is in %(outdir)s."
    allow_parallel = False
    #: Tells `finish_page` to leave address lists to us, and the translator to set contents tight.
    joins_pages = True

    def __init__(self, app: Sphinx, env: BuildEnvironment) -> None:
        super().__init__(app, env)
        self._known = app.registry
        app.connect("doctree-resolved", copy_shared, priority=LAST - 1)
        app.connect("doctree-resolved", record_and_resolve_toctrees, priority=LAST + 1)

    def get_outdated_docs(self) -> str:  # type: ignore[override]
        return "all documents"

    def get_target_uri(self, docname: str, typ: str | None = None) -> str:
        return page_uri(docname)

    def get_relative_uri(self, from_: str, to: str, typ: str | None = None) -> str:
        return page_uri(to)

    def create_translator(self, *args: Any) -> nodes.NodeVisitor:
        """Return a translator with more underlines, for a project's own `visit_section` too."""
        translator = super().create_translator(*args)
        if isinstance(translator, TextTranslator):
            translator.sectionchars = with_more_underlines(translator.sectionchars)
        return translator

    def write_documents(self, docnames: Iterable[str]) -> None:
        known = self._known
        for_text = known.translators.get("text", known.builders["text"].default_translator_class)
        known.translators.setdefault(self.name, for_text)

        name = self.current_docname = self.config.root_doc
        with progress_message("joining the pages"), results_as_in_text(self.config, self.name):
            reader = Reader(self._resolved, self.env.all_docs)
            root = reader.root(name)
            toctrees = root.tree.attributes.get(TOCTREES, [])
            chapters, contents = root.gaps[0].pages, missing_contents(self, toctrees)
            chapters[:0] = contents
            added = self._follow(cross_references(root, self.config), reader)
            inclusions = Inclusions(chain(root, *added), self.env)
            inclusions.drop(added)
            chapters += added
            for page in contents:
                list_added(page, added, toctrees[-1], self)
            omitted = self._omitted(list(root), inclusions)
            inclusions.redirect(references := cross_references(root, self.config))
            tree = self._joined(root, references)
        _report([page.name for chapter in added for page in chapter], omitted)
        with progress_message("writing"):
            self.write_doc_serialized(name, tree)
            self.write_doc(name, tree)

    def _write_serial(self, docnames: Iterable[str]) -> None:
        """Call `write_documents`, which Sphinx does not do before 8.1."""
        self.write_documents(docnames)

    def write_doc(self, docname: str, doctree: nodes.document) -> None:
        translator: Any = self.create_translator(doctree, self)
        doctree.walkabout(translator)
        path = Path(self.outdir, docname + self.out_suffix)
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(translator.body, encoding="utf-8")
        except OSError as error:
            logger.warning("cannot write %s: %s", path, error)

    def _resolved(self, docname: str) -> nodes.document:
        resolve: Any = self.env.get_and_resolve_doctree
        tags = {"tags": self.tags} if "tags" in signature(resolve).parameters else {}
        tree: nodes.document = resolve(docname, self, **tags)
        return tree

    def _follow(self, references: list[CrossReference], reader: Reader) -> list[Page]:
        """Return the pages that are referred to but not yet in the file.

        This starts from `references`, and follows the references in each page that it adds.
        """
        added = []
        for _, target in references:
            if page := reader.page(target.page):
                added.append(page)
                references += cross_references(page, self.config)
        return added

    def _omitted(self, pages: list[Page], inclusions: Inclusions) -> list[str]:
        """Return the docnames of the project's pages whose text is in none of `pages`."""
        absent = (
            self.env.all_docs.keys() - {page.name for page in pages} - inclusions.dropped.keys()
        )
        included = {name for page in pages for name in self.env.included.get(page.name, ())}
        with logging.suppress_logging():  # These pages are not written.
            copies = [Page(name, self._resolved(name)) for name in sorted(absent & included)]
        return sorted(absent - {it.name for it in copies if inclusions.includer_of(it)})

    def _joined(self, root: Page, references: list[CrossReference]) -> nodes.document:
        """Return one doctree of all the pages, with its pointers added and notes renumbered."""
        self.secnumbers = section_numbers(root, self.env)
        for page in root:
            adopt(page.tree, elements_in(page.tree))  # A later page may have changed a `parent`.
            keep_near_references(page)
        add_pointers(root, references, self)
        for page in root:
            place_lists(page.tree)
        footnotes = Footnotes(root)
        tree = root.joined()
        footnotes.count(tree)
        count_equations(tree, references, self.config)
        number_marks(tree)
        return tree
