"""A <table> in Markdown, with `restore`."""

import random
import re
from itertools import permutations

import pytest
from pages import A, borders_line_up, page, split_tables


def table(*rows):
    return "<table>" + "".join(f"<tr>{row}</tr>" for row in rows) + "</table>"


@pytest.mark.parametrize(
    ("odd", "usual"),
    [
        (table("<td>a<td>b", '<td colspan=" 100%">c'), table("<td>a<td>b", "<td colspan=2>c")),
        (table("<td rowspan=3>a<td>b", "", "<td>c", "", "<td>d<td>e"),
         table("<td rowspan=2>a<td>b", "<td>c", "<td>d<td>e")),
        ("<table><td rowspan=2>a<td>b<tr><td>c</tr><td>d<tbody><td>e</table>",
         table("<td rowspan=2>a<td>b", "<td>c", "<td>d", "<td>e")),
        (table("<td>a<td>b<td rowspan=2>c", "<td>d<td colspan=2>e"),
         table("<td>a<td>b<td rowspan=2>c", "<td>d<td>e")),
        ("<table><tr><td rowspan=2>a<td>b<tbody><tr><td>c</table>", table("<td>a<td>b", "<td>c")),
        (table("<td colspan=0 rowspan=x>a<td>b", "<td>c"), table("<td>a<td>b", "<td>c")),
        (table(f"<td colspan={'9' * 5000}>a", "<td>b"), table("<td>a", "<td>b")),
        (table('<td colspan="100%">a<td>b', "<td>c<td>d"), table("<td>a<td>b", "<td>c<td>d")),
        (table(*["<td rowspan=9999 colspan=99>a"] * 100), table(*["<td>a"] * 100)),
        (table(*["<td rowspan=9999>a"] * 100), table(*["<td>a"] * 100)),
    ],
    ids=["percent", "empty row", "no tr", "collision", "next group", "no number", "huge", "far",
         "staircase", "steps"],
)  # fmt: skip
def test_odd_spans(markdown, odd, usual):
    assert markdown(odd) == markdown(usual)


@pytest.mark.parametrize("order", list(permutations(range(3))), ids=str)
def test_the_head_comes_first_and_the_foot_last(markdown, order):
    groups = ["<thead><td>Part</thead>", "<tbody><td>lid<tbody><td>base", "<tfoot><td>Total"]
    built = markdown("<table>" + "".join(groups[at] for at in order) + "</table>")
    assert re.findall(r"\w+|=+", built) == ["Part", "=======", "lid", "base", "Total"]


def test_a_second_head_stays_above_its_rows(markdown):
    built = markdown("<table><thead><th>Linux<tbody><td>apt<thead><th>macOS<tbody><td>brew</table>")
    assert re.findall(r"\w+", built) == ["Linux", "apt", "macOS", "brew"]


@pytest.mark.parametrize(("size", "tables"), [(60, 1), (70, 2)])
def test_a_table_that_would_be_nearly_all_empty_cells_is_split(markdown, size, tables):
    words = [f"w{number}w" for number in range(2 * size)]
    cells = [f"<td>{word}" for word in words]
    built = markdown(table("".join(cells[:size]), *cells[size:]))
    assert re.findall(r"w\d+w", built) == words
    assert list(map(borders_line_up, split_tables(built)[1])) == [True] * tables


def test_a_table_of_code_that_cannot_fit_is_written_as_records(markdown):
    def built(code):
        cells = f"<td>\n\n```\n{code}\n```\n\n<td><pre>{code}</pre>"
        return markdown(f"<table><tr><th>Old<th>New<tr>{cells}</table>")

    code = f"get('{A}/{'long/' * 8}')"
    assert built(code) == "-[ 1 ]".ljust(70, "-") + f"\nOld:\n   {code}\nNew:\n   {code}"
    assert "| get() | get() |" in built("get()")


def test_a_table_without_code_that_cannot_fit_stays_a_grid(markdown):
    address = f"{A}/{'long/' * 14}"
    assert f"| {address} | a |" in markdown(table(f"<td>{address}<td>a"))


def test_a_table_gets_a_full_grid(markdown):
    source = """
        <table>
        <tr><th colspan=99>Head
        <tr><td rowspan=7>a<td>b<td><ul><li>c</ul>
        <tr><td>d
        </table>
    """
    assert markdown(source) == page("""
        +---+---+-----+
        | Head        |
        |===|===|=====|
        | a | b | * c |
        |   +---+-----+
        |   | d |     |
        +---+---+-----+
    """)


def test_a_list_in_a_markdown_cell(markdown):
    built = markdown("|a|\n|-|\n|x<ul><li>b</li><li>c</li></ul>|", compact=True)
    assert "| x   |\n|     |\n| * b |\n| * c |" in built


@pytest.mark.parametrize("seed", range(4))
def test_any_spans_make_a_table(markdown, seed):
    rng, rows = random.Random(seed), []
    for row in range(8):
        cells = [
            f"<t{rng.choice('dh')} colspan={rng.randint(0, 3)} rowspan={rng.randint(0, 3)}>"
            + f"w{row}{column}" * rng.randint(0, 1)
            for column in range(rng.randint(0, 4))
        ]
        rows.append("<tr>" + "".join(cells))
    source = "<table>" + "".join(rows)
    built = markdown(source, width=0)
    [table] = split_tables(built)[1]
    assert borders_line_up(table)
    assert sorted(re.findall(r"w\d+", built)) == sorted(re.findall(r"w\d+", source))


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        (["<th>a<th>b", "<th>c<th>d"], "+---+---+\n| a | b |\n+---+---+\n| c | d |"),
        (
            ["<th>a<th>b", "<th rowspan=2>c<th>d", "<td>e"],
            "+---+---+\n| a | b |\n|===|===|\n| c | d |",
        ),
    ],
)
def test_the_head_leaves_a_body_and_does_not_reach_into_it(markdown, rows, expected):
    assert markdown(table(*rows)).startswith(expected)


def test_alignment(markdown):
    built = markdown(table("<td align=RIGHT>a<td align=center>b<td align=left>c", "<td>ddd" * 3))
    assert "|   a |  b  | c   |" in built


def test_a_table_of_headings_alone_makes_records(markdown):
    built = markdown(table("<th>aaaa<th>bbbb", "<th>cccc<th>dddd"), width=8, wide_tables="records")
    assert built == markdown(
        table("<td>aaaa<td>bbbb", "<td>cccc<td>dddd"), width=8, wide_tables="records"
    )


OWN_TABLES = """
from sphinx.writers.text import TextTranslator

class Own(TextTranslator):
    def visit_thead(self, node):
        self.add_text(f"head of {len(node)}")

    def depart_table(self, node):
        self.add_text(f"widths {set(self.table.colwidth)}")
        super().depart_table(node)

def setup(app):
    app.set_translator("text", Own)
"""


@pytest.mark.parametrize(("columns", "width"), [(2, 50), (101, 1)])
def test_a_projects_translator_finds_an_ordinary_table(markdown, columns, width):
    built = markdown(table("<td>a" * columns), OWN_TABLES)
    assert f"widths {{{width}}}" in built
    assert "head" not in built
