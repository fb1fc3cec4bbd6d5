"""A span that a style sheet shows as our lines where they fit, and as ordinary text elsewhere.

The page holds only the author's characters, with a newline for each space that we break at.
Whatever we add is generated content, which searching and copying do not see.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx

from .._lines.width import width_of
from .writer import Added, Writer

#: The width of a column in ems. Common monospaced faces have 0.55 to 0.602.
_COLUMN = 0.61
#: The type may shrink to this share of the prose's size, and to this many pixels.
_LEAST_EMS, _LEAST_PIXELS = 0.75, 12

# Readers of EPUB need plain selectors. Math and icons are left out, because they have own fonts.
_INLINE = (
    *("a", "abbr", "cite", "code", "em", "kbd", "samp", "strong", "sub", "sup"),
    *(".pre", ".std", ".guilabel", ".menuselection", ".accelerator"),
)
_ANY_WIDTH = """\
.neatprint-frame { container-type: inline-size }
.neatprint-lines { display: block; overflow-wrap: anywhere }
.neatprint-lines code, .neatprint-lines .pre, .neatprint-lines .guilabel,
.neatprint-lines .menuselection { white-space: inherit !important }
"""
# On a phone, sphinx_rtd_theme pushes a field's body off the page. EPUB does not allow the cure.
_FIELDS = """\
.rst-content dl.field-list:has(.neatprint-frame) {
  grid-template-columns: auto minmax(0, 1fr) !important }
"""
_LINES = """\
{frame} .neatprint-lines {{ white-space: pre-wrap; text-align: left; hyphens: manual;
  font-family: monospace, monospace; font-size: {size};
  letter-spacing: 0; word-spacing: 0; text-rendering: geometricPrecision }}
{frame} .neatprint-added::before {{ content: attr(data-text) }}
{inline} {{ display: inline !important; white-space: inherit !important;
  font-family: inherit !important; font-size: inherit !important; letter-spacing: 0 !important;
  margin: 0 !important; padding: 0 !important;
  border-left-width: 0 !important; border-right-width: 0 !important }}
"""
_FRAME = re.compile(r'neatprint-frame neatprint-(\d+)[ "]')


class shown_text(nodes.inline):
    """Holds a text as the search index is to read it, and in `parts` as it is to be written."""


def visit_shown_text(translator: Any, node: shown_text) -> None:
    for part in node["parts"]:
        if isinstance(part, Added):
            translator.body.append(_generated(part))
        else:
            text = nodes.Text(part)
            text.parent = node.parent
            text.walkabout(translator)
    raise nodes.SkipNode


def _generated(added: str) -> str:
    text = added.replace("\n", "&#10;")
    return f'<span class="neatprint-added" aria-hidden="true" data-text="{text}"></span>'


class Html(Writer):
    format = "html"
    start, end = '<span class="neatprint-lines">', "</span>"
    item_indent, definition_indent, quote_indent = 2, 3, 2

    def indent(self, node: nodes.Element) -> int:
        """As in text output, where a note is indented less than a quotation."""
        return 3 if isinstance(node, nodes.block_quote) else super().indent(node)

    def width(self, node: nodes.Element) -> int:
        columns = super().width(node)
        if columns and isinstance(node, nodes.raw):
            return max(width_of(re.sub("<[^>]*>", "", node.astext()).strip()), 1)
        return columns

    def text(
        self, parts: Sequence[str], source: nodes.Text | None, parent: nodes.Element
    ) -> list[nodes.Node]:
        if source is None:
            return [self.raw(_generated(part)) for part in parts]
        if list(parts) == [source.astext()]:
            return [source]
        return [shown_text("", "", source, parts=list(parts))]

    def hard_break(self, node: nodes.Element) -> list[nodes.Node]:
        return [self.raw("<br />")]

    def frame(self, paragraph: nodes.Element, columns: int) -> None:
        paragraph["classes"] += ["neatprint-frame", f"neatprint-{columns}"]
        super().frame(paragraph, columns)


def add_page_style(
    app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: object
) -> None:
    """The style is in the page, because pages without the directive must not change."""
    if widths := sorted(set(map(int, _FRAME.findall(context.get("body") or "")))):
        embedded = getattr(app.builder, "embedded", False)
        rules = _ANY_WIDTH + _FIELDS * (not embedded) + "".join(map(_rules_for, widths))
        context["metatags"] = context.get("metatags", "") + f"<style>\n{rules}</style>\n"


def _rules_for(columns: int) -> str:
    frame, ems = f".neatprint-{columns}", columns * _COLUMN
    rules = _LINES.format(
        frame=frame,
        size=f"min(0.95em, {100 / ems:.3f}cqw)",
        inline=", ".join(f"{frame} {name}" for name in _INLINE),
    )
    fits = f"(min-width: {ems * _LEAST_EMS:.1f}em) and (min-width: {ems * _LEAST_PIXELS:.0f}px)"
    return f"@container {fits} {{\n{rules}}}\n"
