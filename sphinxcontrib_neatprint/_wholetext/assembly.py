"""Join resolved pages into one tree, each where a toctree first names it."""

from __future__ import annotations

from collections.abc import Callable
from itertools import count

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment
from sphinx.locale import __
from sphinx.util import logging, url_re

logger = logging.getLogger(__name__)

#: On the container that stands for a toctree: the names of its pages.
_PAGES = "neatprint_pages"


def hold_toctrees(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    """Keep Sphinx from listing pages that are about to follow. Links to other sites stay."""
    for toctree in list(doctree.findall(addnodes.toctree)):
        links = [
            nodes.list_item(
                "", nodes.paragraph("", "", nodes.reference("", title or ref, refuri=ref))
            )
            for title, ref in toctree["entries"]
            if url_re.match(ref) and not toctree.get("hidden")
        ]
        holder = nodes.container("", *[nodes.bullet_list("", *links)] * bool(links))
        holder[_PAGES] = list(toctree["includefiles"])
        toctree.parent.replace(toctree, holder)


class Assembly:
    def __init__(
        self, env: BuildEnvironment, resolved: Callable[[str], nodes.document], deepest: int
    ) -> None:
        """`deepest` is how many levels of heading the writer can tell apart."""
        self._env, self._resolved, self._deepest = env, resolved, deepest
        self._seen: set[str] = set()
        self._footnotes, self._sections = count(1), count(1)
        #: By anchor, as the text writer looks them up.
        self.section_numbers: dict[str, tuple[int, ...]] = {}

    def join(self, root: str) -> nodes.document:
        tree = self._page(root)
        tree[:] = self._children(tree, [root], 0)
        return tree

    def _page(self, docname: str) -> nodes.document:
        self._seen.add(docname)
        tree = self._resolved(docname)
        numbers = self._env.toc_secnumbers.get(docname, {})
        footnotes: list[nodes.footnote] = []
        references: list[nodes.footnote_reference] = []
        first = True
        for node in tree.findall(nodes.Element):
            if isinstance(node, nodes.section):
                # Pages share ids, and a page's first section has its number under "".
                own = numbers.get("#" + node["ids"][0]) if node["ids"] else None
                anchor = f"section-{next(self._sections)}"
                node["ids"].insert(0, anchor)
                if number := own or (first and numbers.get("")):
                    self.section_numbers["#" + anchor] = number
                first = False
            elif isinstance(node, nodes.footnote):
                footnotes.append(node)
            elif isinstance(node, nodes.footnote_reference):
                references.append(node)
        self._renumber(footnotes, references)
        return tree

    def _renumber(
        self, footnotes: list[nodes.footnote], references: list[nodes.footnote_reference]
    ) -> None:
        """Every page counts its footnotes from 1."""
        labels: dict[str, str] = {}
        for footnote in footnotes:
            label = str(next(self._footnotes))
            labels.update(dict.fromkeys(footnote["ids"], label))
            if footnote.children and isinstance(footnote[0], nodes.label):
                footnote[0] = nodes.label("", label)
        for reference in references:
            if reference.get("refid") in labels:
                reference[:] = [nodes.Text(labels[reference["refid"]])]

    def _children(self, parent: nodes.Element, path: list[str], depth: int) -> list[nodes.Node]:
        """What follows a heading of this depth, with pages after the blocks that name them."""
        children: list[nodes.Node] = []
        for child in parent.children:
            children.append(child)
            if isinstance(child, nodes.section):
                inner = self._children(child, path, min(depth + 1, self._deepest - 1))
                if depth + 1 >= self._deepest:  # Deeper sections follow it as its equals.
                    own = next(
                        (n for n, it in enumerate(inner) if isinstance(it, nodes.section)),
                        len(inner),
                    )
                    inner, children = inner[:own], children + inner[own:]
                child[:] = inner
                continue
            for holder in list(child.findall(nodes.container)):
                for docname in holder.attributes.pop(_PAGES, ()):
                    if self._is_new(docname, path):
                        children += self._children(self._page(docname), [*path, docname], depth)
        return children

    def _is_new(self, docname: str, path: list[str]) -> bool:
        if docname in path:
            message = __("circular toctree references detected, ignoring: %s <- %s")
            chain = " <- ".join(reversed(path))
            logger.warning(
                message, docname, chain, location=docname, type="toc", subtype="circular"
            )
        elif docname not in self._env.all_docs:
            message = __("toctree contains reference to nonexisting document %r")
            logger.warning(message, docname, location=path[-1], type="toc", subtype="not_readable")
        return docname in self._env.all_docs and docname not in self._seen
