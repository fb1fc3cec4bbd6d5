"""What `sphinx-build -b text` does to prose, with nothing but the extension's name in conf.py."""

import textwrap

import pytest
from pages import NEAT, PROSE, WORDS, columns, page


def test_breaks_are_optimal_not_greedy(text):
    assert text(WORDS, width=6) == NEAT


def test_optimal_greedy_text_is_left_as_sphinx_has_it(text):
    source = "word " * 60
    assert text(source) == text(source, extension=False)


@pytest.mark.parametrize(
    ("source", "before", "first", "indent"),
    [
        ("* {}", "", "* ", 2),
        ("10. {}", "", "10. ", 4),
        ("* - {}", "", "* * ", 4),
        ("t\n   {}", "t\n", "   ", 3),
        ("x\n\n:f: {}", "x\n\nf:\n", "   ", 3),
        ("[1]_\n\n.. [1] {}", "[1]\n\n", "[1] ", 4),
        ("[C]_\n\n.. [C] {}", "[C]\n\n", "[C] ", 4),
        ("[Cit]_\n\n.. [Cit] {}", "[Cit]\n\n[Cit]\n", "   ", 3),
        ("x\n\n   {}", "x\n\n", "   ", 3),
        (".. tip:: {}", "Tip:\n\n", "  ", 2),
        (".. seealso:: {}", "See\nalso:\n\n", "  ", 2),
        (".. py:data:: x\n\n   {}", "x\n\n", "   ", 3),
        (".. code-block::\n   :caption: {}\n\n   x", "", "", 0),
        (".. toctree::\n\n   {} <https://example.org>", "", "* ", 2),
    ],
)
def test_each_block_wraps_at_its_real_indent(text, source, before, first, indent):
    expected = before + first + textwrap.indent(NEAT, " " * indent)[indent:]
    assert text(source.format(WORDS), width=6 + indent).startswith(expected)


def test_markers_count_towards_the_width(text):
    assert text("*a* ``b`` **c** d", width=7) == '*a* "b"\n**c** d'


def test_a_wide_label_indents_by_its_columns(text):
    assert text("[文献]_\n\n.. [文献] aaaaaa bbbbbb", width=18).endswith(
        "[文献] aaaaaa\n       bbbbbb"
    )


@pytest.mark.parametrize(
    "word", ["https://example.org/a-b/c-d?e=f", "--no-build-isolation", "first-last@example.org"]
)
def test_a_word_wider_than_the_line_stands_alone_and_whole(text, word):
    assert text(f"aa bb cc {word} dd", width=6) == f"aa bb\ncc\n{word}\ndd"


def test_runs_of_spaces_become_one_except_in_literals(text):
    assert text("One.   Two ``a   b``  *c   d*") == 'One. Two "a   b" *c d*'


def test_a_run_of_spaces_in_a_literal_breaks_only_if_it_must(text):
    assert text("aaaa ``b  c``", width=8) == 'aaaa\n"b  c"'
    assert text("``bbb  ccc``", width=8) == '"bbb\nccc"'


def test_code_doctests_and_raw_text_are_untouched(text):
    source = f"::\n\n   {PROSE}  x\n\n>>> {PROSE}  x\n\n.. raw:: text\n\n   {PROSE}  x\n"
    assert text(source, width=20) == text(source, extension=False)


def test_no_trailing_spaces(text):
    assert text("* .. csv-table:: T\n\n     x\n\n-a  all\n\nend\xa0") == page("""
        *
          T
          ^

          +---+
          | x |
          +---+

        -a
           all

        end
    """)


@pytest.mark.parametrize(("width", "length"), [(None, 70), (20, 20), (100, 100), (0, 70)])
def test_transitions_follow_the_width(text, width, length):
    assert text("a\n\n----\n\nb", width=width) == f"a\n\n{'=' * length}\n\nb"


def test_width_zero_never_wraps(text):
    assert text(f"* {PROSE}\n  中文 {PROSE}", width=0) == f"* {PROSE} 中文 {PROSE}"


def test_words_go_one_to_a_line_where_the_indent_leaves_no_room(text):
    assert text("* * * a b 中文", width=3) == "* * * a\n      b\n      中\n      文"


def test_sphinx_text_settings_still_work(text):
    conf = "text_newlines = 'windows'; text_sectionchars = '#'; text_secnumber_suffix = ') '"
    source = f"T\n=\n\n.. note:: {WORDS}\n\n.. csv-table::\n\n   a\n\n"
    source += ".. toctree::\n   :numbered:\n\n   b"
    expected = f"T\n#\n\nNote:\n\n{textwrap.indent(NEAT, '  ')}\n\n+---+\n| a |\n+---+\n\n* 1) B"
    built = text(source, conf, files={"b.rst": "B\n=\n"}, width=8)
    assert built.rstrip() == expected.replace("\n", "\r\n")


def test_auto_off_is_stock_byte_for_byte(build):
    source = f"""
        .. note:: {PROSE}

           Second.

        .. seealso:: Short.

        ----

        .. csv-table::

           a, "{PROSE}"

        .. py:function:: f({"parameter, " * 9}last)

        | {PROSE}

        .. math::

           a \\\\
           b

        .. centered:: One
        .. centered:: 中文
           中文
    """
    stock = build(source, extension=False).page
    assert build(source, auto=False, width=20, align="right").page == stock
    assert max(map(columns, build(source).page.splitlines())) <= 70


@pytest.mark.parametrize("indent", [" ", "  ", "    "])
def test_spaces_that_a_directive_puts_first_indent_the_line(text, indent):
    conf = f"""
        from docutils import nodes
        def indent(app, doctree, docname):
            doctree.next_node(nodes.paragraph).insert(0, nodes.inline(text={indent!r}))
        def setup(app):
            app.connect('doctree-resolved', indent)
    """
    assert text("Dig a vein.", conf) == text("Dig a vein.", conf, extension=False)
    assert text("Dig a vein.", conf, width=len(indent) + 10) == f"{indent}Dig a\nvein."


def test_a_space_after_something_unseen_is_no_indent(text):
    assert text("_`target` text", restore=False) == "text"
