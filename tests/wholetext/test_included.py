"""A page that another includes stands in the one file once, and loses nothing."""

import re

import pytest
from pages import EVERY_NODE, MYST, RECIPES, headings, omitted, orphan, titled, toctree

SHARED = "Setup\n-----\n\nFirst words.\n\nLast words.\n"
INCLUDE = ".. include:: setup.rst\n"


@pytest.mark.parametrize(
    ("index", "other", "added"),
    [
        (f":doc:`setup`\n\n{INCLUDE}", "", []),
        (":doc:`setup` :doc:`other`", INCLUDE, ["other"]),
        (f":doc:`other`\n\n{INCLUDE}", toctree("setup"), ["other"]),
        (INCLUDE, "", []),
        (f":doc:`setup`\n\n{INCLUDE}   :end-before: Last", "", ["setup"]),
        (f":doc:`setup`\n\n.. only:: html\n\n   {INCLUDE}", "", ["setup"]),
        (":doc:`setup`", INCLUDE, ["setup"]),
    ],
)
def test_an_included_page_is_not_added_again(whole, index, other, added):
    built = whole(titled("B", index), setup=SHARED, other=orphan("Other", other))
    assert built.page.count("Last words.") == 1
    assert re.findall("added pages.*: (.*)", built.status) == added
    assert omitted(built) == [("1 page", "other")] * ("other" not in added)


def test_a_page_that_is_included_in_part_counts_as_left_out(whole):
    built = whole(titled("B", f"{INCLUDE}   :end-before: Last"), setup=SHARED)
    assert omitted(built) == [("1 page", "setup")]


@pytest.mark.parametrize("role", [":doc:`this <setup>`", ":ref:`this <label>`"])
def test_a_pointer_leads_to_the_included_text(whole, role):
    index = titled("B", f"See {role}.\n\n{INCLUDE}")
    built = whole(index, settings={"links": "inline"}, setup=".. _label:\n\n" + SHARED)
    assert "See this <Setup>." in built.page
    assert headings(built.page) == [("B", "*"), ("Setup", "=")]


#: Less the toctree, whose pages would keep its own in the file.
BLOCKS = re.split(r"\n\n(?=\S)|\n(?=\.\. \w+::)", EVERY_NODE)[:-1]


@pytest.mark.parametrize("recipe", ["", RECIPES[0]], ids=["defaults", "recipe"])
@pytest.mark.parametrize("end", ["   :end-before: .. rest", ""], ids=["part", "all"])
def test_a_page_is_added_if_the_rest_of_it_says_anything(project, recipe, end):
    names = [f"p{number}" for number in range(len(BLOCKS))]
    project.configure(recipe)
    project.write("index.rst", toctree(*(f"in{name}" for name in names)))
    for name, block in zip(names, BLOCKS, strict=True):
        project.write(f"{name}.rst", f"Shared.\n\n.. rest\n\n{block}")
        including = f":doc:`{name}` [#]_\n\n.. [#] Own.\n\n.. include:: {name}.rst\n{end}"
        project.write(f"in{name}.rst", titled("In", including))
    added = re.findall(
        r"p\d+", "".join(re.findall("added pages.*", project.build("wholetext").status))
    )
    texts = {name: project.root / f"_build/text/{name}.txt" for name in names}
    project.build("text")
    says_more = [it for it in names if re.findall(r"\w+", texts[it].read_text("utf-8"))[1:]]
    assert names[BLOCKS.index(">>> doctest")] in says_more
    assert names[BLOCKS.index(".. A comment.")] not in says_more
    assert added == (says_more if end else [])


@pytest.mark.parametrize(
    "rest",
    [
        *("Words.", ".. image:: https://a.org/a.png", ".. graphviz::\n\n   graph {}"),
        ".. topic:: In the box\n   :class: contents\n\n   * A lid.",
        ".. topic:: In the box\n   :class: contents\n\n   >>> lid",
        ".. topic:: In the box\n   :class: contents\n\n   * A lid, as in [A]_.",
    ],
)
def test_a_passage_that_stands_twice_is_needed_twice(whole, rest):
    index = titled("B", f":doc:`setup`\n\n{INCLUDE}   :end-before: .. rest")
    conf = "extensions.append('sphinx.ext.graphviz')"
    assert "added pages" in whole(index, conf, setup=f"{rest}\n\n.. rest\n\n{rest}").status


def test_a_list_of_contents_is_not_what_a_page_says(whole):
    setup = titled("Log", ".. contents::\n   :depth: 2\n\n" + SHARED)
    built = whole(titled("B", f":doc:`setup`\n\n{INCLUDE}", "#"), setup=setup)
    assert built.page.count("Last words.") == 1


def test_what_a_hidden_todo_includes_is_not_in_the_file(whole):
    index = titled("B", f":doc:`setup`\n\n.. todo::\n\n   {INCLUDE}")
    built = whole(index, "extensions.append('sphinx.ext.todo')", setup="Last words.")
    assert built.page.count("Last words.") == 1


PLUG_IN = "# Plug-in\n\nA.\n\n## Setup\n\nB.\n\n## Use\n\n(notes)=\n```{data} x\n```\n\n### Setup\n"


@pytest.mark.filterwarnings("ignore:::myst_parser.mocking", "ignore:.myst_parser")  # MyST's own
@pytest.mark.parametrize("own_first", [True, False])
@pytest.mark.parametrize(
    ("target", "pointer"),
    [
        ("plugin.md", "/ Plug-in"),
        ("plugin.md#setup", "Plug-in / Setup"),
        ("plugin.md#setup-1", "Use / Setup"),
        ("#notes", "Use"),
    ],
)
def test_a_pointer_passes_the_includers_own_section_of_that_name(build, target, pointer, own_first):
    parts = ["```{include} plugin.md\n:heading-offset: 1\n```", "## Setup\n\n### Plug-in"]
    source = "\n\n".join([f"# Kettle\n\n[this]({target})", *parts[:: -1 if own_first else 1]])
    conf, files = f"{MYST}; myst_heading_anchors = 3", {"plugin.md": PLUG_IN}
    built = build(source, conf, "wholetext", name="index.md", files=files, links="inline")
    assert f"this <{pointer}>" in built.page
    assert built.page.count("B.") == 1


@pytest.mark.parametrize("order", [":doc:`it <setup>` :doc:`mid`", ":doc:`mid` :doc:`it <setup>`"])
def test_a_pointer_follows_an_include_in_an_include(whole, order):
    index = titled("B", f"{order}\n\n.. include:: mid.rst")
    built = whole(index, settings={"links": "inline"}, mid=INCLUDE, setup=SHARED)
    assert "it <Setup>" in built.page
    assert built.page.count("Last words.") == 1
