"""Turn the text that Sphinx's visitors collect into lines, at its real indent."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import NamedTuple, cast

from docutils import nodes

from .._blocks.block import UNBOUNDED, Block
from .._blocks.paragraph import Paragraph
from .._blocks.stack import Finished, Item, Prefixed, Stack, cell_stack, prefixed
from .._config import page_settings
from .._lines.markup import Mark
from .._lines.width import width_of
from .._lines.wrap import wrap
from .._settings import Settings
from .._structure import stands_alone
from .overflow import Overflows
from .walk import PENDING, Renderer, WalkingTranslator


class Scope(NamedTuple):
    """How to lay out a part of the page."""

    settings: Settings
    #: The right edge, in page columns. None in a table cell: its width is chosen later.
    margin: int | None
    #: False where Sphinx's own layout applies.
    ours: bool = True
    in_table: bool = False


class BlockEnd(Mark):
    """Follows pending text that was all of a block, so that no other block joins it."""

    node: nodes.Element


#: Takes a run of pieces and its room, if that is known.
LayOut = Callable[[list[str], int | None], list[str] | Block]


class FlowTranslator(WalkingTranslator):
    @cached_property
    def _neat_scopes(self) -> list[Scope]:
        settings = page_settings(self.config)
        return [Scope(settings, settings.width or UNBOUNDED, ours=settings.auto)]

    @cached_property
    def _neat_open_blocks(self) -> list[nodes.Element]:
        return [self.document]

    @cached_property
    def _neat_overflows(self) -> Overflows | None:
        page = self._neat_scopes[0].settings
        return Overflows(page.width) if page.warn_overflow and page.width else None

    def _neat_render_block(self, node: nodes.Element, render: Renderer | None = None) -> None:
        """Keep a block apart from the one before, also where Sphinx gives neither a state."""
        ours, state = self._neat_scopes[-1].ours, self.states[-1]
        if ours and state and isinstance(state[-1][1], BlockEnd) and stands_alone(node):
            state.append((0, []))
        size = len(state)
        self._neat_open_blocks.append(node)
        (render or self._neat_render)(node)
        self._neat_open_blocks.pop()
        if ours and len(state) > size and state[-1][0] == PENDING:
            self._neat_end_block(node)

    def _neat_end_block(self, node: nodes.Element) -> None:
        state = self.states[-1]
        if state and not isinstance(state[-1][1], BlockEnd) and stands_alone(node):
            mark = BlockEnd()
            mark.node = node
            state.append((PENDING, mark))

    def end_state(
        self, wrap: bool = True, end: Sequence[str] | None = ("",), first: str | None = None
    ) -> None:
        if not self._neat_scopes[-1].ours:
            if self._neat_overflows and not wrap:
                pending = [cast(str, text) for at, text in self.states[-1] if at == PENDING]
                self._neat_check(_verbatim(pending), sum(self.stateindent))
            super().end_state(wrap, end, first)
        elif first is None:
            self._neat_add_items(self._neat_close(self._neat_prose if wrap else _verbatim, end))
        else:
            self._neat_close_with_prefix(first, wrap, end)

    def _neat_close(self, lay_out: LayOut, end: Sequence[str] | None = ("",)) -> list[Item]:
        """Pop the state, lay out each run of pending text in it, and return its items."""
        left, margin = sum(self.stateindent), self._neat_scopes[-1].margin
        content, indent = self.states.pop(), self.stateindent.pop()
        room = None if margin is None else margin - left
        items: list[Item] = []
        run: list[str] = []
        content.append((0, []))
        for offset, part in content:
            if offset == PENDING:
                run.append(part)  # type: ignore[arg-type]
                continue
            if run:
                laid_out = lay_out(run, room)
                if isinstance(laid_out, list):
                    if self._neat_overflows:
                        origin = getattr(run[-1], "node", None)
                        self._neat_check(laid_out, left, origin, wrapped=lay_out is not _verbatim)
                    items.append((indent, [*laid_out, *end] if end else laid_out))
                else:
                    items += (indent, laid_out), (indent, list(end or ()))
                run = []
            if part:
                items.append((indent + offset, part))  # type: ignore[arg-type]
        return items

    def _neat_close_with_prefix(self, prefix: str, wrap: bool, end: Sequence[str] | None) -> None:
        indent, state = self.stateindent[-1], self.states[-1]
        # A prefix wider than the indent takes room from the first line of the first run.
        leads = [width_of(prefix) - indent] if state and state[0][0] == PENDING else []

        def prose(pieces: list[str], room: int | None) -> list[str] | Block:
            if leads and (lead := leads.pop()) > 0:
                return in_room(Paragraph(pieces, self._neat_scopes[-1].settings, lead=lead), room)
            return self._neat_prose(pieces, room)

        if not state:
            self._neat_close(_verbatim)
            return
        items = self._neat_close(prose if wrap else _verbatim, end) or [(indent, [])]
        if (room := self._neat_room()) is None:
            body = cell_stack(items)
            self._neat_add_items([(0, Prefixed(body, prefix, indent)), (0, body.tail)])
        else:
            self._neat_add_items(prefixed(cast(list[Finished], items), prefix, indent, room))

    def _neat_prose(self, pieces: list[str], room: int | None) -> list[str] | Block:
        settings = self._neat_scopes[-1].settings
        if room is not None:
            return wrap(pieces, room, settings)
        return Paragraph(pieces, settings) if "".join(pieces).strip() else []

    def _neat_room(self) -> int | None:
        margin = self._neat_scopes[-1].margin
        return None if margin is None else margin - sum(self.stateindent)

    def _neat_stack(self, items: Sequence[Item]) -> Stack:
        return cell_stack(items) if self._neat_scopes[-1].margin is None else Stack(items)

    def _neat_add_items(self, items: Sequence[Item]) -> None:
        self.states[-1] += items  # type: ignore[arg-type]

    def _neat_add_block(self, block: Block) -> list[str]:
        """Add a block to the state. Returns its lines, if they can be known yet."""
        content = in_room(block, self._neat_room())
        self._neat_add_items([(0, content), (0, [""])])
        return content if isinstance(content, list) else []

    def _neat_check(
        self, lines: list[str], left: int, node: nodes.Element | None = None, wrapped: bool = False
    ) -> None:
        """Note an overflow of `node`, or else of the innermost open block."""
        scope = self._neat_scopes[-1]
        if self._neat_overflows and not scope.in_table:
            block = self._neat_open_blocks[-1] if node is None else node
            self._neat_overflows.check(block, lines, left, scope.margin if wrapped else None)


def in_room(block: Block, room: int | None) -> list[str] | Block:
    """The block's lines if its room is known, or else the block, to be laid out later."""
    return block if room is None else block.lines(room)


def _verbatim(pieces: list[str], room: int | None = None) -> list[str]:
    return "".join(pieces).splitlines()
