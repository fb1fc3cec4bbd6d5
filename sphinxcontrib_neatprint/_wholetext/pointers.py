"""``links``: say which heading a reference to a page, section or label leads to."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cache

from docutils import nodes
from sphinx import addnodes
from sphinx.builders.text import TextBuilder
from sphinx.environment import BuildEnvironment

from .._structure import is_contents, shows
from .._transforms.additions import MODE
from .._transforms.addresses import POINTER_CLASS
from .._transforms.links import add_after_text
from .._tree import ancestors
from .headings import Headings
from .pages import Page
from .targets import CrossReference

#: The classes that Sphinx and MyST give the text of a reference to a page, section or label.
_TO_PROSE = {"std-ref", "std-doc", "doc"}
#: The classes of a Markdown link that no domain has resolved, but that may name an id on its page.
_MARKDOWN = {"xref", "myst"}


def add_pointers(root: Page, references: Iterable[CrossReference], builder: TextBuilder) -> None:
    """Add a pointer after each reference that needs one. Call it before the pages are joined."""
    wanted = [it for it in references if _wants_pointer(it, builder.env)]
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
        if section is None or section is _section_of(link, headings):
            continue
        if not headings.is_named_by(section, " ".join(link.astext().split())):
            add_after_text(link, headings.name_of(section), POINTER_CLASS)


def _wants_pointer(reference: CrossReference, env: BuildEnvironment) -> bool:
    """Whether `links` is on for a reference, and it leads to a page, section or label."""
    link, target = reference
    if MODE not in link.attributes or not link.children:
        return False
    if "anchorname" in link.attributes:  # an entry of a toctree
        return not target.anchor and _has_own_title(link, target.page, env)
    if any(map(is_contents, ancestors(link))):
        return False
    if not link.get("internal") or "section-ref" in link["classes"]:  # the parser's own links
        return True
    text = link[0]
    if not isinstance(text, nodes.inline) or isinstance(link, addnodes.number_reference):
        return False
    return not _TO_PROSE.isdisjoint(text["classes"]) or set(text["classes"]) == _MARKDOWN


def _has_own_title(entry: nodes.reference, page: str, env: BuildEnvironment) -> bool:
    """Whether the author has renamed a toctree's entry, as in ``Start here <install>``.

    Such an entry may need a pointer, since its text is not the heading of `page`, the docname that
    it leads to.
    """
    usual = env.tocs[page].next_node(nodes.reference) if page in env.tocs else None
    return usual is not None and usual.astext() != entry.astext()


def _is_entry(place: nodes.Element) -> bool:
    """Whether a reference's target, `place`, is a code object, glossary term or footnote.

    A reader can find such a target by its own text, so the reference gets no pointer. A citation
    counts as a footnote.
    """
    if isinstance(place, nodes.term):
        return any(isinstance(around, addnodes.glossary) for around in ancestors(place))
    in_signature = any(isinstance(it, addnodes.desc_signature) for it in (place, *ancestors(place)))
    return in_signature or isinstance(place, nodes.footnote | nodes.citation)


def _section_of(place: nodes.Element, headings: Headings) -> nodes.Element | None:
    """Return the section that holds a node, or the page's first section if none does."""
    if isinstance(place, nodes.target) and not place.children:  # It stands for what follows.
        following = place.next_node(shows, descend=False, ascend=True)
        place = following if isinstance(following, nodes.section) else place
    *around, page = place, *ancestors(place)
    candidates = (*around, *page.children)
    return next((it for it in candidates if isinstance(it, nodes.section) and it in headings), None)
