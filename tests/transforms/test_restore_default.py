"""`restore` is on by default, unless the project writes standard nodes with its own code."""

import textwrap

import pytest
from pages import MYST, directive, page, titled, toctree
from sphinx.writers.text import TextTranslator

LIST = "(a) Fill it.\n(b) Repeat step (a)."
RESTORED, STOCK = "(a) Fill it.\n\n(b) Repeat step (a).", "1. Fill it.\n\n2. Repeat step (a)."
NOTICE = "neatprint_restore = True"
CODE = """
from functools import partialmethod
from docutils import nodes
from sphinx.builders.text import TextBuilder
from sphinx.writers.text import TextTranslator

class Theirs(TextTranslator):
    pass

class note_box(nodes.General, nodes.Element):
    pass

def skip(self, node):
    raise nodes.SkipNode

def use_theirs(app, *args):
    app.set_translator("text", Theirs, override=True)

def setup(app):
    {}
"""


def test_the_default_text_says_what_the_html_says(text):
    source = """
        0. Unplug it.
        1. Go back to step 0.

        This is _`limescale`. :numref:`doses` has 2\\ :sup:`n+1` amounts.

        .. _doses:

        .. csv-table:: Doses

           hard
    """
    assert text(source, "numfig = True") == page("""
        0. Unplug it.

        1. Go back to step 0.

        This is limescale. Table 1 has 2^(n+1) amounts.


        Table 1 Doses
        ^^^^^^^^^^^^^

        +------+
        | hard |
        +------+
    """)


def test_none_is_the_default_also_after_dash_d(text):
    assert text(LIST, restore=False, define={"neatprint_restore": "None"}) == RESTORED
    assert text(LIST, restore=False) == STOCK


def test_without_auto_only_directives_are_restored(text):
    assert text(f"{LIST}\n\n{directive(LIST)}", auto=False) == f"{STOCK}\n\n{RESTORED}"


@pytest.mark.parametrize("builder", ["text", "wholetext"])
@pytest.mark.parametrize(
    ("setup", "named"),
    [
        ("use_theirs(app)", "the translator Theirs"),
        ("app.connect('env-updated', use_theirs)", "the translator Theirs"),
        ("TextTranslator.visit_image = skip", "TextTranslator.visit_image"),
        ("TextTranslator.visit_image = TextTranslator.visit_comment", "TextTranslator.visit_image"),
        ("TextTranslator.visit_image = partialmethod(skip)", "TextTranslator.visit_image"),
        ("app.add_node(nodes.image, True, text=(skip, None))", "the node image"),
        (
            "app.add_node(nodes.image, True, text=(TextTranslator.visit_comment, None))",
            "node image",
        ),
    ],
)
def test_the_projects_own_code_turns_it_off_and_the_build_says_so_once(
    build, monkeypatch, builder, setup, named
):
    monkeypatch.setattr(TextTranslator, "visit_image", TextTranslator.visit_image)

    def run(**settings):
        source, files = titled("T", f"{LIST}\n\n{toctree('a')}"), {"a.rst": titled("A", LIST)}
        return build(source, CODE.format(setup), builder, files=files, **settings)

    built = run()
    assert STOCK in built.page
    assert (built.status.count(NOTICE), built.warnings) == (1, "")
    assert named in built.status
    for value, expected in ((True, RESTORED), (False, STOCK)):
        built = run(restore=value)
        assert expected in built.page
        assert NOTICE not in built.status


def test_a_translator_that_is_set_while_the_first_page_is_resolved_counts(text):
    assert text(LIST, CODE.format("app.connect('doctree-resolved', use_theirs)")) == STOCK


def test_the_projects_own_builder_turns_it_off(build):
    built = build(LIST, CODE.format("app.add_builder(type('Own', (TextBuilder,), {}), True)"))
    assert built.page == STOCK + "\n"
    assert "the builder Own" in built.status


def test_the_notice_comes_once_from_a_parallel_build(project):
    project.configure(CODE.format("use_theirs(app)"))
    project.write("index.rst", titled("T", toctree(*"abcdefg")))
    for name in "abcdefg":
        project.write(f"{name}.rst", titled(name, LIST))
    assert project.build_with_jobs("text", 2).status.count(NOTICE) == 1


@pytest.mark.parametrize(
    "setup",
    [
        "app.add_node(note_box, text=(skip, None))",
        "TextTranslator.visit_note_box = skip",
        "app.add_node(note_box, text=(TextTranslator.visit_comment, None))",
        "app.add_node(nodes.image, True, html=(skip, None))",
        "app.set_translator('html', Theirs)",
        "[app.setup_extension(f'sphinx.ext.{it}') for it in ('todo', 'graphviz', 'autosummary')]",
    ],
)
def test_code_that_writes_no_standard_node_as_text_leaves_it_on(build, monkeypatch, setup):
    monkeypatch.setattr(TextTranslator, "visit_note_box", None, raising=False)
    built = build(LIST, CODE.format(setup))
    assert built.page == RESTORED + "\n"
    assert NOTICE not in built.status


def test_the_handler_of_a_class_that_derives_from_a_standard_one_runs(text):
    conf = """
        from docutils import nodes

        class chart(nodes.image):
            pass

        class frame(nodes.General, nodes.Element):
            pass

        def write(self, node):
            self.add_text(node.get("uri") or node[0]["uri"])
            raise nodes.SkipNode

        def add(app, doctree, name):
            doctree[0] += [chart(uri="a.csv ", alt="a"), frame("", nodes.image(uri="b", alt="b"))]

        def setup(app):
            app.add_node(chart, text=(write, None))
            app.add_node(frame, text=(write, None))
            app.connect("doctree-resolved", add)
    """
    assert text("See:", conf) == "See:a.csv b"


@pytest.mark.parametrize(
    ("form", "label"), [("Table", "Table "), ("", ""), ("100% %s", "100% %s ")]
)
def test_a_numfig_format_that_takes_no_number_is_the_label(text, form, label):
    conf = f"numfig, numfig_format = True, {{'table': {form!r}}}"
    assert text(".. csv-table:: Doses\n\n   a", conf).split()[:-6] == f"{label}Doses".split()


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("```sh\nls\n```", "   ls"),
        ("```{code-block} sh\n:linenos:\nls\n```", "   1  ls"),
        ("{lineno-start=7}\n```sh\nls\n```", "   7  ls"),
        ("{lineno-start=1}\n```c\nls\n```", "   1  ls"),
        ("```{eval-rst}\n.. code-block:: sh\n   :linenos:\n\n   ls\n```", "   1  ls"),
    ],
)
def test_only_a_blocks_own_line_numbers_are_written(text, source, expected):
    conf = f"{MYST}\nmyst_number_code_blocks, myst_enable_extensions = ['sh'], ['attrs_block']"
    assert text(source, conf, name="index.md") == expected


def test_a_form_feed_does_not_count_as_a_line(text):
    source, files = ".. literalinclude:: a.py\n   :linenos:", {"a.py": b"a = 1\n\f\nb = 2\n"}
    assert text(source, files=files) == "   1  a = 1\n   2\n   3  b = 2"


OWN_HANDLERS = """
from docutils import nodes

class steps(nodes.General, nodes.Element):
    pass

class choice(nodes.list_item):
    pass

def describe(self, node):
    count, code = len(node.next_node(nodes.enumerated_list)), node.next_node(nodes.literal_block)
    self.new_state(0)
    self.add_text(f"{count} steps, then $ {code.astext()}")
    self.end_state()
    raise nodes.SkipNode

def mark(self, node):
    self.visit_list_item(node)
    node[0] += nodes.Text(" Right!")

def remake(app, doctree, name):
    doctree[-1][0] = choice("", *doctree[-1][0].children)
    doctree[:2] = [steps("", *doctree[:2])]

def setup(app):
    app.add_node(steps, text=(describe, None))
    app.add_node(choice, text=(mark, lambda self, node: self.depart_list_item(node)))
    app.connect("doctree-resolved", remake)
"""


def test_a_handler_for_an_own_node_finds_the_lists_and_code_that_it_would_alone(text):
    source = f"{LIST}\n\n.. code-block::\n   :linenos:\n\n   make\n\na. Rome\nb. Paris"
    built = text(source, OWN_HANDLERS)
    assert built == text(source, OWN_HANDLERS, extension=False)
    assert built == "2 steps, then $ make\n\n1. Rome Right!\n\n2. Paris"


def test_a_todo_is_restored_since_its_handler_is_sphinxs(text):
    conf = "extensions.append('sphinx.ext.todo'); todo_include_todos = True"
    assert "(b) Repeat step (a)." in text(".. todo::\n\n" + textwrap.indent(LIST, "   "), conf)
