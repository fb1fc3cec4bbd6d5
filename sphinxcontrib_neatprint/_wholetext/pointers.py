"""``links``: say which heading a reference to a page, section or label leads to."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cache

from docutils import nodes
from sphinx import addnodes
from sphinx.builders.text import TextBuilder

from .._structure import POINTER_CLASS, ancestors, shows
from .._transforms import notes
from .._transforms.links import MODE, add_after_text, change_added
from .headings import Headings
from .pages import Page
from .targets import Target

#: The classes that Sphinx and MyST give the text of such a reference.
_TO_PROSE = {"std-ref", "std-doc", "doc"}
#: Those of a Markdown link that no domain has resolved, but that may name an id on its page.
_MARKDOWN = {"xref", "myst"}


class Pointers:
    """Adds them to pages that are not joined yet."""

    def __init__(
        self, root: Page, links: Iterable[tuple[nodes.reference, Target]], builder: TextBuilder
    ) -> None:
        self._builder = builder
        self._added: list[tuple[nodes.reference, nodes.Element, str]] = []
        wanted = [(link, target) for link, target in links if _wants_pointer(link)]
        if not wanted:
            return
        headings, trees = Headings(root, builder), {page.name: page.tree for page in root}

        @cache
        def anchors_on(page: str) -> dict[str, nodes.Element]:
            elements = trees[page].findall(nodes.Element) if page in trees else ()
            return {anchor: it for it in reversed([*elements]) for anchor in it["ids"]}

        for link, (page, anchor) in wanted:
            place = anchors_on(page).get(anchor) if anchor else trees.get(page)
            section = None if place is None or _is_entry(place) else _section_of(place, headings)
            if section and not headings.is_named_by(section, " ".join(link.astext().split())):
                add_after_text(link, name := headings.name_of(section), POINTER_CLASS)
                self._added.append((link, section, name))

    def show_marks_of_headings(self, joined: Page) -> None:
        """A heading with a link has a mark in it, whose number is known only now."""
        marked: dict[nodes.Element, list[nodes.inline]] = {
            section: marks
            for _, target, _ in self._added
            for section in (target, *ancestors(target))
            if isinstance(section, nodes.section) and (marks := notes.marks_in(section[0]))
        }
        if not marked:
            return
        headings = Headings(joined, self._builder)
        for link, target, before in self._added:
            if (name := headings.name_of(target)) != before:
                change_added(link, name)
                for section in (target, *ancestors(target)):
                    notes.pin(marked.get(section, ()))
        notes.number_marks(joined.tree)


def _wants_pointer(link: nodes.reference) -> bool:
    if MODE not in link.attributes or "anchorname" in link.attributes or not link.children:
        return False
    if any(isinstance(it, nodes.topic) and "contents" in it["classes"] for it in ancestors(link)):
        return False
    if not link.get("internal") or "section-ref" in link["classes"]:  # the parser's own links
        return True
    text = link[0]
    if not isinstance(text, nodes.inline) or isinstance(link, addnodes.number_reference):
        return False
    return not _TO_PROSE.isdisjoint(text["classes"]) or set(text["classes"]) == _MARKDOWN


def _is_entry(place: nodes.Element) -> bool:
    """Whether it is found by its own text or label: a code object, a glossary's term or a note."""
    if isinstance(place, nodes.term):
        return any(isinstance(around, addnodes.glossary) for around in ancestors(place))
    return isinstance(place, addnodes.desc_signature | nodes.footnote | nodes.citation)


def _section_of(place: nodes.Element, headings: Headings) -> nodes.Element | None:
    """The section that holds the place. What precedes a page's first heading counts as under it."""
    if isinstance(place, nodes.target) and not place.children:  # It stands for what follows.
        following = place.next_node(shows, descend=False, ascend=True)
        place = following if isinstance(following, nodes.section) else place
    *around, page = place, *ancestors(place)
    candidates = (*around, *page.children)
    return next((it for it in candidates if isinstance(it, nodes.section) and it in headings), None)
