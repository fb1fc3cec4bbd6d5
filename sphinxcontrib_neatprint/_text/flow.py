"""Close the translator's states: find the real indent, and put our lines where Sphinx's go."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from itertools import pairwise
from typing import Any

from docutils import nodes
from sphinx.locale import admonitionlabels
from sphinx.writers import text as stock

from .._blocks.block import Block
from .._blocks.stack import Finished, Item, Stack, finished, prefixed
from .._lines.width import width_of
from . import styles
from .cells import Twins
from .closing import Closing, Heading
from .marks import PENDING, Marks, Segment, State
from .overflow import Overflows
from .overrides import Overrides
from .scope import Frame, Scope


class Flow:
    def __init__(self, translator: stock.TextTranslator, page: Frame, overrides: Overrides) -> None:
        self._translator, self._sphinx = translator, overrides.below
        #: Whether the project's code may see a cell's text. If not, it need not be wrapped twice.
        self._cells_are_read = overrides.in_tables
        #: The open nodes, outermost first.
        self.frames = [page]
        self.marks, self.twins = Marks(), Twins()
        settings = page.scope.settings
        warn = settings.warn_overflow and settings.width
        self.overflows = Overflows(warn) if warn else None
        self._styles: dict[int, tuple[State, bool, styles.Style]] = {}
        self._headings: dict[int, tuple[State, Heading]] = {}

    def room(self) -> int | None:
        margin = self.frames[-1].scope.margin
        return None if margin is None else margin - sum(self._translator.stateindent)

    def set_style(self, style: styles.Style, *, wrap: bool) -> None:
        """Use `style` for the open state, if it is closed with this value of `wrap`."""
        state = self._translator.states[-1]
        self._styles[id(state)] = state, wrap, style

    def set_heading(self, indent: int, gap: Sequence[str]) -> None:
        """Indent the rest of the open state below the text that it holds so far."""
        state = self._translator.states[-1]
        if state and all(at == PENDING for at, _ in state) and id(state) not in self._headings:
            self._headings[id(state)] = state, Heading(len(state), indent, gap)
            self._translator.stateindent[-1] += indent

    def end_state(self, wrap: bool, end: Sequence[str] | None, first: str | None) -> None:
        states, indents = self._translator.states, self._translator.stateindent
        scope = self.frames[-1].scope
        if first is not None:
            first = str(first)  # It may be a lazy translation.
        if not scope.ours:
            if self.overflows and not wrap:
                text = "".join(str(text) for at, text in states[-1] if at == PENDING)
                self.check(text.splitlines(), sum(indents))
            self._sphinx.end_state(wrap, end, first)
        elif scope.in_table:
            swapped = self.twins.swap(states[-1])
            twin = None if swapped is None else self._items(swapped, wrap, end, first)
            size = len(states[-2])
            self._sphinx.end_state(
                wrap and self._cells_are_read and sum(indents) < stock.MAXWIDTH, end, first
            )
            if twin is not None:
                self.twins.add(states[-1][size:], twin)
        else:
            items = self._usual_items(scope, wrap, end, first)
            if items is None:
                items = finished(self._items(states[-1], wrap, end, first))
            states.pop()
            indents.pop()
            states[-1].extend(items)

    def cell_items(self) -> Sequence[Item] | None:
        """The open state as a cell's content, or None if it is not all of our making."""
        swapped = self.twins.swap(self._translator.states[-1])
        return None if swapped is None else self._items(swapped, True, ("",), None)

    def settle(self, start: int) -> None:
        """Lay out the open state from entry `start` on, while the present scope still holds."""
        states, indents = self._translator.states, self._translator.stateindent
        tail = states[-1][start:]
        if any(indent == PENDING for indent, _ in tail):
            del states[-1][start:]
            states.append(tail)
            indents.append(0)
            self.end_state(True, ("",), None)

    def regroup(self, parts: list[slice], make: Callable[[list[Stack]], Block]) -> None:
        """Replace neighbouring parts of the open state by one block that is made of them."""
        state: State = self._translator.states[-1]
        whole = slice(parts[0].start, parts[-1].stop)
        gapless = all(before.stop == after.start for before, after in pairwise(parts))
        if not gapless or any(indent == PENDING for indent, _ in state[whole]):
            return
        if not self.frames[-1].scope.in_table:
            lines = make([Stack(state[part]) for part in parts]).lines(self.room() or 0)
            state[whole] = [(0, [*lines, ""])]
            return
        swapped = [items for part in parts if (items := self.twins.swap(state[part])) is not None]
        if len(swapped) == len(parts):
            block = make([Stack(items, even=True) for items in swapped])
            room = self.room()
            self.twins.add(
                state[whole], [(0, block if room is None else block.lines(room)), (0, [""])]
            )

    def check(
        self, lines: list[str], left: int, node: nodes.Node | None = None, wrapped: bool = False
    ) -> None:
        """Note an overflow of `node`, or else of the innermost open node."""
        frame = self.frames[-1]
        if self.overflows and not frame.scope.in_table:
            block = frame.node if node is None else node
            self.overflows.check(block, lines, left, frame.scope.margin if wrapped else None)

    def _usual_items(
        self, scope: Scope, wrap: bool, end: Sequence[str] | None, first: str | None
    ) -> list[Finished] | None:
        """A short cut for `_items`, where a state holds only finished lines or only one text."""
        state, indents = self._translator.states[-1], self._translator.stateindent
        if self.overflows or not state or scope.margin is None or id(state) in self._headings:
            return None
        indent, room = indents[-1], scope.margin - sum(indents)
        if state[-1][0] != PENDING:
            items: list[Any] = [(indent + at, part) for at, part in state if at != PENDING]
            if len(items) + 1 == len(state) and state[0] == (PENDING, "\n") and wrap:
                items.insert(0, (indent, list(end or ())))  # The gap below a signature.
            if len(items) < len(state) or (first and _label_of(self.frames[-1].node)):
                return None
            return items if first is None else prefixed(items, first, indent, room + indent)
        if first is not None or (pieces := self.marks.paragraph(state, scope.settings)) is None:
            return None
        style = styles.prose if wrap and not self._styles else self._style(wrap)
        lines = style(pieces, scope.settings, room)
        if not isinstance(lines, list):
            lines = lines.lines(room)
        return [(indent, [*lines, *end] if end else lines)]

    def _items(
        self, state: State, wrap: bool, end: Sequence[str] | None, first: str | None
    ) -> Sequence[Item]:
        frame, indents = self.frames[-1], self._translator.stateindent
        node, (settings, margin, _, _) = frame.node, frame.scope
        left, indent = sum(indents), indents[-1]
        label = None if first is None else _label_of(node)
        if label is not None and first == label + ": ":
            # Sphinx has chosen one line and widened the indent for it, by its own page width.
            left, indent = left - len(label), indent - len(label)
        elif label is not None and first == label + ":" and state and state[0][0] != PENDING:
            state = state[not "".join(state[0][1]).strip() :]  # Sphinx's gap below the label
        else:
            label = None

        style = self._style(wrap)
        closing = Closing(
            settings, style, indent, None if margin is None else margin - left, end or ()
        )
        if self.overflows:
            closing.watch = partial(self._watch, left, style)
        read = self.marks.read
        if label is not None:
            return closing.with_label(read(state), label, run_in=self._is_one_item())
        if headed := self._headings.pop(id(self._translator.states[-1]), None):
            heading = headed[1]
            head, body = read(state[: heading.size]), read(state[heading.size :])
            items = closing.with_heading(head, body, heading)
            closing.indent -= heading.indent
        else:
            items = closing.plain(read(state), lead=width_of(first or "") - indent)
        return items if first is None else closing.with_prefix(items, first)

    def _is_one_item(self) -> bool:
        """Whether the open state is of the kind that Sphinx may set beside its label."""
        state = self._translator.states[-1]
        return [at for at, part in state if at == PENDING or part != [self._translator.nl]] == [0]

    def _style(self, wrap: bool) -> styles.Style:
        if self._styles and (chosen := self._styles.pop(id(self._translator.states[-1]), None)):
            _, when, style = chosen
            if when == bool(wrap):
                return style
        frame = self.frames[-1]
        # Sphinx wraps a cell to its column, whatever was asked for the paragraphs in it.
        if wrap or (frame.scope.margin is None and isinstance(frame.node, nodes.paragraph)):
            return styles.prose
        return styles.verbatim

    def _watch(self, left: int, style: styles.Style, segment: Segment, lines: list[str]) -> None:
        self.check(lines, left, segment.node, wrapped=style in styles.WRAPPING)


def _label_of(node: nodes.Node) -> str | None:
    if isinstance(node, nodes.Element) and node.tagname in admonitionlabels:
        return str(admonitionlabels[node.tagname])
    return None
