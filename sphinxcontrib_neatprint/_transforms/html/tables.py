"""``<table>``. A browser takes ragged rows and any span, where docutils needs a full grid."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from itertools import count, takewhile

from docutils import nodes

from .tags import CELLS, ROW_GROUPS, Part, Tag

#: The most columns that a cell spans. Authors write 100 or 999 for "all".
_WIDEST_SPAN = 64

_ToBlocks = Callable[[Iterable[Part]], list[nodes.Node]]


def table_of(tag: Tag, blocks_of: _ToBlocks) -> list[nodes.Node]:
    """The table, after its caption and whatever stands in none of its cells."""
    found = _Rows()
    found.read(tag)
    rows = [cells for cells in found.rows if cells]
    before = blocks_of(found.outside)
    if not rows:
        return before
    heads = len(list(takewhile(lambda cells: all(it in found.heading for it in cells), rows)))
    heads %= len(rows)  # A table needs a body, and no cell may reach into it from the head.
    while any(at + _span(it, "rowspan") > heads for at in range(heads) for it in rows[at]):
        heads -= 1
    columns = _columns(rows)
    group = nodes.tgroup(cols=columns)
    group += [nodes.colspec(colwidth=max(100 // columns, 1)) for _ in range(columns)]
    for kind, part in ((nodes.thead, rows[:heads]), (nodes.tbody, rows[heads:])):
        if part:
            group += kind("", *_grid(part, columns, blocks_of))
    return [*before, nodes.table("", group, classes=["colwidths-auto"])]


class _Rows:
    def __init__(self) -> None:
        self.rows: list[list[Tag]] = [[]]
        self.heading: set[Tag] = set()
        self.outside: list[Part] = []

    def read(self, holder: Tag, *, in_head: bool = False) -> None:
        for part in holder.children:
            if isinstance(part, Tag) and part.name in CELLS:
                self.rows[-1].append(part)
                if in_head or part.name == "th":
                    self.heading.add(part)
            elif isinstance(part, Tag) and part.name in {*ROW_GROUPS, "tr"}:
                self.rows.append([])
                self.read(part, in_head=in_head or part.name == "thead")
                self.rows.append([])
            else:
                self.outside.append(part)


def _span(cell: Tag, name: str) -> int:
    value = cell.attributes.get(name, "").strip()
    return max(int(value[:9]), 1) if value.isdecimal() else 1


def _columns(rows: list[list[Tag]]) -> int:
    """Up to the last column in which a cell starts."""
    return 1 + max(column for row in _placed(rows, None) for column in row)


def _placed(rows: list[list[Tag]], columns: int | None) -> list[dict[int, tuple[Tag, int, int]]]:
    """For each row, by column: the cell that starts there, with the rows and columns it takes.

    If the number of `columns` is given, empty cells fill the gaps.
    """
    taken: set[tuple[int, int]] = set()
    placed = []
    for row, cells in enumerate(rows):
        starts = {}
        free = (column for column in count() if (row, column) not in taken)
        waiting = cells[::-1]
        while (column := next(free)) < (columns or 0) or waiting:
            cell = waiting.pop() if waiting else Tag("td")
            height = min(_span(cell, "rowspan"), len(rows) - row)
            end = column + min(_span(cell, "colspan"), _WIDEST_SPAN)
            wanted = range(column, min(end, columns or end))
            width = next((at - column for at in wanted if (row, at) in taken), len(wanted) or 1)
            taken |= {(row + y, column + x) for y in range(height) for x in range(width)}
            starts[column] = cell, height, width
        placed.append(starts)
    return placed


def _grid(rows: list[list[Tag]], columns: int, blocks_of: _ToBlocks) -> list[nodes.row]:
    grid = []
    for starts in _placed(rows, columns):
        grid.append(row := nodes.row())
        for cell, height, width in starts.values():
            entry = nodes.entry("", *blocks_of(cell.children))
            entry["morerows"], entry["morecols"] = height - 1, width - 1
            if (side := cell.attributes.get("align", "").lower()) in ("right", "center"):
                entry["classes"].append(f"text-{side}")
            row += entry
    return grid
