"""Collect a table's cells during the walk, and hand them to the table layout."""

from __future__ import annotations

import math
from typing import Any, cast

from docutils import nodes
from sphinx.writers import text as stock

from .._blocks.block import UNBOUNDED, Block
from .._blocks.paragraph import Paragraph
from .._blocks.table.grid import Entry, Grid
from .._blocks.table.table import Table
from .._blocks.table.widths import ColumnConstraints
from .._settings import Settings
from .._transforms.settings import is_directive
from .flow import FlowTranslator


class BlockCell(stock.Cell):
    """A cell that keeps its blocks, even in a table that Sphinx lays out."""

    def __init__(self, content: Block, rowspan: int, colspan: int) -> None:
        super().__init__("not empty", rowspan, colspan)
        self.content = content

    def wrap(self, width: int) -> None:
        self.wrapped = self.content.lines(width)


class TableCollector:
    """Stands in for Sphinx's Table, so that its visitors and projects' overrides can fill it."""

    def __init__(self, node: nodes.Element, settings: Settings, room: int | None) -> None:
        self._node, self._settings, self._room = node, settings, room
        self.colwidth: list[object] = []
        self.lines: list[list[Entry]] = []
        self.separator = 0

    def add_row(self) -> None:
        self.lines.append([])

    def set_separator(self) -> None:
        self.separator = len(self.lines)

    def add_cell(self, cell: stock.Cell) -> None:
        if not self.lines:
            self.add_row()
        if isinstance(cell, BlockCell):
            content = cell.content
        else:  # A project's depart_entry made it, from flattened text.
            content = Paragraph([cell.text], self._settings)
        self.lines[-1].append(Entry(content, max(cell.rowspan, 1), max(cell.colspan, 1)))

    def finish(self) -> Table:
        return Table(Grid(self.lines), self._constraints(), self.separator)

    def __str__(self) -> str:
        room = UNBOUNDED if self._room is None else self._room
        return "\n".join(self.finish().lines(room)) if self.lines else ""

    def _constraints(self) -> ColumnConstraints:
        try:
            numbers = [float(str(width).removesuffix("*")) for width in self.colwidth]
        except ValueError:
            return ColumnConstraints()
        classes = self._node["classes"]
        if not numbers or "colwidths-auto" in classes or not all(0 < n < math.inf for n in numbers):
            return ColumnConstraints()
        if "colwidths-given" in classes:
            return (
                ColumnConstraints(shares=numbers) if self._settings.width else ColumnConstraints()
            )
        # Where the author gave no widths, docutils and extensions make up percentages.
        if sum(numbers) == 100 or set(numbers) == {100 // len(numbers)}:
            return ColumnConstraints()
        return ColumnConstraints(drawn=[round(number) for number in numbers])


class TableTranslator(FlowTranslator):
    def _neat_render_table(self, node: nodes.table) -> None:
        """Set aside the table and cell that this table stands in, if any."""
        names = ("table", "entry") if self._neat_scopes[-1].ours else ()
        outer = {name: vars(self).pop(name) for name in names if name in vars(self)}
        self._neat_render_block(node)
        vars(self).update(outer)

    def _neat_render_entry(self, node: nodes.entry) -> None:
        """Put off the layout of a cell's content until its width is known."""
        scope = self._neat_scopes[-1]._replace(in_table=True)
        known = isinstance(getattr(self, "table", None), TableCollector | stock.Table)
        if known and (scope.ours or node.next_node(is_directive) is not None):
            scope = scope._replace(margin=None, ours=True)
        self._neat_scopes.append(scope)
        self._neat_render(node)
        self._neat_scopes.pop()

    def _neat_collector(self) -> TableCollector | None:
        table: Any = getattr(self, "table", None)
        return table if isinstance(table, TableCollector) else None

    def visit_table(self, node: nodes.Element) -> None:
        super().visit_table(node)
        if (scope := self._neat_scopes[-1]).ours:
            self.table = cast(stock.Table, TableCollector(node, scope.settings, self._neat_room()))

    def depart_table(self, node: nodes.Element) -> None:
        if (collector := self._neat_collector()) is None:
            super().depart_table(node)
            return
        del self.table
        self.end_state(wrap=False)
        if collector.lines:
            self._neat_check(self._neat_add_block(collector.finish()), sum(self.stateindent))

    def visit_colspec(self, node: nodes.Element) -> None:
        if (collector := self._neat_collector()) is None:
            super().visit_colspec(node)
            return
        collector.colwidth.append(node.get("colwidth"))
        raise nodes.SkipNode

    def depart_entry(self, node: nodes.Element) -> None:
        if self._neat_scopes[-1].margin is not None:
            super().depart_entry(node)
            return
        content = self._neat_stack(self._neat_close(self._neat_prose)).outdented()
        self.table.add_cell(BlockCell(content, self.entry.rowspan, self.entry.colspan))
        del self.entry
