"""Keep each footnote near its reference, and count them through the file."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import takewhile

from docutils import nodes

from .._structure import shows
from .._tree import ancestors
from .pages import Page


def keep_near_references(page: Page) -> None:
    """Move a footnote to the section that first refers to it, if other pages would part the two.

    A toctree's pages may be inserted between a reference and the footnotes at the end of `page`.
    """
    if not any(gap.pages for gap in page.gaps):
        return
    stretch_of = _stretches(page)
    footnotes = {name: it for it in page.tree.findall(nodes.footnote) for name in it["ids"]}
    # A reference inside a footnote is looked at only after that footnote has its place.
    references = [it for it in page.tree.findall(nodes.footnote_reference) if not _in_footnote(it)]
    placed: set[nodes.footnote] = set()
    for reference in references:
        footnote = footnotes.get(reference.get("refid"))
        if footnote is None or footnote in placed:
            continue
        placed.add(footnote)
        references += footnote.findall(nodes.footnote_reference)
        block = _block_of(reference)
        if stretch_of[block] != stretch_of[_block_of(footnote)]:
            stretch_of[footnote] = stretch_of[block]
            _move(footnote, block)


def _in_footnote(node: nodes.Node) -> bool:
    return any(isinstance(around, nodes.footnote) for around in ancestors(node))


def _block_of(node: nodes.Node) -> nodes.Node:
    """Return the outermost node around `node` that is not a section or the page."""
    path = [node, *ancestors(node)][-2::-1]
    return next(it for it in path if not isinstance(it, nodes.section))


def _stretches(page: Page) -> dict[nodes.Node, int]:
    """Return, for each block directly in a section or the page, how many gaps lie before it.

    Two blocks have the same number if no other page will be inserted between them.
    """
    gaps = {(gap.parent, gap.before) for gap in page.gaps}
    passed = 0

    def blocks(parent: nodes.Element) -> Iterator[tuple[nodes.Node, int]]:
        """Yield each child of `parent`, with the number of gaps before it on the whole page.

        A gap is where a toctree's pages will be inserted. A subsection is not yielded itself: its
        children are, in its place.
        """
        nonlocal passed
        for child in parent.children:
            if isinstance(child, nodes.section):
                passed += (parent, child) in gaps
                yield from blocks(child)
            else:
                yield child, passed
        passed += (parent, None) in gaps

    return dict(blocks(page.tree))


def _move(footnote: nodes.footnote, block: nodes.Node) -> None:
    """Move a footnote to just before the first heading or transition that follows `block`.

    `block` holds the footnote's reference. A rubric directly above the footnote, such as
    "Footnotes", moves too, unless another footnote or a citation follows directly. A transition
    that the move leaves with no text after it is removed.
    """
    siblings, at = footnote.parent.children, footnote.parent.index(footnote)
    is_last = not any(
        isinstance(it, nodes.footnote | nodes.citation) for it in siblings[at + 1 :][:1]
    )
    rubrics = [it for it in siblings[:at][-1:] if is_last and isinstance(it, nodes.rubric)]
    for moved in (*rubrics, footnote):
        moved.parent.remove(moved)
    at -= len(rubrics)
    following = next(filter(shows, siblings[at:]), None)
    is_bare = following is None or isinstance(following, nodes.section)
    if is_bare and at and isinstance(siblings[at - 1], nodes.transition):
        del siblings[at - 1]

    parent = block.parent
    start = parent.index(block)
    ends = nodes.section, nodes.transition
    text = list(takewhile(lambda it: not isinstance(it, ends), parent.children[start:]))
    earlier = list(takewhile(lambda it: isinstance(it, nodes.footnote), reversed(text)))
    parent.insert(start + len(text), footnote)
    first = start + len(text) - len(earlier)
    parent[first:first] = rubrics


class Footnotes:
    """Renumbers the footnotes of the joined file.

    It pairs each with its references before the pages are joined, since pages use the same ids.
    """

    def __init__(self, root: Page) -> None:
        self._references: dict[nodes.footnote, list[nodes.footnote_reference]] = {}
        for page in root:
            by_id = {name: it for it in page.tree.findall(nodes.footnote) for name in it["ids"]}
            for reference in page.tree.findall(nodes.footnote_reference):
                if (footnote := by_id.get(reference.get("refid"))) is not None:
                    self._references.setdefault(footnote, []).append(reference)

    def count(self, joined: nodes.document) -> None:
        for number, footnote in enumerate(joined.findall(nodes.footnote), 1):
            if footnote.children and isinstance(footnote[0], nodes.label):
                footnote[0] = nodes.label("", str(number))
            for reference in self._references.get(footnote, ()):
                reference[:] = [nodes.Text(str(number))]
