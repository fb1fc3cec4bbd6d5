"""A table as one record for each row, with each cell beside or under its column's heading."""

from __future__ import annotations

from ..._lines.width import widest, width_of
from ..._settings import Settings
from ..block import Fit
from ..paragraph import Paragraph
from ..stack import flatten
from .grid import Cell, Grid

#: The indent of a cell that stands under its heading.
_INDENT = 3


def records(grid: Grid, room: int, settings: Settings, *, below: bool) -> list[str]:
    """Return the lines of a table's title, if it has one, and of a record for each body row.

    The values line up beside labels of up to a third of the room. A value goes under such a label
    if one of its words does not fit there, and under a longer label unless all of it fits beside
    that label. With `below`, every value goes under its label. A cell that spans rows is repeated
    in each record.
    """
    rows = [list(dict.fromkeys(row)) for row in grid.rows[grid.header_rows :]]
    labels = _labels(grid, rows)
    lines = [line for it in grid.cells if _is_title(it, grid) for line in it.content.lines(room)]
    if not rows:
        return lines + [
            line for label in labels.values() for line in Paragraph([label], settings).lines(room)
        ]
    # Longer headings would squeeze the text beside all the others.
    column = widest([label for label in labels.values() if width_of(label) <= room // 3]) + 1

    for number, cells in enumerate(rows, 1):
        lines.append(f"-[ {number} ]".ljust(room, "-"))
        for cell in cells:
            label, content = labels[cell.columns], cell.content
            is_short = width_of(label) < column
            beside = 0 if below else room - width_of(label) - 1
            if not label:
                lines += content.lines(room)
            elif not below and is_short and content.needs(Fit.WHOLE) <= room - column:
                first, *later = content.lines(room - column) or [""]
                lines.append((label + " " * (column - width_of(label)) + first).rstrip())
                lines += flatten([(column, later)])
            elif not is_short and cell.unwrapped <= beside and content.height(beside) == 1:
                lines.append(f"{label} {content.lines(beside)[0]}".rstrip())
            else:
                lines += Paragraph([label], settings).lines(room)
                lines += flatten([(_INDENT, content.lines(room - _INDENT))])
    return lines


def _is_title(cell: Cell, grid: Grid) -> bool:
    """Whether a cell is a title: a header across the whole table, with another header row below.

    A title is printed once above the records, instead of in the label of every cell.
    """
    return len(cell.columns) == grid.column_count and cell.rows.stop < grid.header_rows


def _labels(grid: Grid, rows: list[list[Cell]]) -> dict[range, str]:
    """Return the label to print before a cell of `rows`, keyed by the cell's range of columns.

    A column under the headers "Size" and "min" gets ``Size / min:``. A cell that also spans the
    next column, "max", gets ``Size / min, Size / max:``. Without headers, the columns are numbered.
    A blank header among others gives no label, so two such columns look alike.
    """
    headings = []
    for column in range(grid.column_count):
        header = dict.fromkeys(row[column] for row in grid.rows[: grid.header_rows])
        above = [cell for cell in header if not _is_title(cell, grid)]
        texts = [" ".join(" ".join(it.content.lines(it.unwrapped)).split()) for it in above]
        headings.append(" / ".join(filter(None, texts)))
    if not any(headings):
        headings = [str(column + 1) for column in range(grid.column_count)]

    def label(span: range) -> str:
        text = ", ".join(dict.fromkeys(filter(None, headings[span.start : span.stop])))
        return text and text.removesuffix(":") + ":"

    columns = range(grid.column_count)
    spans = [cell.columns for row in rows for cell in row] or [columns[n : n + 1] for n in columns]
    labels = {span: label(span) for span in dict.fromkeys(spans)}
    if columns in labels and len(labels) > 1:  # A cell across the table is a heading itself.
        labels[columns] = ""
    return labels
