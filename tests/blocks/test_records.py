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
        A longer heading:
           code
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
        Size / lo, Size / hi:
           both
    """)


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
