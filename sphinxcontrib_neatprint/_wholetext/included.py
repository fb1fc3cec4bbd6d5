"""Pages whose text the file has already, because one of its pages includes their source."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator
from difflib import SequenceMatcher
from itertools import chain

from docutils import nodes
from sphinx.environment import BuildEnvironment

from .._extensions import is_switched_off
from .._structure import ancestors, is_contents, is_standard, shows
from .pages import Page
from .targets import CrossReference, Target

#: By name: a page that is not added after all, and the one that includes it.
_Dropped = dict[str, tuple[Page, Page]]


def includer_of(page: Page, pages: Iterable[Page], env: BuildEnvironment) -> Page | None:
    """One that says all that it does. An ``include`` may take only a part, or stand in ``only``."""

    def said(page: Page) -> Counter[str]:
        return Counter(map(_wording, _passages(page.tree, env)))

    includers = (it for it in pages if page.name in env.included.get(it.name, ()))
    return next((it for it in includers if said(page) <= said(it)), None)


def _passages(holder: nodes.Element, env: BuildEnvironment) -> Iterator[nodes.Element]:
    """Whatever has text, or may be written without any, but what docutils makes for each page."""
    for node in holder.children:
        if not isinstance(node, nodes.Element) or is_switched_off(node, env.config):
            continue
        if isinstance(node, nodes.label) or is_contents(node):
            continue
        if node.children and not isinstance(node, nodes.TextElement):
            yield from _passages(node, env)
        elif shows(node) or not is_standard(type(node)):
            yield node


def _wording(passage: nodes.Element) -> str:
    """As the author wrote it, since numbers and references can differ from page to page."""
    return str(passage.rawsource or passage.astext() or passage.tagname).strip()


def drop_included(added: list[Page], pages: list[Page], env: BuildEnvironment) -> _Dropped:
    """Take out of `added`, and out of their gaps, those that one of `pages` includes."""
    dropped: _Dropped = {}
    for page in added[:]:
        for gap in page.gaps:
            dropped |= drop_included(gap.pages, pages, env)
        if not any(gap.pages for gap in page.gaps) and (includer := includer_of(page, pages, env)):
            added.remove(page)
            pages.remove(page)
            dropped[page.name] = page, includer
    return dropped


def redirect(references: list[CrossReference], dropped: _Dropped, env: BuildEnvironment) -> None:
    """Make those that led to a page that has gone lead to the same passage in its includer.

    Ids do not say which that is, since the includer's own may be the same.
    """
    for name, (page, includer) in dropped.items():
        own, theirs = (list(_passages(it.tree, env)) for it in (page, includer))
        twins: dict[int, nodes.Element | None] = dict.fromkeys(map(id, own))
        runs = SequenceMatcher(None, [*map(_wording, own)], [*map(_wording, theirs)], False)
        for a, b, size in runs.get_matching_blocks():
            twins.update(zip(map(id, own[a : a + size]), theirs[b : b + size], strict=True))
        places = {anchor: it for it in page.tree.findall(nodes.Element) for anchor in it["ids"]}
        places[""] = page.tree.next_node(nodes.section) or page.tree
        for at, (link, (to, anchor)) in enumerate(references):
            if to == name and (place := places.get(anchor)):
                near = map(id, chain(ancestors(place), place.findall(ascend=True)))
                if twin := next((twins[it] for it in near if it in twins), None):
                    if anchor not in twin["ids"]:
                        twin.parent["ids"].append(anchor := f"{name} {anchor}")
                    references[at] = CrossReference(link, Target(includer.name, anchor))
