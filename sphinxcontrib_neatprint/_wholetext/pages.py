"""Which pages the file holds, and where each stands.

The root page comes whole, and its pages follow as chapters. Elsewhere a toctree's pages follow the
rest of the text under the same heading. So a page's text is interrupted only before a heading.
"""

from __future__ import annotations

from collections.abc import Callable, Container, Iterator
from dataclasses import dataclass, field
from itertools import takewhile
from typing import NamedTuple

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx

from .._structure import is_standard, shows
from .._transforms.additions import MODE
from .._transforms.copies import adopt
from .._transforms.links import resolve_toctrees
from .._transforms.page import FINISHED, is_page
from .._tree import elements_in

#: On a toctree's parent, which stays when the toctree is resolved: the docnames that it lists.
_PAGES = "neatprint_pages"
#: On a page that has toctrees: the toctree nodes.
TOCTREES = "neatprint_toctrees"
#: A field of each element: the name of its page.
_OWNER = "neatprint_owner"


def copy_shared(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    """Give a page its own copy of each element that an extension has also put into an earlier page.

    The pages are joined into one tree, where a change to a shared element would show in both.
    """
    if not is_page(app, doctree):
        return
    found = elements_in(doctree)
    own = [it for it in found if vars(it).setdefault(_OWNER, docname) == docname]
    # An extension may know a node of its own class by identity. So that is copied only if it
    # holds a link under `links`, whose address can differ from page to page.
    for parts in (elements_in(it) for it in found if not is_standard(type(it))):
        if not any(MODE in it.attributes for it in parts):
            own += parts
    adopt(doctree, own)


def record_and_resolve_toctrees(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    """Record which pages a page's toctrees name, then resolve the toctrees that `links` is on for.

    Resolving replaces a toctree by a list of links. `Reader` needs the record afterwards, to know
    which pages to insert and where. A tree that `finish_page` has not finished is left alone.
    """
    if not (isinstance(doctree, nodes.document) and FINISHED in doctree):
        return
    toctrees = list(doctree.findall(addnodes.toctree))
    for toctree in toctrees:
        if toctree not in (known := doctree.attributes.setdefault(TOCTREES, [])):
            toctree.parent.attributes.setdefault(_PAGES, []).extend(toctree["includefiles"])
            known.append(toctree)
    resolve_toctrees(app.builder, docname, toctrees)


class Gap(NamedTuple):
    """A place in one page where the `pages` of its toctrees are inserted."""

    parent: nodes.Element
    #: The subsection that the pages precede, or None at the parent's end.
    before: nodes.section | None
    pages: list[Page]


@dataclass(eq=False)
class Page:
    """A resolved page, and the places in it where other pages go."""

    name: str
    tree: nodes.document
    gaps: list[Gap] = field(default_factory=list)

    def __iter__(self) -> Iterator[Page]:
        """Yield this page and all pages inserted in it, in the order in which they start."""
        yield self
        for gap in self.gaps:
            for page in gap.pages:
                yield from page

    def joined(self) -> nodes.document:
        """Insert all pages that belong in this one into its doctree, and return the doctree."""
        for parent, before, pages in self.gaps:
            at = len(parent) if before is None else parent.index(before)
            parent[at:at] = [block for page in pages for block in _set_apart(page.joined())]
        return self.tree


def _set_apart(tree: nodes.document) -> list[nodes.Node]:
    """Return a page's top-level nodes, with a transition in front if it starts without a heading.

    In the joined file, its text would otherwise seem to continue the page before.
    """
    first = next(filter(shows, tree.children), None)
    has_heading = first is None or isinstance(first, nodes.section)
    return tree.children if has_heading else [nodes.transition(), *tree.children]


class Reader:
    """Resolves each page once, when a toctree or a reference first names it."""

    def __init__(self, resolved: Callable[[str], nodes.document], known: Container[str]) -> None:
        self._resolved, self._known = resolved, known
        self._seen: set[str] = set()

    def root(self, name: str) -> Page:
        """Return the root page, with the pages of all its toctrees set to follow it as chapters.

        So it has exactly one `Gap`, at its end.
        """
        page = self._new_page(name)
        _move_footnotes_into_section(page.tree)
        titled = [child for child in page.tree.children if isinstance(child, nodes.section)]
        chapters = self._pages(self._place(page, page.tree, may_interrupt=False))
        # Under the last of several top headings, the chapters would seem to be part of that.
        is_title = len(titled) == 1 and not _text_follows(titled[0])
        page.gaps.append(Gap(titled[0] if is_title else page.tree, None, chapters))
        return page

    def page(self, name: str) -> Page | None:
        """Return a page with the pages of its toctrees. None if it is unknown or already read."""
        # Sphinx warns of a missing page, and `genindex` and its like have no source.
        if name not in self._known or name in self._seen:
            return None
        page = self._new_page(name)
        if TOCTREES in page.tree.attributes:
            _move_footnotes_into_section(page.tree)
            self._add_gap(page, page.tree, None, self._place(page, page.tree, may_interrupt=True))
        return page

    def _pages(self, names: list[str]) -> list[Page]:
        return [page for name in names if (page := self.page(name))]

    def _new_page(self, name: str) -> Page:
        self._seen.add(name)
        return Page(name, self._resolved(name))

    def _place(self, page: Page, parent: nodes.Element, *, may_interrupt: bool) -> list[str]:
        """Add to `page.gaps` the places for the pages that the toctrees under `parent` name.

        A toctree's pages go before the next heading, or at the end of the toctree's section. Return
        the docnames that got no place inside `parent`, for the caller to place. If `may_interrupt`
        is false, add no gaps and return all the docnames.
        """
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
        if pages := self._pages(waiting):
            page.gaps.append(Gap(parent, before, pages))
        waiting.clear()


def _move_footnotes_into_section(tree: nodes.document) -> None:
    """Move the footnotes that MyST puts after the last section to the end of that section.

    No pages are inserted at a section's end if text follows the section. Left outside, the
    footnotes would count as such text, and a toctree's pages would go after them, at the level of
    the page's title instead of below it.
    """

    def last_section(parent: nodes.Element) -> nodes.section | None:
        last = next(filter(shows, reversed(parent.children)), None)
        return (last_section(last) or last) if isinstance(last, nodes.section) else None

    def is_footnote_matter(node: nodes.Node) -> bool:
        return isinstance(node, nodes.footnote) or not shows(node)  # as the rule above them

    tail = list(takewhile(is_footnote_matter, reversed(tree.children)))[::-1]
    if any(map(shows, tail)):
        del tree[-len(tail) :]
        (last_section(tree) or tree).extend(tail)


def _text_follows(section: nodes.Element) -> bool:
    """Whether the next thing shown after a section's end is text, and not another heading.

    An ``only`` directive that holds a section can cause this. Pages inserted at that section's end
    would then stand between the section and the text.
    """
    while section.parent is not None:
        siblings = section.parent.children
        for at in range(siblings.index(section) + 1, len(siblings)):
            if shows(siblings[at]):
                return not isinstance(siblings[at], nodes.section)
        section = section.parent
    return False
