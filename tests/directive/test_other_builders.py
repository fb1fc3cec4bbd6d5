"""The directive outside text builds."""

import json
import random
import re
import textwrap
from xml.etree import ElementTree

import docutils
import pytest
from pages import NEAT, PROSE, WORDS, directive, html_lines, list_table, shown

TITLE = ".. _top:\n\nTitle\n=====\n\n"
IN_HTML = NEAT.replace("\n", '<span class="neatprint-break">\n</span>')
TEX_BREAK = " \\neatprintadded{\\newline\n\\mbox{}}"


@pytest.mark.parametrize(
    ("builder", "expected"),
    [
        ("html", f'<span class="neatprint-lines">{IN_HTML}</span>'),
        ("singlehtml", f'neatprint-lines">{IN_HTML}</span>'),
        ("epub", f'neatprint-lines">{IN_HTML}</span>'),
        ("latex", f"\\mbox{{}}aaa{TEX_BREAK}bb cc{TEX_BREAK}ddddd\\par\\endgroup"),
        ("man", "\n.EX\n\\&aaa\n\\&bb cc\n\\&ddddd\n.EE\n"),
        ("texinfo", f"\n@example\n{NEAT}\n@end example\n"),
    ],
)
def test_fixed_shows_our_breaks_and_flow_does_not(text, builder, expected):
    assert expected in text(TITLE + directive(WORDS, width=6), builder=builder)
    assert WORDS in text(TITLE + directive(WORDS, width=6, render="flow"), builder=builder)
    assert WORDS in text(TITLE + directive(WORDS, width=6), builder=builder, render="flow")


@pytest.mark.parametrize("builder", ["html", "latex", "man", "texinfo", "xml"])
def test_pages_without_the_directive_do_not_change(text, builder):
    ours, stock = (
        text(TITLE + PROSE, "today = 'x'", builder, extension=on, width=9) for on in (True, False)
    )
    assert re.sub(r"project\d", "", ours) == re.sub(r"project\d", "", stock)


def test_markup_stays_live_across_a_break(text):
    body = "*aa bb* `cc dd <https://example.org>`_ :ref:`ee ff <top>` ``gg hh`` _`ii jj` [#]_"
    html = text(TITLE + directive(body, width=3) + ".. [#] Note.", builder="html")
    [block] = html_lines(html)
    assert shown(html) == ["aa\nbb\ncc\ndd\nee\nff\ngg\nhh\nii\njj\n[1]"]
    assert block.startswith("<em>aa\nbb</em>\n")
    assert block.count('href="https://example.org"') == block.count('href="#top"') == 1
    assert block.count("<code") == 1
    assert block.count('id="ii-jj"') == block.count("footnote-reference") == 1


@pytest.mark.parametrize(
    ("builder", "expected"),
    [
        ("html", "&lt;b&gt;&amp;\n\\x%\n.TH\n&#64;end"),
        ("latex", r"\textless{}b\textgreater{}\&" + TEX_BREAK + r"\textbackslash{}x\% \neat"),
        ("man", "\\&<b>&\n\\&\\ex%\n\\&\\&.TH\n"),
        ("texinfo", "\n.TH\n@@end\n@end example"),
    ],
)
def test_special_characters_stay_text(text, builder, expected):
    page = text(TITLE + directive(r"<b>& \\x% .TH @end", width=4), builder=builder)
    assert expected in (html_lines(page)[0] if builder == "html" else page)


@pytest.mark.parametrize(
    ("body", "options", "expected"),
    [
        ("*aa* b", {"width": 3, "align": "right"}, " aa\n  b"),
        ("a *b* c dddddd", {"width": 7, "align": "justify"}, "a  b  c\ndddddd"),
        ("a **wonderful** day", {"width": 9, "hyphens": "auto"}, "a wonder-\nful day"),
        ("a won\\ *derful* day", {"width": 6, "hyphens": "auto"}, "a won-\nderful\nday"),
        ("aaaa ``b c``", {"width": 6, "keep_literals": ""}, "aaaa\nb c"),
        ("``a  b``   c", {"width": 9}, "a\xa0 b c"),
        ("一二\n三\\ *四五*\\ 。", {"width": 6}, "一二三\n四五。"),
        ("a \u3000b\u2003c\xa0d", {"width": 6}, "a \u3000b\nc\xa0d"),
        ("a - b-c - d", {"width": 2, "hyphens": "existing"}, "a\n-\nb-c\n-\nd"),
        ("a :math:`x + y` b", {"width": 2, "long_words": "break"}, "a\n\\(x + y\\)\nb"),
        (PROSE, {"width": 0}, PROSE),
    ],
)
def test_fixed_lines_are_measured_as_shown(text, body, options, expected):
    assert shown(text(directive(body, **options), builder="html")) == [expected]


def test_latex_keeps_padding(text):
    tex = text(TITLE + directive("aa *b* cccc", width=6, align="right"), builder="latex")
    padding = r"\neatprintadded{\nobreakspace{}\nobreakspace{}}"
    assert rf"{padding}aa \sphinxstyleemphasis{{b}}{TEX_BREAK}{padding}cccc" in tex


def test_a_footnote_does_not_inherit_from_where_latex_puts_it(text):
    note = ".. [#] x\n\n   .. neatprint::\n\n      " + WORDS
    assert WORDS in text(TITLE + directive("a [#]_", width=6) + note, builder="latex")


def test_inner_directives_say_for_themselves(text):
    body = f"::\n\n   {WORDS}\n\n.. only:: html\n\n   {WORDS}\n\n"
    body += directive(WORDS, render="flow") + directive(WORDS, width=9)
    html = text(directive(body, width=6), builder="html")
    assert shown(html) == [NEAT, "aaa bb cc\nddddd"]
    assert html.count("_static/neatprint-") == 1


@pytest.mark.parametrize(
    ("opening", "indent"),
    [
        ("* ", 2),
        ("10. ", 4),
        ("term\n  ", 3),
        ("x\n\n:field:\n  ", 3),
        (".. epigraph::\n\n  ", 3),
        (".. note::\n\n  ", 2),
        (".. admonition:: Title\n\n  ", 2),
        (".. py:data:: x\n\n  ", 3),
        (".. ifconfig:: True\n\n  ", 0),
    ],
)
def test_indented_paragraphs_break_as_in_text(text, opening, indent):
    def inside(body):
        margin = " " * len(opening.rpartition("\n")[2])
        return opening + textwrap.indent(body, margin)[len(margin) :]

    conf = "extensions.append('sphinx.ext.ifconfig')"
    for source in (directive(inside(WORDS)), inside(directive(WORDS))):
        assert shown(text(source, conf, "html", width=6 + indent))[-1] == NEAT
    assert shown(text(inside(directive(WORDS, width=6)), conf, "html")) == [NEAT]


@pytest.mark.parametrize("builder", ["html", "latex", "man", "texinfo"])
def test_in_a_table_cell_it_flows(text, builder):
    for source in (list_table([[directive(WORDS)]]), directive(list_table([[WORDS]]))):
        assert WORDS in text(TITLE + source, builder=builder, width=6)


def test_widgets_are_left_alone(text):
    body = f"""
        .. tab-set::

           .. tab-item:: A long label

              {WORDS}

        .. button-link:: https://example.org

           A long button
    """
    html = text(directive(body, width=6), "extensions.append('sphinx_design')", "html")
    assert shown(html) == [NEAT]


@pytest.mark.parametrize(
    ("body", "language"),
    [("The documentation of *wonderful* things.", "en"), ("すべてのプロセスの\n行です。", "ja")],
)
def test_the_search_index_has_the_same_terms(build, body, language):
    def terms(source):
        built = build(TITLE + source, f"language = {language!r}", "html")
        index = (built.outdir / "searchindex.js").read_text(encoding="utf-8")
        return json.loads(index[index.index("(") + 1 : -1])["terms"], built.page

    ours, page = terms(directive(body, width=12, hyphens="auto", align="right"))
    assert "&#10;" in page
    assert ours == terms(body)[0]


def printed(man):
    """Without the escapes that take no room."""
    return re.sub(r"\\X'.*?'|\\f.|\\[%&:]", "", man).replace("\\-", "-")


def fixed_lines(page):
    blocks = re.findall(r"^(?:\.EX|@example)\n(.*?)\n(?:\.EE|@end example)", page, re.S | re.M)
    return [line for block in blocks for line in printed(block).split("\n")]


LINKS = [
    *("`the guide <https://example.org/a-guide>`__", ":pep:`8`", ":ref:`the top <top>`"),
    *(":doc:`index`", ":py:func:`a.function`", "https://example.org/bare", "me@example.org"),
    *("`me <me@example.org>`__", ":download:`this <conf.py>`", "`Title`_"),
]


@pytest.mark.parametrize("conf", ["", "man_show_urls = True"])
def test_man_counts_what_the_installed_writer_prints(text, conf):
    def lines(widths):
        passages = [directive(f"a {it} z", width=n) for it, n in zip(LINKS, widths, strict=True)]
        source = TITLE + ".. py:function:: a.function()\n\n" + "".join(passages)
        return fixed_lines(text(source, conf, "man").replace("\\(at", "@"))

    whole = lines([200] * len(LINKS))
    assert lines([len(line) for line in whole]) == whole
    assert len(lines([len(line) - 1 for line in whole])) == 2 * len(LINKS)


@pytest.mark.skipif(docutils.__version_info__ < (0, 22), reason="it has no such option")
def test_a_link_that_is_a_macro_leaves_its_paragraph_ordinary(text, monkeypatch, tmp_path):
    (tmp_path / "docutils.conf").write_text("[general]\ntext_references: no\n")
    monkeypatch.setenv("DOCUTILSCONFIG", str(tmp_path / "docutils.conf"))
    man = text(TITLE + directive(f"{LINKS[0]}\n\nNo link."), builder="man")
    assert "\n.UR " in man
    assert fixed_lines(man) == ["No link."]


@pytest.mark.parametrize(("builder", "most"), [("man", 71), ("texinfo", 73)])
def test_only_a_directives_own_width_passes_the_terminals(text, builder, most):
    def widest(body="x " * 150, own=(), **settings):
        page = text(TITLE + directive(body, **dict(own)), builder=builder, **settings)
        return max(map(len, fixed_lines(page)), default=None)

    assert widest(width=79) == widest(width=200) == widest(conf=WIDE) == most
    assert widest(own={"width": 99}) == 99
    assert widest(width=0) is widest(own={"width": 0}) is widest("a " + "x" * 80) is None


WIDE = "import sphinx.writers.text; sphinx.writers.text.MAXWIDTH = 999"


def test_width_0_is_ordinary_text_in_latex(text):
    assert "ttfamily" not in text(TITLE + directive(PROSE), builder="latex", width=0)


@pytest.mark.parametrize("builder", ["html", "latex", "man", "texinfo"])
def test_a_todolist_can_repeat_it(text, builder):
    body = directive(f"`Linked <https://a.org>`_ {PROSE}")
    source = f"{TITLE}.. todo::\n\n{textwrap.indent(body, '   ')}.. todolist::"
    conf = "extensions.append('sphinx.ext.todo'); todo_include_todos = True"
    fixed, flow = (printed(text(source, conf, builder, render=it)) for it in ("fixed", "flow"))
    assert fixed != flow
    assert fixed.count("Linked") == 2
    # Whether man prints the address depends on docutils.
    assert fixed.count("https://a.org") == flow.count("https://a.org")


@pytest.mark.parametrize(
    ("builder", "name"),
    [("html", "in/a.html"), ("dirhtml", "in/a/index.html"), ("singlehtml", "index.html")],
)
def test_a_theme_that_prints_only_the_body_gets_the_style(build, builder, name):
    files = {"in/a.rst": "A\n=\n\n" + directive(WORDS), "own/page.html": "{{ body }}"}
    source = TITLE + ".. toctree::\n\n   in/a"
    page = build(source, "templates_path = ['own']", builder, files=files).outdir / name
    [href] = re.findall(r'<link rel="stylesheet" href="(.*?)"', page.read_text("utf-8"))
    assert "@container" in (page.parent / href).read_text("utf-8")


def test_man_counts_an_address_and_prints_it_once(text):
    source = TITLE + directive("aa `bb cc dd <https://a.org>`_ ee", width=19)
    man = text(source, "man_show_urls = True", "man")
    assert fixed_lines(man) == ["aa bb cc", "dd <https://a.org>", "ee"]


@pytest.mark.parametrize(
    ("width", "expected"),
    [
        (21, ["aa", "(bb <https://a.org>).", "cc"]),
        (20, ["aa (bb", "<https://a.org>). cc"]),
        (9, ["aa (bb", "<https://a.org>).", "cc"]),
    ],
)
def test_man_breaks_before_an_address_only_if_it_must(text, width, expected):
    source = TITLE + directive("aa (`bb <https://a.org>`_). cc", width=width)
    assert fixed_lines(text(source, "man_show_urls = True", "man")) == expected


def test_an_address_that_nearly_fills_a_man_page_stays_whole(text):
    address = "https://a.org/" + "x" * 50
    man = text(TITLE + directive(f"See `settings <{address}>`_."), "man_show_urls = True", "man")
    assert fixed_lines(man) == ["See settings", f"<{address}>."]


@pytest.mark.parametrize("conf", ["", "man_show_urls = True"])
def test_no_line_of_man_starts_with_a_space_or_a_request(text, conf):
    body = "aa `bb .cc dd <https://a.org>`__ ee"
    man = text(TITLE + "".join(directive(body, width=n) for n in range(1, 34)), conf, "man")
    assert man.count(".EX") == 33
    assert not [line for line in fixed_lines(man) if line.startswith((" ", "."))]


@pytest.mark.parametrize(
    ("code", "written"),
    [
        ("``ab``", "@samp{@code{ab}}"),
        (":command:`ab`", "@samp{@code{ab}}"),
        (":py:`ab`", "@samp{@code{ab}}"),
    ],
)
def test_info_quotes_code_and_counts_the_quotes(text, code, written):
    passages = directive(f"x {code}", width=6) + directive(f"x {code}", width=5)
    source = TITLE + ".. role:: py(code)\n   :language: python\n\n" + passages
    assert fixed_lines(text(source, builder="texinfo")) == [f"x {written}", "x", written]


@pytest.mark.parametrize(("priority", "expected"), [(500, NEAT), (999, WORDS)])
def test_text_that_a_project_changes_late_has_its_new_words(text, priority, expected):
    conf = f"""
        from docutils import nodes
        def fill(app, doctree, docname):
            for old in list(doctree.findall(nodes.Text)):
                old.parent.replace(old, nodes.Text(old.replace('OLD', 'ddddd')))
        def setup(app):
            app.connect('doctree-resolved', fill, {priority})
    """
    assert shown(text(directive("aaa bb cc OLD", width=6), conf, "html")) == [expected]


def test_info_index_entries_stand_before_the_example(text):
    texi = text(TITLE + directive("Set :envvar:`HOME` as :pep:`8` says."), builder="texinfo")
    before, example = re.search(r"(.*)@example\n(.*)\n@end example", texi, re.S).groups()
    assert before.count("@geindex") == 3
    assert "\n" not in example


INLINE = [
    *("word", "two words", "*em ph*", "**str ong**", "``li te``", "`ci te`", ":sub:`su b`"),
    *(":sup:`s`", ":abbr:`AB (a b)`", ":math:`x + y`", ":eq:`sum`", ":numref:`tab`", "[#n]_"),
    *("[Cit]_", "|icon|", "|icon|\\ x", "`li nk <https://a.org>`__", "https://b.org", ":pep:`8`"),
    *(":ref:`r ef <top>`", ":envvar:`HOME`", ":kbd:`C-x C-f`", ":guilabel:`&Go on`", "_`{} t`"),
    *(
        ":menuselection:`A --> B`",
        ":manpage:`ls(1)`",
        ":file:`a/{{b}}`",
        ":download:`d l <conf.py>`",
    ),
    *(":index:`in dex`", ":raw:`<i></i>`", ":py:`f(a, b)`", ":c:expr:`int *`", ":command:`c d`"),
]
DEFINITIONS = """
.. role:: raw(raw)
   :format: html
.. role:: py(code)
   :language: python
.. |icon| image:: icon.png
.. math:: x
   :label: sum
.. csv-table:: T
   :name: tab

   a

Cited. [#n]_ [Cit]_

.. [#n] Note.
.. [Cit] Work.

"""
#: What is left of our frame and our breaks, once it is taken as white space.
OURS = {
    "html": r'<span class="neatprint-\w+">|<link [^>]*>| class="neatprint-frame[^"]*"',
    "latex": r"\\begingroup\\expandafter.*?\\mbox\{\}|\\par\\endgroup\{\}|.*\\neatprintface.*%\n"
    r"|\\neatprintadded\{\\newline\n\\mbox\{\}\}",
    "man": r"\.E[XE]\n|\\&",
    "texinfo": r"@(end )?example|@geindex .*\n",
}


@pytest.mark.parametrize("builder", OURS)
def test_words_and_gaps_are_the_same_as_without_the_directive(build, builder):
    rng = random.Random(builder)
    picks = [INLINE, *(rng.choices(INLINE, k=8) for _ in range(25))]
    bodies = [
        " ".join(each).format(*[f"t{n}x{m}" for m in range(8)]) for n, each in enumerate(picks)
    ]
    widths = [rng.randint(1, 40) for _ in bodies]

    def words(render):
        passages = [directive(f"a {b} z", width=w) for b, w in zip(bodies, widths, strict=True)]
        source, conf = TITLE + DEFINITIONS + "".join(passages), "numfig = True"
        page = build(source, conf, builder, files={"icon.png": b"x"}, render=render).page
        if builder == "html":
            page = re.sub(r"<span class=\"(pre|neatprint-added)\".*?>|</span>", "", page)
            page = page.partition("<body")[2]
        if builder == "texinfo":  # A link too long for a line has only its end linked.
            page = re.sub(r"@ref\{\w+,,([^}]*)\}|@footnote\{http[^}]*\}", r"\1", page)
            page = re.sub(r"@samp\{(@code\{(?:[^{}]|\{[^{}]*\})*\})\}", r"\1", page)
        return re.sub(OURS[builder], "", page).split(), page

    (fixed, framed), (flowing, plain) = words("fixed"), words("flow")
    assert framed != plain
    assert fixed == flowing


def test_man_keeps_a_directive_apart_from_the_paragraph_before(text):
    man = text(TITLE + "One.\n\n" + directive("Two.", render="flow"), builder="man")
    assert "One.\n.sp\nTwo." in man


def test_xml_has_only_standard_nodes(text):
    root = ElementTree.fromstring(text(directive(WORDS, width=6), builder="xml"))
    assert [node.tag for node in root.iter()] == ["document", "container", "paragraph"]
    assert root.findtext(".//paragraph") == WORDS
