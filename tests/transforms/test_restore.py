import re
from collections import Counter
from html import unescape

import pytest
import sphinx
from pages import EVERY_NODE, MYST, NEAT, WORDS, directive, list_table, page

IMAGE = "image:: https://example.org/a.png"
WITH_ATTRS = MYST + "; myst_enable_extensions = ['attrs_block']"


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("(a) Go.\n(b) Repeat step (a).", "(a) Go.\n\n(b) Repeat step (a)."),
        ("iii. x\niv. y", "iii. x\n\niv.  y"),
        ("C) x\nD) y", "C) x\n\nD) y"),
        ("MCMXCIV. x", "MCMXCIV. x"),
        ("9. x\n10. y", "9.  x\n\n10. y"),
        ("0. x\n1. y", "0. x\n\n1. y"),
        ("y. x\n\n#. y\n\n#. z", "y.  x\n\nz.  y\n\naa. z"),
        ("1. x\n2. y", "1. x\n\n2. y"),
        ("(a) * x\n\n(b)\n\n(c) (i) z", "(a) * x\n\n(b)\n\n(c) (i) z"),
        ("a _`defined term` here", "a defined term here"),
        (f"a |i| b\n\n.. |i| {IMAGE}\n   :alt: icon", "a [image: icon] b"),
        (f".. {IMAGE}\n   :alt: one\n.. {IMAGE}", "[image: one]\n\n[image]"),
        (r"x\ :sup:`n+1` x\ :sup:`10`, H\ :sub:`2`\ O", "x^(n+1) x^10, H_(2)O"),
        (r"a\ :sub:`i`\ :sup:`(n)`", "a_i^(n)"),
        (":acronym:`NATO`\n\n.. footer:: foot\n.. header:: head", "head\n\nNATO\n\nfoot"),
        (".. code-block::\n   :lineno-start: 9\n\n   a\n    b", "    9  a\n   10   b"),
        ("*a*\\ *b*\\ **c**\\ **d** *e* *f*", "*ab***cd** *e* *f*"),
        (".. math:: x\n   :label: one\n\n:eq:`one`", "   x    (1)\n\n(1)"),
    ],
)  # fmt: skip
def test_what_sphinx_drops_is_back(text, source, expected):
    assert text(source, restore=True) == expected
    if "header" not in source:
        assert text(directive(source, restore="")) == expected


def test_an_item_hangs_on_its_label_on_the_page_and_in_a_cell(text):
    expected = "(a) " + NEAT.replace("\n", "\n    ")
    assert text(f"(a) {WORDS}", restore=True, width=10) == expected
    table = text(list_table([[f"(a) {WORDS}"], ["x" * 10]]), restore=True, width=14)
    assert [line[2:-1].rstrip() for line in table.split("\n")[1:4]] == expected.split("\n")


def test_captions_and_equations_show_the_numbers_that_references_cite(build):
    body = """
        Page
        ====

        :numref:`t`, :numref:`f`, :numref:`c`, :eq:`e`, :numref:`no. {number} <t>`

        .. csv-table:: Data
           :name: t

           a

        .. figure:: https://example.org/a.png
           :name: f

           Plot

        .. code-block::
           :name: c
           :caption: Code

           x

        .. math:: y
           :label: e
    """
    index = ".. toctree::\n   :numbered:\n\n   a"
    built = build(index, "numfig = True", files={"a.rst": body}, restore=True)
    text = (built.outdir / "a.txt").read_text()
    assert "Table 1.1, Fig. 1.1, Listing 1.1, (1.1), no. 1.1" in text
    for shown in ("Table 1.1 Data\n" + "^" * 14, "Fig. 1.1 Plot", "Listing 1.1 Code", "y    (1.1)"):
        assert shown in text


def test_markdown_tasks_and_struck_text(text):
    conf = """
        extensions.append('myst_parser')
        myst_enable_extensions, suppress_warnings = ['tasklist', 'strikethrough'], ['myst']
    """
    built = text("- [x] a\n- [ ] ~~b~~\n\n3) c", conf, name="index.md", restore=True)
    assert built == "* [x] a\n\n* [ ] ~~b~~\n\n3) c"


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("10<sup>3</sup>, H<SUB>2</SUB>O, x<sup class=a>*n*+1</sup>", "10^3, H_(2)O, x^(*n*+1)"),
        ("a<sub>i</sub><sup>2</sup> e<sup>x<sub>1</sub>+1</sup>", "a_i^2 e^(x_1+1)"),
        ("a<sup></sup> b<sup>c", "a bc"),
        ("<details>\n<summary>On <b>A</b> &amp; B</summary>\n\nBody.\n\n</details>",
         "-[ On A & B ]-\n\n   Body."),
        ('<details><summary><a href="https://a.org">m<sup>2</sup></a></summary>',
         "-[ m^2 <https://a.org> ]-"),
        ("<!-- <summary>Hidden</summary> -->\n\nx", "x"),
        ("{start=2}\n1. a\n1. b", "2. a\n\n3. b"),
        ("{style=lower-alpha start=2}\n1. a", "b. a"),
    ],
)  # fmt: skip
def test_markdown_html_and_attributes(text, source, expected):
    assert text(source, WITH_ATTRS, name="index.md", restore=True, links="inline") == expected


def test_a_lists_start_needs_no_setting_and_a_bad_one_is_named(text, build):
    assert text("{start=2}\n1. a", WITH_ATTRS, name="index.md") == "2. a"
    built = build("x\n\n{start=two}\n1. a", WITH_ATTRS, name="index.md")
    assert built.page == "x\n\n1. a\n"
    assert "index.md:4: WARNING: the list's start, 'two', is not a whole number" in built.warnings


@pytest.mark.parametrize(
    "kind", ["dict[str, int] or None", "float, optional", "C | tuple[C, ...]", "list of str"]
)
def test_the_parts_of_a_type_share_their_markers(text, kind):
    source = f".. py:class:: C(a)\n\n   :param a: x\n   :type a: {kind}"
    assert text(source, restore=True).endswith(f"**a** (*{kind}*) -- x")


@pytest.mark.filterwarnings("ignore:The mapping interface for autodoc options")
@pytest.mark.parametrize("preprocess", [False, True])
def test_napoleons_types_too(text, monkeypatch, tmp_path, preprocess):
    docstring = "Do.\n\n    Args:\n        a (float, optional): x\n    "
    (tmp_path / "typed.py").write_text(f'def f(a):\n    """{docstring}"""')
    monkeypatch.syspath_prepend(tmp_path)
    conf = "extensions += ['sphinx.ext.autodoc', 'sphinx.ext.napoleon']\n"
    conf += f"napoleon_preprocess_types = {preprocess}"
    built = text(".. autofunction:: typed.f", conf, restore=True)
    # Before Sphinx 8.2, preprocessing makes one name of it all.
    code = '"float", *optional*' if sphinx.version_info >= (8, 2) else '"float, optional"'
    assert built.endswith(f"**a** ({code if preprocess else '*float, optional*'}) -- x")


def test_math_that_html_does_not_number_has_no_number(text):
    source = ".. math:: a\n\n.. math:: b\n   :nowrap:\n\n.. math:: c"
    built = text(source, "math_number_all = True", restore=True)
    assert built == "   a    (1)\n\n   b\n\n   c    (3)"


def test_a_bare_translator_gets_the_same_text(text):
    conf = """
        from sphinx.writers.text import TextTranslator
        def bare(app, builder):
            builder.create_translator = TextTranslator
        def setup(app):
            app.connect('write-started', bare)
    """
    source = "(a) _`one` `two <https://a.org>`_\n(b) x\\ :sup:`n+1`"
    assert text(source, conf, restore=True, links="notes") == page("""
        (a) one two{1}

        (b) x^(n+1)

        {1} https://a.org
    """)


def test_the_text_has_every_word_of_the_html(build):
    def words(builder, **settings):
        built = build(
            EVERY_NODE, "numfig = True", builder, files={"other.rst": "O\n="}, **settings
        ).page
        if builder == "html":
            body = built.partition('role="main">')[2].partition('<div class="sphinxsidebar"')[0]
            built = unescape(
                re.sub("<[^>]+>", " ", re.sub(r'<span class="pre">|</span>(?=\w)', "", body))
            )
        return Counter(re.findall(r"[^\W_]+", built))

    html = words("html")
    assert html - words("text", restore=False)
    assert not html - words("text")


@pytest.mark.parametrize(
    ("name", "source"),
    [
        ("index.rst", "1. a\n\n2.\n\n3. c"),
        ("index.rst", "1. a\n\n2. .. A comment.\n\n3. c"),
        ("index.md", "1. a\n2.\n3. c"),
        ("index.md", "1. a\n2. <!-- b -->\n3. c"),
        ("index.md", "<ol><li>a<li></li><li>c</ol>"),
    ],
)
@pytest.mark.parametrize(("compact", "gap"), [(False, "\n\n"), (True, "\n")])
def test_an_empty_item_keeps_its_number(text, name, source, compact, gap):
    built = text(source, MYST, name=name, restore=True, compact=compact)
    assert built == gap.join(["1. a", "2.", "3. c"])


def test_two_placeholders_in_a_file_name_stay_two(text):
    assert text(":file:`python{major}{minor}.zip`") == '"python*major**minor*.zip"'
