"""What holds for all the settings that change what a page says."""

import itertools
import re
import textwrap

import pytest
from pages import EVERY_NODE, titled, toctree

MORE = """
.. code-block::
   :linenos:

   pass

.. toctree::

   Site <https://example.org/site>

x\\ :sup:`f(a)+(b)` *a*\\ *b*
"""
MARKDOWN = """
# M

x<sup>f(a)+(b)</sup> <a href="https://a.org">a</a> [b](https://b.org)

<details><summary>Summary</summary></details>
"""
AGAIN = """
numfig = True
extensions.append('myst_parser')
seen = set()
def again(app, doctree, docname):
    if docname not in seen:
        seen.add(docname)
        app.env.apply_post_transforms(doctree, docname)
def setup(app):
    app.connect('doctree-resolved', again, priority=%d)
"""


@pytest.mark.parametrize("builder", ["text", "wholetext"])
@pytest.mark.parametrize("links", ["inline", "notes"])
def test_resolving_twice_equals_resolving_once(build, builder, links):
    def pages(conf):
        files = {"other.rst": titled("Other", toctree("m")), "m.md": MARKDOWN}
        built = build(EVERY_NODE + MORE, conf, builder, files=files, links=links, restore=True)
        return [path.read_text("utf-8") for path in sorted(built.outdir.glob("*.txt"))]

    once = pages(AGAIN.partition("seen =")[0])
    assert "1  pass" in once[0]
    assert pages(AGAIN % 100) == pages(AGAIN % 999) == once


@pytest.mark.parametrize("builder", ["text", "wholetext"])
@pytest.mark.parametrize("name", ["a", "z"])  # Resolved before the list's page, and after it.
def test_a_todolist_repeats_each_todo_as_it_stands(build, builder, name):
    code = ".. code-block::\n   :linenos:\n   :caption: Code\n   :name: code\n\n   pass"
    todo = ".. todo:: Fix `it <https://e.org/1>`_.\n\n" + textwrap.indent(code, "   ")
    built = build(
        titled("T", ".. todolist::\n\n" + toctree(name)),
        "extensions.append('sphinx.ext.todo'); todo_include_todos = numfig = True",
        builder,
        files={f"{name}.rst": titled("A", todo)},
        links="inline",
        restore=True,
    )
    pages = "".join(path.read_text() for path in built.outdir.glob("*.txt"))
    assert pages.count("  Fix it <https://e.org/1>.\n\n  Listing 1 Code\n\n     1  pass\n") == 2


IMAGE = ".. image:: https://example.org/a.png\n"
TARGET = "   :target: https://example.org\n"
#: Each has the word ONE, or is an image.
BLOCKS = [
    *("ONE", "`ONE <https://example.org>`__", ".. centered:: `ONE <https://example.org>`__"),
    *(IMAGE, IMAGE + TARGET, IMAGE + "   :alt: alt\n", IMAGE + TARGET + "   :alt: alt\n"),
    IMAGE.replace("image", "figure") + TARGET + "\n   ONE",
    IMAGE.replace("image", "figure") + TARGET + "   :alt: alt\n\n   ONE",
    ".. code-block::\n   :caption: `ONE <https://example.org>`__\n\n   x",
    "(a) ONE",
]


@pytest.mark.parametrize("opening", [".. container::", ".. note::", ".. versionadded:: 1"])
@pytest.mark.parametrize(
    "settings",
    [
        *({"links": "inline"}, {"links": "notes"}, {"restore": True}),
        {"links": "notes", "restore": True, "compact": True, "ties": True},
    ],
)
def test_no_setting_joins_blocks_that_the_defaults_keep_apart(text, opening, settings):
    pairs = ("\n\n".join([a, "..", b]) for a, b in itertools.product(BLOCKS, repeat=2))
    source = "".join(f"{opening}\n\n{textwrap.indent(pair, '   ')}\n\n" for pair in pairs)

    def blocks_by_line(**settings):
        built = re.sub(r"\[image: alt\](\[image\])?", "[image]", text(source, width=0, **settings))
        return [found for line in built.split("\n") if (found := re.findall("ONE|image", line))]

    assert blocks_by_line(**settings) == blocks_by_line()
