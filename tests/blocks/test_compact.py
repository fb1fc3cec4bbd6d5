import pytest
from pages import directive, list_table, page, toctree

HLIST = ".. hlist::\n   :columns: 3\n\n   * one\n   * two\n   * three\n   * 中文\n   * five"


@pytest.mark.parametrize(
    ("source", "width", "expected"),
    [
        ("* a\n* b\n\nAfter.", 20, "* a\n* b\n\nAfter."),
        ("#. a\n#. b", 20, "1. a\n2. b"),
        ("(a) x\n(b) y", 20, "(a) x\n(b) y"),
        ("* a\n* bbb ccc", 6, "* a\n\n* bbb\n  ccc"),
        ("* a\n\n  * b\n  * c\n* d", 20, "* a\n\n  * b\n  * c\n\n* d"),
        ("x\n\n:a: one\n:b:\n:c: two", 20, "x\n\na: one\nb:\nc: two"),
        ("x\n\n:a: one\n:name: two\n:c: x", 8, "x\n\na: one\n\nname:\n   two\n\nc: x"),
        ("x\n\n:a: * one", 20, "x\n\na:\n   * one"),
        (HLIST, 30, "* one   * three   * five\n* two   * 中文"),
        (HLIST, 20, "* one     * 中文\n* two     * five\n* three"),
        (HLIST, 9, "* one\n* two\n* three\n* 中文\n* five"),
    ],
)
def test_short_items_take_fewer_lines(text, source, width, expected):
    settings = {"compact": True, "restore": True}
    assert text(source, width=width, **settings) == expected
    assert text(directive(source, width=width, **settings)) == expected
    table = text(list_table([[source], ["x" * width]]), width=width + 4, **settings)
    assert "\n".join(line[2:-1].rstrip() for line in table.split("\n")[1:-3]) == expected


SECTIONS = "Red ants\n========\n\nOne\n---\n\nTwo\n---\n"
TIGHT = "* Red\n  ants\n  * One\n  * Two\n"


@pytest.mark.parametrize("source", [toctree("a"), f".. contents::\n\n{SECTIONS}"])
@pytest.mark.parametrize(
    ("builder", "compact", "is_tight"),
    [("text", True, True), ("wholetext", False, True), ("text", False, False)],
)
def test_a_list_of_contents_has_no_blank_line(text, source, builder, compact, is_tight):
    files = {"a.rst": f":orphan:\n\n{SECTIONS}"}
    built = text(f"{source}\n\nEnd.", builder=builder, files=files, compact=compact, width=8)
    assert (TIGHT + "\n" if is_tight else "* Red\n  ants\n\n  * One\n\n  * Two\n\n") in built


def test_a_toctree_in_a_cell_keeps_its_entries_apart(text):
    source = list_table([[toctree("a")]])
    table = text(source, builder="wholetext", files={"a.rst": SECTIONS}, width=11).split("\n")
    assert "".join(line[2:-1].rstrip() + "\n" for line in table[1:5]) == TIGHT


def test_rows_of_one_line_have_no_rules_between_them(text):
    source = list_table([["h", "i"], ["a", "b c"], ["d", "e"]], ":header-rows: 1")
    assert text(source, compact=True) == page("""
        +---+-----+
        | h | i   |
        |===|=====|
        | a | b c |
        | d | e   |
        +---+-----+
    """)
    assert text(source, compact=True, width=9) == text(source, width=9)
    spanned = "+---+---+\n| a | b |\n+---+   |\n| c |   |\n+---+---+"
    assert text(spanned, compact=True) == text(spanned)
