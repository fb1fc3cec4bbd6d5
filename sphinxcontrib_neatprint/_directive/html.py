"""HTML: a span that shows our lines where they fit, and ordinary text elsewhere.

The page's text is only the author's. Our breaks, hyphens and padding are CSS-generated content,
which searching and copying do not see.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Any

from docutils import nodes
from sphinx import addnodes

from .._lines.width import width_of
from .style import BOX
from .writer import Added, Fixed, Writer

#: Stands for a space at which we break. A browser reads the newline as that space.
_BREAK = '<span class="neatprint-break">\n</span>'
#: The columns of the icon that some themes put before a version's label or a download.
_ICON = 3


class shown_text(nodes.inline):
    """Wraps a text node, so that HTML shows the text with our line breaks.

    The child is the original text, which the search index reads. The page gets ``node["parts"]``
    instead: a list of strings, each a run of the author's text or of `Added` characters.
    """


def visit_shown_text(translator: Any, node: shown_text) -> None:
    if node.children != [node["words"]]:  # Other code has changed it since we chose its lines.
        raise nodes.SkipDeparture
    for part in node["parts"]:
        if isinstance(part, Added):
            translator.body.append(_generated(part))
            continue
        for number, line in enumerate(part.split("\n")):
            translator.body.append(_BREAK * bool(number))
            text = nodes.Text(line)
            text.parent = node.parent
            text.walkabout(translator)
    raise nodes.SkipNode


def _generated(added: str) -> str:
    """Return an empty HTML span in which CSS shows `added`, such as our hyphen or padding.

    The characters are in an attribute, so that searching and copying do not see them.
    """
    text = added.replace("\n", "&#10;")
    return f'<span class="neatprint-added" aria-hidden="true" data-text="{text}"></span>'


def _has_icon(node: nodes.Node) -> bool:
    return isinstance(node, addnodes.versionmodified | addnodes.download_reference)


class Html(Writer):
    format = "html"
    start, end = BOX + '<span class="neatprint-lines">', "</span></span>"
    aligns = ("right", "center")
    shows_unwrapped = cuts_long_words = True
    item_indent, definition_indent, quote_indent = 2, 3, 2

    def indent(self, node: nodes.Element) -> int:
        """Return the indent that text output gives a node: 3 for a quotation, 2 for a note."""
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
        if list(parts) == [source.astext()] and "\n" not in source:
            return [source]
        return [shown_text("", "", source, parts=list(parts), words=str(source))]

    def hard_break(self, node: nodes.Element) -> list[nodes.Node]:
        return [self.raw("<br />")]

    def frame_all(self, directive: nodes.Element, fixed: Sequence[Fixed]) -> None:
        icon = _ICON * any(map(_has_icon, directive.findall()))
        # All paragraphs get one right edge, so that their type shrinks alike.
        edge = max(it.indent + it.needs for it in fixed) + icon
        for paragraph, needs, indent, align in fixed:
            name = f"neatprint-{edge - indent}"
            paragraph["classes"] += ["neatprint-frame", name]
            paragraph["classes"] += [f"{name}-{align}-{needs}"] * bool(align)
            self.frame(paragraph)
