"""With `links`, a cross-reference in the one file says which heading it leads to."""

import re

import pytest
from pages import headings, list_table, titled, toctree

NUMBERED = titled("Book", toctree("a", "b", option=":numbered:"))
B = ".. _top:\n\n" + titled(
    "Running",
    ".. _trouble:\n\n"
    + titled("Troubleshooting", "Text.\n\n.. _para:\n\nMore.\n\n.. _late:\n\n.. A comment.", "-")
    + ".. _code:\n\n"
    + titled(
        "The ``run`` *call*",
        ".. py:module:: m\n\n.. py:function:: f()\n\n.. glossary::\n\n   word\n      x\n\n"
        ".. csv-table:: T\n   :name: tab\n\n   a\n\n.. math:: x\n   :label: e\n\n.. [Cit] [Cit]_",
        "-",
    ),
)


@pytest.fixture
def pointed(whole):
    """The text of page `a`, below its heading."""

    def run(source, conf="", name="a", **settings):
        title = "# A\n\n" if name.endswith(".md") else titled("A")
        settings = {"links": "inline", "width": 0, **settings}
        built = whole(NUMBERED, "numfig = True\n" + conf, settings, b=B, **{name: title + source})
        assert built.warnings == ""
        return re.search(r"\n1\. A\n=+\n\n(.*?)\n\n\n2\. Running", built.page, re.S)[1]

    return run


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        (":ref:`this part <trouble>`.", "this part <2.1. Troubleshooting>."),
        (":doc:`the page <b>`", "the page <2. Running>"),
        (":ref:`a paragraph <para>`", "a paragraph <2.1. Troubleshooting>"),
        (":ref:`Running <trouble>`", "Running <2.1. Troubleshooting>"),
        (":ref:`code`", 'The run call <2.2. The "run" *call*>'),
        (":ref:`next <late>`", 'next <2.2. The "run" *call*>'),
        (":any:`part <trouble>`", "part <2.1. Troubleshooting>"),
        (":ref:`tab`", 'T <2.2. The "run" *call*>'),
        (".. _here:\n\nx\n\nS\n-\n\n`up <here_>`_ `A`_", "x\n\n\n1.1. S\n------\n\nup <1. A> A"),
    ],
)
def test_a_reference_names_its_heading_as_that_stands(pointed, source, expected):
    assert pointed(source) == expected


@pytest.mark.parametrize(
    "source",
    [
        ":ref:`trouble` :doc:`b` :ref:`2.1. Troubleshooting <trouble>`",
        ":py:func:`m.f` :py:func:`call <m.f>` :py:mod:`m` :any:`m.f` :keyword:`trouble`",
        ":term:`word` :any:`word` :eq:`e` [Cit]_ :ref:`the index <genindex>`",
        ":numref:`tab` :numref:`part %s <trouble>`",
        ".. _here:\n\n:ref:`this <here>` :doc:`this page <a>` `up <here_>`_",
        ".. contents::\n\n.. toctree::\n\n   self",
    ],
)
def test_others_get_none(pointed, source):
    assert pointed(source) == pointed(source, links="none")


@pytest.mark.filterwarnings("ignore:.myst_parser")
def test_markdown_links(pointed):
    source = (
        "(own)=\nText.\n\n## Sub\n\n"
        "[a](b.rst) [b](#trouble) [c](#own) [d](#a) [e](#m.f) [f](#m) [g](#word) [](b.rst)"
    )
    built = pointed(source, "extensions.append('myst_parser'); myst_heading_anchors = 1", "a.md")
    assert re.findall(r"(\w+)\*? <(.*?)>", built) == [
        *(("a", "2. Running"), ("b", "2.1. Troubleshooting"), ("c", "1. A"), ("d", "1. A"))
    ]


def test_notes_list_pointers_with_addresses(pointed):
    source = ":ref:`x <trouble>` `y <https://a.org>`_ :ref:`z <para>`"
    assert pointed(source, links="notes") == (
        "x{1} y{2} z{1}\n\n{1} 2.1. Troubleshooting\n{2} https://a.org"
    )
    assert "| x{1} |" in pointed(list_table([[":ref:`x <trouble>`"]]))


def test_a_pointer_wraps_with_its_words_whole(pointed):
    settings = {"width": 19, "hyphens": "auto"}
    assert pointed(":ref:`Read <para>`", **settings) == "Read <2.1.\nTroubleshooting>"
    assert pointed(":ref:`x <para>`", links="notes", **settings).endswith(
        "{1} 2.1.\n    Troubleshooting"
    )


def test_parents_tell_alike_headings_apart(whole):
    def chapter(name):
        options = f".. _{name}:\n\n" + titled("Options", "", "~")
        return titled(name, titled("Usage", options, "-") + f".. _{name}2:\n\nOptions\n-------")

    built = whole(
        titled("Book", ":ref:`A` :ref:`A2` :ref:`C`\n\n" + toctree("a", "b")),
        settings={"links": "inline", "width": 0},
        a=chapter("A"),
        b=chapter("B") + "\n\n" + titled("Setup", toctree("c"), "-"),
        c=".. _C:\n\n" + titled("Options"),
    )
    assert re.findall("Options <(.*?)>", built.page) == [
        *("A / Usage / Options", "A / Options", "Setup / Options")
    ]


def test_the_heading_is_as_the_projects_translator_writes_it(pointed):
    conf = """from sphinx.writers.text import TextTranslator
class T(TextTranslator):
    def visit_literal(self, node): self.add_text('`')
    depart_literal = visit_literal
def setup(app):
    app.set_translator('text', T)
"""
    assert pointed(":ref:`x <code>`", conf) == "x <2.2. The `run` *call*>"


def test_a_directive_asks_for_its_own_body(pointed):
    source = ":ref:`x <top>`\n\n.. neatprint::\n   :links: inline\n\n   :ref:`y <top>`"
    assert pointed(source, links="none") == "x\n\ny <2. Running>"


def test_text_builds_have_none(build):
    source = ".. _top:\n\n" + titled("T", ":ref:`x <top>`")
    assert build(source, links="inline").page == "T\n*\n\nx\n"


@pytest.mark.parametrize("links", ["inline", "notes"])
@pytest.mark.parametrize("hidden", ["", ".. todo:: `x <https://hidden.org>`_"])
def test_a_heading_is_named_without_its_marks(whole, links, hidden):
    title = "A `link <https://a.org>`_ [#]_, :ref:`another <top>` [#]_"
    built = whole(
        ".. _top:\n\n" + titled("Book", f"{hidden}\n\n:ref:`See <a>`\n\n" + toctree("a")),
        "extensions.append('sphinx.ext.todo')",
        {"links": links},
        a=".. _a:\n\n" + titled(title, ".. [#] x\n.. [#] y"),
    )
    [_, (heading, _)] = headings(built.page)
    first = 1 + (links == "notes")
    assert heading == f"A link{{{first}}} [1], another{{{first + 1}}} [2]"
    name = "A link, another"
    assert (f"See <{name}>" if links == "inline" else f"{{1}} {name}\n") in built.page


ENTRIES = """
from docutils import nodes
from sphinx import addnodes
def label(app, doctree):
    for signature in doctree.findall(addnodes.desc_signature):
        signature.insert(0, nodes.target(ids=['inside']))
        app.env.domaindata['std']['anonlabels']['inside'] = app.env.docname, 'inside'
    for term in doctree.findall(nodes.term):
        app.env.domaindata['std']['anonlabels']['word'] = app.env.docname, term['ids'][0]
def setup(app):
    app.connect('doctree-read', label)
"""


def test_a_label_on_a_glossary_term_or_in_a_signature_gets_none(pointed):
    assert pointed(":ref:`x <word>` :ref:`y <inside>` :ref:`z <top>`", ENTRIES) == (
        "x y z <2. Running>"
    )


def test_an_authors_label_may_look_like_any_id(whole):
    sections = "".join(f".. _section-{n}:\n\n" + titled(f"S{n}", "", "-") for n in (3, 2, 1))
    index = titled("B", ":ref:`x <section-1>` :ref:`y <section-2>` :ref:`z <section-3>`")
    built = whole(index + toctree("a"), "", {"links": "inline"}, a=titled("A", sections))
    assert "x <S1> y <S2> z <S3>" in built.page


@pytest.mark.parametrize("option", [":maxdepth: 2", ":hidden:"])
def test_a_toctree_entry_with_its_own_title_gets_one_inline(whole, option):
    built = whole(
        titled("B", toctree("Found a bug? <a>", "Usage <c>", option=option)),
        settings={"links": "notes"},
        a=titled("Reporting", toctree("Why? <b>", option=":hidden:" * (option == ":hidden:"))),
        b=titled("Reasons"),
        c=titled("Usage", "Reasons\n-------"),
    )
    assert re.findall(r"\* (.*)", built.page)[:4] == [
        *("Found a bug? <Reporting>", "Why? <Reporting / Reasons>", "Usage", "Reasons")
    ]


def test_a_chapter_is_told_from_a_subsection_of_its_name(whole):
    built = whole(
        titled("Book", toctree("a", "b")) + titled("Indices", ":doc:`b` :ref:`sub`"),
        settings={"links": "inline"},
        a=titled("Markup", ".. _sub:\n\nGlossary\n--------"),
        b=titled("Glossary"),
    )
    assert "Glossary </ Glossary> Glossary <Markup / Glossary>" in built.page


@pytest.mark.parametrize(
    ("chapter", "expected"),
    [
        ("Setup", ["Book", "/ Setup", "FAQ / Setup"]),
        ("Book", ["/ Book", "Book / Book", "FAQ / Book"]),
    ],
)
def test_a_pointer_leaves_out_the_title_of_the_manual_if_it_can(whole, chapter, expected):
    links = ":doc:`x <index>` :doc:`x <a>` :ref:`x <sub>`"
    built = whole(
        titled("Book", toctree("a", "b")),
        settings={"links": "inline", "width": 0},
        a=titled(chapter),
        b=titled("FAQ", f"{links}\n\n.. _sub:\n\n{titled(chapter, '', '-')}"),
    )
    assert re.findall("x <(.*?)>", built.page) == expected


def test_a_reference_to_a_page_that_is_added_gets_one(whole):
    built = whole(titled("B", ":doc:`it <a>`"), "", {"links": "inline"}, a=":orphan:\n\nAnt\n===")
    assert built.page == "B\n*\n\nit <Ant>\n\n\nAnt\n===\n"
