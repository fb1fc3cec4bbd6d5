"""Show a directive's paragraphs with our breaks, in a monospaced face.

Only the frame around the lines is raw markup. The text stays in ordinary nodes, which each
writer escapes as it always does.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from docutils import nodes

from .._settings import Settings
from .split import split_lines


class _Frame(NamedTuple):
    format: str  # as the raw node names it
    start: str
    between: str
    end: str


# The style is inline so that pages without the directive do not gain a style sheet.
_STYLE = "display: block; white-space: pre; overflow-x: auto; font-family: monospace"

FORMATS = {
    "html": _Frame("html", f'<span class="neatprint-lines" style="{_STYLE}">', "\n", "</span>"),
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


def render(directive: nodes.Element, settings: Settings, output: str) -> None:
    """Directives inside this one must have been rendered already."""
    if settings.render == "fixed":
        for paragraph in _paragraphs(directive):
            _fix(paragraph, settings, output)
    if output == "man" and directive.parent[0] is not directive:
        # The writer puts no space above the first paragraph of a container.
        directive.insert(0, nodes.raw("", "\n.sp\n", format="manpage"))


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
    frame = FORMATS[output]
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
