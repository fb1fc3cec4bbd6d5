import re

import pytest
from pages import PROSE, directive, list_table

LONG = "x" * 30


def reports(built):
    pattern = r"index.rst:(\d+): WARNING: block is (\d+) columns wide on a page of 20, because of "
    found = re.findall(pattern + r"(.*?)(?: \[neatprint.overflow\])?$", built.warnings, re.M)
    assert len(found) == built.warnings.count("WARNING")
    return [(int(line), int(width), cause) for line, width, cause in found]


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("aaa " * 30, []),
        (f"a {LONG} b {LONG}y", [(3, 31, "a long word")]),
        (f"* * {LONG}", [(3, 34, "a long word")]),
        (f"{LONG}\xa0（ ``a`` ）", [(3, 40, "a long word")]),
        (f".. note::\n\n   {LONG}\n\n   {LONG}", [(5, 32, "a long word"), (7, 32, "a long word")]),
        (f".. code-block::\n\n   {LONG}\n   {LONG}y", [(3, 34, "a code line")]),
        (f".. math:: {LONG}", [(3, 33, "a long word")]),
        (f".. py:function:: {LONG}()", [(3, 32, "a long word")]),
        (f"| a\n| {LONG}.", [(4, 34, "a long word")]),
        (f"| a\n| b {LONG}", [(4, 35, "a line that is never wrapped")]),
        (f"{LONG}\n{'=' * 30}", [(4, 30, "a title")]),
        (directive("aaaaaaa " * 9, width=31), [(6, 31, "the width of a neatprint directive")]),
        (directive("x" * 15, width=10), []),
    ],
)
def test_one_warning_for_each_block_with_place_width_and_cause(build, source, expected):
    assert reports(build("ok\n\n" + source, width=20, warn_overflow=True)) == expected


@pytest.mark.parametrize(
    ("cell", "auto", "width"),
    [(f"::\n\n   {LONG}", True, 34), (list_table([[LONG]]), True, 38), ("a", False, 104)],
)
def test_a_table_is_one_block_whatever_it_holds(build, cell, auto, width):
    source = "ok\n\n" + list_table([[cell]])
    [(line, *rest)] = reports(build(source, width=20, warn_overflow=True, auto=auto))
    assert 3 <= line <= 7  # docutils may give a table no line, and then its first cell's is used.
    assert rest == [width, "a table"]


def test_lines_that_sphinx_does_not_wrap_are_reported_with_auto_off(build):
    built = build(".. py:function:: f(aaaaaaaaaa, bbbbbbbbbb)", width=20, warn_overflow=1, auto=0)
    assert reports(built) == [(1, 25, "a line that is never wrapped")]


def test_silent_unless_asked_and_when_suppressed(build):
    assert build(LONG, width=20).warnings == ""
    assert build(PROSE, width=0, warn_overflow=True).warnings == ""
    conf = "suppress_warnings = ['neatprint.overflow']"
    assert build(LONG, conf, width=20, warn_overflow=True).warnings == ""


def test_an_included_file_is_named(build):
    built = build(".. include:: a.txt", files={"a.txt": f"ok\n\n{LONG}"}, width=20, warn_overflow=1)
    assert "a.txt:3: WARNING: block is 30" in built.warnings


@pytest.mark.parametrize(
    "table",
    [
        f".. csv-table::\n\n   {LONG}",
        f".. csv-table:: Title\n\n   {LONG}",
        ".. csv-table::\n   :file: a.csv",
        f"* .. csv-table::\n\n     {LONG}",
    ],
)
def test_a_csv_table_is_reported_at_its_directive(build, table):
    built = build(f"a\n\nb\n\n{table}", files={"a.csv": LONG}, width=20, warn_overflow=True)
    assert [(line, cause) for line, _, cause in reports(built)] == [(5, "a table")]
