"""Under the README's recipes, a Markdown page says what Sphinx's HTML shows in a browser."""

import random
import re
import shutil
from itertools import count

import html5lib
import pytest
from pages import RECIPES
from readmes import Page

CONF = """
extensions.append('myst_parser')
myst_enable_extensions, suppress_warnings = ['strikethrough'], ['myst.strikethrough']
html_theme, html_sidebars, html_copy_source = 'basic', {'**': []}, False
"""
WORD, ADDRESS = re.compile(r"w\d+w"), re.compile(r"https://a\.org/[^\s>]+")


def visible(element, address=None):
    """Each text and picture that a browser shows, with the address that it leads to."""
    is_comment = not isinstance(element.tag, str)
    is_hidden = "hidden" in element.attrib or "display: none" in element.get("style", "")
    if is_comment or is_hidden or element.tag in ("head", "script", "style"):
        return
    address = element.get("href") if element.tag == "a" else address
    if element.tag == "img":
        yield element.get("alt", "picture"), address
    yield element.text or "", address
    for child in element:
        yield from visible(child, address)
        yield child.tail or "", address


@pytest.mark.parametrize("seed", range(4))
def test_each_visible_word_and_address_and_no_other(project, seed):
    rng = random.Random(seed)
    sources = {f"p{number}": Page(rng).source() for number in range(15)}
    project.write("index.md", "# Index")
    for name, source in sources.items():
        project.write(f"{name}.md", "---\norphan: true\n---\n" + source)
    project.configure(CONF)
    html, shown = project.build("html").outdir, {}
    for name in sources:
        tree = html5lib.parse((html / f"{name}.html").read_bytes(), namespaceHTMLElements=False)
        shown[name] = [(text, address) for text, address in visible(tree) if text.strip()]
    shutil.rmtree(project.root / "_build")

    for recipe in RECIPES:
        project.configure(CONF + recipe)
        built = project.build()
        assert built.warnings == ""
        for name, source in sources.items():
            text = (built.outdir / f"{name}.txt").read_text("utf-8")
            words = [word for it, _ in shown[name] for word in WORD.findall(it)]
            found = WORD.findall(text)
            has_records = "-[ 1 ]" in text  # They repeat headings.
            assert sorted(set(found) if has_records else found) == sorted(words), source
            assert "ww" not in text, source
            addresses = {it for _, it in shown[name] if ADDRESS.match(it or "")}
            assert set(ADDRESS.findall(text)) == addresses, source


def page_with_withdrawn_blocks(rng):
    """Markdown in which a tag opens between blocks, and closes after any word or block."""
    words = (f"w{number}w" for number in count())
    shapes = ["@ @", "@ **@** @", "* @ @\n* @", "1. @\n\n   @ @\n2. @", "> @\n>\n> @ @", "<p>@</p>"]
    # A browser ignores a </del> inside a paragraph, so it is no oracle for that tag.
    name, parts = rng.choice(["s", "strike"]), []
    for _ in range(3):
        blocks = "\n\n".join(rng.choices(shapes, k=3))
        ends = [it.end() for it in re.finditer(r"@(?![*<])", blocks)]
        at, gap = rng.choice([*((it, "") for it in ends), (len(blocks), "\n\n")])
        parts += ["@", f"<{name}>", f"{blocks[:at]}{gap}</{name}>{blocks[at:]}"]
    return re.sub("@", lambda _: next(words), "\n\n".join(parts))


def test_the_words_marked_as_withdrawn_are_those_that_html_strikes_out(project):
    rng = random.Random(0)
    sources = {f"p{number}": page_with_withdrawn_blocks(rng) for number in range(30)}
    project.write("index.md", "# Index")
    for name, source in sources.items():
        project.write(f"{name}.md", "---\norphan: true\n---\n" + source)
    project.configure(CONF)
    html, out = project.build("html").outdir, project.build().outdir
    for name, source in sources.items():
        tree = html5lib.parse((html / f"{name}.html").read_bytes(), namespaceHTMLElements=False)
        struck = " ".join(" ".join(it.itertext()) for it in (*tree.iter("s"), *tree.iter("strike")))
        text = (out / f"{name}.txt").read_text("utf-8")
        marked = " ".join(text.split("~~")[1::2])
        assert WORD.findall(marked) == WORD.findall(struck) != [], source
        assert WORD.findall(text) == WORD.findall(source), source


KEEPS_TREES = """
from sphinx.writers.text import TextTranslator
trees = {}

def write(app, error):
    for name, tree in trees.items():
        tree.walkabout(translator := TextTranslator(tree, app.builder))
        (app.outdir / f"{name}.own").write_text(translator.body, "utf-8")

def setup(app):
    app.connect("doctree-resolved", lambda app, tree, name: trees.update({name: tree}))
    app.connect("build-finished", write)
"""


def test_sphinxs_own_translator_can_write_any_restored_tree(project):
    rng = random.Random(0)
    sources = [Page(rng).source() for _ in range(40)]
    sources += ["<table><tr><td>w1w <table><tr><td>w2w</table><td>w3w</table>"]
    sources += ["<table><tr><td>w1w\n\n| w2w |\n|-|\n\n<td>w3w</table>"]
    project.write("index.md", "# Index")
    for number, source in enumerate(sources):
        project.write(f"p{number}.md", "---\norphan: true\n---\n" + source)
    project.configure(CONF + KEEPS_TREES)
    out = project.build().outdir
    for name in ("p40", "p41"):
        assert sorted(WORD.findall((out / f"{name}.own").read_text())) == ["w1w", "w2w", "w3w"]
