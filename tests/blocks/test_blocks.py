"""Blocks that Sphinx runs together, and lines that it never wraps."""

import textwrap

import pytest
from pages import PROSE, borders_line_up, columns, directive, ink, list_table, page

IMAGE = ".. image:: https://example.org/a.png\n"


@pytest.mark.parametrize(
    ("opening", "expected"),
    [
        (".. note::", "Note:\n\n  One.\n\n  Two."),
        (".. warning::", "Warning:\n\n  One.\n\n  Two."),
        (".. seealso::", "See also:\n\n  One.\n\n  Two."),
        (".. versionchanged:: 2", "Changed in version 2: One.\n\nTwo."),
        (".. admonition:: Title", "Title:\n\n  One.\n\n  Two."),
    ],
)
@pytest.mark.parametrize("between", ["", "   .. a comment\n\n   .. index:: x\n\n"])
def test_paragraphs_in_an_admonition_stay_apart(text, opening, expected, between):
    assert text(f"{opening}\n\n{between}   One.\n\n{between}   Two.") == expected


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        (
            ".. centered:: One\n.. centered:: Two\n.. code-block::\n   :caption: cap\n\n   x",
            "One\n\nTwo\n\ncap\n\n   x",
        ),
        (
            ".. figure:: https://example.org/a.png\n\n   Caption.\n\n   Legend.",
            "   [image]\n\n   Caption.\n\n   Legend.",
        ),
        (IMAGE + IMAGE, "[image]\n\n[image]"),
        ((IMAGE + "   :target: https://example.org\n") * 2, "[image]\n\n[image]"),
        (".. note:: One.\n\n   " + IMAGE + "\n   Two.", "Note:\n\n  One.\n\n  [image]\n\n  Two."),
        (".. sidebar:: T\n   :subtitle: Sub\n\n   .. centered:: One", "\nT\n^\n\nSub\n\nOne"),
        ("x\n\n   .. centered:: One\n\n   -- Two", "x\n\n   One\n\n   -- Two"),
        ("| One\n\n.. centered:: Two", "   One\n\nTwo"),
        (".. py:data:: x\n\n   " + IMAGE, "x\n\n   [image]"),
        (".. container:: a\n\n   .. centered:: One\n\n.. centered:: Two", "One\n\nTwo"),
        (".. graphviz::\n\n   a\n\n.. graphviz::\n\n   b", "[graph]\n\n[graph]"),
        ("|i|\\ |i| x\n\n.. |i| image:: https://x.org/a.png", "[image: i][image]" * 2 + " x"),
        (".. math::\n\n   a  = 1 \\\\\n     b = 2\n\n   c", "   a  = 1 \\\\\n     b = 2\n\n   c"),
        (".. math:: a + b", "   a + b"),
        ("a |br| b\n\n.. |br| raw:: html\n\n   <br/>", "a\nb"),
        ("term : kind\n   x", "term : kind\n   x"),
    ],
)
def test_separate_blocks_stay_separate(text, source, expected):
    conf = "extensions.append('sphinx.ext.graphviz')"
    assert text(source, conf, restore=False) == expected
    assert ink(expected) == ink(text(source, conf, extension=False))


def test_a_classifier_in_a_nested_list_does_not_empty_the_page(text):
    assert text("outer\n   inner : kind\n      x") == "outer\n   inner : kind\n      x"


@pytest.mark.parametrize(
    ("conf", "width", "expected"),
    [
        ("", 17, "See also: aaa bbb"),
        ("", 16, "See also:\n\n  aaa bbb"),
        ("language = 'ja'", 13, "参考: aaa bbb"),
        ("language = 'ja'", 12, "参考:\n\n  aaa bbb"),
    ],
)
def test_a_label_never_pushes_a_line_past_the_width(text, conf, width, expected):
    assert text(".. seealso:: aaa bbb", conf, width=width) == expected


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("py:function:: f(a, b)", "f(a, b)"),
        (
            "py:function:: function(alpha: int = 1, beta: str = 'a, b') -> None",
            "function(alpha: int = 1,\n      beta: str = 'a, b') -> None",
        ),
        (
            "py:function:: function(alpha_alpha[, beta_beta[, gamma]])",
            "function(alpha_alpha[, beta_beta[,\n      gamma]])",
        ),
        (
            "py:function:: a_rather_long_function_name(parameter=1)",
            "a_rather_long_function_name(\n      parameter=1)",
        ),
        (
            "py:function:: f(a, parameter_name) -> SomeLongResultType",
            "f(a, parameter_name)\n      -> SomeLongResultType",
        ),
        (
            "py:function:: f(a, b: dict[str, int] | list[str] | None = None)",
            "f(a,\n      b: dict[str, int] |\n          list[str] | None = None)",
        ),
        (
            "py:function:: f(a, b: Map[tuple[int, int], set[x, y]], c)",
            "f(a,\n      b: Map[tuple[int, int],\n          set[x, y]],\n      c)",
        ),
        (
            "py:function:: f(a, b: Map[tuple[int, int], set[x, y, zzzzzzzzz]]) -> Result",
            "f(a,\n      b: Map[tuple[int, int],\n"
            "          set[x, y, zzzzzzzzz]])\n      -> Result",
        ),
        (
            "describe:: OPTIONS /users/(int: user_id)/posts",
            "OPTIONS\n      /users/(int: user_id)/posts",
        ),
        (
            "c:type:: int (*f)(char *first, char *other, int flag)",
            "typedef int (*f)(\n      char *first, char *other,\n      int flag)",
        ),
        (
            "c:function:: int function(const char *first, unsigned long second)",
            "int function(const char *first,\n      unsigned long second)",
        ),
        (
            "cpp:function:: template<typename T> void function(T first_one, T second_one)",
            "template<typename T>\nvoid function(T first_one,\n      T second_one)",
        ),
        (
            "option:: -o FILE, --output FILE, --output-file FILE",
            "-o FILE, --output FILE,\n      --output-file FILE",
        ),
    ],
)
def test_a_long_signature_breaks_between_parameters(text, source, expected):
    assert text(f".. {source}", width=34, align="right") == expected
    in_cell = text(list_table([[f".. {source}"]]), width=38).split("\n")
    assert ink("".join(line[1:-1] for line in in_cell[1:-1])) == ink(expected)
    assert len(in_cell[0]) <= 38


def test_sphinxs_own_signature_layout_is_respected(text):
    source, conf = ".. py:function:: f(alpha, beta)", "maximum_signature_line_length = 5"
    assert text(source, conf, width=8) == text(source, conf, extension=False)
    assert text(source, conf).count("\n") == 3


def test_a_long_sentence_in_a_line_block_hangs(text):
    source = "| one  two\n| aaaa bbbb cccc dddd.\n|\n|   nested eeee ffff.\n\nafter"
    assert (
        text(source, width=17)
        == textwrap.indent(
            page("""
            one  two
            aaaa bbbb cccc
              dddd.

               nested eeee
                 ffff.
        """),
            "   ",
        )
        + "\n\nafter"
    )


def test_titles_and_grammar_stay_as_they_are(text):
    source = f"{PROSE}\n{'=' * len(PROSE)}\n\n.. productionlist::\n   rule: {PROSE}\n   : more"
    built = text(source, width=20)
    assert built == text(source, extension=False)
    assert max(map(columns, built.split("\n"))) > len(PROSE)


def test_a_parameter_that_must_be_cut_starts_a_line_and_breaks_at_its_shallowest_bracket(text):
    callback = "callback: Callable[[App, str, str, dict[str, Any], document],"
    built = text(f".. py:function:: on(event: str, {callback} str | None]) -> int")
    assert built == f"on(event: str,\n      {callback}\n          str | None]) -> int"


def test_a_route_made_of_parameter_lists_stays_whole(text):
    conf = """
        from sphinx import addnodes as a
        def route(app, doctree, docname):
            doctree.next_node(a.desc_signature)[:] = [
                a.desc_name('', 'OPTIONS '),
                a.desc_name('', '/users/'),
                a.desc_parameterlist('', '', a.desc_parameter('', 'int: user_id')),
                a.desc_name('', '/posts'),
            ]
        def setup(app):
            app.connect('doctree-resolved', route)
    """
    assert text(".. describe:: x", conf, width=34) == "OPTIONS\n      /users/(int: user_id)/posts"
    assert text(".. describe:: x", conf, width=29) == "OPTIONS\n  /users/(int: user_id)/posts"


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("-v, --verbose  Say more about each step.\n-q  Hush.",
         "-v, --verbose\n   Say more about\n   each step.\n\n-q\n   Hush."),
        ("a term that is too long : kind\n   x", "a term that is too\n      long : kind\n   x"),
        ("<ip>     Address\n   x", "<ip>     Address\n   x"),
        ("x\n\n:a field that is too long: y", "x\n\na field that is too\n      long:\n   y"),
        (".. admonition:: Title\n\n   * One.\n\nAfter.", "Title:\n\n  * One.\n\nAfter."),
        (".. math:: a + b + c + d + e + f = g", "   a + b + c + d + e\n       + f = g"),
        (".. math::\n\n   a &\n     b + c + d + e + f", "   a &\n     b + c + d + e +\n         f"),
    ],
)  # fmt: skip
def test_structure_shows_on_the_page_and_in_a_cell(text, source, expected):
    assert text(source, width=20) == expected
    assert ink(expected) == ink(text(source, extension=False))
    if not source.startswith(".. math"):  # A cell drops the indent that all its lines share.
        table = text(list_table([[source], ["x" * 20]]), width=24).split("\n")
        assert "\n".join(line[2:-1].rstrip() for line in table[1:-3]) == expected


@pytest.mark.parametrize(
    "source",
    [
        ".. note::\n\n   >>> 1",
        ".. note::\n\n   >>> 1\n   1",
        ".. note:: One.",
        ".. seealso:: One.",
        ".. versionadded:: 1\n\n   .. A comment.\n\n   One.",
        ".. deprecated:: 1\n\n   .. _target:\n\n   One.",
        ".. versionadded:: 1\n\n   * One.",
    ],
)
def test_a_label_shares_a_line_where_it_does_in_sphinx(text, source):
    assert text(source) == text(source, extension=False)


def test_keep_lines_leaves_line_blocks_and_signatures_as_sphinx_has_them(text):
    source = f"| {PROSE}\n  more\n|   b\n\n.. py:function:: f({'p' * 40}, {'q' * 40})"
    stock = text(source, extension=False)
    assert text(source, keep_lines=True) == stock != text(source)
    assert text(directive(source, keep_lines="")) == stock


def test_the_rest_of_a_word_that_is_cut_hangs_deeper_too(text):
    built = text(".. py:function:: f(a, first_second_third, c)", width=20, long_words="break")
    assert built == "f(a,\n      first_second_\n          third,\n      c)"


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("a + b + c + d + e +\n  f + g", "a + b + c + d + e\n    + f + g"),
        ("a + b + c + d + \\% +\nf", "a + b + c + d +\n    \\% + f"),
        ("a + b +\n  c", "a + b +\n  c"),
        ("a + b + c + d + e +\nf\n\ng +\nh", "a + b + c + d + e\n    + f\n\ng +\nh"),
        *(
            (f"a + b + c + d + e {sign}\nf", f"a + b + c + d + e\n    {sign}\nf")
            for sign in ("\\\\", "\\cr", "\\crcr", "\\newline", "\\begin{x}", "&", "%")
        ),
    ],
)
def test_a_formula_is_filled_as_one_if_a_line_overflows(text, formula, expected):
    source = ".. math::\n\n" + textwrap.indent(formula, "   ")
    assert textwrap.dedent(text(source, width=20)) == expected
    table = text(list_table([[source], ["x" * 17]]), width=21).split("\n")
    assert "\n".join(line[2:-1].rstrip() for line in table[1:-3]) == expected
    assert borders_line_up(table)


def test_a_formulas_number_does_not_make_it_overflow(text):
    source = ".. math::\n   :label: x\n\n   a = b,\n   c = d + e + f + g"
    assert text(source, width=20, restore=True) == "   a = b,\n   c = d + e + f + g\n       (1)"


@pytest.mark.parametrize(("start", "end"), [("\\[", "\\]"), ("$$", "$$")])
def test_each_of_several_displays_starts_a_line(text, start, end):
    def lines(*formula):
        source = ".. math::\n   :nowrap:\n\n" + "".join(f"   {it}\n" for it in formula)
        return [it.strip() for it in text(source, width=20).split("\n")]

    first = f"{start} a + b + c + d + e"
    assert lines(f"{first} {end}", f"{start} f {end}")[1:] == [f"+ e {end}", f"{start} f {end}"]
    assert lines(first, f"+ f {end}")[1:] == [f"+ e + f {end}"]


@pytest.mark.parametrize(
    "block",
    ["::\n\n   x\n   y", "| x\n| y", ".. math::\n\n   x\n   y", ".. epigraph::\n\n   x\n\n   y"],
)
@pytest.mark.parametrize(("bullet", "restore"), [("* ", False), ("1. ", False), ("(a) ", True)])
def test_a_bullet_stands_at_the_margin_and_its_block_where_sphinx_has_it(
    text, block, bullet, restore
):
    indent = " " * len(bullet)
    source = f"{bullet}{textwrap.indent(block, indent).lstrip()}"
    expected = [f"{bullet}   x", f"{indent}   y"]
    assert [it for it in text(source, restore=restore).split("\n") if it] == expected
    table = text(list_table([[source]]), restore=restore).split("\n")
    assert [line for it in table[1:-1] if (line := it[2:-1].rstrip())] == expected
    if not restore:
        stock = text(source, extension=False).split("\n")
        assert stock[0].index("x") == expected[0].index("x")


COMMAND = "kettle clean --directory /var/log/kettle --older-than 30d --verbose"


@pytest.mark.parametrize(
    "end",
    [" --keep this-year", " .", " ..", " now:", " $?", " log.*", ' "all."', "\n  --keep this-year"],
)
def test_a_line_of_a_line_block_that_is_no_sentence_stays_as_sphinx_writes_it(text, end):
    source = f"| Run:\n| {COMMAND}{end}\n|\n|    {COMMAND}"
    assert text(source, width=40) == text(source, extension=False)


@pytest.mark.parametrize(
    "end", ["now.", "now!", "2?", "(now).", "``now``.", "*now*!", "*now.*", "好。", "है."]
)
def test_a_line_of_a_line_block_that_ends_as_a_sentence_wraps(text, end):
    assert max(map(columns, text(f"| {COMMAND} {end}", width=40).split("\n"))) <= 40


def test_any_line_of_a_line_block_wraps_in_a_table_cell(text):
    built = text(list_table([[f"| {COMMAND}", "x"]]), width=40)
    assert max(map(columns, built.split("\n"))) <= 40


def test_a_line_that_is_no_sentence_is_still_aligned(text):
    assert text("| a verse", width=20, align="right") == "a verse".rjust(20)
