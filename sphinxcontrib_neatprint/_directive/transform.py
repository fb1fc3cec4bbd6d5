"""Find the paragraphs that a directive lays out, and the room that each has."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import filterfalse, takewhile
from typing import Any

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.transforms.post_transforms import SphinxPostTransform

from .._blocks.block import UNBOUNDED
from .._config import page_settings
from .._settings import Settings
from .._transforms.copies import adopt
from .._transforms.layout import OPTIONS, SETTINGS, attach_settings, is_directive, settings_in
from .._tree import ancestors, elements_in
from .html import Html
from .latex import Latex
from .man import Man
from .split import break_lines
from .texinfo import Texinfo
from .writer import Fixed, Writer

_WRITERS: dict[str, type[Writer]] = {"html": Html, "latex": Latex, "man": Man, "texinfo": Texinfo}
FORMATS = tuple(_WRITERS)

#: On a page: the names of the settings that its directives take from conf.py.
INHERITED = "neatprint_inherited"
#: On a paragraph that has our lines. An extension may put it into another directive.
_FIXED = "neatprint_fixed"

#: The settings that a fixed paragraph depends on.
_SHOWN = {
    *("render", "width", "power", "last_line", "align"),
    *("hyphens", "long_words", "keep_literals", "ties"),
}
#: Nodes whose width only the writer knows.
_COLUMNS = nodes.entry, addnodes.hlist
#: Nodes that writers move elsewhere, or set in a way of their own.
_APART = nodes.footnote, nodes.citation, nodes.figure, nodes.system_message


class KeepSettings(SphinxPostTransform):
    """Stores on each ``neatprint`` directive's node the settings that apply inside the directive.

    This is for formats other than text, where `fix_lines` later reads the settings to break lines.
    """

    # After `only` is decided, and before the LaTeX builder moves footnotes into paragraphs.
    default_priority = 450
    formats = FORMATS

    def run(self, **kwargs: Any) -> None:
        page = page_settings(self.config)
        for directive in _directives_in(self.document):
            around = next(filter(is_directive, ancestors(directive)), None)
            attach_settings(directive, page if around is None else settings_in(around, page))


def fix_lines(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    """Give the paragraphs in each directive our line breaks, in formats other than text.

    This runs after the post-transforms and most handlers, which may change a paragraph's text.
    """
    if app.builder.format not in _WRITERS or not isinstance(doctree, nodes.document):
        return  # A bare node gets its lines with the page that it enters.
    if not any(map(is_directive, now := elements_in(doctree))):
        return
    adopt(doctree, now)
    # A directive that has come after the post-transforms has no settings, and stays ordinary text.
    directives = [it for it in _directives_in(doctree) if SETTINGS in it.attributes]
    writer = _WRITERS[app.builder.format](app.builder, doctree)
    doctree[INHERITED] = sorted(set().union(*map(_inherited, directives)))
    for directive in directives:
        _leave_paragraph(directive)
        writer.start_directive(directive)
        if _is_fixed(directive):
            _fix(directive, Settings(**directive[SETTINGS]), writer)
    for directive in directives:
        del directive[SETTINGS], directive[OPTIONS]


def _directives_in(document: nodes.document) -> list[nodes.container]:
    """Return the directives in document order, so each comes before those inside it."""
    return [node for node in document.findall(nodes.container) if is_directive(node)]


def _leave_paragraph(directive: nodes.Element) -> None:
    """If a directive is the last node inside a paragraph, move the directive after the paragraph.

    This happens in the body of a ``:param:``. Inside the paragraph, our first line would start
    after other text, and the directive's div would not be valid XHTML.
    """
    last = directive
    while isinstance(last.parent, nodes.inline | nodes.paragraph) and last.parent[-1] is last:
        last = last.parent
    if isinstance(last, nodes.paragraph):
        directive.parent.remove(directive)
        last.parent.insert(last.parent.index(last) + 1, directive)


def _is_fixed(directive: nodes.Element) -> bool:
    """Whether a directive's paragraphs are to be shown with our line breaks.

    That needs the `render` setting to be "fixed". A directive in a table cell or an ``hlist`` stays
    ordinary text, because only the writer knows how wide the column is.
    """
    in_column = any(isinstance(around, _COLUMNS) for around in ancestors(directive))
    return directive[SETTINGS]["render"] == "fixed" and not in_column


def _inherited(directive: nodes.Element) -> set[str]:
    """Return the names of the settings that affect a directive and that it takes from conf.py.

    A setting is left out if an option of this directive, or of a directive around it, overrides it.
    The page has to be written again when a returned setting changes.
    """
    given = [node[OPTIONS] for node in (directive, *ancestors(directive)) if is_directive(node)]
    return (_SHOWN if _is_fixed(directive) else {"render"}).difference(*given)


def _fix(directive: nodes.Element, settings: Settings, writer: Writer) -> None:
    """Break the lines of a directive's paragraphs, and wrap each in the format's markup."""
    if not settings.width and not writer.shows_unwrapped:
        return
    align = settings.align if settings.width and settings.align in writer.aligns else ""
    settings = replace(settings, align="left") if align else settings
    fixed = []
    for paragraph in list(filter(writer.can_fix, _paragraphs(directive))):
        path = [paragraph, *ancestors(paragraph)]
        indent = sum(map(writer.indent, takewhile(_has_no_width, path)))
        room = max(settings.width - indent, 1) if settings.width else UNBOUNDED
        if not (room := _room_on_page(paragraph, room, settings, writer)):
            continue
        widest = break_lines(paragraph, room, settings, writer)
        paragraph[_FIXED] = True
        needs = room if align else min(widest, room) if writer.cuts_long_words else widest
        fixed.append(Fixed(paragraph, max(needs, 1), indent, align))
    if fixed:
        writer.frame_all(directive, fixed)


def _has_no_width(node: nodes.Element) -> bool:
    return not is_directive(node) or "width" not in node[OPTIONS]


def _room_on_page(paragraph: nodes.Element, room: int, settings: Settings, writer: Writer) -> int:
    """Return the columns at which to wrap a paragraph, or 0 to leave it as ordinary text.

    Man and Info are read in a terminal, so `room` is cut down to the terminal's width, unless a
    directive gives ``:width:``. The result is 0 if a long word would run off the terminal and also
    past the room. In ordinary text, the writer may be able to break that word.
    """
    if writer.page is None:
        return room
    path = [paragraph, *ancestors(paragraph)]
    page = max(writer.page - sum(map(writer.indent, path)), 1)
    given = next(filterfalse(_has_no_width, path), None)
    if given is None or given[OPTIONS]["width"] is None:  # conf.py's width is meant for text.
        room = min(room, page)
    widest = break_lines(paragraph.deepcopy(), room, settings, writer)
    return room if widest <= max(room, page) else 0


def _paragraphs(holder: nodes.Element) -> Iterator[nodes.Element]:
    """Yield the paragraphs of prose in a directive, but not those in a directive inside it."""
    for child in holder.children:
        if not isinstance(child, nodes.Element) or isinstance(child, _COLUMNS + _APART):
            continue
        if _FIXED in child.attributes:
            continue
        if type(child) is nodes.paragraph:
            if inner := list(_paragraphs(child)):  # a :param: of several paragraphs
                yield from inner
            elif child.astext().strip() and not _is_widget(child) and not _holds_block(child):
                yield child
        elif not is_directive(child) and (
            not isinstance(child, nodes.TextElement)
            or isinstance(child, addnodes.versionmodified | nodes.inline)
        ):
            yield from _paragraphs(child)


def _is_widget(paragraph: nodes.Element) -> bool:
    """Whether a paragraph only holds a link that is not prose, such as an extension's button.

    Such a paragraph keeps its own look, and does not get our line breaks.
    """
    link = paragraph[0]
    if len(paragraph) > 1 or not isinstance(link, nodes.reference):
        return False
    return not paragraph.rawsource or bool(re.search("btn|button", " ".join(link["classes"])))


def _holds_block(element: nodes.Element) -> bool:
    return any(
        _holds_block(child) if isinstance(child, nodes.inline) else isinstance(child, _BLOCKS)
        for child in element.children
    )


_BLOCKS = nodes.container, nodes.Sequential, nodes.Admonition, nodes.literal_block, nodes.table
