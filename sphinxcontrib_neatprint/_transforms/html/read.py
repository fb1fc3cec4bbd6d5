"""Decide which raw HTML is part of what the page says, and put ordinary nodes in its place."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cache
from itertools import takewhile
from pathlib import Path

from docutils import nodes
from docutils.utils import get_source_line
from sphinx import addnodes
from sphinx.environment import BuildEnvironment

from ..._extensions import holds_forms_of_one_result, is_markdown, is_notebook, is_task_box
from ..._origins import ORIGIN
from ..._structure import is_line_break, shows
from ..._tree import AFTER, BEFORE, ancestors, index_of, siblings
from .blocks import BlockMaker
from .parser import hides, parse, placeholders_in
from .spans import flatten_small_print, has_ink, line_of, plain_inside, stripped
from .tags import Part, Tag, first_tag, is_tag, markup_of

#: The tags that count in a line of any source, for each setting.
_IN_ANY_LINE = {"links": {"a"}, "restore": {"s", "sub", "sup"}}
_ONE_TAG = re.compile(r"""\s*<(?:"[^"]*"|'[^']*'|[^'">])*+>\s*""")
#: An attribute in double quotes. It ends with its line, so that a stray ``a="`` hides no more.
_ATTRIBUTE = re.compile(r' ?(?<![\w:-])[\w:-]++="[^"\n]*"')
_KEPT_TAG = re.compile("<pre|<summary", re.IGNORECASE)
#: Any tag but those that a scrap of text within a line may have.
_OTHER_TAG = re.compile("<(?!/?(?:s|sub|sup)>)[a-z/!?]", re.IGNORECASE)


class Sources:
    """The source files of one page. Each is read when it is first needed, and only once."""

    def __init__(self, env: BuildEnvironment) -> None:
        self.env = env
        self.text_of = text_of = cache(lambda path: _text_of_file(path, env).rstrip())
        self._bare_text_of = cache(lambda path: _ATTRIBUTE.sub("", text_of(path)))
        self._last = 0

    def has_lines(self, path: str, markup: str) -> bool:
        """Whether each line of `markup` occurs in the source file at `path`.

        If so, the author wrote the markup. HTML attributes are ignored, since an extension's
        handler may have changed them.
        """
        text = self._bare_text_of(path)
        for line in map(str.strip, _ATTRIBUTE.sub("", markup).splitlines()):
            # Lines mostly come in the file's order, so the search starts at the last one found.
            if (at := text.find(line, self._last)) < 0 and (at := text.find(line)) < 0:
                return False
            self._last = at
        return True


def read_html(parent: nodes.Element, asked: set[str], sources: Sources) -> None:
    """Replace raw HTML among the children of `parent` by ordinary nodes.

    `asked` names the settings that are on. "links" reads only ``<a>`` within a line. "restore"
    reads all HTML that is written directly in Markdown. Of other HTML, as from ``raw:: html``, it
    reads only a little, such as ``<sub>`` and ``<pre>``.
    """
    raws = [it for it in parent.children if isinstance(it, nodes.raw) and markup_of(it)]
    inline = isinstance(parent, nodes.TextElement) and not isinstance(
        parent, addnodes.versionmodified
    )
    names = {name for setting in asked for name in _IN_ANY_LINE.get(setting, ()) if inline}
    content: set[nodes.Node] = {it for it in raws if _is_one_of(it, names)}
    if "restore" in asked:
        content.update(it for it in raws if is_task_box(it.astext()))
        content.update(it for it in raws if _is_markdown(it, sources, inline=inline))
        for raw in raws:
            if raw not in content:
                _read_code_and_scraps(raw, inline=inline)
    if not all(map(is_line_break, content)):
        _read_content(parent, content, inline=inline)


def _is_one_of(raw: nodes.Node, names: set[str]) -> bool:
    """Whether a raw node is just one start or end tag, and the tag's name is in `names`.

    With the name "a", both ``<a href="x">`` and ``</a>`` count, but ``<a>text</a>`` does not.
    """
    return first_tag(raw).removeprefix("/") in names and bool(_ONE_TAG.fullmatch(raw.astext()))


def _is_markdown(raw: nodes.Node, sources: Sources, *, inline: bool) -> bool:
    """Whether a raw node is HTML written directly in Markdown, not in a role or directive.

    `inline` says that the node stands within a line of text, and not among blocks.
    """
    assert isinstance(raw, nodes.raw)
    source, markup, env = str(get_source_line(raw)[0] or ""), raw.astext(), sources.env
    if raw["classes"] or "source" in raw.attributes or not is_markdown(source, env.config):
        return False
    # A node from the parser has a `source` of its own. One with neither that nor our record is a
    # handler's: either the handler's own HTML, or the author's in a new node. We miss the author's
    # if more than double-quoted attributes have changed, if the node stands above the page's title
    # and so has no source to look in, or if an unclosed `name="` precedes it on its line.
    if not (raw.source or ORIGIN in raw.attributes or sources.has_lines(source, markup)):
        return False
    if inline:
        return markup.startswith("<!--") or bool(_ONE_TAG.fullmatch(markup))
    # Markdown keeps a block's last newline, if it has one. A directive's content has none.
    is_whole = markup.endswith("\n") or is_notebook(raw.get(ORIGIN, ""), env)
    # Before 0.22, docutils drops the white space that ends an included file.
    last_line = markup.strip().rpartition("\n")[2].lstrip()
    ends_source = is_whole or sources.text_of(source).endswith(last_line)
    return ends_source and markup.lstrip().startswith("<") and not _has_raw_text(raw)


def _text_of_file(source: str, env: BuildEnvironment) -> str:
    try:
        return Path(source).read_text(env.config.source_encoding, errors="replace")
    except OSError:
        return ""


def _read_content(parent: nodes.Element, content: set[nodes.Node], *, inline: bool) -> None:
    """Replace the raw HTML nodes in the set `content` by ordinary nodes, such as `strong`.

    `content` has the children of `parent` that are to be parsed. The other children are not parsed,
    but a tag around them applies to them: ``<b>``, a text and ``</b>`` become one `strong` node.

    `inline` says that `parent` holds a line of text, as a paragraph or title does. The new nodes
    are then inline too, unless `parent` is a paragraph with a block tag such as ``<ul>``. If
    `inline` is false, the new nodes are blocks.
    """
    parts = parse(parent.children, content.__contains__, placeholders_in(parent) if inline else ())
    blocks = BlockMaker(inline=inline)
    if not inline or (isinstance(parent, nodes.paragraph) and any(map(blocks.is_block, parts))):
        parent[:] = blocks.of(parts)
        return
    line = line_of(parts, plain_inside(*map(type, (parent, *ancestors(parent)))))
    has_hidden = any(map(hides, content))
    # A space beside a tag that gives nothing is not an indent.
    is_bare = has_hidden or isinstance(parent, nodes.paragraph | nodes.title)
    parent[:] = stripped(line) if is_bare else line
    flatten_small_print(parent)
    for around in (parent, *ancestors(parent)) if has_hidden else ():
        if not has_ink(around):
            around.attributes.pop("refuri", None)


def _read_code_and_scraps(raw: nodes.Node, *, inline: bool) -> None:
    """Replace raw HTML, as from ``raw:: html``, by nodes for the few parts that we keep.

    This is for HTML that is not written directly in Markdown. We keep a ``<pre>`` and a
    ``<summary>``. If `inline` says that `raw` stands within a line of text, we also keep a scrap
    such as ``&mdash;`` or ``H<sub>2</sub>O``. Among blocks, text without tags may be a style sheet
    whose ``<style>`` is in another node. `raw` stays as it is if it has no such part, or if the
    page already has a text version of that HTML.
    """
    markup, parent = raw.astext(), raw.parent
    if _KEPT_TAG.search(markup):
        found = BlockMaker(inline=False).of(_outermost(parse([raw], bool), "pre", "summary"))
    elif inline and not _OTHER_TAG.search(markup):
        found = line_of(parse([raw], bool))
    else:
        return
    if found and not _has_text_form(raw, found):
        at = index_of(raw)
        parent[at : at + 1] = found


def _outermost(parts: list[Part], *names: str) -> Iterator[Tag]:
    for part in parts:
        if isinstance(part, Tag):
            yield from [part] if is_tag(part, *names) else _outermost(part.children, *names)


def _has_raw_text(raw: nodes.Node) -> bool:
    """Whether the author has put a ``raw:: text`` beside this raw HTML, as its text version.

    Raw nodes for other formats, such as ``raw:: latex``, may stand between the two.
    """

    def is_other_format(node: nodes.Node) -> bool:
        return isinstance(node, nodes.raw) and not markup_of(node)

    sides = (takewhile(is_other_format, siblings(raw, side)) for side in (BEFORE, AFTER))
    return any(shows(it) for side in sides for it in side)


def _has_text_form(raw: nodes.Node, found: list[nodes.Node]) -> bool:
    """Whether the page already has a text version of this raw HTML, such as a ``raw:: text``.

    `found` has the nodes that we made from the HTML. Adding them would then say the same thing
    twice.
    """
    if holds_forms_of_one_result(raw.parent):
        return any(map(shows, raw.parent.children))
    # An author may have given the same words again, under `only`.
    ink = "".join("".join(it.astext() for it in found).split())
    for side in (BEFORE, AFTER):
        near = next((it for it in siblings(raw, side) if shows(it) or markup_of(it)), raw)
        if ink and shows(near) and "".join(near.astext().split()) == ink:
            return True
    return _has_raw_text(raw)
