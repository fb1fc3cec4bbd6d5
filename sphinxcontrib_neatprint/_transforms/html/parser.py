"""Build a tree of tags from a row of nodes, as a browser would from their HTML.

Markdown gives HTML in pieces: each tag in a paragraph is a raw node, and so is each run of lines
outside one. So a tag may hold ordinary nodes as well as text and other tags.

Those pieces set three limits, none of which loses text. An open tag ends at the next Markdown
heading, and counts as unclosed. A comment that opens inside other HTML and holds a heading is shown
from its first blank line on. Inside a ``<div>``, a script with both a blank line and a lone
``"</div>"`` is shown.
"""

from __future__ import annotations

import re
from collections import deque
from collections.abc import Callable, Container, Iterable, Iterator
from html import unescape
from html.entities import html5
from html.parser import HTMLParser
from itertools import pairwise, takewhile

from docutils import nodes
from sphinx import addnodes

from ..._structure import stands_alone
from ..._tree import ancestors
from .mathml import tex_in
from .tags import (
    BLOCKS,
    CELLS,
    HEADINGS,
    ROW_GROUPS,
    TABLE_PARTS,
    Part,
    Tag,
    descendants,
    first_tag,
    is_tag,
    markup_of,
    own_text,
)

_VOID = {"area", "base", "br", "col", "embed", "hr", "img", "input", "link", "meta", "source"}
_VOID |= {"param", "track", "wbr", "mprescripts", "none"}  # The last two are MathML.
#: Tags whose text a browser does not show, or replaces by a picture or a player.
_UNSEEN = {"audio", "canvas", "datalist", "head", "iframe", "noscript", "object", "script", "style"}
_UNSEEN |= {"template", "title", "video"}
_UNSEEN |= {"annotation", "annotation-xml", "mphantom", "defs", "desc", "metadata"}  # MathML, SVG
#: Tags within a line whose words a browser shows apart from the words beside them.
_BOXES = {"button", "embed", "iframe", "input", "marquee", "meter", "option", "progress", "select"}
_BOXES |= {"audio", "foreignobject", "math", "svg", "text", "textarea", "tspan", "video"}
#: Tags that hold code, which is no text even if nothing closes them.
_PROGRAMS = "script", "style"
#: For a start tag: the open tags that it closes, and the open tags at which that search stops.
_ENDS = {
    "a": ({"a"}, BLOCKS),
    "li": ({"li"}, {"ul", "ol", "table"}),
    **dict.fromkeys(("dt", "dd"), ({"dt", "dd"}, {"dl", "table"})),
    **dict.fromkeys(CELLS, ({*CELLS, "caption"}, {"table"})),
    "tr": ({*CELLS, "caption", "tr"}, {"table"}),
    **dict.fromkeys(ROW_GROUPS, (TABLE_PARTS, {"table"})),
}
#: The tags that need no end tag in a list, a table or another block.
_END_IMPLIED = {"dd", "dt", "li", "p", *TABLE_PARTS}
#: The most tags that may be open inside one another. The content of a deeper tag is kept, and goes
#: to the tag around it. Writing a page recurses for each level, and would reach Python's limit.
_DEEPEST = 48
_REST_OF_TAG = r"""(?:=\s*"[^"]*"|=\s*'[^']*'|[^<>])*+>"""
#: A comment, or what may hold ``<!--`` without starting one. A group that repeats has to be
#: possessive here: otherwise `re` keeps a backtracking frame for each character of a script.
_COMMENT_OR_OTHER = re.compile(
    rf"""
      (?P<comment> <!-- (?: -?> | .*? (?: --> | \Z ) ) )
    | (?P<start> < (?P<name> script | style | textarea ) (?=[\s/>]) {_REST_OF_TAG} (?<!/>) )
      (?P<text> .*? ) (?= </ (?P=name) [\s/>] | \Z )  # Such an element holds plain text.
    | < [a-z] {_REST_OF_TAG}  # any other start tag
    """,
    re.DOTALL | re.IGNORECASE | re.VERBOSE,
)
_ENTITY = re.compile(r"&(#[0-9A-Za-z]+;?|[0-9A-Za-z]+[;=]?)")


def placeholders_in(line: nodes.Element) -> set[nodes.Node]:
    """Return the raw nodes among a line's children that are start tags which nothing closes.

    The author probably meant such a tag as a placeholder, as in "give the <section> name". Tags
    that need no end tag, such as ``<br>``, do not count.
    """
    waiting: list[tuple[str, nodes.Node]] = []
    for node in line.children:
        if not (name := first_tag(node)) or (name in _VOID and name not in BLOCKS):
            continue
        if not name.startswith("/"):
            waiting.append((name, node))
        elif starts := [at for at, (start, _) in enumerate(waiting) if start == name[1:]]:
            implied = _END_IMPLIED if name[1:] in BLOCKS else ()
            waiting[starts[-1] :] = [it for it in waiting[starts[-1] + 1 :] if it[0] not in implied]
    # These need no end tag. In a Markdown cell, <li> and <p> are the only way to write blocks.
    meant = {"a", *("li", "p") * isinstance(line.parent, nodes.entry)}
    return {node for name, node in waiting if name not in meant}


def parse(
    row: Iterable[nodes.Node],
    reads: Callable[[nodes.Node], bool],
    placeholders: Container[nodes.Node] = (),
) -> list[Part]:
    """Return what a browser would show of a row of sibling nodes, as tags, text and other nodes.

    Only the raw nodes that `reads` accepts are parsed. The `placeholders` among them, such as
    ``<folder>`` in a sentence, open no tag.
    """
    tree, rest = _Tree(), deque(row)
    while rest:
        if not reads(node := rest.popleft()):
            tree.add(node)
            continue
        markup = markup_of(node)
        while _ends_in_comment(markup) and (commented := _take_comment(rest)):
            tree.hide(commented)
            markup += markup_of(commented[-1]) if reads(commented[-1]) else "-->"
        tree.read(markup, is_placeholder=node in placeholders)
    return list(_shown(tree.root.children))


def _ends_in_comment(markup: str) -> bool:
    """Whether the markup has a comment that is still open at its end.

    Markdown may end a raw node at a blank line inside a comment. The nodes that follow then hold
    the rest of the comment.
    """
    comments = (it["comment"] for it in _COMMENT_OR_OTHER.finditer(markup))
    return any(it and not it.endswith("-->") for it in comments)


def _visible_markup(markup: str) -> str:
    """Return the markup without comments and program code, and with a textarea's text escaped."""

    def kept(found: re.Match[str]) -> str:
        if not found["start"]:
            return "" if found["comment"] else found[0]
        is_code = found["name"].lower() in _PROGRAMS
        return found["start"] + ("" if is_code else found["text"].replace("<", "&lt;"))

    return _COMMENT_OR_OTHER.sub(kept, markup)


def _take_comment(rest: deque[nodes.Node]) -> list[nodes.Node]:
    """Remove and return the first nodes of `rest`, up to the one whose ``-->`` ends a comment.

    If a heading comes before any ``-->``, remove nothing and return [].
    """
    reachable = takewhile(lambda node: not isinstance(node, nodes.section), rest)
    count = next((n for n, node in enumerate(reachable, 1) if "-->" in node.astext()), 0)
    return [rest.popleft() for _ in range(count)]


def hides(node: nodes.Node) -> bool:
    """Whether a raw node starts with a start tag, and a browser would show nothing of that node.

    Examples are ``<span hidden>`` and ``<img alt="">``. Such a tag is dropped with its content,
    which can leave a stray space or an empty link behind.
    """
    return first_tag(node)[:1].isalpha() and not parse([node], bool)


def _shown(parts: list[Part]) -> Iterator[Part]:
    """Yield the parts without the tags that a browser does not show. Their Markdown may stay."""
    has_brackets = any(is_tag(it, "rp") for it in parts)
    for before, part in pairwise(["", *parts]):
        if isinstance(part, str) and isinstance(before, Tag) and before.is_decoration():
            yield type(part)(re.sub(r"^\s+", " ", part))  # Its margin of no-break spaces goes too.
        elif not isinstance(part, Tag):
            yield part
        elif _is_unseen(part):
            yield from _markdown_in(part)
        else:
            if part.name == "rt" and not has_brackets:
                part.children = ["(", *part.children, ")"]  # A browser sets it above its word.
            part.children = list(_shown(part.children))
            yield part


def _is_unseen(tag: Tag) -> bool:
    return tag.is_hidden() or (tag.name in _UNSEEN and tag.has_end_tag and not tex_in(tag))


def _hides_markdown(tag: Tag) -> bool:
    """Whether the author surely meant that no reader should see the Markdown blocks in a tag.

    A hidden element with an `id` or a `class` is usually a tab or an answer that a script reveals.
    """
    is_draft = tag.is_hidden() and tag.attributes.keys().isdisjoint(("id", "class"))
    return tag.has_end_tag and (is_draft or tag.name in (*_PROGRAMS, "template"))


def _markdown_in(tag: Tag) -> Iterator[nodes.Node]:
    """Yield the Markdown blocks to keep from a tag that a browser does not show.

    Sphinx prints those blocks, so we keep them unless the author surely hid them.
    """
    if _hides_markdown(tag):
        yield from _hidden_toctrees(tag)
        return
    for part in tag.children:
        if isinstance(part, Tag):
            yield from _markdown_in(part)
        elif isinstance(part, nodes.Element) and stands_alone(part):
            yield part


def _hidden_toctrees(tag: Tag) -> Iterator[nodes.Node]:
    """Yield the toctrees inside a tag that is not shown, and set `hidden` on each.

    The tag is dropped, but its toctrees must stay, since the pages that they list are still needed.
    """
    for part in descendants(tag.children):
        for toctree in part.findall(addnodes.toctree) if isinstance(part, nodes.Node) else ():
            toctree["hidden"] = True
            yield toctree


def _decoded(value: str) -> str:
    """Decode an attribute's entities. Only a whole name counts: ``&region=`` has no ``&reg``."""
    return _ENTITY.sub(
        lambda it: unescape(it[0]) if it[1] in html5 or "#" in it[1] else it[0], value
    )


class _Tree(HTMLParser):
    """Builds the tree of tags from pieces of HTML and the nodes between them."""

    # Newer Pythons take all that follows a stray <title> or <iframe> for text, tags and all.
    CDATA_CONTENT_ELEMENTS = RCDATA_CONTENT_ELEMENTS = ()  # type: ignore[misc]

    def __init__(self) -> None:
        super().__init__()
        self.root = Tag("")
        self._open = [self.root]
        self._is_placeholder = False
        #: Whether one of the `_BOXES` has started or ended since the last text.
        self._is_at_box = False

    def read(self, markup: str, *, is_placeholder: bool) -> None:
        """Parse one piece of HTML, and append its tags and text to the innermost open tag.

        `is_placeholder` says that the piece is a start tag meant as a word, as in "give the
        <section> name". Such a tag is dropped instead of opened, unless it is hidden, as
        ``<span hidden>`` is.
        """
        self._is_placeholder = is_placeholder
        # The parser stops at a marked section that it does not know. To a browser it is a comment.
        markup = _visible_markup(markup).replace("<![", "<!-[")
        # We decode entities ourselves: in attributes, each Python has its own rules.
        self.feed(markup.replace("&", "&amp;"))
        self.close()
        self.reset()

    def add(self, node: nodes.Node) -> None:
        """Put an ordinary docutils node, such as a Markdown paragraph, into the innermost open tag.

        The node may hold a raw end tag, as in the paragraph ``Bye</div>``. The node then goes into
        the ``<div>``, which is closed after it. If that tag hides Markdown, only the text before
        the end tag is hidden.
        """
        if isinstance(node, nodes.section):  # A section cannot stand inside a tag.
            del self._open[1:]
        holder = self._open[-1]
        for name, raw in _end_tags_in(node) if holder is not self.root else ():
            was_open = self._open[:]
            self.handle_endtag(name)
            ended = was_open[len(self._open) :]
            for tag in ended:
                tag.inner_end = raw
            if any(map(_hides_markdown, ended)) and not isinstance(node, nodes.Inline):
                _drop_text_before(raw, node)
                if node.astext().strip() != f"</{name}>":  # Something follows the end tag.
                    holder = self._open[-1]
            if name == "math":  # A `*` in TeX has opened an emphasis that runs on into the prose.
                holder = self._open[-1]
        self._append(holder, node)

    def hide(self, row: list[nodes.Node]) -> None:
        """Append the nodes in `row`, which stand inside an HTML comment, as one hidden tag.

        The nodes are not simply dropped, because any toctree among them must stay in the page.
        """
        self._open[-1].children.append(Tag("", {"hidden": ""}, [*row], has_end_tag=True))

    def handle_data(self, data: str) -> None:
        self._append(self._open[-1], unescape(data))

    def _append(self, holder: Tag, part: str | nodes.Node) -> None:
        """Append text or a node to `holder`. A word right after one of the `_BOXES` gets a space.

        So ``<button>Save</button>now`` gives "Save now", but a full stop stays beside "Save".
        """
        if text := own_text(part):
            holder.children += [" "] * (self._is_at_box and text[0].isalnum())
            self._is_at_box = False
        holder.children.append(part)

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        new = Tag(tag, {name: _decoded(value or "") for name, value in reversed(attrs)})
        siblings = self._open[-1].children
        if tag in _BOXES or (tag == "kbd" and siblings and is_tag(siblings[-1], "kbd")):
            siblings.append(" ")
        self._is_at_box |= tag in _BOXES
        if self._is_placeholder and not new.is_hidden():
            self.handle_data(" " * (tag in BLOCKS))  # It still parts the words beside it.
            return
        if tag in BLOCKS:
            # A browser would start an open link again inside the block.
            self._end({"p"}, {*BLOCKS, "a"})
        while tag in _ENDS and self._end(*_ENDS[tag]):
            pass
        self._open[-1].children.append(new)
        hides = new.is_hidden() or tag in _UNSEEN
        if tag not in _VOID and len(self._open) <= _DEEPEST * (1 + hides):
            self._open.append(new)

    def handle_endtag(self, tag: str) -> None:
        self._is_at_box |= tag in _BOXES
        if closed := self._end(HEADINGS if tag in HEADINGS else {tag}, {"table"}):
            closed.has_end_tag = True

    def _end(self, names: set[str], bounds: set[str]) -> Tag | None:
        """Close and return the innermost open tag whose name is in `names`, if there is one.

        The tags still open inside that tag are closed too. The search goes outwards, and gives up
        at a tag whose name is in `bounds`. So ``<li>`` closes no item of an outer list.
        """
        for depth in reversed(range(1, len(self._open))):
            if (found := self._open[depth]).name in names:
                for tag in self._open[depth:]:
                    tag.is_closed = True
                del self._open[depth:]
                return found
            if found.name in bounds:
                break
        return None


def _end_tags_in(node: nodes.Node) -> Iterator[tuple[str, nodes.raw]]:
    """Yield the name and raw node of each end tag in `node` that has no start tag in `node`.

    Such a tag closes a tag that was opened earlier. For example, Markdown may leave the ``</div>``
    of an earlier ``<div>`` inside a paragraph.
    """
    started: list[str] = []
    for raw in list(node.findall(nodes.raw, include_self=False)):
        for name in re.findall(r"<(/?[a-z][^\s/>]*)", _visible_markup(markup_of(raw)).lower()):
            if not name.startswith("/"):
                started.append(name)
            elif name[1:] in started:
                started.remove(name[1:])
            else:
                yield name[1:], raw


def _drop_text_before(raw: nodes.raw, block: nodes.Node) -> None:
    """Remove the text and inline nodes in `block` that precede the end tag `raw`.

    `raw` ends a hidden tag, so a browser would not show them. Lists and tables stay.
    """
    around = list(ancestors(raw))
    for node in list(takewhile(lambda it: it is not raw, block.findall(include_self=False))):
        if isinstance(node.parent, nodes.TextElement) and node not in around:
            node.parent.remove(node)
