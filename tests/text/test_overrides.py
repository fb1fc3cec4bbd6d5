"""Each method of Sphinx's translator, overridden in each style, does with us what it does alone."""

import functools
import inspect
import re
from collections import Counter
from types import MethodType

import pytest
from docutils import nodes
from pages import EVERY_NODE, NEAT, WORDS, directive, ink, list_table
from sphinx.testing.util import SphinxTestApp
from sphinx.writers import text as stock
from sphinx.writers.text import TextTranslator

METHODS = [
    name
    for name, _ in inspect.getmembers(TextTranslator, inspect.isfunction)
    if not name.startswith("__")
]


@pytest.fixture
def walk(project):
    """Render the page of every node. Gives its text, or the class of the exception."""
    project.configure("numfig = keep_warnings = True", restore=False)  # Translators come later.
    project.write("index.rst", EVERY_NODE)
    project.write("other.rst", "Other\n=====")
    app = SphinxTestApp("text", srcdir=project.root)
    trees = {}
    app.builder.write_doc = trees.__setitem__
    app.build()

    def run(kind, ours, handlers=()):
        app.set_translator("text", kind, override=True)
        translator = (app.builder.create_translator if ours else kind)(trees["index"], app.builder)
        for name, handler in handlers:
            setattr(translator, name, MethodType(handler, translator))
        try:
            trees["index"].walkabout(translator)
            return translator.body
        except Exception as error:
            return type(error)

    yield run
    app.cleanup()


def characters(page):
    """The non-blank characters outside tables in order, and those inside in any order."""
    in_table = re.compile(r"\+-[-+]*\+$.*^\+-[-+]*\+", re.M | re.S)
    cells = "".join(in_table.findall(page))
    return ink(in_table.sub("", page)), Counter(re.sub(r"[-=+|\s]", "", cells))


def assert_same(ours, theirs, name):
    if isinstance(theirs, str):  # Where Sphinx raises, we may do anything.
        assert isinstance(ours, str), name
        assert characters(ours) == characters(theirs), name


def note(translator, text):
    translator.states[-1].append((-1, text))


def adds_text(self, call):
    note(self, "{")
    try:
        return call()
    finally:
        note(self, "}")


def reads_states(self, call):
    try:
        return call()
    finally:
        state = self.states[-1]
        assert all(type(part) is (str if at == -1 else list) for at, part in state)
        self.seen = getattr(self, "seen", 0) + len(state) + len(self.states)
        if hasattr(self, "body"):
            self.body += str(self.seen)
        elif len(self.states) == 2 and state and state[-1][0] != -1:
            state.append((0, [str(self.seen)]))


def edits_states(self, call):
    try:
        return call()
    finally:
        if state := self.states[-1]:
            at, part = state[-1]
            if at == -1:
                state[-1] = at, part.swapcase()
            else:
                part[:] = [line.swapcase() for line in part]


def skips(self, call):
    raise nodes.SkipNode


def replaces(self, call):
    pass


def overridden(walk, monkeypatch, name, style, action, ours):
    original = getattr(TextTranslator, name)

    def method(self, *args, **kwargs):
        inherited = getattr(super(kind, self), name) if style == "super" else original.__get__(self)
        return action(self, lambda: inherited(*args, **kwargs))

    if style in ("wraps", "assigned with wraps"):
        method = functools.wraps(original)(method)
    if style == "handler":
        return walk(TextTranslator, ours, [(name, method)])
    if style.startswith("assigned"):
        with monkeypatch.context() as patch:
            patch.setattr(TextTranslator, name, method, raising=False)
            return walk(TextTranslator, ours)
    kind = type("Theirs", (TextTranslator,), {name: method})
    return walk(kind, ours)


@pytest.mark.parametrize(
    ("style", "action"),
    [
        ("super", adds_text),
        ("super", reads_states),
        ("super", edits_states),
        ("super", skips),
        ("direct", adds_text),
        ("wraps", edits_states),
        ("assigned", replaces),
        ("assigned with wraps", adds_text),
        ("handler", adds_text),
    ],
)
def test_every_method(walk, monkeypatch, style, action):
    plain, changed = walk(TextTranslator, ours=False), 0
    for name in METHODS:
        theirs = overridden(walk, monkeypatch, name, style, action, ours=False)
        assert_same(overridden(walk, monkeypatch, name, style, action, ours=True), theirs, name)
        changed += isinstance(theirs, str) and theirs != plain
    assert changed > 40


def test_the_page_has_every_node_that_a_resolved_tree_can_hold(walk):
    seen = set()

    def dispatch_visit(self, node):
        seen.update(kind.__name__ for each in node.findall() for kind in type(each).__mro__)
        raise nodes.SkipNode

    walk(TextTranslator, False, [("dispatch_visit", dispatch_visit)])
    unseen = {name[6:] for name in METHODS if name.startswith("visit_")} - seen
    assert unseen <= {"citation_reference", "desc_type", "generated", "pending_xref", "toctree"}


IMPORTS = "from docutils import nodes\nfrom sphinx.writers import text as stock\n"
LONG = "One two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen."
TABLE = list_table([["a", "*b*"], ["c", LONG]])


def subclass(*lines):
    body = "".join(f"    {line}\n" for line in lines)
    return f"{IMPORTS}class T(stock.TextTranslator):\n{body}def setup(app):\n" + (
        "    app.connect('write-started', lambda app, b: app.set_translator('text', T), 999)"
    )


@pytest.mark.parametrize(
    ("conf", "source"),
    [
        (
            subclass(
                "def depart_table(self, node):",
                "    self.add_text(repr([[c.text for c in row] for row in self.table.lines]))",
                "    del self.table; self.end_state(wrap=False)",
            ),
            TABLE,
        ),
        (
            subclass("def depart_table(s, n): s.table.lines.reverse(); super().depart_table(n)"),
            TABLE,
        ),
        (
            subclass(
                "def end_state(self, wrap=True, end=('',), first=None):",
                "    super().end_state(False, end, first)",
            ),
            f".. note:: {LONG}\n\n| {LONG}\n\n.. py:function:: f({'p' * 40}, {'q' * 40})",
        ),
        (
            subclass(
                "def visit_strong(self, node):",
                "    for child in node.children * 2: self.dispatch_visit(child)",
                "    raise nodes.SkipNode",
            ),
            "a **b** c",
        ),
        (
            subclass(
                "from sphinx.locale import admonitionlabels as labels",
                "def depart_note(self, node):",
                "    self.states[-1].append([0, ('x', 'y')])",
                "    self.end_state(first=self.labels['tip'])",
            ),
            ".. note:: a",
        ),
        (subclass("def depart_line(self, node): self.add_text(' / ')"), "| a\n| b"),
        (IMPORTS + "stock.my_wrap = lambda text, width: [text.upper()]", f"{LONG}\n\n{TABLE}"),
        (IMPORTS + "stock.TextWrapper.wrap = lambda self, text: [text.upper()]", LONG),
        (IMPORTS + "stock.Table.__str__ = lambda self: 'table'", TABLE),
        (IMPORTS + "stock.Cell.wrap = lambda self, width: self.wrapped.append('cell')", TABLE),
    ],
)
def test_what_we_cannot_honour_and_lay_out_is_left_to_sphinx(text, monkeypatch, conf, source):
    for owner, name in [(stock, "my_wrap"), (stock.Table, "__str__"), (stock.Cell, "wrap")]:
        monkeypatch.setattr(owner, name, getattr(owner, name))
    try:
        assert text(source, conf) == text(source, conf, extension=False)
    finally:
        if "wrap" in vars(stock.TextWrapper):
            del stock.TextWrapper.wrap


@pytest.mark.parametrize(
    ("edit", "expected"),
    [
        ("self.table.lines[0][0].text = 'new'", "| new | b |\n+-----+---+\n| c   | d |"),
        ("del self.table.lines[1]", "| a | b |"),
        ("self.table.colwidth[:] = [2, 3]", "| a  | b   |\n+----+-----+\n| c  | d   |"),
    ],
)
def test_an_edited_table_is_drawn_as_edited(text, edit, expected):
    conf = subclass(f"def depart_table(self, node): {edit}; super().depart_table(node)")
    lines = text(list_table([["a", "b"], ["c", "d"]]), conf).split("\n")
    assert "\n".join(lines[1:-1]) == expected


def test_the_rest_is_still_laid_out(text, monkeypatch):
    monkeypatch.setattr(TextTranslator, "depart_table", lambda self, node: self.end_state())
    assert text(f"{TABLE}\n{WORDS}", width=6) == NEAT


def test_a_replaced_wrapper_is_mentioned_once_and_spares_directives(project, monkeypatch):
    monkeypatch.setattr(stock, "my_wrap", lambda text, width: text.splitlines())
    project.configure()
    project.write("index.rst", f"{LONG}\n\n{directive(WORDS, width=6)}")
    project.write("other.rst", ":orphan:\n\nx")
    built = project.build()
    assert (built.page, built.warnings) == (f"{LONG}\n\n{NEAT}\n", "")
    assert built.status.count("my_wrap") == 1


@pytest.mark.parametrize(
    "source",
    [
        "<table><tr><td>out<table><tr><td>in</table><td>side</table>",
        "<table><tr><td>out\n\n| in |\n|-|\n\n<td>side</table>",
        "| out <table><tr><td>in</td></tr></table> | side |\n|-|-|",
    ],
)
@pytest.mark.parametrize(
    ("owner", "name"), [(stock, "my_wrap"), (stock.TextTranslator, "end_state")]
)
def test_a_table_nested_by_restore_is_written_in_sphinxs_layout_too(
    markdown, monkeypatch, owner, name, source
):
    own = getattr(owner, name)
    monkeypatch.setattr(owner, name, lambda *args, **kwargs: own(*args, **kwargs))
    assert sorted(re.findall("[a-z]+", markdown(source))) == ["in", "out", "side"]


def test_a_tree_that_no_transform_has_seen_gets_the_settings(project):
    project.configure(width=9)
    project.write("index.rst", f"{WORDS}\n\n{directive(WORDS, width=6)}")
    app = SphinxTestApp("text", srcdir=project.root)
    app.build()
    tree = app.env.get_doctree("index")
    translator = app.builder.get_translator_class()(tree, app.builder)
    tree.walkabout(translator)
    app.cleanup()
    assert translator.body == f"aaa bb cc\nddddd\n\n{NEAT}\n"


def test_a_node_that_stands_in_two_places_ends_no_scope(text):
    conf = """
        from docutils import nodes
        def share(app, doctree, docname):
            first, *_, last = doctree.findall(nodes.paragraph)
            last += first[0]
        def setup(app):
            app.connect('doctree-resolved', share)
    """
    built = text(directive(f"*x*\n\n{WORDS}", width=6) + "y", conf)
    assert built == f"*x*\n\n{NEAT}\n\ny*x*"
