"""Pages whose text the file has already, because one of its pages includes their source."""

from __future__ import annotations

from collections.abc import Iterable

from docutils import nodes
from sphinx.environment import BuildEnvironment

from .pages import Page
from .targets import CrossReference, Target

_PASSAGES = nodes.paragraph, nodes.title, nodes.literal_block
#: By name: a page that is not added after all, and the one that includes it.
_Dropped = dict[str, tuple[Page, Page]]


def includer_of(page: Page, pages: Iterable[Page], env: BuildEnvironment) -> Page | None:
    """One that has all of its text. An ``include`` may take only a part, or stand in ``only``."""
    includers = (it for it in pages if page.name in env.included.get(it.name, ()))
    return next((it for it in includers if _sources(page) <= _sources(it)), None)


def _sources(page: Page) -> set[str]:
    """As the author wrote them, since numbers and references can differ from page to page."""
    passages = (it for it in page.tree.findall(nodes.Element) if isinstance(it, _PASSAGES))
    return {it.rawsource for it in passages if it.rawsource}


def drop_included(added: list[Page], pages: list[Page], env: BuildEnvironment) -> _Dropped:
    """Take out of `added`, and out of their gaps, those that one of `pages` includes."""
    dropped: _Dropped = {}
    for page in added[:]:
        for gap in page.gaps:
            dropped |= drop_included(gap.pages, pages, env)
        if not any(gap.pages for gap in page.gaps) and (includer := includer_of(page, pages, env)):
            added.remove(page)
            dropped[page.name] = page, includer
    return dropped


def redirected(reference: CrossReference, dropped: _Dropped) -> CrossReference:
    """To the included text, if it led to a page that has gone."""
    link, (name, anchor) = reference
    if name not in dropped:
        return reference
    page, includer = dropped[name]
    if not anchor and (title := page.tree.next_node(nodes.title)):
        same = (it for it in includer.tree.findall(nodes.title) if it.rawsource == title.rawsource)
        anchor = next((name for it in same for name in it.parent["ids"]), "")
    return redirected(CrossReference(link, Target(includer.name, anchor)), dropped)
