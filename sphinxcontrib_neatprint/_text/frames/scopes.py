"""The nodes with their own settings or right edge: the page, a directive, a drawing, a cell."""

from __future__ import annotations

from sphinx.writers import text as stock

from ..._blocks.block import UNBOUNDED
from ..._blocks.stack import Stack
from ..._transforms.layout import OPTIONS, is_directive, settings_in
from ..cues import PENDING
from ..flow import Scope
from .base import BlockFrame

#: The classes that MyST gives the cells below ``--:`` and ``:-:``.
_ALIGNS = {"text-right": "right", "text-center": "center"}


class DocumentFrame(BlockFrame):
    def finish(self) -> None:
        if overflows := self.flow.overflows:
            overflows.report(getattr(self.flow.translator.builder, "current_docname", None))


class DirectiveFrame(BlockFrame):
    def before_visit(self) -> None:
        super().before_visit()
        if not self.flow.may_lay_out:
            return
        outer = self.scope
        settings, margin = settings_in(self.node, outer.settings), outer.margin
        if outer.in_table:
            settings = settings.for_cells
        if "width" in self.node[OPTIONS]:  # An inherited width is the same right edge.
            margin = sum(self.flow.translator.stateindent) + (settings.width or UNBOUNDED)
        self.scope = Scope(settings, margin, in_table=outer.in_table)

    def finish(self) -> None:
        """Wrap the directive's last text now, while its settings still hold, if Sphinx has not."""
        translator, tail = self.flow.translator, self.state[self.size :]
        if self.scope.ours and any(indent == PENDING for indent, _ in tail):
            del self.state[self.size :]
            translator.states.append(tail)
            translator.stateindent.append(0)
            self.flow.end_state()


class DrawingFrame(BlockFrame):
    def before_visit(self) -> None:
        super().before_visit()
        self.scope = self.scope._replace(verbatim=True)


class CellFrame(BlockFrame):
    def before_visit(self) -> None:
        outer, may_lay_out = self.scope, self.flow.may_lay_out
        ours = outer.ours or (may_lay_out and self.node.next_node(is_directive) is not None)
        self.scope = Scope(outer.settings.for_cells, None, ours, in_table=True)

    def before_departure(self) -> None:
        """Keep the cell's blocks, which Sphinx is about to flatten into text."""
        flow = self.flow
        cell, state = getattr(flow.translator, "entry", None), flow.translator.states[-1]
        if not self.scope.ours or not isinstance(cell, stock.Cell):
            return
        if not state and cell.rowspan > 1:
            # Sphinx takes the place of a cell without text for free, and shifts the rows below.
            state.append((0, [" "]))
        if (content := flow.cells.swap(state)) is not None:
            block = Stack(flow.lay_out(content, True, ("",), None), even=True).outdented()
            align = next((_ALIGNS[it] for it in self.node["classes"] if it in _ALIGNS), "left")
            flow.cells.keep(cell, "".join("".join(part) for _, part in state), block, align)
