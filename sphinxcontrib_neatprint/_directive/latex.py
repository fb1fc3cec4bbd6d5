r"""A typewriter group with ``\newline`` between its lines."""

from __future__ import annotations

import re
from collections.abc import Sequence

from docutils import nodes

from .writer import Added, Writer, explanation


class Latex(Writer):
    format = "latex"
    start = r"\begingroup\ttfamily\raggedright\frenchspacing\mbox{}"
    newline = "\\newline\n\\mbox{}"
    end = r"\par\endgroup{}"
    item_indent, definition_indent, quote_indent = 4, 4, 4

    def around(self, node: nodes.Element) -> tuple[str, str]:
        return "", explanation(node)

    def text(
        self, parts: Sequence[str], source: nodes.Text | None, parent: nodes.Element
    ) -> list[nodes.Node]:
        # TeX drops a space that starts a line or follows another. It keeps a no-break one.
        tied = [
            re.sub(" " if isinstance(it, Added) else r"(?<=[ \n]) ", "\xa0", it) for it in parts
        ]
        return super().text(tied, source, parent)
