"""Which pages the file holds, and where each stands.

The root page comes whole, and its pages follow as chapters. Elsewhere a toctree's pages follow the
rest of the text under the same heading. So a page's text is interrupted only before a heading.
"""

from __future__ import annotations

from collections.abc import Callable, Container, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx

from .._structure import shows

#: On the parent of a toctree, which outlasts it: the names of its pages.
_PAGES = "neatprint_pages"


def note_toctrees(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    for toctree in doctree.findall(addnodes.toctree):
        toctree.parent.attributes.setdefault(_PAGES, []).extend(toctree["includefiles"])


class Gap(NamedTuple):
    """A place in one page where others stand."""

    parent: nodes.Element
    #: The subsection that they precede, or None at the parent's end.
    before: nodes.section | None
    pages: list[Page]


@dataclass(eq=False)
class Page:
    name: str
    tree: nodes.document
    gaps: list[Gap] = field(default_factory=list)

    def __iter__(self) -> Iterator[Page]:
        """This page and all that stand in it, in the order in which they start."""
        yield self
        for gap in self.gaps:
            for page in gap.pages:
                yield from page

    def joined(self) -> nodes.document:
        for parent, before, pages in self.gaps:
            at = len(parent) if before is None else parent.index(before)
            parent[at:at] = [block for page in pages for block in _set_apart(page.joined())]
        return self.tree


def _set_apart(tree: nodes.document) -> list[nodes.Node]:
    """A page that does not start with a heading would seem to continue the one before."""
    first = next(filter(shows, tree.children), None)
    has_heading = first is None or isinstance(first, nodes.section)
    return tree.children if has_heading else [nodes.transition(), *tree.children]


class Reader:
    """Resolves each page once, when a toctree first names it."""

    def __init__(self, resolved: Callable[[str], nodes.document], known: Container[str]) -> None:
        self._resolved, self._known = resolved, known
        self._seen: set[str] = set()

    def root(self, name: str) -> Page:
        page = self._new_page(name)
        titled = [child for child in page.tree.children if isinstance(child, nodes.section)]
        chapters = self._place(page, page.tree, may_interrupt=False)
        # Under the last of several top headings, the chapters would seem to be part of that.
        is_title = len(titled) == 1 and not _text_follows(titled[0])
        self._add_gap(page, titled[0] if is_title else page.tree, None, chapters)
        return page

    def _new_page(self, name: str) -> Page:
        self._seen.add(name)
        return Page(name, self._resolved(name))

    def _place(self, page: Page, parent: nodes.Element, *, may_interrupt: bool) -> list[str]:
        """Make the gaps before the subsections. Returns the pages that are still to follow."""
        waiting: list[str] = list(parent.get(_PAGES, ()))
        for child in parent.children:
            if not isinstance(child, nodes.section):
                holders = child.findall(nodes.Element)
                waiting += [name for it in holders for name in it.attributes.get(_PAGES, ())]
                continue
            if may_interrupt:
                self._add_gap(page, parent, child, waiting)
            waiting += self._place(page, child, may_interrupt=may_interrupt)
            if may_interrupt and waiting and not _text_follows(child):
                self._add_gap(page, child, None, waiting)
        return waiting

    def _add_gap(
        self, page: Page, parent: nodes.Element, before: nodes.section | None, waiting: list[str]
    ) -> None:
        pages = []
        for name in waiting:
            # Sphinx warns of a missing page, and `genindex` and its like have no source.
            if name in self._known and name not in self._seen:
                pages.append(inner := self._new_page(name))
                last = self._place(inner, inner.tree, may_interrupt=True)
                self._add_gap(inner, inner.tree, None, last)
        waiting.clear()
        if pages:
            page.gaps.append(Gap(parent, before, pages))


def _text_follows(section: nodes.Element) -> bool:
    """Whether text without a heading comes next, as it can after ``only`` or ``ifconfig``."""
    while section.parent is not None:
        siblings = section.parent.children
        for at in range(siblings.index(section) + 1, len(siblings)):
            if shows(siblings[at]):
                return not isinstance(siblings[at], nodes.section)
        section = section.parent
    return False
