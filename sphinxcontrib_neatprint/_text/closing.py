"""From the content of a state to its items: what Sphinx's ``end_state`` does, with our lines.

Where the room is known, the result has an item for each that Sphinx would make, so that code
which reads the states finds their usual shape.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from .._blocks.block import Block
from .._blocks.paragraph import Paragraph
from .._blocks.stack import Admonition, Item, Prefixed, Stack, finished, flatten, prefixed
from .._settings import Settings
from . import styles
from .marks import Run, Segment


class Heading(NamedTuple):
    """The text that opens a state, where the rest is to be indented below it."""

    size: int  # its entries
    indent: int  # what has been added to the state's indent
    gap: Sequence[str]  # the lines between the two


@dataclass(slots=True)
class Closing:
    settings: Settings
    style: styles.Style
    #: The state's own indent.
    indent: int
    #: The columns inside that indent. None in a table cell, where items may be blocks.
    room: int | None
    #: Lines to put after each block of text.
    end: Sequence[str] = ("",)
    #: Is told of each block of text and its lines.
    watch: Callable[[Segment, list[str]], None] | None = None

    def plain(self, content: list[Run | Item], lead: int = 0) -> list[Item]:
        """`lead` columns of the first line are taken already."""
        items: list[Item] = []
        for part in content:
            if isinstance(part, list):
                items += self._run(part, 0 if items else lead)
            else:
                items.append((self.indent + part[0], part[1]))
        return items

    def with_heading(
        self, head: list[Run | Item], body: list[Run | Item], heading: Heading
    ) -> list[Item]:
        """The head stands left of the body, at the indent that Sphinx gave the state."""
        room = None if self.room is None else self.room + heading.indent
        outer = self.indent - heading.indent
        above = replace(self, style=styles.term, indent=outer, room=room, end=heading.gap).plain(
            head
        )
        below = self.plain(body)
        if room is not None and above and body and isinstance(body[0], list):
            # For Sphinx the head and the text after it are one item.
            first = [(indent - outer, lines) for indent, lines in finished([*above, below.pop(0)])]
            above = [(outer, flatten(first))]
        return above + below

    def with_prefix(self, items: list[Item], prefix: str) -> Sequence[Item]:
        if not items:
            return []
        if self.room is None:
            body = Stack(items, even=True)
            return [(0, Prefixed(body, prefix, self.indent)), (0, body.tail)]
        return prefixed(finished(items), prefix, self.indent, self.room + self.indent)

    def with_label(self, content: list[Run | Item], label: str, *, run_in: bool) -> Sequence[Item]:
        body = Stack(self.plain(content), even=self.room is None)
        block = Admonition(label, body, self.indent, self.settings, may_run_in=run_in)
        if self.room is None:
            return [(0, block), (0, [""])]
        return block.items(self.room + self.indent, end=[""])

    def _run(self, run: Run, lead: int) -> list[Item]:
        if len(run) > 1 and self.style is styles.verbatim:
            run = [Segment([piece for each in run for piece in each.pieces], run[-1].node)]
        items: list[Item] = []
        lines: list[str] = []
        for segment in run:
            laid_out: list[str] | Block
            if lead > 0 and self.style is styles.prose:
                laid_out, lead = Paragraph(segment.pieces, self.settings, lead=lead), 0
            else:
                laid_out = self.style(segment.pieces, self.settings, self.room)
            if not isinstance(laid_out, list):
                if self.room is None:
                    items += (self.indent, lines), (self.indent, laid_out)
                    lines = list(self.end)
                    continue
                laid_out = laid_out.lines(self.room)
            if self.watch:
                self.watch(segment, laid_out)
            lines += laid_out
            lines += self.end
        items.append((self.indent, lines))
        return items
