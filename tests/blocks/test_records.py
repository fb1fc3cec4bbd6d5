"""wide_tables = "records"."""

import pytest
from pages import WORDS, list_table, page


@pytest.fixture
def records(text):
    return lambda source, width=24: text(source, wide_tables="records", width=width)


def test_a_table_that_fits_stays_a_grid(text, records):
    source = list_table([["a", WORDS]])
    assert records(source, 13) == text(source, width=13) != records(source, 12)


def test_each_cell_is_beside_or_under_its_heading(records):
    rows = [
        ["Name", "Path", "A longer heading"],
        ["one two three four five", "/a/rather/long/path", "* x\n* y"],
        ["b", "", "::\n\n   code"],
    ]
    assert records(list_table(rows, ":header-rows: 1")) == page("""
        -[ 1 ]------------------
        Name: one two three four
              five
        Path:
           /a/rather/long/path
        A longer heading:
           * x

           * y
        -[ 2 ]------------------
        Name: b
        Path:
        A longer heading: code
    """)


def test_spans_and_several_header_rows(records):
    source = """
        +-----------------+-------------------------+
        | Id              | Size                    |
        |                 +------------+------------+
        |                 | lo         | hi         |
        +=================+============+============+
        | Across the table                          |
        +-----------------+------------+------------+
        | aaaaaaaaaaaaaaa | 1111111111 | 2222222222 |
        |                 +------------+------------+
        |                 | both                    |
        +-----------------+-------------------------+
    """
    assert records(source, 30) == page("""
        -[ 1 ]------------------------
        Across the table
        -[ 2 ]------------------------
        Id:        aaaaaaaaaaaaaaa
        Size / lo: 1111111111
        Size / hi: 2222222222
        -[ 3 ]------------------------
        Id:        aaaaaaaaaaaaaaa
        Size / lo, Size / hi: both
    """)


@pytest.mark.parametrize(
    ("value", "expected"),
    [
        ("210", " 210"),
        ("12 456", " 12 456"),
        ("12 4567", "\n   12 4567"),
        ("1234567", "\n   1234567"),
        ("水水水", " 水水水"),
        ("水水水1", "\n   水水水1"),
        ("a\n\nb", "\n   a\n\n   b"),
        ("", ""),
    ],
)
@pytest.mark.parametrize("long_words", ["keep", "break"])
def test_a_value_stays_beside_a_long_heading_if_it_fits_that_line(
    text, value, expected, long_words
):
    source = list_table([["Id", "Seconds to boil!"], ["x" * 16, value]], ":header-rows: 1")
    built = text(source, wide_tables="records", width=24, long_words=long_words)
    assert built.split("\n", 2)[2] == f"Seconds to boil!:{expected}"


def test_a_value_beside_a_short_heading_is_aligned_or_goes_below(records):
    source = list_table([["Id", "Colours"], ["x" * 18, "red"]], ":header-rows: 1")
    assert records(source).split("\n")[1:] == ["Id:", "   " + "x" * 18, "Colours: red"]


ACROSS, COLUMNS = "<tr><th colspan=2>%s", "<tr><th>a<th>b"


@pytest.mark.parametrize(
    ("header", "title", "labels"),
    [
        (ACROSS % "Tests" + COLUMNS, "Tests\n", ("a", "b")),
        (ACROSS % "Tests" + ACROSS % "<i>2025</i>" + COLUMNS, "Tests\n*2025*\n", ("a", "b")),
        (ACROSS % f"{WORDS} {WORDS}" + COLUMNS, "aaa bb cc ddddd aaa bb\ncc ddddd\n", ("a", "b")),
        (ACROSS % "" + COLUMNS, "", ("a", "b")),
        (ACROSS % "Tests" + "<tr><th><th>", "Tests\n", ("1", "2")),
        (ACROSS % "Tests", "", ("Tests", "Tests")),
        (COLUMNS + ACROSS % "mm", "", ("a / mm", "b / mm")),
    ],
)
def test_a_header_across_the_table_and_above_others_is_its_title(markdown, header, title, labels):
    values = "x" * 12, "y" * 12
    source = f"<table>{header}" + f"<tr><td>{values[0]}<td>{values[1]}" * 2 + "</table>"
    record = "".join(f"\n{label}: {value}" for label, value in zip(labels, values, strict=True))
    expected = f"{title}{'-[ 1 ]':-<24}{record}\n{'-[ 2 ]':-<24}{record}"
    assert markdown(source, width=24, wide_tables="records") == expected


def test_a_title_stands_once_and_a_narrower_header_in_its_labels(records):
    source = """
        +-----------------------------------+
        | Kettles                           |
        +---------+-------------------------+
        | Id      | Size                    |
        |         +------------+------------+
        |         | lo         | hi         |
        +=========+============+============+
        | aaaaaaa | 1111111111 | 2222222222 |
        +---------+------------+------------+
    """
    assert records(source, 30) == page("""
        Kettles
        -[ 1 ]------------------------
        Id:        aaaaaaa
        Size / lo: 1111111111
        Size / hi: 2222222222
    """)


@pytest.mark.parametrize(
    ("align", "record"),
    [("right", "a:    xxxxxx\nb c:  yyyyyy"), ("center", "a:   xxxxxx\nb c: yyyyyy")],
)
def test_values_are_aligned_and_labels_are_not(text, align, record):
    source = list_table([["a", "b c"], ["xxxxxx", "yyyyyy"]], ":header-rows: 1")
    built = text(source, wide_tables="records", width=12, align=align)
    assert built == f"-[ 1 ]------\n{record}"


def test_a_rule_in_a_heading_is_one_character(markdown):
    source = "<table><tr><th>a<hr>b<th>c<tr><td>xxxxxxxxxxxx<td>yyyyyyyyyyyy</table>"
    assert "a = b: xxxxxxxxxxxx" in markdown(source, wide_tables="records", width=24)


def test_without_a_header_columns_are_numbered(records):
    assert records(list_table([["aaaaaa", "bbbbbb"]]), 12) == "-[ 1 ]------\n1: aaaaaa\n2: bbbbbb"


def test_a_header_alone_is_not_lost(records):
    source = ".. csv-table::\n   :header: aaaaaa, bbbbbb\n\n   ,"
    assert records(source, 12) == "-[ 1 ]------\naaaaaa:\nbbbbbb:"


@pytest.mark.parametrize(
    ("header", "expected"),
    [
        (["6:0", ""], "6:0: aaaaaa\nbbbbbb"),
        (["", "x"], "aaaaaa\nx: bbbbbb"),
        (["", ""], "1: aaaaaa\n2: bbbbbb"),
    ],
)
def test_a_blank_heading_beside_others_gives_no_label(records, header, expected):
    source = list_table([header, ["aaaaaa", "bbbbbb"]], ":header-rows: 1")
    assert records(source, 12) == f"-[ 1 ]------\n{expected}"
