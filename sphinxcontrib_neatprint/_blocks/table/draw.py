"""Draw a table in the grid style of Sphinx's text builder."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ..._lines.width import width_of
from .grid import Cell, Grid, extent


def draw(grid: Grid, widths: Sequence[int], *, compact: bool = False) -> list[str]:
    """Return a table's lines. With `compact`, a body of one-line rows has no inner rules."""
    rooms = {cell: extent(widths, cell.columns) for cell in grid.cells}
    texts: dict[Cell, Iterator[str]] = {
        cell: iter(cell.content.lines(room)) for cell, room in rooms.items()
    }

    def next_line(cell: Cell) -> str:
        text = next(texts[cell], "")
        slack = rooms[cell] - width_of(text)
        left = {"right": slack, "center": slack // 2}.get(cell.align, 0)
        return f" {' ' * left}{text}{' ' * (slack - left)} "

    def border(cells: list[Cell], row: int) -> str:
        """Return the rule, such as ``+---+---+``, above the row numbered `row`, which has `cells`.

        A cell that reaches down from the row above shows its next line of text instead of a rule.
        """
        rule = "=" if row and row == grid.header_rows else "-"
        line, ruled_before = "", False
        for cell in cells:
            ruled = row not in cell.rows[1:]
            joint = "+" if rule == "-" and (ruled or ruled_before) else "|"
            if ruled:
                line += "".join(joint + rule * (widths[column] + 2) for column in cell.columns)
            else:
                line += joint + next_line(cell)
            ruled_before = ruled
        return line + ("+" if rule == "-" and ruled_before else "|")

    lines: list[str] = []
    heights, body = grid.row_heights(grid.band_heights(widths)), grid.header_rows
    all_ruled = (
        not compact
        or any(height > 1 for height in heights[body:])
        or any(len(cell.rows) > 1 and cell.rows[-1] >= body for cell in grid.cells)
    )
    for row, height in enumerate(heights):
        cells = list(dict.fromkeys(grid.rows[row]))
        if all_ruled or row <= body:
            lines.append(border(cells, row))
        lines += ["|" + "|".join(map(next_line, cells)) + "|" for _ in range(height)]
    return [*lines, lines[0]]
