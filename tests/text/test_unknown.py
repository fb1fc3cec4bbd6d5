"""A node that has no text handler is written as the nearest ordinary node."""

import re
import sys

import pytest
from pages import NEAT, WORDS, directive, list_table, titled, toctree

NODES = """
from docutils import nodes
class picture(nodes.General, nodes.Element): pass
class aside(nodes.Admonition, nodes.Element): pass
class panel(nodes.General, nodes.Element): pass
class caption_line(nodes.TextElement): pass
class prompt(nodes.General, nodes.FixedTextElement): pass
class badge(nodes.Inline, nodes.TextElement): pass
class anchor(nodes.Invisible, nodes.Element): pass
"""
CONF = """
import os, sys
sys.path.insert(0, os.path.dirname(__file__))
import odd
from docutils import nodes
from sphinx.util.docutils import SphinxDirective
from sphinx.writers.text import TextTranslator

class Make(SphinxDirective):
    has_content, required_arguments = True, 1
    option_spec = dict.fromkeys(['uri', 'alt', 'title', 'heading', 'realtype'], str)
    def run(self):
        node = getattr(odd, self.arguments[0])(**self.options)
        self.set_source_info(node)
        if 'heading' in self.options:
            node += nodes.title('', '', *self.parse_inline(self.options['heading'])[0])
        if isinstance(node, nodes.TextElement):
            node += self.parse_inline('\\n'.join(self.content))[0]
        else:
            node += self.parse_content_to_nodes()
        return [node]

def setup(app):
    app.add_directive('make', Make)
    app.add_role('badge', lambda name, raw, text, *rest: ([odd.badge('', text)], []))
    more(app)
    return {'parallel_read_safe': True}

def more(app): pass
"""
PANEL = ".. make:: panel\n\n   One.\n\n   Two.\n\n"
IMAGE = ".. make:: picture\n   :uri: a.png\n   :alt: A ramp"


@pytest.fixture
def odd(build, monkeypatch):
    monkeypatch.setattr(sys, "path", sys.path[:])

    def run(source, conf="", builder="text", files=(), **settings):
        return build(
            source, CONF + conf, builder, files={"odd.py": NODES, **dict(files)}, **settings
        )

    return run


def warned(built):
    """The place and class of each warning, all of which have to be ours."""
    pattern = r"(\w+\.rst:\d+): WARNING: the node odd\.(\w+) has no text handler"
    return [re.search(pattern, line).groups() for line in built.warnings.splitlines()]


@pytest.mark.parametrize(
    ("source", "ordinary"),
    [
        (IMAGE, ".. image:: https://a.org/a.png\n   :alt: A ramp"),
        (".. make:: picture\n   :uri: a.png", ".. image:: https://a.org/a.png"),
        (PANEL, "One.\n\nTwo."),
        (".. make:: aside\n   :heading: Mind\n\n   A\n\n   B",
         ".. admonition:: Mind\n\n   A\n\n   B"),
        (".. make:: aside\n   :title: Mind\n\n   A", ".. admonition:: Mind\n\n   A"),
        (".. make:: aside\n\n   A\n\n   B", "A\n\nB"),
        (".. make:: aside\n   :heading: `x <https://a.org>`_\n\n   `y <https://b.org>`_",
         ".. admonition:: `x <https://a.org>`_\n\n   `y <https://b.org>`_"),
        (f".. make:: caption_line\n\n   *{WORDS}*", f"*{WORDS}*"),
        (".. make:: prompt\n\n   In  [1]:\n     x", "::\n\n   In  [1]:\n     x"),
        (".. make:: anchor\n\n   Unseen.", ""),
        ("a :badge:`new thing`, b", "a new thing, b"),
    ],
)  # fmt: skip
@pytest.mark.parametrize("settings", [{}, {"restore": True, "links": "notes", "width": 12}])
def test_it_reads_as_the_ordinary_node_does(odd, text, source, ordinary, settings):
    def around(block):
        block = f"Before.\n\n{block}\n\nAfter.\n\n"
        return block + list_table([[block]]) + directive(block).replace("neatprint", "note")

    built = odd(around(source), **settings)
    assert built.page.rstrip("\n") == text(around(ordinary), **settings)
    assert len(warned(built)) == 1


def test_a_theorem_has_its_kind(odd):
    source = ".. make:: aside\n   :realtype: lemma\n\n   A"
    assert odd(source).page == "Lemma:\n\n  A\n"


@pytest.mark.parametrize(("builder", "jobs"), [("text", 1), ("text", 4), ("wholetext", 1)])
def test_each_class_warns_once_at_its_first_place(project, builder, jobs):
    names = [f"p{number:02}" for number in range(30)]
    project.configure(CONF)
    project.write("odd.py", NODES)
    project.write("index.rst", toctree(*names))
    for number, name in enumerate(names):
        project.write(f"{name}.rst", titled(name, PANEL * 2 * (number > 2) + IMAGE * (number > 16)))
    built = project.build_with_jobs(builder, jobs)
    assert warned(built) == [("p03.rst:4", "panel"), ("p17.rst:16", "picture")]


def test_the_warning_can_be_suppressed(odd):
    built = odd(PANEL, "suppress_warnings = ['neatprint.unknown']")
    assert (built.page, built.warnings) == ("One.\n\nTwo.\n", "")


@pytest.mark.parametrize(
    ("conf", "source"),
    [
        ("extensions.append('sphinx.ext.todo')", directive(PANEL).replace("neatprint", "todo")),
        ("", ".. |unused| replace:: :badge:`x`"),
        ("", ".. admonition:: A :badge:`title`\n\n   x"),
        ("def more(app): app.add_node(odd.panel, text=(skip, None))\n"
         "def skip(self, node): raise nodes.SkipNode",
         directive(IMAGE).replace("neatprint::", "make:: panel")),
    ],
)  # fmt: skip
def test_a_node_that_is_never_reached_does_not_warn(odd, conf, source):
    assert odd(source, conf).warnings == ""


@pytest.mark.parametrize(
    "conf",
    [
        "def more(app): app.add_node(odd.panel, text=(say, say))",
        "class T(TextTranslator): unknown_visit = unknown_departure = say\n"
        "def more(app): app.set_translator('text', T)",
        "class T(TextTranslator):\n"
        "    def unknown_visit(self, node): say(self, node); super().unknown_visit(node)\n"
        "    unknown_departure = say\n"
        "def more(app): app.set_translator('text', T)",
        "class T(TextTranslator): optional = ('panel',)\n"
        "def more(app): app.set_translator('text', T)",
    ],
)
def test_the_projects_own_handling_wins(odd, conf):
    conf = "def say(self, node): self.add_text('!')\n" + conf
    ours, stock = odd(PANEL, conf), odd(PANEL, conf, extension=False)
    assert ours.page == stock.page
    assert ours.warnings.count("\n") == stock.warnings.count("\n")
    assert "no text handler" not in ours.warnings


def test_without_auto_it_is_sphinxs_affair_outside_directives(odd):
    with pytest.raises(NotImplementedError, match="unknown node type: panel"):
        odd(PANEL, auto=False)
    assert odd(directive(f":badge:`{WORDS}`", width=6), auto=False).page == NEAT + "\n"


def test_docutils_own_nodes_warn_unless_they_are_restored(build):
    built = build(":acronym:`NATO`", restore=False)
    assert built.page == "NATO\n"
    assert "index.rst:1: WARNING: the node docutils.nodes.acronym has no" in built.warnings
    assert build(":acronym:`NATO`").warnings == ""
