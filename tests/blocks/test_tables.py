import itertools
import random
import textwrap

import pytest
from pages import PROSE, WORDS, borders_line_up, columns, directive, list_table, page, split_tables

from sphinxcontrib_neatprint._blocks.block import Fit
from sphinxcontrib_neatprint._blocks.paragraph import Paragraph
from sphinxcontrib_neatprint._blocks.table.draw import draw
from sphinxcontrib_neatprint._blocks.table.grid import Entry, Grid, extent
from sphinxcontrib_neatprint._blocks.table.widths import (
    ColumnConstraints,
    choose_widths,
    outer_width,
)
from sphinxcontrib_neatprint._lines.markup import END, START_LITERAL
from sphinxcontrib_neatprint._settings import Settings

GRID = """
    +------------+-----+
    | head       | b   |
    +============+=====+
    | some words | c   |
    +------------+-----+
"""


def widths_of(built):
    return [len(dashes) - 2 for dashes in built.split("\n")[0].strip(" +").split("+")]


@pytest.mark.parametrize("width", [70, 200])
def test_a_table_without_widths_is_as_wide_as_its_content(text, width):
    expected = "+---+----+\n| a | bb |\n+---+----+"
    assert text(list_table([["a", "bb"]]), width=width) == expected
    assert text(".. csv-table::\n\n   a, bb", width=width) == expected


def test_a_drawn_table_that_fits_is_as_sphinx_has_it(text):
    assert text(GRID) == text(GRID, extension=False)
    simple = "========  ===\nsome      b\nwords     c\n========  ==="
    assert widths_of(text(simple)) == [8, 3]


def test_drawn_widths_give_way_to_the_page_and_to_words(text):
    assert widths_of(text(GRID, width=20)) == [10, 1]
    source = "+-----+---+\n| |x| | b |\n+-----+---+\n\n.. |x| replace:: unbreakable"
    assert widths_of(text(source)) == [11, 1]


def test_widths_are_proportions(text):
    assert widths_of(text(list_table([["alpha", "beta"]], ":widths: 1, 3"))) == [5, 15]
    assert widths_of(text(list_table([["a b " * 9, "a b " * 40]], ":widths: 1, 3"))) == [16, 47]
    assert widths_of(text(list_table([["x" * 30, PROSE]], ":widths: 1, 3"))) == [30, 33]


def test_cells_keep_their_blocks(text):
    cell = "First para.\n\n* one\n* two\n\n::\n\n   code\n     line 1\n\n.. note:: n\n\n| l"
    assert text(list_table([[cell, "::\n\n   x"]])) == page("""
        +-------------+---+
        | First para. | x |
        |             |   |
        | * one       |   |
        |             |   |
        | * two       |   |
        |             |   |
        |    code     |   |
        |      line 1 |   |
        |             |   |
        | Note:       |   |
        |             |   |
        |   n         |   |
        |             |   |
        |    l        |   |
        +-------------+---+
    """)


def test_a_cell_is_wrapped_optimally_at_its_final_width(text):
    assert text(list_table([["* " + WORDS], ["xxxxxxxx"]]), width=12).split("\n")[1:4] == [
        "| * aaa    |",
        "|   bb cc  |",
        "|   ddddd  |",
    ]


def test_spans_headers_empty_cells_and_wide_characters(text):
    source = """
        +----------+------+
        | head     | 中文 |
        +====+=====+======+
        | a  |     | one  |
        +----+-----+ two  |
        | big      | six  |
        |          +------+
        |          | c    |
        +----------+------+
    """
    assert text(source, width=18) == page("""
        +---+--+------+
        | head | 中文 |
        |===|==|======|
        | a |  | one  |
        +---+--+ two  |
        | big  | six  |
        |      +------+
        |      | c    |
        +---+--+------+
    """)


def test_nested_tables_fit_together(text):
    inner = list_table([["a", WORDS]])
    assert text(list_table([["b", inner], ["c", "d"]]), width=22) == page("""
        +---+---------------+
        | b | +---+-------+ |
        |   | | a | aaa   | |
        |   | |   | bb cc | |
        |   | |   | ddddd | |
        |   | +---+-------+ |
        +---+---------------+
        | c | d             |
        +---+---------------+
    """)


def test_a_table_fits_the_room_at_its_indent(text):
    built = text("* * " + textwrap.indent(list_table([[PROSE, PROSE]]), "    ")[4:], width=60)
    assert 50 < max(map(columns, built.split("\n"))) <= 60


def test_a_table_that_cannot_fit_keeps_words_whole_and_prose_readable(text):
    source = list_table([["x" * 30 + " y", "aa bbb cc"]])
    assert widths_of(text(source, width=20)) == [30, 5]
    assert widths_of(text(list_table([["x" * 70, PROSE]]))) == [70, 28]
    assert widths_of(text(source, width=20, long_words="break")) == [10, 3]


NAMES = ["``allow_links_in_a_new_browser_tab``", "``collections.abc.Sequence[str]``"]


def test_a_table_overflows_for_its_long_words_unless_a_narrow_one_is_asked_for(text):
    source = list_table([[*NAMES, "Says which links open in a new tab."]], ":widths: 15 10 20")
    assert text(source) == page("""
        +------------------------------------+---------------------------------+--------------------+
        | "allow_links_in_a_new_browser_tab" | "collections.abc.Sequence[str]" | Says which links   |
        |                                    |                                 | open in a new tab. |
        +------------------------------------+---------------------------------+--------------------+
    """)  # noqa: E501
    assert text(source, wide_tables="records").startswith("-[ 1 ]")
    assert max(map(columns, text(source, long_words="break").split("\n"))) <= 70
    assert widths_of(text(source, width=0)) == [34, 31, 35]


@pytest.mark.parametrize("option", ["", ":widths: 1 3 1", ":widths: 30 30 20"])
def test_prose_in_a_table_that_overflows_gets_28_columns_whatever_sphinx_gives(text, option):
    assert widths_of(text(list_table([[*NAMES, PROSE]], option))) == [34, 31, 28]


def test_in_a_table_that_overflows_the_body_decides_and_the_header_wraps(text):
    rows = [["Has limescale filter", "Keeps water warm"] * 4, ["yes", "no"] * 4]
    assert widths_of(text(list_table(rows, ":header-rows: 1"))) == [9, 6] * 4
    fitting = [row[:2] for row in rows]
    assert widths_of(text(list_table(fitting, ":header-rows: 1"))) == [20, 16]


@pytest.mark.parametrize(
    ("header", "value", "width"),
    [("Size of the model", "306.5 M", 7), ("是否必填", "是", 4), ("Size", "306.5 M", 5)],
)
def test_a_wrapped_header_breaks_no_short_value_and_stacks_no_letters(text, header, value, width):
    source = list_table([["Name", header], ["x" * 70, value]], ":header-rows: 1")
    assert widths_of(text(source)) == [70, width]


@pytest.mark.parametrize("seed", range(6))
def test_no_table_cuts_a_word_or_wraps_code(text, seed):
    rng = random.Random(seed)
    long = "a_long." * 9
    cells = [
        *(PROSE, long, "x" * 90, "中文" * 30, f"* {long}\n* b", f"::\n\n   call({long}, {long})"),
        *(f".. note:: {long}", f".. py:function:: f({long})\n   :no-index:", f"| {long}", "a"),
        *(f":field: {long}", f".. hlist::\n\n   * {long}\n   * b", f".. math:: {long}"),
    ]
    sources = []
    for _ in range(8):
        count = rng.randint(1, 4)
        widths = ":widths: " + " ".join(str(rng.randint(9, 30)) for _ in range(count))
        rows = [rng.choices(cells, k=count) for _ in range(2)]
        sources.append(list_table(rows, rng.choice(["", widths])))
    source = "\n".join(sources)
    built = text(source, compact=bool(seed % 2))
    for whole in (long, "x" * 90, f"call({long}, {long})"):
        assert built.count(whole) == source.count(whole)
    ours, stock = split_tables(built)[1], split_tables(text(source, extension=False))[1]
    assert len(ours) == len(stock) == 8
    for table, theirs in zip(ours, stock, strict=True):
        assert borders_line_up(table)
        assert sorted(filter(str.isalnum, "".join(table))) == sorted(
            filter(str.isalnum, "".join(theirs))
        )


def test_words_are_not_cut_in_a_table_that_fits_with_them_whole(text):
    source = list_table([["wonderful thing", PROSE]])
    assert "wonderful" in text(source, width=40, long_words="break", hyphens="auto")


@pytest.mark.parametrize("option", ["", ":widths: 1, 99"])
def test_no_cell_wraps_at_width_zero(text, option):
    assert widths_of(text(list_table([[PROSE, "a b"]], option), width=0)) == [len(PROSE), 3]
    assert widths_of(text("+---+\n| a |\n| b |\n| c |\n+---+", width=0)) == [5]


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        ("del spec['colwidth']", [10, 1]),
        ("spec['colwidth'] = 'auto'", [10, 1]),
        ("spec['colwidth'] = None", [10, 1]),
        ("spec['colwidth'] = 0", [10, 1]),
        ("spec['colwidth'] = 'nan'", [10, 1]),
        ("spec['colwidth'] = '12'", [12, 12]),
        ("spec['colwidth'] = 12.0", [12, 12]),
        ("spec.parent.remove(spec)", [10, 1]),
    ],
)
def test_column_widths_that_extensions_make(text, change, expected):
    conf = f"""
        from docutils import nodes
        def change(app, doctree, docname):
            for spec in list(doctree.findall(nodes.colspec)):
                {change}
        def setup(app):
            app.connect('doctree-resolved', change)
    """
    assert widths_of(text(GRID, conf)) == expected


def test_tabs_in_code_do_not_bend_the_border(text):
    built = text(list_table([[".. literalinclude:: x.txt"]]), files={"x.txt": b"a\tb  \n"})
    assert built.split("\n")[1] == "| a       b |"


def test_a_title_stays_above_its_table(text):
    source = ".. table:: Title\n\n" + textwrap.indent(page(GRID), "   ")
    assert text(source) == text(source, extension=False)


def test_a_directive_in_a_cell_keeps_its_own_width(text):
    source = list_table([[directive(WORDS, width=6), "x"]], ":widths: 9, 3")
    for auto in (True, False):
        lines = text(source, auto=auto).split("\n")
        assert [line.split("|")[1].strip() for line in lines[1:-1]] == ["aaa", "bb cc", "ddddd"]


def test_many_columns_and_deep_nesting_line_up(text):
    rng = random.Random(1)
    rows = [[" ".join(rng.choices(WORDS.split(), k=5)) for _ in range(20)] for _ in range(3)]
    nested = PROSE
    for _ in range(6):
        nested = list_table([["a b", nested]])
    for source, width in ((list_table(rows), 220), (nested, 80)):
        [table] = split_tables(text(source, width=width))[1]
        assert borders_line_up(table)
        assert len(table[0]) <= width


def test_short_literals_and_headers_stay_whole(text):
    rows = [["The operation", "Result"], ["``del s[i:j:k]``", PROSE], ["``PyObject *``", "x"]]
    for options in ([], [":widths: 1, 9"]):
        built = text(list_table(rows, ":header-rows: 1", *options))
        assert all(whole in built for whole in ("The operation", '"del s[i:j:k]"', '"PyObject *"'))
        assert max(map(len, built.split("\n"))) <= 70
    assert '"a b"' in text(list_table([["xxxx ``a b`` yy"], ["z" * 8]]), width=12)


def test_a_literal_is_broken_to_fit_or_to_save_many_lines(text):
    row = ["``aaaa bbbb cccc dddd``", PROSE]
    assert widths_of(text(list_table([row]), width=36)) == [5, 22]
    assert '"aaaa bbbb cccc dddd"' in text(list_table([row]), width=56)
    assert '"aaaa bbbb cccc dddd"' not in text(list_table([row] + [["x", PROSE]] * 9), width=56)


@pytest.mark.parametrize("maxwidth", [10**9, 1000])
def test_a_maxwidth_that_unwraps_paragraphs_widens_no_table(text, maxwidth):
    conf = f"import sphinx.writers.text\nsphinx.writers.text.MAXWIDTH = {maxwidth}"
    rows = [["a b", PROSE]]
    drawn = "+-----+---+\n| a b | c |\n| c d |   |\n+-----+---+"
    for source in (list_table(rows), list_table(rows, ":widths: 20, 60"), drawn):
        ours, stock = (text(source, conf, extension=on).split("\n")[0] for on in (True, False))
        assert len(ours) <= len(stock)
    assert widths_of(text(list_table([["unbreakable", "a b"]], ":widths: 2, 2"), conf)) == [11, 1]
    assert PROSE in text(PROSE, conf)
    assert PROSE in text(list_table(rows), conf, width=0)
    assert PROSE in text(directive(list_table(rows), width=0), conf)


def test_widths_grid_keeps_the_drawn_widths(text):
    source = ".. table::\n   :widths: grid\n\n" + textwrap.indent(page(GRID), "   ")
    assert text(source) == text(source, extension=False)
    assert "neatprint" not in text(source, builder="pseudoxml").partition("\n")[2]


def test_an_empty_cell_that_spans_rows_keeps_its_place(text):
    source = "+---+---+\n|   | a |\n+   +---+\n|   | b |\n+---+---+"
    assert (
        text(source) == "+-----+-----+\n|     | a   |\n|     +-----+\n|     | b   |\n+-----+-----+"
    )


def random_grid(rng):
    """A grid, and for each cell the widths of its short literals."""
    literals = {}

    def entry():
        words = ["x" * rng.randint(1, 4) for _ in range(rng.randint(0, 7))]
        pieces, widths = [" ".join(words)], []
        if rng.random() < 0.3:
            literal = f"xx {'x' * rng.randint(1, 4)}"
            pieces += [" "] * bool(words) + [START_LITERAL, literal, END]
            widths.append(len(literal))
        content = Paragraph(pieces, Settings(70, in_cell=True))
        literals[content] = widths
        return Entry(content, *(rng.choice([1, 1, 1, 1, 2]) for _ in "rc"))

    count = rng.randint(1, 3)
    rows = [[entry() for _ in range(count)] for _ in range(rng.randint(1, 3))]
    return Grid(rows, header_rows=rng.randint(0, 1)), literals


def penalty(grid, literals, widths):
    broken = 0
    for cell in grid.cells:
        room = extent(widths, cell.columns)
        broken += sum(width > room for width in literals.get(cell.content, ()))
        if cell.rows[0] < grid.header_rows and cell.content.needs(Fit.UNWRAPPED) <= 24:
            broken += len(cell.content.lines(room)) > 1
    return 6 * broken


def least_height(grid, widths):
    """By definition: grow rows until every cell's lines fit, trying all ways."""
    lines = {cell: len(cell.content.lines(extent(widths, cell.columns))) for cell in grid.cells}
    sizes = range(1, max(1, *lines.values()) + 1)
    return min(
        sum(rows) + len(rows) + 1
        for rows in itertools.product(sizes, repeat=len(grid.rows))
        if all(extent(rows, cell.rows, 1) >= count for cell, count in lines.items())
    )


def test_chosen_widths_match_exhaustive_search():
    rng, searched = random.Random(7), 0
    while searched < 100:
        (grid, literals), total = random_grid(rng), rng.randint(6, 16)
        room = total + outer_width([0] * grid.column_count)
        if (
            grid.column_count > 4
            or outer_width(choose_widths(grid, ColumnConstraints(), 999)) <= room
        ):
            continue
        needs = [(cell.columns, cell.content.needs(Fit.WHOLE)) for cell in grid.cells]
        scores = [
            (least_height(grid, widths) + penalty(grid, literals, widths), sum(widths))
            for widths in itertools.product(range(total + 1), repeat=grid.column_count)
            if sum(widths) <= total and all(extent(widths, at) >= need for at, need in needs)
        ]
        widths = choose_widths(grid, ColumnConstraints(), room)
        table = draw(grid, widths)
        assert borders_line_up(table)
        assert "".join(table).count("x") == sum(
            "".join(c.content.lines(99)).count("x") for c in grid.cells
        )
        if scores:
            searched += 1
            assert (len(table) + penalty(grid, literals, widths), sum(widths)) == min(scores)


URL = "https://example.org/" + "a-long-name/" * 6


@pytest.mark.parametrize(
    ("cell", "whole"),
    [
        (f"``{URL}``", f'"{URL}"'),
        (f"::\n\n   get {URL} now", f"get {URL} now"),
        (f"* ::\n\n     get {URL} now", f"get {URL} now"),
        (f".. py:data:: {'a_' * 50}b", f"{'a_' * 50}b"),
    ],
)
def test_a_table_overflows_for_its_code(text, cell, whole):
    assert whole in text(list_table([[cell, "x"]], ":widths: 3 1"))


def test_a_table_that_overflows_anyway_breaks_no_kept_literal_at_its_spaces(text):
    command = "git reset --hard HEAD~1 --quiet now"
    source = list_table([[f"``{command}``", f"``{'x' * 54}``", "Turns on features."]])
    assert f'"{command}"' in text(source, keep_literals=True)


def test_a_nested_table_keeps_its_words_whole(text):
    inner = list_table([[URL, "x"]], ":widths: 3 1")
    assert URL in text(list_table([[inner, "y"]], ":widths: 3 1"))
