"""The post-transform decides the settings in force, and changes nothing that a page says."""

import json

from pages import EVERY_NODE, NEAT, WORDS, directive, titled

WIDTHS = """
import json
from docutils import nodes
def look(app, doctree, docname):
    decided = [it.get('neatprint_settings') for it in doctree.findall(nodes.Element)]
    widths = [(it['width'], it['power']) for it in decided if it]
    app.outdir.joinpath('decided').write_text(json.dumps(widths))
def setup(app):
    app.connect('doctree-resolved', look, priority=0)
"""
SAME_NODES = """
def setup(app):
    def keep(app, doctree, docname):
        global kept
        kept = list(doctree.findall())
    def write_doc(app):
        def check(docname, doctree):
            assert [*map(id, doctree.findall())] == [*map(id, kept)]
            app.outdir.joinpath(docname + '.txt').write_text(str(len(kept)))
        app.builder.write_doc = check
    app.connect('doctree-resolved', keep)
    app.connect('builder-inited', write_doc)
"""


def test_settings_are_decided_before_any_handler_runs(build):
    built = build(directive(directive(WORDS, power=2), width=6), WIDTHS, width=40)
    assert json.loads((built.outdir / "decided").read_text()) == [[40, 3], [6, 3], [6, 2]]


def test_without_auto_only_directives_are_rewrapped(text):
    built = text(f"{WORDS}\n\n{directive(WORDS)}", width=6, auto=False)
    assert built == f"{WORDS}\n\n{NEAT}"


def test_without_restore_the_writer_gets_the_nodes_that_handlers_saw(build):
    source = EVERY_NODE.partition(".. toctree::")[0]
    assert (
        int(build(source, SAME_NODES, files={"other.rst": titled("Other")}, restore=False).page)
        > 100
    )
