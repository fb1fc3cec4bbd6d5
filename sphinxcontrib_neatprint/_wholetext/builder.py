"""The builder. Each page is resolved as for ``-b text``, and the joined tree is written once."""

from __future__ import annotations

from collections.abc import Iterable
from inspect import signature
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.builders.text import TextBuilder
from sphinx.environment import BuildEnvironment
from sphinx.util import logging
from sphinx.util.display import progress_message

from .._transforms.notes import list_addresses
from .assembly import Assembly, hold_toctrees

logger = logging.getLogger(__name__)


class WholeTextBuilder(TextBuilder):
    name = "wholetext"
    epilog = "The text file is in %(outdir)s."
    allow_parallel = False
    #: Tells the numbering of link marks to wait for the whole.
    joins_pages = True

    def __init__(self, app: Sphinx, env: BuildEnvironment) -> None:
        super().__init__(app, env)
        self._known = app.registry
        self._numbers: dict[str, tuple[int, ...]] = {}
        app.connect("doctree-resolved", hold_toctrees, priority=800)

    def get_outdated_docs(self) -> str:  # type: ignore[override]
        return "all documents"

    def write_documents(self, docnames: Iterable[str]) -> None:
        known = self._known
        for_text = known.translators.get("text", known.builders["text"].default_translator_class)
        known.translators.setdefault(self.name, for_text)

        root = self.config.root_doc
        assembly = Assembly(self.env, self._resolved, len(self.config.text_sectionchars))
        with progress_message("joining the pages"):
            tree = assembly.join(root)
            list_addresses(tree)
        self._numbers = assembly.section_numbers
        with progress_message("writing"):
            self.write_doc_serialized(root, tree)
            self.write_doc(root, tree)

    def _write_serial(self, docnames: Iterable[str]) -> None:
        """Before 8.1, Sphinx has no `write_documents` to call."""
        self.write_documents(docnames)

    def write_doc(self, docname: str, doctree: nodes.document) -> None:
        self.current_docname, self.secnumbers = docname, self._numbers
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
