"""A page reads in the one file as it does with `-b text`."""

import random
import re
import shutil

import pytest
from pages import EVERY_NODE, PROSE, RECIPES, ROOT, directive, headings, list_table, titled, toctree

MANUAL, TERMINAL, _ = RECIPES


def parts(text):
    """A text's lines from each heading to the next, less what may differ."""
    # Below the depth of `:numbered:`, Sphinx starts a heading with the dot of no number.
    text = re.sub(r"(?m)^( *)\. (.*\n *)\S\S", r"\1\2", text)
    for title, char in headings(text):
        rule = rf"(?m)^( *{re.escape(title)}\n) *{re.escape(char)}+$"
        text = re.sub(rule, r"\1" if char == "^" else "\0\\1", text, count=1)
    text = re.sub(r"(?<=[\[{(])\d+(?=[\]})])", "0", text)
    return [part.strip("\n") for part in text.split("\0") if part.strip()]


def assert_same_pages(project):
    """Each builder starts from a fresh cache."""
    whole = project.build("wholetext")
    shutil.rmtree(project.root / "_build")
    text = project.build("text")
    assert sorted(whole.warnings.split("\n")) == sorted(text.warnings.split("\n"))
    # Only a list of contents, whose entries are headings and functions, loses its blank lines.
    titles = "|".join(re.escape(title.lstrip(". ")) for title, _ in headings(whole.page))
    entry = rf' *\* (?:{titles}|".*\(\)")\n'
    texts = (path.read_text("utf-8") for path in text.outdir.glob("*.txt"))
    pages = [parts(re.sub(rf"(?m)^({entry})\n(?={entry})", r"\1", it)) for it in texts]
    joined = parts(whole.page)
    assert len(pages) > 1
    assert sorted(joined) == sorted(part for page in pages for part in page)
    for page in pages:
        remaining = iter(joined)
        assert all(part in remaining for part in page)


def test_the_example_project(project):
    ignore = shutil.ignore_patterns("_build")
    shutil.copytree(ROOT / "example_docs", project.root, ignore=ignore)
    assert_same_pages(project)


@pytest.mark.parametrize("recipe", ["", MANUAL, TERMINAL], ids=["defaults", "manual", "terminal"])
def test_the_page_of_every_node(project, recipe):
    project.configure(f"{recipe}numfig = True")
    project.write("index.rst", titled("Book", toctree("every")))
    # With this title a reference needs no pointer.
    project.write(
        "every.rst",
        EVERY_NODE.replace("with ``code``", "without code").replace(
            ":ref:`top`", ":ref:`top` --force 'x'"
        ),
    )
    project.write("other.rst", titled("Other"))
    assert_same_pages(project)


BLOCKS = [
    f'{PROSE} Use --force or "quotes"...',
    "Read `this <https://example.org/a>`__ and :doc:`index`.",
    "(a) one\n(b) two",
    ".. note:: One.\n\n   Two.",
    ".. py:class:: C\n   :no-index:\n\n   Inner\n   +++++\n\n   Text.",
    ".. only:: text\n\n   For text.\n\n.. only:: html\n\n   For HTML.",
    directive("* a\n* b", compact=""),
    list_table([["a", PROSE]]),
]


@pytest.mark.parametrize("seed", range(9))
def test_generated_projects(project, seed):
    rng = random.Random(seed)
    names = ["index", *(f"p{n}" for n in range(5))]
    parents = {name: rng.choice(names[:n]) for n, name in enumerate(names) if n}
    for name in names:
        sections = [rng.sample(BLOCKS, 2) for _ in range(3)]
        rng.choice(sections).append(f"Noted [#]_.\n\n.. [#] In {name}.")
        for child in (child for child, parent in parents.items() if parent == name):
            options = [":caption: Cap", ":maxdepth: 1"]
            options += [":numbered:", ":numbered: 1"] if name == "index" else [":hidden:"]
            blocks = rng.choice(sections)
            blocks.insert(rng.randint(0, 2), toctree(child, option=rng.choice(options)))
        titles = zip((name, f"{name} two", f"{name} three"), "=-" + rng.choice("-~"), strict=True)
        source = [
            titled(title, "\n\n..\n\n".join(blocks), char)
            for (title, char), blocks in zip(titles, sections, strict=True)
        ]
        project.write(f"{name}.rst", "".join(source))
    project.configure(["", f"{MANUAL}neatprint_width = 0", TERMINAL][seed % 3])
    assert_same_pages(project)
