"""With `restore`. `make extensions` tests the other packages that make these."""

import sys
import textwrap

import pytest
from pages import NEAT, WORDS, list_table, page

DESIGN = "extensions.append('sphinx_design')"
GRAPHVIZ = "extensions.append('sphinx.ext.graphviz')"
#: Nodes shaped like those of PlantUML, sphinx-inline-tabs and sphinx-toolbox, in place of comments.
PACKAGE = """
    from docutils import nodes
    from sphinx.transforms.post_transforms import SphinxPostTransform
    class plantuml(nodes.General, nodes.Element): pass
    class Tab(nodes.container): pass
    class CollapseNode(nodes.Body, nodes.Element): pass
    class CollapseSummaryNode(nodes.TextElement, nodes.General): pass
    def made(kind):
        body = nodes.paragraph('', 'Body.')
        return {
            'uml': lambda: plantuml(uml='a -> b'),
            'tab': lambda: Tab('', nodes.label('', 'Label'), body),
            'collapse': lambda: CollapseNode('', CollapseSummaryNode('', 'Label'), body),
            'old-collapse': lambda: CollapseNode('', body, label='Label'),
        }[kind]()
    def draw(self, node):
        self.new_state()
        self.add_text(',-.    ,-.  \\n`-"    `-"\\n')
        self.end_state()
        raise nodes.SkipNode
    class Add(SphinxPostTransform):
        default_priority = 1
        def run(self):
            for comment in list(self.document.findall(nodes.comment)):
                comment.replace_self(made(comment.astext()))
    def setup(app):
        app.add_node(plantuml, text=(draw, None))
        app.add_post_transform(Add)
"""


def test_a_tabs_body_is_indented_under_its_label(text):
    source = """
        .. tab-set::

           .. tab-item:: *Linux*

              Use the package manager.

              .. dropdown:: Why?

                 It updates.

           .. tab-item:: Windows

              Run `it <https://a.org>`_.

        .. dropdown::

           .. rubric:: Mine

           Untitled.
    """
    assert text(source, DESIGN, restore=True, links="inline", width=24) == page("""
        -[ *Linux* ]-

           Use the package
           manager.

           -[ Why? ]-

              It updates.

        -[ Windows ]-

           Run it
           <https://a.org>.

        -[ Mine ]-

        Untitled.
    """)
    assert "\nRun it.\n" in text(source, DESIGN, restore=False)


def test_tabs_of_code(text):
    source = ".. tab-set-code::\n\n   .. code-block:: sh\n\n      ls"
    assert text(source, DESIGN, restore=True) == "-[ SH ]-\n\n      ls"


@pytest.mark.parametrize(
    ("option", "restore", "expected"),
    [
        ("", True, "   digraph g {\n   a -> b\n   }"),
        (":caption: Cap", True, "      digraph g {\n      a -> b\n      }\n\n   Cap"),
        (":alt: From a to b", True, "[graph: From a to b]"),
        ("", False, "[graph]"),
    ],
)
def test_a_diagram_without_alt_shows_its_source(text, option, restore, expected):
    source = f".. digraph:: g\n   {option}\n\n   a -> b"
    assert text(source, GRAPHVIZ, restore=restore) == expected


@pytest.fixture
def with_package(text, tmp_path, monkeypatch):
    """Build with `PACKAGE` as an installed extension."""
    (tmp_path / "package.py").write_text(textwrap.dedent(PACKAGE))
    monkeypatch.syspath_prepend(tmp_path)

    def run(source, conf="", **settings):
        return text(source, "extensions.append('package')\n" + textwrap.dedent(conf), **settings)

    yield run
    del sys.modules["package"]


def test_a_drawing_keeps_its_lines(with_package):
    assert with_package(".. uml", restore=True) == '   ,-.    ,-.\n   `-"    `-"'
    assert '| ,-.    ,-. |\n| `-"    `-" |' in with_package(list_table([[".. uml"]]), restore=True)
    assert with_package(".. uml", restore=False) == '   ,-. ,-. `-" `-"'


@pytest.mark.parametrize("kind", ["tab", "collapse", "old-collapse"])
def test_other_packages_tabs(with_package, kind):
    assert with_package(f".. {kind}", restore=True) == "-[ Label ]-\n\n   Body."


OWN = f"""
import functools, package
from docutils import nodes
from sphinx.ext.graphviz import graphviz, text_visit_graphviz
from sphinx.writers.text import TextTranslator
extensions += ['sphinx.ext.graphviz', 'sphinx_design']
def visit(self, node):
    self.new_state(0)
    self.add_text({WORDS!r})
    self.end_state()
    raise nodes.SkipNode
def handle(app, kind, visit=visit):
    app.add_node(kind, override=True, text=(visit, None))
def translate(app, **methods):
    app.set_translator('text', type('Own', (TextTranslator,), methods))
def setup(app):
"""
GRAPH, DROPDOWN = ".. digraph:: g\n\n   a", ".. dropdown:: Label\n\n   Body."


@pytest.mark.parametrize("builder", ["text", "wholetext"])
@pytest.mark.parametrize(
    ("source", "setup"),
    [
        (GRAPH, "handle(app, graphviz)"),
        (GRAPH, "handle(app, graphviz, functools.wraps(text_visit_graphviz)(visit))"),
        (".. uml", "handle(app, package.plantuml)"),
        (".. tab", "handle(app, package.Tab)"),
        (".. tab", "handle(app, nodes.label)"),
        (".. tab", "translate(app, visit_Tab=visit)"),
        (".. collapse", "handle(app, package.CollapseNode)"),
        (".. collapse", "translate(app, unknown_visit=visit)"),
        (DROPDOWN, "translate(app, visit_container=visit)"),
    ],
)
def test_a_projects_own_handler_decides(with_package, source, setup, builder):
    ours, plain = (
        with_package(source, f"{OWN}    {setup}", builder=builder, restore=it, width=6)
        for it in (True, False)
    )
    assert ours == plain
    assert ours.startswith(NEAT)


def test_a_handler_for_all_rubrics_leaves_a_tab_its_indent(with_package):
    built = with_package(DROPDOWN, OWN + "    handle(app, nodes.rubric)", restore=True)
    assert built == f"{WORDS}\n\n   Body."
