"""Content that an extension brings late, in pieces or twice reads as it would in place."""

import pytest
from pages import titled

COLLECTING = """
from docutils import nodes
def collect(app, doctree, docname):
    if isinstance(doctree, nodes.document):
        entry = %s
        app.env.resolve_references(entry, docname, app.builder)
        doctree[0][-1] += entry
def setup(app):
    app.connect('doctree-resolved', collect)
"""


@pytest.mark.parametrize("settings", [{}, {"auto": False}])
@pytest.mark.parametrize("builder", ["text", "wholetext"])
@pytest.mark.parametrize("entry", ["nodes.strong('', 'late')", "nodes.Text('late')"])
def test_any_node_may_be_resolved(text, entry, builder, settings):
    source, conf = titled("T", "Not too"), COLLECTING % entry
    stock = text(source, conf, extension=False)
    assert "late" in stock
    assert text(source, conf, builder, **settings) == stock
