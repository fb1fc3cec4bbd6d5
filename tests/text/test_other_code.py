"""Projects' own translators, builders and nodes."""

import re
import sys
import textwrap

import pytest
from pages import NEAT, WORDS, directive, list_table
from sphinx.writers.text import TextTranslator

from sphinxcontrib_neatprint._text.translator import NeatTranslator

IMPORTS = """
from docutils import nodes
from sphinx.builders.text import TextBuilder
from sphinx.writers.text import Table, TextTranslator
"""
THEIRS = """
class Theirs(TextTranslator):
    def visit_emphasis(self, node):
        self.add_text('_')
    depart_emphasis = visit_emphasis
"""
SOURCE, EXPECTED = "*a* bb cc ddddd", "_a_\nbb cc\nddddd"


@pytest.fixture
def extension(tmp_path, monkeypatch):
    """Make code an extension. Builders and node classes cannot live in conf.py."""

    def install(code):
        (tmp_path / "theirs.py").write_text(code)
        monkeypatch.syspath_prepend(tmp_path)
        return "extensions.append('theirs')"

    yield install
    sys.modules.pop("theirs", None)


def translator(body):
    body = textwrap.indent(textwrap.dedent(body), "    ")
    return f"{IMPORTS}{THEIRS}{body}\ndef setup(app):\n    app.set_translator('text', Theirs)"


@pytest.mark.parametrize(
    "setup",
    [
        "app.set_translator('text', Theirs); app.setup_extension('sphinxcontrib_neatprint')",
        "app.setup_extension('sphinxcontrib_neatprint'); app.set_translator('text', Theirs)",
        "app.setup_extension('sphinxcontrib_neatprint'); "
        "app.connect('builder-inited', lambda app: app.set_translator('text', Theirs), 999)",
    ],
)
def test_a_translator_set_before_or_after_us(text, setup):
    conf = f"{IMPORTS}{THEIRS}def setup(app):\n    {setup}"
    assert text(SOURCE, conf, extension=False, width=6) == EXPECTED


def test_a_builder_under_another_name(text, extension):
    code = f"""{IMPORTS}{THEIRS}
class Mine(TextBuilder):
    name = 'mine'
    default_translator_class = Theirs
def setup(app):
    app.add_builder(Mine)
"""
    conf = extension(code)
    assert text(SOURCE, conf, "mine", width=6) == EXPECTED
    assert text(directive(SOURCE, width=6), conf, "mine") == EXPECTED


@pytest.mark.parametrize(
    ("override", "source", "expected"),
    [
        ("def __init__(self, *a): TextTranslator.__init__(self, *a)", SOURCE, EXPECTED),
        ("def visit_Text(self, n): self.add_text(n.upper())", WORDS, NEAT.upper()),
        ("def add_text(self, t): super().add_text(t.upper())", WORDS, NEAT.upper()),
        ("def visit_container(self, n): raise nodes.SkipDeparture", directive(WORDS, width=9),
         "aaa bb cc\nddddd"),
        ("def visit_literal(self, n): raise nodes.SkipChildren", "a ``b`` c", 'a " c'),
        ("def visit_literal(self, n): raise nodes.SkipSiblings", "a ``b`` c\n\nd", "a\n\nd"),
        ("def visit_literal(self, n): raise nodes.StopTraversal", "a ``b`` c\n\nd", 'a "'),
        ("def depart_literal(self, n): raise nodes.SkipSiblings", "``b`` c\n\nd", '"b\n\nd'),
        ("def depart_note(self, n): self.end_state(first='! ')", ".. note:: a", "! a"),
        ("def depart_line(self, n): self.add_text('/\\n')", "| a\n| b", "   a/\n   b/"),
        (
            """
            def dispatch_visit(self, node):
                if isinstance(node, nodes.strong):
                    raise nodes.SkipNode
                super().dispatch_visit(node)
            """,
            "**x** " + SOURCE,
            EXPECTED,
        ),
    ],
)  # fmt: skip
def test_overrides_act(text, override, source, expected):
    assert text(source, translator(override), width=6) == expected


@pytest.mark.parametrize(
    ("override", "expected"),
    [
        (
            "def visit_table(self, n): self.add_text('T:'); super().visit_table(n)",
            "T:\n\n+-----+\n| _a_ |\n+-----+",
        ),
        (
            """
            def depart_table(self, node):
                self.add_text(str(self.table).replace('+', '#'))
                del self.table
                self.end_state(wrap=False)
            """,
            f"#{'-' * 102}#\n| {'_a_':100} |\n#{'-' * 102}#",
        ),
        (
            "def visit_table(self, n): self.new_state(0); self.table = Table()",
            f"+{'-' * 102}+\n| {'_a_':100} |\n+{'-' * 102}+",
        ),
        (
            "def depart_entry(self, n): TextTranslator.depart_entry(self, n)",
            "+-----+\n| _a_ |\n+-----+",
        ),
    ],
)
def test_table_overrides_act(text, override, expected):
    assert text(list_table([["*a*"]]), translator(override)) == expected


def test_our_private_names_cannot_collide_with_a_projects(text):
    ours = {name for name in set(dir(NeatTranslator)) - set(dir(TextTranslator)) if name[1] != "_"}
    assert ours == {"neatprint"}
    assert text(SOURCE, translator("_stack = _render = _close = None"), width=6) == EXPECTED


def test_a_translator_that_is_no_text_translator_is_left_alone(text):
    conf = f"""{IMPORTS}
class Other(nodes.SparseNodeVisitor):
    def __init__(self, document, builder):
        super().__init__(document)
        self.body = type(self).__mro__[1].__name__ + ' ' + document.astext()
def setup(app):
    app.set_translator('text', Other)
"""
    assert text(directive(WORDS, width=6), conf) == "SparseNodeVisitor " + WORDS


def test_a_bare_text_translator_loses_no_text(text, extension):
    code = f"""{IMPORTS}
class Topics(TextBuilder):
    name = 'topics'
    def write_doc(self, docname, doctree):
        visitor = TextTranslator(doctree, self)
        doctree.walkabout(visitor)
        (self.outdir / 'index.txt').write_text(visitor.body)
def setup(app):
    app.add_builder(Topics)
"""
    source = directive(f"*{WORDS}*", width=6) + "end"
    assert text(source, extension(code), "topics") == f"*{WORDS}*\n\nend"


NODES = f"""{IMPORTS}
from sphinx.util.docutils import SphinxDirective
class key(nodes.Inline, nodes.TextElement): pass
class box(nodes.General, nodes.Element): pass
class Box(SphinxDirective):
    has_content = True
    def run(self):
        return [box('', *self.parse_content_to_nodes())]
def setup(app):
    app.add_node(key, text=(lambda t, n: t.add_text('<'), lambda t, n: t.add_text('>')))
    app.add_generic_role('key', key)
    app.add_directive('box', Box)
    app.add_node(box, text=(%s))
"""


@pytest.mark.parametrize(
    ("handlers", "width", "expected"),
    [
        ("lambda t, n: t.new_state(2), lambda t, n: t.end_state(first='> ')", 8,
         "> <a>\n  bb cc\n  ddddd"),
        ("lambda t, n: t.new_state(0), lambda t, n: t.end_state(first='Label: ')", 6,
         "Label:\n<a>\nbb cc\nddddd"),
        ("lambda t, n: t.new_state(0), lambda t, n: t.end_state(first='Label: ')", 30,
         "Label: <a> bb cc ddddd"),
        ("lambda t, n: (t.new_state(0), t.add_text(n.astext()), n.clear()), "
         "lambda t, n: t.end_state(first='Label: ')", 11, "Label: a bb\ncc ddddd"),
        ("lambda t, n: [c.walkabout(t) for c in n.children], lambda t, n: None", 6,
         "<a>\nbb cc\nddddd\n\n<a>\nbb cc\nddddd"),
    ],
)  # fmt: skip
def test_third_party_nodes_are_rendered_by_them_and_wrapped_by_us(
    text, extension, handlers, width, expected
):
    assert (
        text(".. box:: :key:`a` bb cc ddddd", extension(NODES % handlers), width=width) == expected
    )


def test_blocks_that_only_add_text_stay_apart(text, extension):
    handlers = "lambda t, n: (t.add_text(n.astext()), n.clear()), lambda t, n: None"
    assert text(".. box:: One\n.. box:: Two", extension(NODES % handlers)) == "One\n\nTwo"


def test_a_builders_methods_may_take_any_arguments(text, extension):
    code = f"""{IMPORTS}
class Mine(TextBuilder):
    name = 'mine'
    def get_translator_class(self, *args, get=None):
        return super().get_translator_class()
    def create_translator(self, document, create=None):
        return self.get_translator_class(get=1)(document, self)
    def get_outdated_docs(self, sphinx=None):
        return super().get_outdated_docs()
    def write_doc_serialized(self, name, tree, sphinx=None):
        return sphinx
    def write_doc(self, docname, doctree):
        list(self.get_outdated_docs(sphinx=1))
        end = self.write_doc_serialized(tree=doctree, name=docname, sphinx='end')
        visitor = self.create_translator(document=doctree, create=1)
        doctree.walkabout(visitor)
        (self.outdir / 'index.txt').write_text(visitor.body + end)
def setup(app):
    app.add_builder(Mine)
"""
    assert text(WORDS, extension(code), "mine", width=6) == NEAT + "\nend"


@pytest.mark.parametrize(
    "name", [name for name in vars(NeatTranslator) if callable(getattr(TextTranslator, name, 0))]
)
def test_a_method_assigned_on_the_translator_may_take_any_arguments(text, monkeypatch, name):
    original, got = getattr(TextTranslator, name), []

    def assigned(self, *args, extra=None, **kwargs):
        got.append(extra)
        return original(self, *args, **kwargs)

    monkeypatch.setattr(TextTranslator, name, assigned, raising=False)
    conf = translator(f"def {name}(self, *a, **k): super().{name}(*a, **k, extra='mine')")
    source = f"a\n=\n\nA\n\n----\n\n| b\n\n.. py:data:: c\n\n{list_table([['d']])}"
    if name == "unknown_visit":
        source, original = source + ":acronym:`E`", TextTranslator.visit_target
    assert re.findall("[a-z]", text(source, conf)) == list("abcd")
    assert set(got) == {"mine"}
