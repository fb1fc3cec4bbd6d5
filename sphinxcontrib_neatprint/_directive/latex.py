r"""A typewriter group with ``\newline`` between its lines, or an ordinary paragraph.

Only TeX knows the width of the page and of the type, so it decides. All that we add is an argument
of ``\neatprintadded``, which drops it where the lines do not fit. The macros are local to the
directive's environment, so the preamble does not change.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from itertools import takewhile

from docutils import nodes
from sphinx import addnodes

from .._tree import ancestors
from .writer import Added, Fixed, Writer, explanation, opened_by

#: The sizes of type, from the smallest, about four fifths of the text's, to the text's own.
_SIZES = r"\footnotesize", r"\small", ""
_FIXED = (
    r"\neatprintface\raggedright\frenchspacing"
    r"\expandafter\let\expandafter\neatprintadded\csname @firstofone\endcsname"
)
_ORDINARY = r"\expandafter\let\expandafter\neatprintadded\csname @gobble\endcsname"
#: Not ``~``, which babel makes an accent in Estonian, Galician and Basque.
_SPACE = r"\nobreakspace{}"
#: The columns that the label of a footnote or citation may take from its first line.
_LABEL = 5
#: The characters of an option that fit in the 3 cm before its description.
_OPTION = 14
#: The columns of the smallest type that a block takes from the line, in Sphinx's LaTeX style. The
#: first matching class counts. A paragraph that turns out to have less room is ordinary text.
_INSETS: dict[type[nodes.Element], int] = {
    addnodes.desc: 0,  # These two count as admonitions.
    addnodes.versionmodified: 0,
    addnodes.desc_content: 6,
    nodes.list_item: 6,
    nodes.definition: 6,
    nodes.field_body: 18,
    nodes.description: 2,  # and 5 cm for its option and margins, whatever the size of the type
    nodes.block_quote: 12,
    nodes.Admonition: 8,
    nodes.topic: 8,
}


def _column(needs: int, holders: list[nodes.Element]) -> str:
    """Return, as a TeX length, how wide a character may be if `needs` of them are to fit a line.

    Only TeX knows the page's width, so it compares this length with a character of the type, to
    pick a size and to see whether our lines fit. `holders` are the blocks around the line, such as
    list items, whose indents leave less room.
    """
    insets = (next((n for kind, n in _INSETS.items() if isinstance(it, kind)), 0) for it in holders)
    options = sum(isinstance(it, nodes.description) for it in holders)
    return rf"\dimexpr(\linewidth{'-5cm' * options})/{needs + sum(insets)}\relax"


def _follows_long_option(paragraph: nodes.Element) -> bool:
    """Whether a paragraph in an option list starts beside a name that is too long for its column.

    The name would take room from our first line, so our lines have to start below the name.
    """
    holder = opened_by(paragraph)
    return isinstance(holder, nodes.description) and len(holder.parent[0].astext()) > _OPTION


def _if_fits(face: str, column: str) -> str:
    """Return the start of a TeX conditional: whether a character is narrower than `column`.

    `face` is the TeX that selects the typewriter font to measure. `column` is a TeX length: how
    wide a character may be for our lines to fit. The caller has to close the conditional.
    """
    return rf"\settowidth{{\dimen0}}{{{face} x}}\ifdim\dimen0<{column}"


def _choose_face(columns: Iterable[str]) -> str:
    """Return TeX that picks the largest size of typewriter type in which all paragraphs fit.

    `columns` has a TeX length for each paragraph: how wide its characters may be. A paragraph that
    does not fit even in the smallest size is ignored. In a sidebar, or alone in a list, field or
    note, a paragraph may become ordinary text although smaller type would fit.
    """
    smallest, *larger = (rf"\ttfamily{size}" for size in _SIZES)
    least = r"\dimen2"
    lines = [rf"\def\neatprintface{{{smallest}}}{least}=\linewidth"]
    for column in dict.fromkeys(columns):
        fits = _if_fits(r"\neatprintface", column)
        lines.append(rf"{fits}\ifdim{column}<{least} {least}={column}\fi\fi")
    lines += (rf"{_if_fits(face, least)} \def\neatprintface{{{face}}}\fi" for face in larger)
    return "".join(f"{line}%\n" for line in lines)


class Latex(Writer):
    format = "latex"
    newline = "\\newline\n\\mbox{}"
    item_indent, definition_indent, quote_indent = 4, 4, 4

    def around(self, node: nodes.Element) -> tuple[str, str]:
        return "", explanation(node)

    def text(
        self, parts: Sequence[str], source: nodes.Text | None, parent: nodes.Element
    ) -> list[nodes.Node]:
        # TeX drops a space that starts a line or follows another. It keeps a no-break one.
        shown: list[nodes.Node] = []
        for part in parts:
            if isinstance(part, Added):
                shown.append(self._added(part.replace(" ", _SPACE)))
                continue
            for number, line in enumerate(re.sub(r"(?<=[ \n]) ", "\xa0", part).split("\n")):
                shown += [nodes.Text(" "), self._added("\n")] * bool(number)
                shown += [nodes.Text(line)] * bool(line)
        return shown

    def _added(self, text: str) -> nodes.Node:
        return self.raw("\\neatprintadded{" + text.replace("\n", self.newline) + "}")

    def frame_all(self, directive: nodes.Element, fixed: Sequence[Fixed]) -> None:
        label = _LABEL * isinstance(directive.parent, nodes.footnote | nodes.citation)

        def column(of: Fixed) -> str:
            holders = list(takewhile(lambda it: it is not directive, ancestors(of.paragraph)))
            # Insets matter only where several paragraphs have to agree on a size.
            return _column(of.needs + label, holders if len(fixed) > 1 else [])

        directive.insert(0, self.raw(_choose_face(map(column, fixed))))
        for paragraph, needs, *_ in fixed:
            fits = _if_fits(r"\neatprintface", _column(needs + label, []))
            below = [self._added("\n")] * _follows_long_option(paragraph)
            start = self.raw(rf"\begingroup{_ORDINARY}{fits}{_FIXED}\fi\mbox{{}}")
            paragraph[:0] = [start, *below]
            paragraph.append(self.raw(r"\par\endgroup{}"))
