import re
import subprocess
import sys

import pytest
from pages import NEAT, WORDS, directive, page


def titled(title, body=""):
    return f"{title}\n{'=' * len(title)}\n\n{body}\n"


def toctree(*names, option=""):
    return f".. toctree::\n   {option}\n\n" + "".join(f"   {name}\n" for name in names) + "\n"


@pytest.fixture
def whole(build):
    def run(index, conf="", settings=(), **pages):
        files = {f"{name}.rst": source for name, source in pages.items()}
        return build(index, conf, "wholetext", files=files, **dict(settings))

    return run


def test_pages_follow_in_toctree_order_at_their_depth_with_their_numbers(whole):
    built = whole(
        titled("Book", toctree("b", "a", option=":numbered:") + "End\n---"),
        b=titled("Bee", "Same\n----\n\n" + toctree("c", option=":hidden:")),
        a=titled("Ant", "Same\n----"),
        c=titled("Cat"),
        stray=":orphan:\n\n" + titled("Stray"),
    )
    assert built.warnings == ""
    assert re.findall(r"(.+)\n(\W)\2+\n", built.page) == [
        *(("Book", "*"), ("1. Bee", "="), ("1.1. Same", "-"), ("1.1.1. Cat", "~")),
        *(("2. Ant", "="), ("2.1. Same", "-"), ("End", "=")),
    ]
    assert [path.name for path in built.outdir.iterdir()] == ["index.txt"]


def test_a_page_appears_once_and_is_not_indented_by_where_its_toctree_stands(whole):
    index = titled(
        "Book", ".. note::\n\n   " + toctree("a").replace("\n ", "\n    ") + toctree("a")
    )
    built = whole(index, a=titled("Ant", "Text."))
    assert built.page.count("Ant") == 1
    assert "\nAnt\n===\n\nText.\n" in built.page


def test_more_levels_than_underlines(whole):
    pages = {f"p{n}": titled(f"P{n}", toctree(f"p{n + 1}") * (n < 9)) for n in range(10)}
    built = whole(titled("Book", toctree("p0")), **pages)
    assert re.findall(r"P\d", built.page) == [f"P{n}" for n in range(10)]
    assert built.page.count("\n``\n") == 5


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
    assert built.page == "B\n*\n\n\nA\n=\n"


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
    assert built.page == f"B\n*\n\n* Site <https://a.org>\n\n\nA\n=\n\n_x_\n\n{NEAT}\n\n(a) y\n"


def test_make_mode_rewrites_the_file_when_one_page_changes(project):
    project.configure()
    project.write("index.rst", titled("B", toctree("a")))
    out = project.root / "_build"
    for word in ("first", "second"):
        project.write("a.rst", titled("A", word))
        command = [sys.executable, "-m", "sphinx", "-M", "wholetext", project.root, out, "-qWj2"]
        subprocess.run(command, check=True)
        assert (out / "wholetext/index.txt").read_text() == f"B\n*\n\n\nA\n=\n\n{word}\n"
