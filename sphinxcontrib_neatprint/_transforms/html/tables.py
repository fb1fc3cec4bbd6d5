"""Turn ``<table>`` into a table node. Browsers take ragged rows; docutils needs a full grid."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator
from itertools import count, groupby, takewhile
from typing import NamedTuple

from docutils import nodes

from .tags import CELLS, ROW_GROUPS, Part, Tag, is_tag

#: On a table made from HTML. Sphinx alone does not draw it.
FROM_HTML = "neatprint_from_html"

#: The most columns that a cell spans. Authors write 100 or 999 for "all".
_WIDEST_SPAN = 64
#: The most columns that spans may add to the longest row, which is enough for a word of 32 bits.
#: Beyond that they are ignored: a staircase of 100 cells would fill a grid of 600,000.
_MOST_ADDED = 32
#: The most empty cells that we add to a ragged table, for each cell that is written. One row of
#: 1,000 cells above 1,000 rows of one cell would fill a grid of a million.
_MOST_EMPTY = 32
_NUMBER = re.compile(r"\s*([0-9]{1,9})")

_ToBlocks = Callable[[Iterable[Part]], list[nodes.Node]]


class _Cell(NamedTuple):
    tag: Tag
    height: int = 1
    width: int = 1


def table_of(tag: Tag, blocks_of: _ToBlocks) -> list[nodes.Node]:
    """Return the nodes for a ``<table>``: its caption and text outside cells, then the table.

    `blocks_of` makes block nodes from parsed HTML, such as the content of a cell. If the rows are
    too ragged for one grid, each run of rows of equal length becomes a table, without spans.
    """
    found = _Rows()
    found.read(tag)
    rows, before = found.cells(), blocks_of(found.outside)
    if not rows:
        return before
    runs, written = [rows], sum(map(len, rows))
    if len(rows) * max(map(len, rows)) - written > _MOST_EMPTY * written:
        runs = [list(run) for _, run in groupby(_without_spans(rows), len)]
    return [*before, *filter(None, (_table(run, found.heading, blocks_of) for run in runs))]


def _without_spans(rows: list[list[_Cell]]) -> list[list[_Cell]]:
    return [[_Cell(it.tag) for it in row] for row in rows]


def _table(rows: list[list[_Cell]], heading: set[Tag], blocks_of: _ToBlocks) -> nodes.table | None:
    """Return the table for these rows, or None if all are empty. `heading` has the header cells."""
    if (columns := _columns(rows)) is None:
        rows, columns = _without_spans(rows), max(map(len, rows))
    heads = len(list(takewhile(lambda cells: all(it.tag in heading for it in cells), rows)))
    heads %= len(rows)  # A table needs a body, and no cell may reach into it from the head.
    while any(at + it.height > heads for at in range(heads) for it in rows[at]):
        heads -= 1
    group = nodes.tgroup(cols=columns)
    group += [nodes.colspec(colwidth=max(100 // columns, 1)) for _ in range(columns)]
    grid = [nodes.row() for _ in rows]
    for row, _, cell in _placed(rows, columns):
        grid[row] += _entry(cell, blocks_of)
    if not any(entry.children for row in grid for entry in row.children):
        return None
    group += [nodes.thead("", *grid[:heads])] * bool(heads) + [nodes.tbody("", *grid[heads:])]
    table = nodes.table("", group, classes=["colwidths-auto"])
    table[FROM_HTML] = True
    return table


class _Rows:
    """Collects a table's rows, its heading cells, and what stands outside any cell."""

    def __init__(self) -> None:
        self._rows: list[list[Tag]] = []
        self.heading: set[Tag] = set()
        self.outside: list[Part] = []

    def read(self, holder: Tag, *, in_head: bool = False) -> None:
        self._rows.append([])  # A cell may come without its <tr>.
        in_row = True
        for part in _in_shown_order(holder.children):
            if isinstance(part, Tag) and part.name in CELLS:
                self._rows += [[]] * (not in_row)
                self._rows[-1].append(part)
                in_row = True
                if in_head or part.name == "th":
                    self.heading.add(part)
            elif isinstance(part, Tag) and part.name in {*ROW_GROUPS, "tr"}:
                self.read(part, in_head=in_head or part.name == "thead")
                in_row = False
            else:
                self.outside.append(part)

    def cells(self) -> list[list[_Cell]]:
        """Return the cells of each row, with how many rows and columns each cell covers.

        A row without cells is left out. So a cell with ``rowspan="3"`` gets a height of 2 if one of
        its three rows is empty.
        """

        def cell(tag: Tag, at: int) -> _Cell:
            height = sum(map(bool, self._rows[at : at + _span(tag, "rowspan")]))
            return _Cell(tag, height, min(_span(tag, "colspan"), _WIDEST_SPAN))

        return [[cell(tag, at) for tag in row] for at, row in enumerate(self._rows) if row]


def _in_shown_order(parts: list[Part]) -> list[Part]:
    """Return a table's parts with the first ``<thead>`` on top and the first ``<tfoot>`` last.

    As in a browser, any others stay in their places, where they head or sum a group of rows.
    """
    head = next((it for it in parts if is_tag(it, "thead")), None)
    foot = next((it for it in parts if is_tag(it, "tfoot")), None)
    return sorted(parts, key=lambda part: (part is foot) - (part is head))


def _span(cell: Tag, name: str) -> int:
    """Return a cell's `rowspan` or `colspan`. As in a browser, "100%" is 100."""
    number = _NUMBER.match(cell.attributes.get(name, ""))
    return max(int(number[1]), 1) if number else 1


def _columns(rows: list[list[_Cell]]) -> int | None:
    """Return the table's number of columns, counted up to the last one in which a cell starts.

    Return None if `rowspan` and `colspan` would add more than `_MOST_ADDED` columns to the longest
    row. The caller then ignores both attributes.
    """
    most, columns = max(map(len, rows)) + _MOST_ADDED, 0
    for _, column, _ in _placed(rows, None):
        if (columns := max(columns, column + 1)) > most:
            return None
    return columns


def _placed(rows: list[list[_Cell]], columns: int | None) -> Iterator[tuple[int, int, _Cell]]:
    """Yield (row, column, cell) for each cell, where the numbers give its top left corner.

    A cell is made narrower if it would overlap a cell from a row above. `columns` is the table's
    number of columns: cells are cut off at that edge, and empty cells fill the places that no cell
    covers. Pass None while that number is unknown, and neither is done.
    """
    taken: set[tuple[int, int]] = set()
    for row, cells in enumerate(rows):
        free = (column for column in count() if (row, column) not in taken)
        waiting = cells[::-1]
        while (column := next(free)) < (columns or 0) or waiting:
            cell = waiting.pop() if waiting else _Cell(Tag("td"))
            end = column + cell.width
            wanted = range(column, min(end, columns or end))
            width = next((at - column for at in wanted if (row, at) in taken), len(wanted))
            taken |= {(row + y, column + x) for y in range(cell.height) for x in range(width)}
            yield row, column, cell._replace(width=width)


def _entry(cell: _Cell, blocks_of: _ToBlocks) -> nodes.entry:
    entry = nodes.entry("", *blocks_of(cell.tag.children))
    entry["morerows"], entry["morecols"] = cell.height - 1, cell.width - 1
    entry["classes"].append("text-" + cell.tag.attributes.get("align", "left").lower())
    return entry
