"""With `restore`. `make extensions` tests the other packages that make these."""

import pytest
from pages import list_table, page

DESIGN = "extensions.append('sphinx_design')"
GRAPHVIZ = "extensions.append('sphinx.ext.graphviz')"
DRAWING = """
    from docutils import nodes
    from sphinx.transforms.post_transforms import SphinxPostTransform
    class plantuml(nodes.General, nodes.Element): pass
    def draw(self, node):
        self.new_state()
        self.add_text(',-.    ,-.  \\n`-"    `-"\\n')
        self.end_state()
        raise nodes.SkipNode
    class Add(SphinxPostTransform):
        default_priority = 1
        def run(self):
            for comment in list(self.document.findall(nodes.comment)):
                comment.replace_self(plantuml(uml='a -> b'))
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
    assert "\nRun it.\n" in text(source, DESIGN)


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


def test_a_drawing_keeps_its_lines(text):
    assert text("..", DRAWING, restore=True) == '   ,-.    ,-.\n   `-"    `-"'
    assert '| ,-.    ,-. |\n| `-"    `-" |' in text(list_table([[".."]]), DRAWING, restore=True)
    assert text("..", DRAWING) == '   ,-. ,-. `-" `-"'
