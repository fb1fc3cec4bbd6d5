import re
import subprocess
import sys
import textwrap

import pytest
from pages import NEAT, WORDS, directive, headings, omitted, orphan, page, titled, toctree


def test_the_root_page_comes_whole_and_its_pages_follow_as_chapters(whole):
    built = whole(
        titled(
            "Book", titled("Contents", toctree("b", "a", option=":numbered:"), "-") + "End\n---"
        ),
        b=titled("Bee", "Same\n----\n\n" + toctree("c", option=":hidden:")),
        a=titled("Ant", "Same\n----"),
        c=titled("Cat"),
        stray=":orphan:\n\n" + titled("Stray"),
    )
    assert built.warnings == ""
    assert headings(built.page) == [
        *(("Book", "*"), ("Contents", "="), ("End", "=")),
        *(("1. Bee", "="), ("1.1. Same", "-"), ("1.1.1. Cat", "~")),
        *(("2. Ant", "="), ("2.1. Same", "-")),
    ]
    assert [path.name for path in built.outdir.iterdir()] == ["index.txt"]


def test_chapters_are_not_under_the_last_of_several_top_headings(whole):
    built = whole(titled("Welcome", toctree("a")) + titled("Indices"), a=titled("Ant"))
    assert headings(built.page) == [("Welcome", "*"), ("Indices", "*"), ("Ant", "*")]


def test_a_toctree_prints_its_caption_and_list(whole):
    built = whole(titled("B", toctree("a", option=":caption: Basics")), a=titled("Ant"))
    assert built.page == "B\n*\n\n\nBasics\n^^^^^^\n\n* Ant\n\n\nAnt\n===\n"


@pytest.mark.parametrize("links", ["none", "notes"])
def test_hidden_toctrees_on_the_root_page_give_a_list_two_levels_deep(whole, links):
    hidden = toctree("a", "untitled", "Site <https://a.org>", option=":hidden:\n   :caption: Cap")
    built = whole(
        titled("B", hidden + titled("Licence", "Free.", "-")),
        settings={"links": links, "compact": True},
        a=titled("Ant", toctree("b", option=":hidden:") + "Two\n---\n\nThree\n~~~~~"),
        b=titled("Bee"),
        untitled="",
    )
    address = " <https://a.org>" * (links != "none")
    assert built.warnings == ""
    assert (
        "Free.\n\n\nContents\n========\n\n\n"
        f"Cap\n^^^\n\n* Ant\n  * Bee\n  * Two\n* Site{address}\n\n\nAnt\n" in built.page
    )


def test_one_visible_toctree_is_the_contents(whole):
    index = titled("B", toctree("a") + toctree("b", option=":hidden:"))
    built = whole(index, a=titled("Ant"), b=titled("Bee"))
    assert re.findall(r"^\* .*", built.page, re.M) == ["* Ant"]


def test_pages_follow_the_rest_of_the_text_under_their_toctrees_heading(whole):
    built = whole(
        titled("B", toctree("faq", option=":numbered:\n   :maxdepth: 1")),
        faq=titled("FAQ", toctree("disk") + "Write to us.\n\nMore\n----"),
        disk=titled("Disk", "Delete."),
    )
    assert built.page.endswith(
        "* 1.1. Disk\n\nWrite to us.\n\n\n"
        "1.1. Disk\n---------\n\nDelete.\n\n\n1.2. More\n---------\n"
    )


def test_pages_wait_for_text_that_follows_a_subsection(whole):
    inner = textwrap.indent(titled("Sub", toctree("b"), "-"), "   ")
    built = whole(
        titled("B", toctree("a")),
        "extensions.append('sphinx.ext.ifconfig')",
        a=titled("Ant", f".. ifconfig:: True\n\n{inner}\nStill mine."),
        b=titled("Bee", "Buzz."),
    )
    assert built.page.index("Still mine.") < built.page.index("Buzz.")


def test_a_rule_sets_apart_a_page_that_does_not_start_with_a_heading(whole):
    built = whole(
        titled("B", toctree("a", "b")),
        settings={"width": 9},
        a=".. _label:\n\n.. A comment.\n\n" + titled("Ant", "Mine."),
        b="Draft.\n\n" + titled("Bee"),
    )
    assert built.page.endswith(
        "* Bee\n\n\nAnt\n===\n\nMine.\n\n=========\n\nDraft.\n\n\nBee\n===\n"
    )


def test_a_page_appears_once_and_is_not_indented_by_where_its_toctree_stands(whole):
    index = titled(
        "Book", ".. note::\n\n   " + toctree("a").replace("\n ", "\n    ") + toctree("a")
    )
    built = whole(index, a=titled("Ant", "Text."))
    assert built.page.count("Text.") == 1
    assert "\nAnt\n===\n\nText.\n" in built.page


@pytest.mark.parametrize("conf", ["", "text_sectionchars = '#='"])
def test_deep_levels_have_underlines_of_their_own(whole, conf):
    pages = {f"p{n}": titled(f"P{n}", toctree(f"p{n + 1}") * (n < 24)) for n in range(25)}
    pages["p24"] += ".. py:class:: C\n\n   Inside\n   ------"
    built = whole(titled("Book", toctree("p0")), conf, **pages)
    titles, chars = zip(*headings(built.page), strict=True)
    assert titles == ("Book", *(f"P{n}" for n in range(25)), "Inside")
    assert "".join(chars).startswith("#=" if conf else '*=-~"+`')
    assert len(set(chars[:16])) == 16
    assert "^" not in chars


@pytest.mark.parametrize(
    ("first", "later", "expected"),
    [
        (
            "First [#a]_.",
            "Again [#a]_.\n\n.. rubric:: Notes\n\n.. [#a] Aa [#b]_.\n.. [#b] Bb.",
            ["First [1].", "-[ Notes ]-", "[1] Aa [2].", "[2] Bb.", "[3] Bee's.", "Again [1]."],
        ),
        (
            "First [#a]_.",
            "Then [#b]_.\n\n.. rubric:: Notes\n\n.. [#a] Aa.\n.. [#b] Bb.",
            ["First [1].", "[1] Aa.", "[2] Bee's.", "Then [3].", "-[ Notes ]-", "[3] Bb."],
        ),
        (".. [#a] Aa.", "Then [#a]_.", ["[1] Bee's.", "Then [2].", "[2] Aa."]),
    ],
)
def test_no_page_parts_a_footnote_from_its_first_mark(whole, first, later, expected):
    built = whole(
        titled("B", toctree("a")),
        a=titled("Ant", f"{first}\n\n" + toctree("b") + titled("Later", later, "-")),
        b=titled("Bee", "[#]_\n\n.. [#] Bee's."),
    )
    assert [line for line in built.page.split("\n") if "[" in line and " " in line] == expected


def math(label):
    return f".. math:: x\n   :label: {label}\n\n"


def with_four_equations(whole, conf):
    return whole(
        titled("B", math("r") + toctree("a", "b")),
        conf,
        {"restore": True},
        a=titled("Ant", math("a") + ":eq:`b` :eq:`r` :eq:`a` :eq:`out`"),
        b=titled("Bee", math("b")),
        out=":orphan:\n\n" + math("out"),
    )


@pytest.mark.parametrize(
    ("conf", "cited"),
    [
        ("", "(3) (1) (2) (4)"),
        ("math_eqref_format = 'Eq. {number}'", "Eq. 3 Eq. 1 Eq. 2 Eq. 4"),
        ("numfig, math_numfig = True, False", "(3) (1) (2) (4)"),
    ],
)
def test_equations_are_counted_through_the_file(whole, conf, cited):
    built = with_four_equations(whole, conf)
    assert re.findall(r"x +\((.*)\)", built.page) == ["1", "2", "3", "4"]
    assert f"\n{cited}\n" in built.page


def test_with_numfig_the_equations_of_chapters_have_their_numbers(whole):
    built = with_four_equations(whole, "numfig = True")
    assert re.findall(r"x +\((.*)\)", built.page)[:3] == ["1", "2", "3"]
    assert "\n(3) (1) (2) " in built.page


def test_labels_outside_ascii_have_numbers_of_their_own(whole):
    maths = math("сила") + math("масса")
    built = whole(maths + ":eq:`масса` :math:numref:`сила` :any:`масса`", "", {"restore": True})
    assert built.page == "   x    (1)\n\n   x    (2)\n\n(2) (1) (2)\n"


def test_only_a_reference_to_an_equation_gets_its_number(whole):
    source = """
        .. math:: x
           :label: one

        .. py:module:: equation-one

        .. py:class:: C

        .. py:function:: f(c: C) -> C

        .. py:module:: m

        .. py:class:: D

        .. py:function:: g(d: D)

        :eq:`one`
    """
    built = whole(source, "add_module_names = False", {"restore": True}).page
    assert re.findall(r"(?m)^[fg(].*", built) == ["f(c: C) -> C", "g(d: D)", "(1)"]


def test_pages_that_are_referred_to_follow_the_chapters_in_order_of_mention(whole):
    built = whole(
        titled("B", ":doc:`z` :ref:`genindex`\n\n" + toctree("a")),
        a=titled("Ant", toctree("b") + titled("Later", ":doc:`late` :doc:`z`", "-")),
        b=titled("Bee", ":py:func:`f`"),
        z=orphan("Zed", ":doc:`far` :doc:`index`\n\n" + toctree("child", option=":hidden:")),
        child=titled("Child", ":doc:`z`"),
        api=orphan("API", ".. py:function:: f()"),
        **{name: orphan(name.title()) for name in ("late", "far", "stray")},
    )
    assert built.warnings == ""
    assert headings(built.page) == [
        *(("B", "*"), ("Ant", "="), ("Bee", "-"), ("Later", "-")),
        *(("Zed", "="), ("Child", "-"), ("API", "="), ("Late", "="), ("Far", "=")),
    ]
    assert re.findall("added pages.*: (.*)", built.status) == ["z, child, api, late, far"]
    assert "added pages" not in whole(titled("B", ":doc:`index`")).status


@pytest.mark.parametrize(
    ("source", "conf", "is_added"),
    [
        (":doc:`x`", "", True),
        (".. todo:: :doc:`x`", "todo_include_todos = True", True),
        (".. todo:: :doc:`x`", "", False),
        (".. only:: html\n\n   :doc:`x`", "", False),
        (".. ifconfig:: False\n\n   :doc:`x`", "", False),
        (".. |unused| replace:: :doc:`x`", "", False),
    ],
)
def test_hidden_text_adds_no_page(whole, source, conf, is_added):
    conf += "\nextensions += ['sphinx.ext.todo', 'sphinx.ext.ifconfig']"
    built = whole(titled("B", source), conf, x=orphan("Extra", "Its text."))
    assert ("Extra\n=====\n\nIts text." in built.page) == is_added
    assert built.page.count("Its text.") == is_added


def test_the_contents_have_a_heading_in_the_projects_language(whole):
    built = whole(titled("B", toctree("a", option=":hidden:")), "language = 'de'", a=titled("A"))
    assert built.page == "B\n*\n\n\nInhalt\n======\n\n* A\n\n\nA\n=\n"


def test_headings_below_the_depth_of_numbering_have_no_number(whole):
    built = whole(titled("B", toctree("a", option=":numbered: 1")), a=titled("A", "Sub\n---"))
    assert headings(built.page) == [("B", "*"), ("1. A", "="), ("Sub", "-")]


@pytest.mark.parametrize("rule", [True, False])
@pytest.mark.parametrize("more", ["", "## More\n\nEnd.\n\n"])
def test_markdown_footnotes_change_no_level_and_leave_no_bare_rule(build, rule, more):
    def built(mark, footnote):
        def page(title, below):
            return f"# {title}\n\nRead.{mark}\n\n```{{toctree}}\n{below}\n```\n\n{more}{footnote}"

        conf = f"extensions.append('myst_parser'); myst_footnote_transition = {rule}"
        files = {"a.md": page("Ant", "b"), "b.md": "# Bee\n\nBuzz."}
        return build(page("Book", "a"), conf, "wholetext", files=files, name="index.md").page

    noted = built("[^n]", "[^n]: Foot.")
    assert headings(noted) == headings(built("", ""))
    assert noted.index("[1] Foot.") < noted.index("Read.[2]")
    assert noted.index("[2] Foot.") < noted.index("Buzz.")
    assert set(re.findall(r"={70}\s*(.?)", noted)) == ({"["} if rule else set())


def test_generated_pages_in_a_toctree_are_no_fault(whole):
    built = whole(titled("B", toctree("genindex", "modindex", "search", "self")))
    assert built.warnings == ""
    assert "* Index" in built.page


@pytest.mark.parametrize(
    ("conf", "expected"),
    [
        ("", '--force "x"'),
        ("smartquotes_excludes = {'builders': ['man']}", "–force “x”"),
        ("smartquotes_excludes = {'builders': ('text',)}", '--force "x"'),
        ("smartquotes_excludes = {}", "–force “x”"),
    ],
)
def test_smart_quotes_are_as_in_text_and_share_its_cache(project, conf, expected):
    project.configure(conf)
    project.write("index.rst", 'a --force "x"')
    first, second = project.build("wholetext"), project.build("text")
    assert first.page == second.page == f"a {expected}\n"
    assert "0 added, 0 changed" in second.status


def test_only_and_ifconfig_go_by_the_builders_name(whole):
    source = "".join(
        f".. {kind}:: {condition}\n\n   {word}\n\n"
        for kind, condition, word in [
            *(("only", "text", "a"), ("only", "builder_text", "b")),
            *(("only", "builder_wholetext", "c"), ("ifconfig", "builder == 'text'", "d")),
        ]
    )
    assert whole(source, "extensions.append('sphinx.ext.ifconfig')").page == "a\n\nc\n"


def test_footnotes_and_link_marks_are_counted_through_the_whole(whole):
    def body(name):
        return f"`{name} <https://{name}.org>`_ [#]_ [*]_\n\n.. [#] {name}1\n.. [*] {name}2\n\n"

    index = titled("B", body("x") + toctree("a"))
    assert whole(index, settings={"links": "notes"}, a=titled("A", body("y"))).page == page("""
        B
        *

        x{1} [1] [2]

        [1] x1

        [2] x2

        * A

        {1} https://x.org


        A
        =

        y{2} [3] [4]

        [3] y1

        [4] y2

        {2} https://y.org
    """) + "\n"  # fmt: skip


def test_a_missing_page_and_a_circle_get_sphinxs_warnings(whole):
    built = whole(titled("B", toctree("a", "gone")), a=titled("A", toctree("index")))
    assert re.search("toctree contains reference to non-?existing document 'gone'", built.warnings)
    assert "circular toctree references detected, ignoring: index <- a <- index" in built.warnings
    assert headings(built.page) == [("B", "*"), ("A", "=")]


def test_only_settings_and_a_translator_set_for_text(whole):
    conf = """
        from sphinx.writers.text import TextTranslator
        class T(TextTranslator):
            def visit_emphasis(self, node): self.add_text('_')
            depart_emphasis = visit_emphasis
        def setup(app):
            app.set_translator('text', T)
    """
    hidden = ".. only:: html\n\n   " + toctree("b").replace("\n ", "\n    ")
    index = titled("B", toctree("a", "Site <https://a.org>") + hidden)
    a = titled("A", f".. only:: text\n\n   *x*\n\n{directive(WORDS, width=6)}(a) y")
    built = whole(index, conf, {"restore": True, "links": "inline"}, a=a, b=titled("Web"))
    assert (
        built.page == f"B\n*\n\n* A\n* Site <https://a.org>\n\n\nA\n=\n\n_x_\n\n{NEAT}\n\n(a) y\n"
    )


def test_make_mode_rewrites_the_file_when_one_page_changes(project):
    project.configure()
    project.write("index.rst", titled("B", toctree("a")))
    out = project.root / "_build"
    for word in ("first", "second"):
        project.write("a.rst", titled("A", word))
        command = [sys.executable, "-m", "sphinx", "-M", "wholetext", project.root, out, "-qWj2"]
        subprocess.run(command, check=True)
        assert (out / "wholetext/index.txt").read_text() == f"B\n*\n\n* A\n\n\nA\n=\n\n{word}\n"


def contents_of(built):
    assert built.warnings == ""
    return re.search(r"Contents\n=+\n\n(.*?)\n\n\n", built.page, re.S)[1]


def test_the_contents_list_the_added_pages_where_they_stand(whole):
    everything = toctree("a", "b", "https://a.org") + titled("Old", "", "-") + "Older\n~~~~~\n\n"
    built = whole(
        titled("B", ":doc:`map` :doc:`z` :doc:`untitled`\n\n" + toctree("a", option=":hidden:")),
        a=titled("Ant", "One\n---\n\nTwo\n---"),
        map=orphan("Map", everything + toctree("c") + "Oldest\n~~~~~~"),
        b=titled("Bee", "Deep\n----"),
        c=titled("Cat"),
        z=orphan("Zed", "Last\n----"),
        untitled=":orphan:\n\nText.",
    )
    assert contents_of(built) == page("""
        * Ant
          * One
          * Two
        * Map
          * Bee
          * Old
            * Older
              * Cat
        * Zed
          * Last
    """)


@pytest.mark.parametrize(
    ("language", "link", "expected"),
    [
        ("en", ":doc:`z`", "\nSee also\n^^^^^^^^\n\n* Zed\n\n\n"),
        ("de", ":doc:`z`", "\nSiehe auch\n^^^^^^^^^^\n\n* Zed\n\n\n"),
        ("en", "", "\n"),
    ],
)
def test_added_pages_stand_under_no_caption_of_the_authors(whole, language, link, expected):
    index = titled("B", f"{link}\n\n" + toctree("a", option=":hidden:\n   :caption: Cap"))
    built = whole(index, f"language = {language!r}", a=titled("Ant"), z=orphan("Zed"))
    assert re.search("\\* Ant\n\n(.*)Ant\n=", built.page, re.S)[1] == expected


def test_the_contents_have_no_blank_line_even_where_an_entry_wraps(whole):
    index = titled("B", toctree("a", "b", option=":hidden:"))
    built = whole(index, settings={"width": 9}, a=titled("Red ants", "* x\n* y"), b=titled("Bee"))
    assert contents_of(built) == "* Red\n  ants\n* Bee"
    assert "* x\n\n* y" in built.page


@pytest.mark.parametrize(
    ("count", "expected"),
    [
        (0, []),
        (1, [("1 page", "a")]),
        (10, [("10 pages", "a, b, c, d, e, f, g, h, i, j")]),
        (12, [("12 pages", "a, b, c, d, e, f, g, h, i, j and 2 more")]),
    ],
)
def test_the_build_names_the_pages_that_it_leaves_out(whole, count, expected):
    strays = {name: orphan("Stray") for name in "abcdefghijkl"[:count]}
    built = whole(titled("B", ":doc:`z`"), z=orphan("Zed"), **strays)
    assert (omitted(built), built.warnings) == (expected, "")
