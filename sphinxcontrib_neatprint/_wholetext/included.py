"""Pages whose text the file has already, because one of its pages includes their source."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from difflib import SequenceMatcher
from functools import cache
from itertools import chain

from docutils import nodes
from sphinx.environment import BuildEnvironment

from .._extensions import is_switched_off
from .._structure import is_contents, is_standard, shows
from .._tree import ancestors
from .pages import Page
from .targets import CrossReference, Target


class Inclusions:
    """Finds the pages whose source one of the file's `pages` brings in with ``include``.

    The *includer* is the page with the directive. Each page's passages are read once.
    """

    def __init__(self, pages: Iterable[Page], env: BuildEnvironment) -> None:
        self._text_of = cache(lambda page: _PageText(page, env))
        #: By docname: the pages of the file that include its source.
        self._includers: dict[str, list[Page]] = defaultdict(list)
        for page in pages:
            for name in env.included.get(page.name, ()):
                self._includers[name].append(page)
        #: By docname: each page that `drop` has taken out, and the page that includes it.
        self.dropped: dict[str, tuple[Page, Page]] = {}

    def includer_of(self, page: Page) -> Page | None:
        """Return a page of the file that includes all of `page`'s text, or None if none does.

        The texts are compared, since an ``include`` may take only a part of the source, or stand in
        an ``only`` directive that leaves it out.
        """
        includers = (it for it in self._includers[page.name] if it.name not in self.dropped)
        return next((it for it in includers if self._text_of(it).holds(self._text_of(page))), None)

    def drop(self, added: list[Page]) -> None:
        """Remove from `added` each page whose whole text an ``include`` has put into the file.

        `added` has the pages that no toctree names, but that the file refers to. Such a page may
        have toctrees with subpages, which are checked first. If any subpage stays, the page stays
        too, since removing the page would remove its subpages.
        """
        for page in added:
            for gap in page.gaps:
                self.drop(gap.pages)
            if not any(gap.pages for gap in page.gaps) and (includer := self.includer_of(page)):
                self.dropped[page.name] = page, includer
        added[:] = [page for page in added if page.name not in self.dropped]

    def redirect(self, references: list[CrossReference]) -> None:
        """Make references to a page that `drop` removed lead to the included copy of its text."""
        indexes: dict[str, list[int]] = defaultdict(list)
        for at, reference in enumerate(references):
            indexes[reference.target.page].append(at)
        for name, (page, includer) in self.dropped.items():
            matches = self._text_of(includer).matches_of(self._text_of(page))
            places = {anchor: it for it in page.tree.findall(nodes.Element) for anchor in it["ids"]}
            places[""] = page.tree.next_node(nodes.section) or page.tree
            for at in indexes[name]:
                link, (_, anchor) = references[at]
                if (place := places.get(anchor)) is None:
                    continue
                near = map(id, chain(ancestors(place), place.findall(ascend=True)))
                if match := next((matches[it] for it in near if it in matches), None):
                    if anchor not in match["ids"]:
                        match.parent["ids"].append(anchor := f"{name} {anchor}")
                    references[at] = CrossReference(link, Target(includer.name, anchor))
                    indexes[includer.name].append(at)  # The includer may have been dropped too.


class _PageText:
    """A page's *passages*, such as paragraphs and code blocks, indexed by their source text."""

    def __init__(self, page: Page, env: BuildEnvironment) -> None:
        self._passages = list(_passages(page.tree, env))
        self._wordings = list(map(_wording, self._passages))
        self._counts = Counter(self._wordings)
        self._matcher = SequenceMatcher(b=self._wordings, autojunk=False)

    def holds(self, other: _PageText) -> bool:
        """Whether this page has each paragraph or other block of `other`, at least as often.

        If so, an ``include`` has brought in all of the other page, which the file need not repeat.
        """
        return all(self._counts[wording] >= count for wording, count in other._counts.items())

    def matches_of(self, other: _PageText) -> dict[int, nodes.Element | None]:
        """Map the ``id()`` of each paragraph or other block of `other` to its copy in this page.

        The value is None if no copy is found. This lets a reference to the other page lead to the
        included text. Blocks are matched by wording and order. Their docutils ids do not tell,
        since this page's other sections may have taken those ids.
        """
        matches: dict[int, nodes.Element | None] = dict.fromkeys(map(id, other._passages))
        self._matcher.set_seq1(other._wordings)
        for a, b, size in self._matcher.get_matching_blocks():
            theirs, own = other._passages[a : a + size], self._passages[b : b + size]
            matches.update(zip(map(id, theirs), own, strict=True))
        return matches


def _passages(holder: nodes.Element, env: BuildEnvironment) -> Iterator[nodes.Element]:
    """Yield the paragraphs, code, images and other leaf blocks that the author wrote.

    Footnote labels and ``contents`` lists are left out, since docutils makes them for each page.
    """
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
    """Return a passage as its author wrote it: numbers and references can differ between pages."""
    return str(passage.rawsource or passage.astext() or passage.tagname).strip()
