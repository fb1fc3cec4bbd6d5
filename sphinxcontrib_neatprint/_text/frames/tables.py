"""Draw the `Table` that Sphinx's visitors have filled, with our widths and our cells."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import partial
from typing import Any

from docutils import nodes
from sphinx.writers import text as stock

from ..._blocks.block import Block
from ..._blocks.paragraph import Paragraph
from ..._blocks.table import table
from ..._blocks.table.grid import Entry, Grid
from ..._blocks.table.widths import ColumnConstraints, outer_width
from ..._settings import Settings
from ..._table_directives import DRAWN
from ..._transforms.html.tables import FROM_HTML
from .. import styles
from ..flow import Flow
from ..overrides import drawing_is_replaced
from .base import BlockFrame, Method

#: The room for a first drawing of a nested table, before its cell's width is known.
_NESTED_ROOM = 70


class TableFrame(BlockFrame):
    """When a nested table ends, makes the translator go on with the outer table and cell.

    It puts back the translator's fields `table` and `entry`, which `start_table` has set aside.
    """

    def finish(self) -> None:
        vars(self.flow.translator).update(self.flow.cells.displaced.pop(self.node, {}))


def start_table(flow: Flow, node: nodes.Element, sphinx: Method) -> None:
    """Visit a table. In a nested one, first set aside the translator's `table` and `entry`.

    Sphinx has only those two fields, and so cannot nest tables. `TableFrame` puts them back.
    """
    if flow.scope.ours:
        fields = vars(flow.translator)
        names = fields.keys() & {"table", "entry"} if flow.scope.in_table else set()
        flow.cells.displaced[node] = {name: fields.pop(name) for name in names}
    sphinx(node)


def add_column(flow: Flow, node: nodes.Element, sphinx: Method) -> None:
    """Call Sphinx's ``visit_colspec``, which adds a column's width to the table.

    If the node has no usable width, Sphinx would stop the build. Add a width of 0 instead.
    """
    try:
        sphinx(node)
    except (KeyError, TypeError, ValueError):
        if not flow.scope.ours:
            raise
        flow.translator.table.colwidth.append(0)
        raise nodes.SkipNode from None


def draw_table(flow: Flow, node: nodes.Element, sphinx: Method) -> None:
    """Draw the table that the translator has collected, with our column widths, and close it.

    `sphinx` is Sphinx's ``depart_table``. That method draws the table instead where Sphinx's own
    layout applies, or if the project's code has made the table, moved its cells or replaced the
    methods that draw it.
    """
    translator, settings = flow.translator, flow.scope.settings
    theirs: Any = getattr(translator, "table", None)
    if (
        drawing_is_replaced(theirs)
        or not _is_regular(theirs.lines)
        or (not theirs.lines and {*map(type, theirs.colwidth)} == {int})  # one bare rule
    ):
        sphinx(node)
        return
    if node not in flow.cells.displaced:  # Sphinx's layout applies, or the project made it.
        for cell in theirs.cells:
            if content := flow.cells.take(cell):
                vars(cell)["wrap"] = partial(_wrap_cell, cell, content.block)
        sphinx(node)
        return
    if theirs.lines:
        constraints = _constraints(node, theirs.colwidth, settings)
        is_layout = FROM_HTML in node.attributes and bool(node.next_node(nodes.literal_block))
        ours, room = table.Table(_grid(flow, theirs), constraints, settings, is_layout), flow.room()
        text = "\n".join(ours.lines(_NESTED_ROOM if room is None else room))
        translator.add_text(text)
        flow.plan().unwrapped = styles.drawing(ours, text, styles.verbatim)
    del translator.table
    translator.end_state(wrap=False)


def _grid(flow: Flow, theirs: stock.Table) -> Grid:
    """Return our grid for Sphinx's table. Each cell is a block, to be laid out at any width."""

    def entry(cell: stock.Cell) -> Entry:
        if content := flow.cells.take(cell):
            return Entry(content.block, cell.rowspan, cell.colspan, content.align)
        # Text that the project has made or changed is one paragraph, as it is for Sphinx.
        text = Paragraph([cell.text], flow.scope.settings.for_cells)
        return Entry(text, cell.rowspan, cell.colspan)

    return Grid(
        [
            [
                entry(cell)
                for column, cell in enumerate(cells)
                if cell.row is None or (cell.row, cell.col) == (row, column)
            ]
            for row, cells in enumerate(theirs.lines)
        ],
        theirs.separator,
    )


def _wrap_cell(cell: stock.Cell, content: Block, width: int) -> None:
    cell.wrapped = content.lines(width)


def _is_regular(rows: list[list[stock.Cell]]) -> bool:
    """Whether `rows` form a rectangle, and each cell lies where its `row`, `col` and spans say.

    A project's code may have moved the cells. Such a table is left for Sphinx to draw.
    """
    for row, cells in enumerate(rows):
        for column, cell in enumerate(cells):
            if cell.row is None or cell.col is None:
                if cell.text:
                    return False
            elif not (
                0 <= row - cell.row < cell.rowspan
                and 0 <= column - cell.col < cell.colspan
                and rows[cell.row][cell.col : cell.col + 1] == [cell]
            ):
                return False
    return len(set(map(len, rows))) <= 1


def _constraints(
    node: nodes.Element, widths: Sequence[object], settings: Settings
) -> ColumnConstraints:
    """Return the limits on a table's column widths: the author's widths and a cap on the total.

    `widths` has the width of each ``colspec``, as Sphinx has collected it. If any is not a positive
    number, there are no limits. Widths that docutils or an extension has made up do not count as
    the author's.
    """
    try:
        numbers = [float(str(width).removesuffix("*")) for width in widths]
    except ValueError:
        return ColumnConstraints()
    if not numbers or not all(0 < number < math.inf for number in numbers):
        return ColumnConstraints()
    rounded, classes = [round(number) for number in numbers], node["classes"]
    free = ColumnConstraints(limit=outer_width(rounded) if settings.unwrapping else None)
    if "colwidths-auto" in classes:
        return free
    if DRAWN in node.attributes:
        return free._replace(drawn=rounded)
    if "colwidths-given" in classes:
        return free._replace(shares=numbers) if settings.width or settings.unwrapping else free
    # Where the author gave no widths, docutils and extensions make up percentages.
    if sum(numbers) == 100 or set(numbers) == {100 // len(numbers)}:
        return free
    return free._replace(drawn=rounded)
