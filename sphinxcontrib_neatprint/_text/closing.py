"""Turn the content of a state into items, as Sphinx's ``end_state`` does, but with our lines.

Where the room is known, there is an item for each that Sphinx would make, so that code which reads
the states finds their usual shape.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from docutils import nodes

from .._blocks.block import Block
from .._blocks.paragraph import Paragraph
from .._blocks.stack import Item, Prefixed, Stack, finished, prefixed
from .._lines.width import width_of
from .._settings import Settings
from . import styles
from .cues import Cues, Run, State


@dataclass(slots=True)
class Closing:
    """Lays out a state that ``end_state`` is closing, with that state's style, indent and room."""

    settings: Settings
    style: styles.Style
    #: The state's own indent.
    indent: int
    #: The page columns between which the text lies. A table cell has no `margin` yet, so its
    #: items may be blocks.
    left: int
    margin: int | None
    #: Lines to put after each block of text.
    end: Sequence[str]
    cues: Cues
    #: Called with each block's lines, their left edge, its node, and whether they were wrapped.
    watch: Callable[[list[str], int, nodes.Node | None, bool], None] | None

    @property
    def room(self) -> int | None:
        return None if self.margin is None else self.margin - self.left

    def outdented(self, columns: int) -> Closing:
        """Return a copy whose text starts this many columns further left.

        This undoes an indent that was added to the state, as Sphinx adds one for a label "Note:".
        """
        return replace(self, indent=self.indent - columns, left=self.left - columns)

    def items(self, content: State, lead: int = 0) -> list[Item]:
        """Return a state's content as items: pairs of an indent and either lines or a block.

        `lead` is how many columns a label takes from the room of the first line.
        """
        items: list[Item] = []
        for part in self.cues.read(content):
            if isinstance(part, list):
                items += self._run(part, 0 if items else lead)
            else:
                items.append((self.indent + part[0], part[1]))
        return items

    def lead_of(self, prefix: str | None) -> int:
        """Return by how many columns a bullet or label is wider than the state's indent.

        The first line has that much less room. A prefix of 6 columns in an indent of 4 gives 2.
        """
        return width_of(prefix) - self.indent if prefix else 0

    def with_prefix(self, items: list[Item], prefix: str | None, gap: int = 0) -> Sequence[Item]:
        """Return the items with `prefix`, a bullet or label, at the start of their first line.

        `gap` is how far the first item is indented beyond the state's own indent. That many spaces
        follow the prefix, so that the prefix is not indented too.
        """
        if prefix is None or not items:
            return items
        prefix, indent = prefix + " " * gap, self.indent + gap
        if self.room is None:
            body = Stack(items, even=True)
            return [(0, Prefixed(body, prefix, indent)), (0, body.tail)]
        return prefixed(finished(items), prefix, indent, self.room + self.indent)

    def _run(self, run: Run, lead: int) -> list[Item]:
        if len(run) > 1 and self.style is styles.verbatim:
            run = [([piece for pieces, _ in run for piece in pieces], run[-1][1])]
        items: list[Item] = []
        lines: list[str] = []
        room = self.room
        for pieces, node in run:
            laid_out: list[str] | Block
            if lead > 0 and self.style is styles.prose:
                laid_out, lead = Paragraph(pieces, self.settings, lead=lead), 0
            else:
                laid_out = self.style(pieces, self.settings, room)
            if not isinstance(laid_out, list):
                if room is None:
                    items += (self.indent, lines), (self.indent, laid_out)
                    lines = list(self.end)
                    continue
                laid_out = laid_out.lines(room)
            if self.watch:
                self.watch(laid_out, self.left, node, styles.wraps(self.style, pieces))
            lines += laid_out
            lines += self.end
        items.append((self.indent, lines))
        return items


#: Arranges a state's content, and the `first` that ``end_state`` is to put before it.
Shape = Callable[[Closing, State, str | None], Sequence[Item]]


def as_it_stands(closing: Closing, content: State, first: str | None) -> Sequence[Item]:
    """Return a state's content laid out in order, with the bullet or label `first` in front.

    A state is arranged in this way unless a frame gives its `Plan` another `Shape`.
    """
    return closing.with_prefix(closing.items(content, closing.lead_of(first)), first)
