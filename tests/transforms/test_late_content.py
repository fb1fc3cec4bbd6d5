"""Content that an extension brings late, in pieces or twice reads as it would in place."""

import re
import textwrap
from collections import Counter

import pytest
from pages import (
    EVERY_NODE,
    MYST,
    NEAT,
    PROSE,
    RECIPES,
    WORDS,
    A,
    directive,
    headings,
    list_table,
    shown,
    titled,
    toctree,
)

WAYS = ["bare", "throwaway", "unresolved", "twice"]
LINK = f"`Linked <{A}/1>`__"
BLOCKS = f"""
{LINK} x\\ :sup:`n+1` *a*\\ *b*

(a) {PROSE}

.. image:: {A}/a.png
   :alt: kettle

.. code-block::
   :linenos:

   pass

{directive(f"{LINK} {PROSE}", align="right")}
"""
#: Blocks come late into the holders, whose settings differ from the page's.
SOURCE = "\n\n".join(
    [
        EVERY_NODE,
        BLOCKS,
        toctree("third", f"Site <{A}/site>"),
        directive(BLOCKS, **{"class": "holder"}, width=40, links="inline", restore="no"),
        directive(BLOCKS, **{"class": "holder"}, links="notes", restore="yes"),
        list_table([[BLOCKS]], ":class: cells"),
    ]
)


@pytest.fixture
def late(build):
    def run(builder, way, conf="", *, oracle=False, **settings):
        conf += f"\nextensions.append('late_extension'); late_way, late_oracle = {way!r}, {oracle}"
        files = {"other.rst": titled("Other", f"{LINK} to :ref:`the top <top>`.")}
        files["third.rst"] = titled("Third")
        built = build(SOURCE, conf, builder, files=files, **settings)
        assert "neatprint" not in built.warnings
        return built

    return run


@pytest.mark.parametrize("recipe", ["", *RECIPES], ids=range(4))
@pytest.mark.parametrize("builder", ["text", "wholetext"])
@pytest.mark.parametrize("way", WAYS)
def test_text_reads_as_it_does_in_place(late, way, builder, recipe):
    def pages(**oracle):
        built = late(builder, way, f"{recipe}\nnumfig = {way != 'twice'}", **oracle)
        return "".join(path.read_text("utf-8") for path in sorted(built.outdir.glob("*.txt")))

    assert pages() == pages(oracle=True)


@pytest.mark.parametrize("builder", ["html", "epub", "man", "latex", "texinfo"])
@pytest.mark.parametrize("way", WAYS)
def test_other_formats_keep_their_words(late, way, builder):
    def words(render):
        page = late(builder, way, render=render).page
        return Counter(re.findall("[A-Za-z]+", re.sub(r"<[^>]*>|\\f.", " ", page)))

    flow = words("flow")
    assert flow["specialists"] >= 8
    assert not flow - words("fixed")


SHARING = """
from docutils import nodes
kept = []
def keep(app, doctree):
    kept.extend(it for it in doctree.findall(nodes.container) if 'kept' in it['classes'])
def repeat(app, doctree, docname):
    for place in list(doctree.findall(nodes.comment)):
        place.replace_self(kept[0])
def setup(app):
    app.connect('doctree-read', keep)
    app.connect('doctree-resolved', repeat, priority=%d)
"""
KEPT = f".. container:: kept\n\n   {LINK} [#]_\n\n   .. [#] Noted.\n\n"


@pytest.mark.parametrize("priority", [500, 999])
@pytest.mark.parametrize("builder", ["text", "wholetext"])
@pytest.mark.parametrize("links", ["none", "inline", "notes"])
def test_a_node_of_one_page_may_stand_in_others(build, links, builder, priority):
    def pages(place, conf):
        places = place + "".join(directive(place, links=it) for it in ("none", "inline", "notes"))
        files = {"a.rst": titled("A", places), "m.rst": titled("M", KEPT)}
        files["z.rst"] = titled("Z", places)
        built = build(titled("T", toctree(*"amz")), conf, builder, files=files, links=links)
        texts = [path.read_text("utf-8") for path in sorted(built.outdir.glob("*.txt"))]
        return [re.sub(r"\[\d+\] ?", "", it).split() for it in texts]  # Copies share their ids.

    assert pages(".. here\n\n", SHARING % priority) == pages(KEPT, "")


@pytest.mark.parametrize("builder", ["html", "latex", "man", "texinfo"])
def test_a_paragraph_gets_our_lines_once_and_only_in_the_directive(text, builder):
    kept, place = f".. container:: kept\n\n   {WORDS}\n\n", ".. here\n\n"
    files = {"z.rst": ":orphan:\n\n" + directive(place, width=6)}

    def page(again, conf):
        source = titled("T", directive(kept, width=6) + again + directive(again, width=6))
        if builder != "html":  # They resolve a copy of the stored tree.
            conf = conf.replace("doctree-read', keep", "doctree-resolved', lambda *a: keep(*a[:2])")
        return re.sub(r"project\d", "", text(source, f"today = 'x'\n{conf}", builder, files=files))

    assert page(place, SHARING % 500) == page(kept, "")


def test_a_paragraph_that_has_our_lines_may_enter_another_pages_directive(build):
    kept = ".. container:: kept\n\n" + textwrap.indent(directive(WORDS, width=6), "   ")
    files = {"z.rst": ":orphan:\n\n" + directive(".. here", width=9)}
    built = build(kept, SHARING % 500, "html", files=files)
    assert shown((built.outdir / "z.html").read_text("utf-8")) == shown(built.page) == [NEAT]


def test_a_node_that_stands_twice_when_the_page_is_read(text):
    conf = "def setup(app): app.connect('doctree-read', lambda app, tree: tree.append(tree[0]))"
    assert text(LINK, conf, links="inline") == f"Linked <{A}/1>\n\nLinked <{A}/1>"


ADDING = """
from docutils import nodes
def add(app, doctree, docname):
    if docname == 'index':
        %s
def setup(app):
    app.connect('doctree-resolved', add)
"""


def test_spans_that_come_late_into_a_line(text):
    added = f"[nodes.strong('', 'b'), nodes.reference('', ' c', refuri='{A}/2')]"
    built = text(f"{LINK} **a**", ADDING % f"doctree[0] += {added}", links="notes", restore=True)
    assert built == f"Linked{{1}} **ab** c{{2}}\n\n{{1}} {A}/1\n{{2}} {A}/2"


def test_a_resolved_page_brings_no_address_list_into_another(text):
    code = "other = app.env.get_doctree('b'); app.env.resolve_references(other, 'b', app.builder)"
    conf = ADDING % f"{code}; doctree.insert(0, nodes.container('', *other.children))"
    files = {"b.rst": f":orphan:\n\n`b <{A}/2>`__"}
    built = text(LINK, conf, files=files, links="notes")
    assert built == f"b{{1}}\n\nLinked{{2}}\n\n{{1}} {A}/2\n{{2}} {A}/1"


@pytest.mark.parametrize("links", ["inline", "notes"])
def test_a_link_that_is_made_anew_has_only_its_new_address(text, links):
    new = f"nodes.reference('', '', *old.children, refuri='{A}/2')"
    conf = ADDING % f"old = doctree[0][0]; old.replace_self({new})"
    assert text(LINK, conf, links=links) == text(f"`Linked <{A}/2>`__", links=links)


@pytest.mark.parametrize("links", ["inline", "notes"])
@pytest.mark.parametrize(
    "change",
    [
        "link[:] = [nodes.inline('', '', *link.children)]",
        "link.replace_self(nodes.reference('', link.astext(), refuri=link['refuri']))",
        "link[:-1] = [nodes.Text(''.join(link[:-1]))]",
        "line = link.parent; line[:] = [nodes.reference('', '', *line.children, refid='top')]",
        "caption.replace_self(nodes.caption('', '', *caption.children))",
    ],
)
@pytest.mark.parametrize(
    "then", ["doctree += nodes.comment()", "doctree[0] = doctree[0].deepcopy()"]
)
def test_a_handler_may_restyle_what_we_have_changed(text, change, then, links):
    source = f"{LINK} *a*\n\n.. figure:: {A}/a.png\n\n   Kettle"
    found = "link, caption = map(doctree.next_node, (nodes.reference, nodes.caption))"
    conf = "numfig = True\n" + ADDING
    changed, plain = (
        text(source, conf % it, links=links, restore=True)
        for it in (f"{found}; {change}; {then}", "pass")
    )
    assert changed.split() == plain.split()


def test_a_node_need_not_be_hashable(text):
    conf = f"""{ADDING % "doctree[0] += Own('', '!')"}
class Own(nodes.inline):
    def __eq__(self, other): return self is other
"""
    assert text(directive("a"), conf, "wholetext").split() == ["a", "!"]
    assert "!" in text(directive("a"), conf, "html")


def test_an_extensions_own_node_has_each_pages_settings_in_the_one_file(whole):
    conf = f"""
        from docutils import nodes
        class Own(nodes.paragraph): pass
        shared = Own('', '', nodes.reference('', 'Linked', refuri='{A}'))
        def add(app, tree, name):
            tree.next_node(nodes.container).append(shared)
        def setup(app):
            app.connect('doctree-resolved', add)
    """
    index = directive("One", links="inline") + toctree("a")
    built = whole(index, conf, a=titled("A", directive("Two")))
    assert re.findall("Linked.*", built.page) == [f"Linked <{A}>", "Linked"]


def test_a_subtree_that_is_written_is_a_page(build):
    steps = [
        "side = __import__('sphinx').util.docutils.new_document('side')",
        "side += app.env.get_doctree('index').children",
        "app.env.resolve_references(side, 'side', app.builder)",
        "app.builder.write_doc('side', side)",
    ]
    built = build(LINK, ADDING % "; ".join(steps), links="notes")
    assert (built.outdir / "side.txt").read_text() == built.page == f"Linked{{1}}\n\n{{1}} {A}/1\n"


def test_late_content_changes_nothing_beside_it(text):
    code = ".. raw:: html\n\n   <pre>make</pre>\n\n.. code-block::\n   :linenos:\n\n   make"
    conf = ADDING % "doctree += nodes.paragraph('', 'Late.')"
    assert text(code, conf, restore=True) == "   1  make\n\nLate."


@pytest.mark.parametrize("builder", ["text", "wholetext"])
@pytest.mark.parametrize(
    ("kind", "recipe"), [("nodes.strong", ""), ("Own", ""), ("Own", RECIPES[0])], ids=range(3)
)
def test_a_projects_handler_gets_the_late_node_that_it_made(text, builder, kind, recipe):
    conf = f"""{ADDING % "doctree += nodes.paragraph('', '', mine)"}
    app.add_node({kind}, True, text=(visit, None))
class Own(nodes.Inline, nodes.TextElement): pass
WORDS = {{(mine := {kind}()): 'known'}}
def visit(translator, node):
    translator.add_text(WORDS[node])
    raise nodes.SkipNode
"""
    assert text("", conf + recipe, builder) == "known"


@pytest.mark.parametrize("builder", ["text", "wholetext"])
@pytest.mark.parametrize("recipe", ["", RECIPES[0]], ids=range(2))
def test_a_projects_handler_knows_a_shared_node_and_a_nodes_parts(build, builder, recipe):
    conf = """
from docutils import nodes
class Own(nodes.General, nodes.Element): pass
def visit(translator, node):
    if node is not shared:
        node.remove(node.head)
    translator.add_text('Known.')
    raise nodes.SkipNode
shared = Own('', nodes.paragraph())
def add(app, tree, name):
    tree[0] += [shared, box := Own('', head := nodes.paragraph())]
    box.head = head
def setup(app):
    app.add_node(Own, text=(visit, None))
    app.connect('doctree-resolved', add)
"""
    built = build(titled("T", toctree("a")), conf + recipe, builder, files={"a.rst": titled("A")})
    assert "".join(it.read_text() for it in built.outdir.glob("*.txt")).count("Known.") == 4


@pytest.mark.parametrize("builder", ["text", "wholetext"])
def test_a_shared_diagram_or_tab_is_restored_on_every_page(build, builder):
    conf = """
from docutils import nodes
from sphinx.ext.graphviz import graphviz
extensions.append('sphinx.ext.graphviz')
class Tab(nodes.container): pass
shared = [
    graphviz(code='graph {}', options={}),
    Tab('', nodes.label('', 'Linux'), nodes.paragraph('', 'apt')),
]
def setup(app):
    app.connect('doctree-resolved', lambda app, tree, name: tree[0].extend(shared))
"""
    files = {"a.rst": titled("A")}
    built = build(titled("T", toctree("a")), conf, builder, files=files, restore=True)
    written = "".join(it.read_text() for it in built.outdir.glob("*.txt"))
    assert written.count("   graph {}\n\n-[ Linux ]-\n\n   apt") == 2


@pytest.mark.parametrize("builder", ["text", "wholetext"])
def test_a_shared_node_has_its_numbers_on_its_own_page(build, builder):
    conf = """
from docutils import nodes
numfig = True
class Own(nodes.container): pass
shared = Own()
def keep(app, tree):
    if app.env.docname == 'z':
        shared.extend(tree[0].deepcopy()[1:])
def add(app, tree, name):
    tree[0][1 if name == 'z' else 2 :] = [shared]
def setup(app):
    app.connect('doctree-read', keep)
    app.connect('doctree-resolved', add)
"""
    blocks = ".. code-block::\n   :caption: Cap\n   :name: c\n\n   a\n\n.. math:: x\n   :label: e"
    files = {"z.rst": titled("Z", blocks)}
    built = build(titled("T", toctree("z")), conf, builder, files=files, restore=True)
    last = max(built.outdir.glob("*.txt")).read_text()
    assert last.endswith("Listing 1 Cap\n\n   a\n\n   x    (1)\n")


NUMBERED = {
    "figure": (f".. figure:: {A}/a.png\n\n   Of NAME\n\n", ["Fig. 1 Of T", "Fig. 2 Of Z"]),
    "table": (".. csv-table:: Of NAME\n\n   a\n\n", ["Table 1 Of T", "Table 2 Of Z"]),
    "container": (
        ".. code-block::\n   :caption: Of NAME\n\n   a\n\n",
        ["Listing 1 Of T", "Listing 2 Of Z"],
    ),
    "math_block": (".. math:: Of NAME\n   :label: NAME\n\n", ["Of T    (1)", "Of Z    (2)"]),
}


@pytest.mark.parametrize("builder", ["text", "wholetext"])
@pytest.mark.parametrize("kind", NUMBERED)
@pytest.mark.parametrize(
    "other",
    [
        "app.env.get_doctree('z')",
        "app.env.get_doctree('z').deepcopy()",
        "(it := app.env.get_doctree('z'), app.env.resolve_references(it, 'z', app.builder))[0]",
    ],
    ids=["stored", "copied", "finished"],
)
def test_a_node_from_another_page_has_its_number_there(text, kind, other, builder):
    block, expected = NUMBERED[kind]
    part = ".. include:: both.inc\n   :%s: CUT\n\n"  # The two have one source and one id.
    files = {"both.inc": f"{block.replace('NAME', 'T')}CUT\n\n{block.replace('NAME', 'Z')}"}
    files["z.rst"] = titled("Z", part % "start-after")
    conf = "numfig = True\n" + ADDING % f"doctree[0] += {other}.next_node(nodes.{kind})"
    index = titled("T", part % "end-before" + toctree("z"))
    built = text(index, conf, builder, files=files, restore=True)
    assert [it.strip() for it in re.findall(".*Of .*", built)][:2] == expected


@pytest.mark.parametrize("builder", ["xml", "pseudoxml"])
def test_what_we_record_does_not_show_in_xml(text, builder):
    files = {"z.md": "# A <b>title</b>\n\n```{csv-table} Z\na\n```"}
    conf = f"{MYST}\n" + ADDING % "doctree[0] += app.env.get_doctree('z').next_node(nodes.table)"
    ours, stock = (
        re.sub(r"project\d", "", text(toctree("z"), conf, builder, files=files, extension=it))
        for it in (True, False)
    )
    assert "<raw" in ours
    assert ours == stock


def test_a_figure_that_a_directive_copies_has_the_number_of_its_new_page(text):
    conf = """
from docutils import nodes
from sphinx.util.docutils import SphinxDirective
numfig = True
class Copy(SphinxDirective):
    def run(self):
        figure = self.env.get_doctree('a').next_node(nodes.figure).deepcopy()
        figure['ids'] = []
        return [figure]
def setup(app):
    app.add_directive('copy', Copy)
"""
    files = {"a.rst": titled("A", NUMBERED["figure"][0])}
    built = text(titled("T", toctree("a") + ".. copy::"), conf, files=files, restore=True)
    assert "Fig. 2 Of NAME" in built


def test_a_handler_may_translate_blocks_that_stay_in_the_page(text):
    steps = [
        "side = __import__('sphinx').util.docutils.new_document('')",
        "side += doctree.children",
        "app.builder.create_translator(side, app.builder)",
    ]
    source = f"{EDITED}\n.. image:: {A}/a.png\n   :alt: Kettle"
    assert text(source, ADDING % "; ".join(steps), **ASKING) == text(source, **ASKING)


def test_a_link_whose_text_has_its_address_gets_it_once(text):
    assert text(f"`a \\<{A}> <{A}>`__", links="inline") == f"a <{A}>"


EDITED = f"""
`the kettle <{A}/old>`__ `this <{A}/book>`__ x\\ :sup:`n+1`

(a) One.

.. code-block::
   :caption: Old caption
   :linenos:

   boil()
"""
ASKING = {"links": "notes", "restore": True}


@pytest.mark.parametrize("builder", ["text", "wholetext"])
@pytest.mark.parametrize("links", ["inline", "notes"])
@pytest.mark.parametrize(
    ("edit", "old", "new"),
    [
        (f"find(nodes.reference)['refuri'] = '{A}/new'", "/old", "/new"),
        ("find(nodes.reference)[:] = [nodes.Text('a pot')]", "the kettle", "a pot"),
        ("find(nodes.caption)[:] = [nodes.Text('New caption')]", "Old", "New"),
        (
            "code = find(nodes.literal_block); "
            "code.replace_self(nodes.literal_block('', code.astext() + '!', linenos=True))",
            "boil()",
            "boil()!",
        ),
    ],
)
def test_a_handlers_edit_reads_as_the_authors_would(text, builder, links, edit, old, new):
    def built(source, code):
        conf = "numfig = True\n" + ADDING % f"find = doctree.next_node; {code}"
        return text(source, conf, builder, links=links, restore=True)

    assert built(EDITED, edit) == built(EDITED.replace(old, new), "pass")


def test_a_handler_sees_the_text_that_sphinx_made(build):
    def seen(**settings):
        code = "app.outdir.joinpath('seen').write_text(doctree.astext())"
        built = build(EDITED, "numfig = True\n" + ADDING % code, **settings)
        return (built.outdir / "seen").read_text()

    assert seen(**ASKING) == seen(extension=False)


@pytest.mark.parametrize("builder", ["text", "wholetext"])
@pytest.mark.parametrize(
    "tree",
    [
        "tree = doctree",
        "tree = doctree.deepcopy()",
        "tree = __import__('sphinx').util.docutils.new_document(''); "
        "tree += doctree.deepcopy().children",
    ],
    ids=["page", "copy", "new"],
)
def test_a_tree_that_a_handler_translates_reads_as_the_page_does(build, builder, tree):
    steps = [
        tree,
        "tree.walkabout(translator := app.builder.create_translator(tree, app.builder))",
        "app.outdir.joinpath('copy').write_text(translator.body)",
    ]
    plain, built = (
        build(EDITED, "numfig = True\n" + ADDING % code, builder, **ASKING)
        for code in ("pass", "; ".join(steps))
    )
    assert "{2}" in plain.page
    assert (built.outdir / "copy").read_text() == built.page == plain.page


def test_a_page_that_a_handler_translates_keeps_its_chapters(whole):
    conf = ADDING % "app.builder.create_translator(doctree, app.builder)"
    built = whole(titled("T", toctree("a")), conf, ASKING, a=titled("A"))
    assert headings(built.page) == [("T", "*"), ("A", "=")]


@pytest.mark.parametrize("builder", ["text", "wholetext"])
def test_nodes_from_a_finished_page_get_nothing_twice(text, builder):
    steps = [
        "other = app.env.get_doctree('z')",
        "app.env.resolve_references(other, 'z', app.builder)",
        "doctree += other.deepcopy().children",
    ]
    source = EDITED + "\n.. math:: x\n   :label: e\n\n:sup:`a(b)c`"
    files = {"z.rst": ":orphan:\n\n" + source}
    built = text("", ADDING % "; ".join(steps), builder, files=files, **ASKING)
    assert built == text(source, "", builder, **ASKING)


def test_a_section_may_stand_in_every_page_of_the_one_file(whole):
    conf = """
        from docutils import nodes
        shared = nodes.section('', nodes.title('', 'Feedback'), ids=['feedback'])
        def setup(app):
            app.connect('doctree-resolved', lambda app, tree, name: tree[0].append(shared))
    """
    built = whole(titled("T", toctree("a")), conf, a=titled("A", toctree("b")), b=titled("B"))
    expected = ["T*", "Feedback=", "A=", "B-", "Feedback~", "Feedback-"]
    assert list(map("".join, headings(built.page))) == expected


@pytest.mark.parametrize("tree", ["stored.deepcopy()", "new_document('')"])
def test_a_builders_own_tree_is_a_page(text, tree):
    conf = f"""
        from sphinx.util.docutils import new_document
        from sphinx.writers.text import TextTranslator
        def write(app):
            def write_doc(name, doctree):
                stored = app.env.get_doctree(name)
                tree = {tree}
                tree[:] = stored.children
                app.env.resolve_references(tree, name, app.builder)
                tree.walkabout(bare := TextTranslator(tree, app.builder))
                (app.outdir / 'index.txt').write_text(bare.body)
            app.builder.write_doc = write_doc
        def setup(app):
            app.connect('builder-inited', write)
    """
    assert text(LINK, conf, links="notes") == f"Linked{{1}}\n\n{{1}} {A}/1"
