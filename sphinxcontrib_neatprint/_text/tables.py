"""Draw the `Table` that Sphinx's visitors have filled, with our widths and our cells."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, NamedTuple

from docutils import nodes
from sphinx.writers import text as stock

from .._blocks.block import Block
from .._blocks.paragraph import Paragraph
from .._blocks.stack import Stack
from .._blocks.table.grid import Entry, Grid
from .._blocks.table.table import Table
from .._blocks.table.widths import ColumnConstraints, outer_width
from .._drawn import DRAWN
from .._settings import Settings
from . import styles
from .flow import Flow
from .overrides import Overrides, drawing_is_replaced

Method = Callable[[nodes.Element], None]

#: The room for a first drawing of a nested table, before its cell's width is known.
_NESTED_ROOM = 70
#: The classes that MyST gives the cells below ``--:`` and ``:-:``.
_ALIGNS = {"text-right": "right", "text-center": "center"}


class _Known(NamedTuple):
    cell: stock.Cell  # Held so that its id is not used again.
    ink: str  # Its non-blank characters, to notice a change by.
    content: Block
    align: str


class Tables:
    def __init__(self, translator: stock.TextTranslator, flow: Flow, overrides: Overrides) -> None:
        self._translator, self._flow, self._overrides = translator, flow, overrides
        self._known: dict[int, _Known] = {}
        #: For each open table that is ours to draw, the translator's fields that it displaced.
        self._outer: dict[nodes.Node, dict[str, Any]] = {}

    def start(self, node: nodes.Element) -> None:
        """Set aside the table and cell that this table stands in: Sphinx cannot nest them."""
        scope, fields = self._flow.frames[-1].scope, vars(self._translator)
        if scope.ours and not self._overrides.beneath("visit_table"):
            names = fields.keys() & {"table", "entry"} if scope.in_table else set()
            self._outer[node] = {name: fields.pop(name) for name in names}

    def finish(self, node: nodes.Element) -> None:
        vars(self._translator).update(self._outer.pop(node, {}))

    def column(self, node: nodes.Element, sphinx: Method) -> None:
        """Extensions make columns without a usable width, at which Sphinx would stop."""
        try:
            sphinx(node)
        except (KeyError, TypeError, ValueError):
            if not self._flow.frames[-1].scope.ours or self._overrides.beneath("visit_colspec"):
                raise
            self._translator.table.colwidth.append(0)
            raise nodes.SkipNode from None

    def note_cell(self, node: nodes.Element) -> None:
        """Keep the blocks of the cell that is about to be flattened into text."""
        cell, state = getattr(self._translator, "entry", None), self._translator.states[-1]
        if not isinstance(cell, stock.Cell):
            return
        if not state and cell.rowspan > 1:
            # Sphinx takes the place of a cell without text for free, and shifts the rows below.
            self._translator.states[-1].append((0, [" "]))
        ink = _ink("".join("".join(part) for _, part in state))
        if (items := self._flow.cell_items()) is not None:
            align = next((_ALIGNS[name] for name in node["classes"] if name in _ALIGNS), "left")
            self._known[id(cell)] = _Known(cell, ink, Stack(items, even=True).outdented(), align)

    def draw(self, node: nodes.Element, sphinx: Method) -> None:
        translator, scope = self._translator, self._flow.frames[-1].scope
        theirs: Any = getattr(translator, "table", None)
        if (
            self._overrides.beneath("depart_table")
            or drawing_is_replaced(theirs)
            or not _is_regular(theirs.lines)
            or (not theirs.lines and {*map(type, theirs.colwidth)} == {int})  # one bare rule
        ):
            sphinx(node)
            return
        if node not in self._outer:  # Sphinx's layout applies, or the project made this table.
            for cell in theirs.cells:
                if known := self._unchanged(cell):
                    vars(cell)["wrap"] = partial(_wrap_cell, cell, known.content)
            sphinx(node)
            return
        if theirs.lines:
            constraints = _constraints(node, theirs.colwidth, scope.settings)
            table = Table(self._grid(theirs, scope.settings), constraints, scope.settings)
            room = self._flow.room()
            text = "\n".join(table.lines(_NESTED_ROOM if room is None else room))
            translator.add_text(text)
            self._flow.set_style(styles.drawing(table, text, styles.verbatim), wrap=False)
        del translator.table
        translator.end_state(wrap=False)

    def _unchanged(self, cell: stock.Cell) -> _Known | None:
        known = self._known.pop(id(cell), None)
        return known if known and known.ink == _ink(cell.text) else None

    def _grid(self, table: stock.Table, settings: Settings) -> Grid:
        def entry(cell: stock.Cell) -> Entry:
            if known := self._unchanged(cell):
                return Entry(known.content, cell.rowspan, cell.colspan, known.align)
            # Text that the project has made or changed is one paragraph, as it is for Sphinx.
            return Entry(Paragraph([cell.text], settings.for_cells), cell.rowspan, cell.colspan)

        return Grid(
            [
                [
                    entry(cell)
                    for column, cell in enumerate(cells)
                    if cell.row is None or (cell.row, cell.col) == (row, column)
                ]
                for row, cells in enumerate(table.lines)
            ],
            table.separator,
        )


def _ink(text: str) -> str:
    return "".join(text.split())


def _wrap_cell(cell: stock.Cell, content: Block, width: int) -> None:
    cell.wrapped = content.lines(width)


def _is_regular(rows: list[list[stock.Cell]]) -> bool:
    """Whether each cell lies where it says it does. A project's code may have moved them."""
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
