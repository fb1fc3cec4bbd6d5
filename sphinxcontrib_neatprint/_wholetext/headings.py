"""The file's headings: their numbers, and the text that names each."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from itertools import count
from typing import Any

from docutils import nodes
from sphinx.builders.text import TextBuilder
from sphinx.environment import BuildEnvironment
from sphinx.util.docutils import new_document
from sphinx.writers.text import TextTranslator

from .._transforms.addresses import is_mark
from .._tree import ancestors
from .pages import Page


def section_numbers(root: Page, env: BuildEnvironment) -> dict[str, tuple[int, ...]]:
    """Give each section an id that is unique in the file, and return the section numbers by "#id".

    The translator looks a section's number up by its id, but two pages may use the same id. The new
    ids contain spaces, so they cannot clash with an author's.
    """
    found, anchors = {}, (f"neatprint section {number}" for number in count(1))
    for page in root:
        numbers = env.toc_secnumbers.get(page.name, {})
        for section, anchor in zip(page.tree.findall(nodes.section), anchors, strict=False):
            own = numbers.get("#" + "".join(section["ids"][:1]), numbers.get(""))
            section["ids"].insert(0, anchor)
            if own:  # Below the depth of `:numbered:` it is empty.
                found["#" + anchor] = own
    return found


class Headings:
    """The headings of a page and of all pages inserted in it, as the translator will write them.

    Marks and footnote references are left out, since their numbers are not known yet.
    """

    def __init__(self, root: Page, builder: TextBuilder) -> None:
        self._translator: Any = builder.create_translator(new_document(root.name), builder)
        #: For each section: the headings that it stands under, and then its own.
        self._paths: dict[nodes.Element, tuple[str, ...]] = {}
        self._unnumbered: dict[nodes.Element, str] = {}
        self._read(root, ())
        paths = self._paths.values()
        #: Whether one heading, the manual's title, stands above all others.
        self._has_title = sum(len(path) == 1 for path in paths) == 1
        self._matches = Counter(name for path in paths for name in self._names(path))
        self._titles = Counter(self._unnumbered.values())

    def __contains__(self, section: nodes.Node) -> bool:
        return section in self._paths

    def name_of(self, section: nodes.Element) -> str:
        """Return a section's heading after as many parents as make it unique: "Usage / Options"."""
        return min(self._names(self._paths[section]), key=self._matches.__getitem__)

    def is_named_by(self, section: nodes.Element, text: str) -> bool:
        """Whether `text` is this section's heading, with or without its number, and no other's."""
        if text == self._unnumbered[section]:
            return self._titles[text] == 1
        return text == self._paths[section][-1] and self._matches[text] == 1

    def _names(self, path: tuple[str, ...]) -> Iterator[str]:
        """Yield the ways to name the last heading of `path`, from the shortest to the longest.

        `path` starts at the outermost heading. For ("Manual", "Usage", "Options"), the first two
        are "Options" and "Usage / Options".
        """
        top, *below = path
        yield from (" / ".join(below[start:]) for start in reversed(range(len(below))))
        if self._has_title and below and below[0] != top:  # "/ Title" names the title itself.
            yield "/ " + " / ".join(below)
        yield " / ".join(path)
        yield "/ " + " / ".join(path)

    def _read(self, page: Page, above: tuple[str, ...]) -> None:
        def path_at(node: nodes.Element) -> tuple[str, ...]:
            paths = (self._paths[it] for it in (node, *ancestors(node)) if it in self._paths)
            return next(paths, above)

        for section in page.tree.findall(nodes.section):
            if section.children and isinstance(title := section[0], nodes.title):
                parents = path_at(section)
                if text := self._written(_without_counted(title), len(parents)):
                    self._paths[section] = (*parents, text)
                    self._unnumbered[section] = text.removeprefix(self._number(title))
        for gap in page.gaps:
            for inner in gap.pages:
                self._read(inner, path_at(gap.parent))

    def _written(self, title: nodes.title, level: int) -> str:
        """Return a title's text on one line, as the project's translator will write the heading.

        The translator may add to the text, such as a section number, and a pointer must quote the
        heading as it is shown. `level` is the number of headings that the title stands under.
        """
        translator = self._translator
        if not isinstance(translator, TextTranslator):
            return " ".join(title.astext().split())
        translator.states, translator.stateindent = [[], []], [0, 0]
        translator.sectionlevel = level
        with suppress(nodes.TreePruningException):
            translator.dispatch_visit(title.parent)
            title.walkabout(translator)
            translator.dispatch_departure(title.parent)
        lines = [line for _, part in translator.states[-1] for line in _lines(part)]
        text = next((it for it in lines if any(map(str.isalnum, it))), "".join(lines[:1]))
        return " ".join(text.split())

    def _number(self, title: nodes.title) -> str:
        is_numbered = (
            isinstance(self._translator, TextTranslator) and self._translator.add_secnumbers
        )
        return self._translator.get_section_number_string(title).lstrip() if is_numbered else ""


def _without_counted(title: nodes.title) -> nodes.title:
    """Return a title without its marks and footnote references, whose numbers are not known yet.

    A title that has any is copied, and not changed.
    """

    def is_counted(node: nodes.Node) -> bool:
        return isinstance(node, nodes.footnote_reference) or is_mark(node)

    if title.next_node(is_counted) is None:
        return title
    bare = title.deepcopy()
    for counted in list(bare.findall(is_counted)):
        holder, at = counted.parent, counted.parent.index(counted)
        del holder[at]
        if at and isinstance(counted, nodes.footnote_reference) and isinstance(holder[at - 1], str):
            holder[at - 1] = nodes.Text(holder[at - 1].astext().rstrip())
    bare.parent = title.parent
    return bare


def _lines(part: Any) -> list[str]:
    return [line for line in ([part] if isinstance(part, str) else part) if line.strip()]
