import re
import textwrap
import zlib

import pytest
from pages import MYST, NEAT, WORDS, directive, list_table, page, titled, toctree

A, B = "https://a.org/x-y", "https://b.org"


def link(text, address=A):
    return f"`{text} <{address}>`__"


def test_inline_puts_the_address_after_the_text(text):
    assert text(f"Get it {link('here')}.", links="inline") == f"Get it here <{A}>."
    assert text(link("me", "mailto:a@b.org"), links="inline") == "me <mailto:a@b.org>"
    assert text(link("up", "../up.html"), links="inline") == "up <../up.html>"


def test_notes_list_each_address_once_at_the_end_of_its_section(text):
    source = f"""
        One
        ===

        {link("a")}, {link("b", B)}, {link("c")} [#n]_.

        .. [#n] Note.

        Two
        ---

        {link("d")}
    """
    assert text(source, links="notes") == page(f"""
        One
        ***

        a{{1}}, b{{2}}, c{{1}} [1].

        [1] Note.

        {{1}} {A}
        {{2}} {B}


        Two
        ===

        d{{3}}

        {{3}} {A}
    """)


def test_titles_and_cells_get_marks_in_both_modes(text):
    title = link("T")
    built = text(f"{title}\n{'=' * len(title)}\n\n{list_table([[link('b', B)]])}", links="inline")
    assert built == f"T{{1}}\n****\n\n+------+\n| b{{2}} |\n+------+\n\n{{1}} {A}\n{{2}} {B}"


@pytest.mark.parametrize("links", ["inline", "notes"])
@pytest.mark.parametrize("address", [A, "https://a.cn/中文/页面"])
def test_addresses_stay_whole(text, links, address):
    assert address in text(
        link("a", address), links=links, width=9, long_words="break", hyphens="auto"
    )


@pytest.mark.parametrize(
    "source",
    [
        A,
        "a@b.org",
        ":pep:`8` :rfc:`2822#section-3`",
        ":py:func:`os.open` :py:class:`~os.Path`",
        ".. py:function:: f(a: os.Path)\n\n   :param os.Path a: x",
        ".. _top:\n\n:ref:`here <top>`",
        f".. |unused| replace:: {link('a')}",
    ],
)
def test_a_link_whose_text_names_its_target_is_skipped(text, source):
    assert text(source, INTERSPHINX, files=INVENTORY, links="inline") == text(
        source, INTERSPHINX, files=INVENTORY
    )


INTERSPHINX = f"""
extensions.append('sphinx.ext.intersphinx')
intersphinx_mapping = {{'other': ({B!r}, 'objects.inv')}}
"""
INVENTORY = {
    "objects.inv": b"# Sphinx inventory version 2\n# Project: o\n# Version: 1\n# zlib\n"
    + zlib.compress(
        b"os.open py:function 1 os.html#$ -\nos.Path py:class 1 os.html#$ -\n"
        b"intro std:label -1 intro.html Intro\n"
    )
}


def test_generated_links_with_other_text_are_shown(text):
    source = ":ref:`intro` :py:func:`the call <os.open>` :pep:`style <8>`"
    built = text(source, INTERSPHINX, files=INVENTORY, links="inline")
    assert re.findall("<(.*?)>", built) == [
        *(f"{B}/intro.html", f"{B}/os.html#os.open", "https://peps.python.org/pep-0008/")
    ]


def test_linked_images_and_toctree_entries(text):
    source = f".. image:: {B}/i.png\n   :target: {A}\n\n.. toctree::\n\n   Site <{B}>"
    assert text(source, links="inline") == f"[image] <{A}>\n\n* Site <{B}>"


def test_notes_follow_text_that_is_removed_or_copied_later(text):
    conf = "extensions += ['sphinx.ext.ifconfig', 'sphinx.ext.todo']; todo_include_todos = True"
    source = f".. ifconfig:: False\n\n   {link('a')}\n\n.. todolist::"
    files = {"b.rst": f":orphan:\n\n.. todo:: {link('b', B)}"}
    built = text(source, conf, files=files, links="notes")
    assert "b{1}" in built
    assert re.findall(r"^\{.*", built, re.M) == [f"{{1}} {B}"]


def test_the_directive_chooses_for_its_body(text):
    source = f"{link('a')}\n\n{directive(link('b', B), links='notes')}"
    assert text(source) == text(source, auto=False) == f"a\n\nb{{1}}\n\n{{1}} {B}"
    assert text(directive(link("a"), links="none"), links="inline") == "a"


def test_paragraphs_stay_optimal(text):
    assert text(f"{link('a')} {WORDS}", links="inline", width=6) == f"a\n<{A}>\n{NEAT}"


@pytest.mark.parametrize("builder", ["html", "latex", "man", "texinfo", "pseudoxml"])
def test_other_builders_do_not_change(text, builder):
    source = f"T\n=\n\n(a) {link('a')} _`t` x\\ :sup:`n+1`"
    settings = {"links": "notes", "restore": True, "compact": True, "wide_tables": "records"}
    ours, plain = (text(source, "today = 'x'", builder, **each) for each in (settings, {}))
    assert re.sub(r"project\d", "", ours) == re.sub(r"project\d", "", plain)


QUIET_MYST = MYST + "; suppress_warnings = ['myst.xref_missing']\n"


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        (":py:class:`here <os.Path>`", f'"here" <{B}/os.html#os.Path>'),
        (":external:py:class:`here <os.Path>`", f'"here" <{B}/os.html#os.Path>'),
        (":any:`here <os.Path>` :any:`os.Path`", f'"here" <{B}/os.html#os.Path> "os.Path"'),
        (":any:`intro`", f'"Intro" <{B}/intro.html>'),
        (":pep:`PEPs index <0>`", "**PEPs index** <https://peps.python.org/pep-0000/>"),
        (":pep:`PEP 9 <8>`", "**PEP 9** <https://peps.python.org/pep-0008/>"),
        (":rfc:`RFC on HTTP <2616>`", "**RFC on HTTP** <https://datatracker.ietf.org/"),
    ],
)
def test_a_title_of_the_authors_own_gets_its_address(text, source, expected):
    assert text(source, INTERSPHINX, files=INVENTORY, links="inline", width=0).startswith(expected)


@pytest.mark.filterwarnings("ignore:.myst_parser")
@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("[here](inv:other#os.Path)", f"here <{B}/os.html#os.Path>"),
        ("[`here`](inv:other#os.Path)", f'"here" <{B}/os.html#os.Path>'),
        ("[here](#os.Path)", f"*here* <{B}/os.html#os.Path>"),
        ("<inv:other#os.Path> <inv:other#intro>", f'"os.Path" Intro <{B}/intro.html>'),
        ("<https://a.org/Köln> <https://bücher.de/中>", "https://a.org/Köln https://bücher.de/中"),
        ("<https://a.org/K%C3%B6ln?a=1&b=2>", "https://a.org/Köln?a=1&b=2"),
        ("[missing](nofile.md) [x](#nothing)", "*missing* *x*"),
        (f'See <a class=x HREF="{B}?a&amp;b">*the* site</a>.', f"See *the* site <{B}?a&b>."),
        (f'a <a href="{B}">{B}</a> <a name="x">b</a> <a href="{B}"><img alt=""></a>', f"a {B} b"),
    ],
)
def test_markdown_links(text, source, expected):
    settings = {"files": INVENTORY, "name": "index.md", "links": "inline", "width": 0}
    assert text(source, QUIET_MYST + INTERSPHINX, **settings) == expected


@pytest.mark.parametrize("builder", ["text", "wholetext"])
def test_an_external_entry_has_its_address_in_every_list_that_shows_it(build, builder):
    files = {"a.rst": titled("A", toctree(f"Site <{B}>", A))}
    built = build(toctree("a"), builder=builder, files=files, links="notes")
    gap = "\n" * (builder == "text")
    assert built.page.startswith(f"* A\n{gap}  * Site <{B}>\n{gap}  * {A}\n")


SKIPPING = """
from docutils import nodes
from sphinx.writers.text import TextTranslator
extensions.append('sphinx.ext.todo')
class T(TextTranslator):
%s
def setup(app):
    app.set_translator('text', T)
"""
SECRET = link("secret", "https://secret.org")


@pytest.mark.parametrize("builder", ["text", "wholetext"])
@pytest.mark.parametrize(
    ("override", "hidden"),
    [
        ("pass", f".. todo:: {SECRET} {link('b', B)}"),
        ("def visit_tip(self, node): raise nodes.SkipNode", f".. tip:: {SECRET}"),
        (
            "def visit_container(self, node): raise nodes.SkipChildren",
            f".. container::\n\n   {SECRET}",
        ),
        (
            "def visit_reference(self, node):\n"
            "  if 'secret' in node.astext(): raise nodes.SkipNode",
            SECRET,
        ),
        (
            "def dispatch_visit(self, node):\n"
            "  if node.tagname == 'tip': raise nodes.SkipNode\n"
            "  super().dispatch_visit(node)",
            f".. tip:: {SECRET}",
        ),
        (
            "def depart_tip(self, node): self.states.pop(); self.stateindent.pop()",
            f".. tip:: {SECRET}",
        ),
    ],
)
@pytest.mark.parametrize("links", ["notes", "inline"])
def test_what_is_not_written_leaves_no_trace(text, builder, links, override, hidden):
    def source(hidden):
        shown = f".. admonition:: {link('b', B)} {link('c', B + '/c')}\n\n   {link('d')}"
        first = titled("T", f"{link('a')}\n\n{hidden}\n\n{shown}")
        return first + titled("U", hidden, "-") + titled("V", link("e"), "-")

    conf = SKIPPING % textwrap.indent(override, "    ")
    built, expected = (text(source(it), conf, builder, links=links) for it in (hidden, ""))
    assert built.split() == expected.split()
    assert re.findall(r"^\{(\d)", built, re.M) == list("1234" if links == "notes" else "12")


def test_a_mark_counts_however_a_translator_escapes_it(text):
    override = r"    def visit_Text(self, node): self.add_text(node.astext().replace('}', r'\}'))"
    assert text(link("a"), SKIPPING % override, links="notes") == f"a{{1\\}}\n\n{{1}} {A}"


@pytest.mark.parametrize(
    ("link", "settings"),
    [
        ("詳しくは[利用の手引](URL)を", {}),
        ("こちらの[「手引」](URL)を", {}),
        ("see [the guide ](URL) now", {}),
        ("see [the guide<br>](URL) now", {}),
        ("see the [](URL) now", {}),
        ("see [this—](URL) now", {"hyphens": "existing"}),
        ("see [some.long.name.](URL) now", {"long_words": "break"}),
        ("see [`一二三`](URL)`四五`", {"restore": True}),
    ],
)
def test_a_mark_never_starts_a_line(text, link, settings):
    source = "".join(
        f"```{{neatprint}}\n:width: {width}\n\n{link.replace('URL', 'https://a.org')}\n```\n\n"
        for width in range(2, 22)
    )
    conf = "extensions.append('myst_parser')"
    built = text(source, conf, name="index.md", links="notes", **settings)
    assert built.count("{1}") == 21
    assert re.findall(r"(?m)^\{.*", built) == ["{1} https://a.org"]


@pytest.mark.parametrize(
    "last", [":Mirror:", ".. py:data:: x", "| line", ".. image:: https://a.org/a.png", "-v  x"]
)
def test_one_blank_line_precedes_the_addresses(text, last):
    built = text(f"`x <https://a.org>`_\n\n{last}", links="notes")
    assert re.search(r"\S\n\n\{1} https://a.org$", built)
