"""Show a directive's paragraphs with our breaks, in a monospaced face.

Only the frame around the lines is raw markup. The text stays in ordinary nodes, which each
writer escapes as it always does.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.transforms.post_transforms import SphinxPostTransform

from ..._settings import Settings
from ..._structure import ancestors
from ..settings import INHERITED, OPTIONS, SETTINGS, directives_in, is_directive, writes
from .split import split_lines


class _Frame(NamedTuple):
    format: str  # as the raw node names it
    start: str
    between: str
    end: str


# There is no style sheet, because pages without the directive must not change.
_CLASS = "neatprint-lines"
_PAGE_STYLE = (
    f"<style>.{_CLASS} :is(code, kbd) {{ font-family: inherit !important; "
    "font-size: inherit !important; padding: 0 !important; border: 0 !important }</style>\n"
)
_STYLE = "display: block; white-space: pre; overflow-x: auto; font-family: monospace"

#: The settings that a fixed paragraph depends on.
_SHOWN = {
    *("render", "width", "power", "last_line", "align"),
    *("hyphens", "long_words", "keep_literals", "ties"),
}

_FRAMES = {
    "html": _Frame("html", f'<span class="{_CLASS}" style="{_STYLE}">', "\n", "</span>"),
    "latex": _Frame(
        "latex",
        r"\begingroup\ttfamily\raggedright\frenchspacing\mbox{}",
        "\\newline\n\\mbox{}",
        r"\par\endgroup{}",
    ),
    # \& keeps a line from being read as a request, or as the end of a table cell.
    "man": _Frame("manpage", ".EX\n\\&", "\n\\&", "\n.EE"),
    "texinfo": _Frame("texinfo", "@example\n", "\n", "\n@end example"),
}
FORMATS = tuple(_FRAMES)


class FixLines(SphinxPostTransform):
    default_priority = 900  # After the transforms that change a paragraph's text.
    formats = FORMATS

    def run(self, **kwargs: Any) -> None:
        output = next(name for name in _FRAMES if writes(self.document, name))
        directives = directives_in(self.document)
        if directives:
            self.document[INHERITED] = sorted(set().union(*map(_inherited, directives)))
        for directive in directives:
            if SETTINGS not in directive.attributes:  # Another transform has only just added it.
                continue
            settings = Settings(**directive.attributes.pop(SETTINGS))
            del directive[OPTIONS]
            if settings.render == "fixed":
                for paragraph in _paragraphs(directive):
                    _fix(paragraph, settings, output)
            if output == "man" and directive.parent[0] is not directive:
                # The writer puts no space above a paragraph that is its parent's first child.
                directive.insert(0, nodes.raw("", "", format=""))


def add_page_style(
    app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: object
) -> None:
    """Themes shrink and pad inline code, which would put our columns out of line."""
    if f'class="{_CLASS}"' in context.get("body", ""):
        context["metatags"] = context.get("metatags", "") + _PAGE_STYLE


def _inherited(directive: nodes.Element) -> set[str]:
    """The settings of conf.py that can change how this directive is shown."""
    given = [node[OPTIONS] for node in (directive, *ancestors(directive)) if is_directive(node)]
    flows = SETTINGS in directive.attributes and directive[SETTINGS]["render"] == "flow"
    return ({"render"} if flows else _SHOWN).difference(*given)


def _paragraphs(holder: nodes.Element) -> Iterator[nodes.Element]:
    """The body's own paragraphs: not those of its lists, tables, notes or inner directives."""
    for child in holder.children:
        if isinstance(child, nodes.paragraph):
            yield child
        elif isinstance(child, nodes.container | nodes.compound) and (
            "neatprint" not in child["classes"]
        ):
            yield from _paragraphs(child)


def _fix(paragraph: nodes.Element, settings: Settings, output: str) -> None:
    frame = _FRAMES[output]
    lines = split_lines(paragraph, settings)
    paragraph.clear()
    for number, line in enumerate(lines):
        paragraph += nodes.raw("", frame.between if number else frame.start, format=frame.format)
        paragraph += line
        if output == "latex":
            _tie_spaces(line)
    paragraph += nodes.raw("", frame.end, format=frame.format)


def _tie_spaces(line: list[nodes.Node]) -> None:
    """TeX drops a space that starts a line or follows another. It keeps a no-break one."""
    after_space = True
    for text in [text for node in line for text in _inline_texts(node)]:
        tied = re.sub(r"(?<= ) |^ " if after_space else r"(?<= ) ", "\xa0", text)
        after_space = text.endswith(" ")
        if tied != text:
            text.parent.replace(text, nodes.Text(tied))


def _inline_texts(node: nodes.Node) -> Iterator[nodes.Text]:
    if isinstance(node, nodes.Text):
        yield node
    elif isinstance(node, nodes.Inline) and not isinstance(node, nodes.raw | nodes.math):
        for child in node.children:
            yield from _inline_texts(child)
