"""With `restore`, Markdown's HTML is content. Other raw HTML stays out, but for code and scraps."""

import random
import re

import pytest
from pages import NEAT, WORDS, borders_line_up, page, split_tables

MYST = "extensions.append('myst_parser')"
A = "https://a.org"


@pytest.fixture
def markdown(text):
    def run(source, conf="", **settings):
        settings = {"restore": True, "links": "inline", **settings}
        return text(source, f"{MYST}\n{conf}", name="index.md", **settings)

    return run


@pytest.mark.parametrize(
    ("html", "plain"),
    [
        (f"<p>{WORDS}</p><p>two\n  lines &amp; more</p>", f"{WORDS}\n\ntwo lines & more"),
        ("<div align=center>a<div>b</div>c</div>", "a\n\nb\n\nc"),
        ("<ul>\n<li>a\n<li><p>b<p>c\n</ul>", "* a\n* b\n\n  c"),
        ("<ul><li>a</li><ul><li>b</li></ul></ul>", "* a\n  * b"),
        ("<OL start=9><LI>a<LI>b</OL>", "9. a\n10. b"),
        ("<blockquote>\nOne:\n\ntwo\n</blockquote>\n\nOut.", "> One:\n>\n> two\n\nOut."),
        ("<blockquote>\n\n* a\n\nb</blockquote>\n\nOut.", "> * a\n>\n> b\n\nOut."),
        ("<pre>\n a  &lt;b&gt;\n\n<b>c</b></pre>", "```\n a  <b>\n\nc\n```"),
        ("<h2>On <b>it</b></h2>", "```{rubric} On it\n```"),
        ("a\n\n<hr>\n\nb", "a\n\n***\n\nb"),
        (f'<img src="{A}/a.png" alt="A cat">', f"![A cat]({A}/a.png)"),
        (f'<p><a href="{A}">\n<img src="{A}/a.png" alt="CI">\n</a></p>',
         f"[![CI]({A}/a.png)]({A})"),
        (f'<a href="{A}">\n\nCard\n\nbody\n\n</a>', f"[Card]({A})\n\nbody"),
        (f'<p>See<a href="{A}"> it </a>now<br>\nor never<br></p>',
         f"See [it]({A}) now\\\nor never"),
        ("x <b>a <strong>b</strong></b> <i>c</i> <code><b>d</b> e</code>", "x **a b** *c* `d e`"),
        ("<table><tr><th>a<th>b<tr><td>c<td align=right>d</table>", "|a|b|\n|-|-|\n|c|d|"),
        ("<table><thead><tr><td>a</thead><tr><td>\n\n*b*\n\n</td></table>", "|a|\n|-|\n|*b*|"),
        ("* <p>a</p>\n* b", "* a\n* b"),
        ("```{note}\n<p>a</p>\n```", "```{note}\na\n```"),
    ],
)  # fmt: skip
@pytest.mark.parametrize("settings", [{}, {"width": 9, "links": "notes", "compact": True}])
def test_it_reads_as_the_same_in_markdown_does(markdown, html, plain, settings):
    assert markdown(html, **settings) == markdown(plain, **settings)


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("<ol type=a start=2><li>x</ol>", "b. x"),
        ("<dl><dt>a<dd>b<dd>c<dt>d</dt><dd>e</dl>", "a\n   b\n\n   c\n\nd\n   e"),
        ("a <del>b</del> <q>c</q>", 'a ~~b~~ "c"'),
        ("Use <name> and <b>that", "Use and that"),
        ("The <script> tag and <title> stay.", "The tag and stay."),
        ("<x-card>\na\n</x-card>\n\n</div></ul>\n\n<![odd]>b", "a\n\n<![odd]>b"),
        ("<div><![odd]>b</div>", "b"),
        ("<table>\nlost<caption>Cap</caption></table>", "lost\n\nCap"),
        ("<li>a", "* a"),
        ("<div><pre>a\n\nb</pre></div>\n\nc", "   a\n\nb\n\nc"),
        ("<blockquote>\n\na\n\n# Title\n\nb", "   a\n\n\nTitle\n*****\n\nb"),
        ("<p>a</p>\n\n```{raw} text\nb\n```", "b"),
    ],
)
def test_odd_and_broken_html(markdown, source, expected):
    assert markdown(source) == expected


@pytest.mark.parametrize("restore", [True, False])
def test_bold_at_the_edge_of_a_tag(markdown, restore):
    source = f'Save <u>**before**</u> you <a href="{A}">**quit**</a>.'
    assert markdown(source, restore=restore) == f"Save **before** you **quit** <{A}>."


@pytest.mark.parametrize(
    "name", ["section", "pre", "object", "p", "li", "td", "table", "hr", "h1", "script", "code"]
)
@pytest.mark.parametrize(
    ("source", "expected"),
    [
        (f'One <x> of [it]({A}) or <x> <a href="{A}">that</a>.', f"One of it <{A}> or that <{A}>."),
        ("A <b>bold <x> name</b> and <div>a</div>", "A **bold name** and\n\na"),
    ],
)
def test_a_tag_that_nothing_closes_is_a_placeholder(markdown, name, source, expected):
    assert markdown(source.replace("<x>", f"<{name}>")) == expected


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("a<p>b<file>c", "a bc"),
        ("a<br>b <img src=x> c", "a\nb [image] c"),
        ("a <ul><li>b<li>c</ul> d", "a\n\n* b\n\n* c\n\nd"),
        ("a <div>b <ol> c</div>", "a\n\nb c"),
        ("a <i> b <i>c</i> <i>d</i>", "a b *c* *d*"),
        ("a <span hidden>b", "a"),
        (f"a <a href={A}/1>b<a href={A}/2>c</a>", f"a b <{A}/1>c <{A}/2>"),
        ("|a|\n|-|\n|b<p>c<li>d <ol> e|", "| b     |\n|       |\n| c     |\n|       |\n| * d e |"),
        ("<table><tr><td>an <object> <b>here</b></td></table>", "| an **here** |"),
        ("<div>a <title> b <iframe> <i>c</i></div>", "a b *c*"),
        ("<div><script>hidden()\n\na", "a"),
        ("<div><script>\n\n<p>a", "a"),
    ],
)
def test_what_is_no_placeholder(markdown, source, expected):
    built = markdown(source)
    assert expected in built if "|" in expected else built == expected


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        (
            "a=1&region=eu&timestamp=2&copy=3&notit;&para",
            "a=1&region=eu&timestamp=2&copy=3&notit;¶",
        ),
        ("a&amp;reg=1&#38;b&#x26;c&#38d=&amp;amp;", "a&reg=1&b&c&d=&amp;"),
    ],
)
def test_an_address_is_decoded_as_by_a_browser(markdown, query, expected):
    source = f'<p><a href="{A}?{query}">R&region &amp;lt;</a></p>'
    assert markdown(source, width=0) == f"R®ion &lt; <{A}?{expected}>"


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("<div>a <!-- <b>NO\n\n<p>NO</p> --> b</div>", "a b"),
        ("<div>a <!-- NO\n\n* NO\n\n<hr> --> b <!--\n\n<hr>NO--> c</div>\n\nd", "a b c\n\nd"),
        ("<div>a <!-- NO\n\nNO -->\n</div>\n\nb --> c", "a\n\nb --> c"),
        ("<div>a <!-- NO -->\n\nb --> c", "a\n\nb --> c"),
        ("<div>a <!-- NO\n\nb\n\n# T\n\nc -->", "a\n\nb\n\n\nT\n*\n\nc -->"),
    ],
)
def test_a_comment_may_hold_a_blank_line(markdown, source, expected):
    assert markdown(source) == expected


@pytest.mark.parametrize("end", ["</a></p>", "</p>", ""])
def test_a_link_around_a_block_in_a_paragraph(markdown, end):
    assert markdown(f'<p><a href="{A}"><div>a</div>b{end}') == f"a <{A}>\n\nb"


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("**Press <b>Save</b> now**", "**Press Save now**"),
        ("a <code>`x`</code> <i>*y*</i> <kbd>`Esc`</kbd>", 'a "x" *y* "Esc"'),
        ("a <b>b *c **d** <b>e</b> <i>f</i>*</b>", "a **b *c d e f***"),
        (f"a <b>[**b**]({A})</b> <code>*c* **d**</code>", f'a **b <{A}>** "c d"'),
        ("a <del>b <s>c</s></del> <q>`d`</q>", 'a ~~b c~~ "d"'),
        ("a <b> **b** <code> *c*", "a **b** *c*"),
    ],
)
def test_markers_do_not_nest(markdown, source, expected):
    assert markdown(source) == expected


def test_task_boxes_show_whatever_the_suffix(text):
    source = ".. include:: TODO.txt\n   :parser: myst_parser.sphinx_"
    conf, files = MYST + "; myst_enable_extensions = ['tasklist']", {"TODO.txt": "- [x] a\n- [ ] b"}
    assert text(source, conf, files=files, restore=True) == "* [x] a\n\n* [ ] b"


def table(*rows):
    return "<table>" + "".join(f"<tr>{row}</tr>" for row in rows) + "</table>"


@pytest.mark.parametrize(
    ("odd", "usual"),
    [
        (table("<td>a<td>b", '<td colspan=" 100%">c'), table("<td>a<td>b", "<td colspan=2>c")),
        (table("<td rowspan=3>a<td>b", "", "<td>c", "", "<td>d<td>e"),
         table("<td rowspan=2>a<td>b", "<td>c", "<td>d<td>e")),
        ("<table><td rowspan=2>a<td>b<tr><td>c</tr><td>d<tbody><td>e</table>",
         table("<td rowspan=2>a<td>b", "<td>c", "<td>d", "<td>e")),
        (table("<td colspan=0 rowspan=x>a<td>b", "<td>c"), table("<td>a<td>b", "<td>c")),
        (table(f"<td colspan={'9' * 5000}>a", "<td>b"), table("<td>a", "<td>b")),
        (table('<td colspan="100%">a<td>b', "<td>c<td>d"), table("<td>a<td>b", "<td>c<td>d")),
        (table(*["<td rowspan=9999 colspan=99>a"] * 100), table(*["<td>a"] * 100)),
        (table(*["<td rowspan=9999>a"] * 100), table(*["<td>a"] * 100)),
    ],
    ids=["percent", "empty row", "no tr", "no number", "huge", "far", "staircase", "steps"],
)  # fmt: skip
def test_odd_spans(markdown, odd, usual):
    assert markdown(odd) == markdown(usual)


def test_nothing_is_cut_in_a_table_that_sphinx_would_not_draw(markdown):
    address = f"{A}/{'long/' * 14}"
    built = markdown(table(f"<td>\n\n```\nget('{address}')\n```\n\n<td>{address}"))
    assert f"| get('{address}') | {address} |" in built


IMG = f'<img src="{A}/a.png"'


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        (f'a\n\n{IMG} alt="">\n\nb {IMG} alt=" "> c', "a\n\nb c"),
        (f'<p>a <a href="{A}"> {IMG} alt=""> </a> b</p>', "a b"),
        (f'a [{IMG} alt=""> {IMG} alt="">]({A}) b', "a b"),
        (f"a [<span hidden>b</span>]({A}) [<svg></svg>]({A})", f"a <{A}>"),
        (f'{IMG} alt="">&nbsp;&nbsp;a\n\n<p>{IMG} alt="">&nbsp;b</p>\n\n<file> c', "a\n\nb\n\nc"),
        (f'# {IMG} alt=""> a\n\n**{IMG} alt=""> b**[<u> c</u>]({A})',
         f"a\n*\n\n**b** c <{A}>"),
        (f'<table><caption>a</caption><tr><td>{IMG} alt=""></table>', "a"),
        (f'<a href="{A}">\n\n{IMG} alt=""> <i></i>\n\n{IMG}> {IMG}>\n\n</a>',
         f"[image] [image] <{A}>"),
        (f'a <a href="{A}">*{IMG}>*</a> <div>[{IMG}>]({A})</div>',
         f"a *[image]* <{A}>\n\n[image] <{A}>"),
        (f'<a href="{A}">\n\n```{{raw}} html\n{IMG}>\n```\n\n% no\n\na\n\n</a>', f"a <{A}>"),
        (f'[{IMG} alt="">a]({A}) [<file>]({A})', f"a <{A}> <{A}>"),
        (f'<a href="{A}"><div>{IMG} alt=""></div></a>', ""),
        (f'<p>{IMG}>{IMG} alt="">{IMG} alt=" a\n b"></p>', "[image] [image: a b]"),
        (f'<p><a href="{A}">{IMG}></a><b>{IMG}>x</b></p>', f"[image] <{A}> **[image]x**"),
        (f"[{IMG}>]({A})[![a]({A}/a.png)]({A})", f"[image] <{A}> [image: a] <{A}>"),
        (f"# {IMG}> {IMG}>", "[image] [image]\n***************"),
        (f"![a]({A}/a.png)\n\n![b]({A}/a.png)", "[image: a]\n\n[image: b]"),
    ],
)  # fmt: skip
def test_pictures(markdown, source, expected):
    assert markdown(source) == expected


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("<p><sup>Kept by us.</sup></p>", "Kept by us."),
        ("<sup><sub>*a* H<sub>2</sub>O</sub></sup> <!-- c -->", "*a* H_(2)O"),
        (f'a<br> <a href="{A}"><sub><b>b c</b></sub></a> <br>d', f"a\n**b c** <{A}>\nd"),
        (f"[{IMG}><br><sub>a b</sub>]({A})<br>c", f"[image]\na b <{A}>\nc"),
        ("<sup>a b</sup> c<br>*d <sup>e f</sup>*", "^(a b) c\n*d ^(e f)*"),
        (f"*a*[<sup>b c</sup>]({A})<br>{IMG}><sub>d</sub>", f"*a*^(b c) <{A}>\n[image]_d"),
        ("{sup}`a b`<br><b>c</b>", "^(a b)\n**c**"),
    ],
)
def test_a_script_that_fills_its_line_is_small_print(markdown, source, expected):
    assert markdown(source) == expected


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        (f'<h1>\n<a href="{A}">{IMG} alt=L></a>\n<br>\nPot\n<br>\n{IMG}>\n{IMG}><br>{IMG}></h1>',
         f"[image: L] <{A}>\n\n-[ Pot ]-\n\n[image] [image]\n[image]"),
        (f'<h2><a href="{A}">{IMG}><br>a</a>{IMG}>b</h2>',
         f"[image]\n\n-[ a <{A}> b ]-\n\n[image]"),
        ("<h3>Pot<br><sub>boils it</sub></h3>", "-[ Pot boils it ]-"),
        (f"<h1>{IMG} alt=Pot></h1>", "[image: Pot]"),
        ("<h1>\n\n* a\n\n</h2>\n\n<b>b</b>", "* a\n\n**b**"),
        ("<kbd>\n<br>\na\n<br><br>\n<kbd>b</kbd>\n<br>\n</kbd>", 'a\n\n"b"'),
        ("a <code>b<br>c</code>", 'a "b\nc"'),
    ],
)  # fmt: skip
def test_headings_and_frames(markdown, source, expected):
    assert markdown(source) == expected


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("<details>\n<summary>a</summary>\n\nb\n\n</details>\n\nc", "-[ a ]-\n\n   b\n\nc"),
        ("<details><summary>\n\n**a** `b`\n\nc\n\n</summary>d</details>e",
         '-[ a "b" ]-\n\n   c\n\n   d\n\ne'),
        ("<details>a<summary><h3>b</h3></summary>c</details>", "-[ b ]-\n\n   a c"),
        ("<details><summary>a</summary><details><summary>b</summary>c</details>d</details>",
         "-[ a ]-\n\n   -[ b ]-\n\n      c\n\n   d"),
        (f"<details><summary>{IMG}> a</summary>b</details>", "[image]\n\n-[ a ]-\n\n   b"),
        ("<details><summary>\n\n* a\n\n</summary>b</details>", "* a\n\n   b"),
        ("<details>\n\na\n\n</details>\n\nb", "   a\n\nb"),
        ("<details><summary>a</summary></details>\n\nb", "-[ a ]-\n\nb"),
        ("* a <details><summary>b</summary>`c`</details>", '* a\n\n  -[ b ]-\n\n     "c"'),
    ],
)  # fmt: skip
def test_details_is_a_dropdown(markdown, source, expected):
    assert markdown(source) == expected


def test_a_table_gets_a_full_grid(markdown):
    source = """
        <table>
        <tr><th colspan=99>Head
        <tr><td rowspan=7>a<td>b<td><ul><li>c</ul>
        <tr><td>d
        </table>
    """
    assert markdown(source) == page("""
        +---+---+-----+
        | Head        |
        |===|===|=====|
        | a | b | * c |
        |   +---+-----+
        |   | d |     |
        +---+---+-----+
    """)


def test_a_list_in_a_markdown_cell(markdown):
    built = markdown("|a|\n|-|\n|x<ul><li>b</li><li>c</li></ul>|", compact=True)
    assert "| x   |\n|     |\n| * b |\n| * c |" in built


@pytest.mark.parametrize(
    "source",
    [
        "<!-- HIDDEN -->",
        "<div>\n<!-- HIDDEN",
        "<style>.HIDDEN { color: red }</style>",
        "<script>\nHIDDEN('<p>HIDDEN')\n\nHIDDEN\n</script>",
        '<div style="color: red; DISPLAY : none">HIDDEN</div>',
        "<div hidden>\n\n* HIDDEN\n\n<div>\n\nHIDDEN\n\n</div>\n\nHIDDEN\n\n</div>",
        "<span hidden>*HIDDEN*</span>",
        "<svg><title>HIDDEN</title></svg><video>HIDDEN</video>",
        "<template><p>HIDDEN</p></template>",
        "```{raw} html\n<p>HIDDEN</p>\n```",
        "```{eval-rst}\n.. raw:: html\n\n   <p>HIDDEN</p>\n```",
        "```{only} html\n<p>HIDDEN</p>\n```",
    ],
)
def test_what_is_hidden_or_for_html_alone_stays_out(markdown, source):
    assert markdown(f"a\n\n{source}") == "a"
    assert markdown(f"a\n\n{source}\n\nb\n") == "a\n\nb"


@pytest.mark.parametrize("start", ["<div hidden>", "<div><!--"])
def test_a_toctree_in_a_hidden_tag_keeps_its_pages(build, start):
    source = start + "\n\n```{toctree}\na\n```\n\n</div><!-- -->"
    files = {"a.md": "# Ant\n\nText."}
    assert build(source, MYST, name="index.md", files=files, restore=True).page.strip() == ""
    assert "Text." in build(source, MYST, "wholetext", name="index.md", files=files, restore=1).page


def test_without_restore_only_links_are_read(markdown):
    source = f'<p>a</p>\n\nb <b>c</b> <a href="{A}">d</a>'
    assert markdown(source, restore=False) == f"b c d <{A}>"


def test_a_directive_asks_for_its_own_body(markdown):
    source = f"<p>a</p>\n\n```{{neatprint}}\n:restore:\n:width: 6\n\n<p>{WORDS}</p>\n```"
    assert markdown(source, restore=False) == NEAT


@pytest.mark.parametrize("end", ["", "\n", " \n", "\n\n```{raw} html\n<p>b</p>\n```\n"])
def test_markdown_that_a_rest_page_includes(text, end):
    source = ".. include:: a.inc.md\n   :parser: myst_parser.sphinx_"
    conf = MYST + "; exclude_patterns.append('*.md')"
    assert text(source, conf, files={"a.inc.md": "<p>a</p>" + end}, restore=True) == "a"


@pytest.mark.parametrize("seed", range(4))
def test_no_soup_of_tags_loses_or_repeats_a_word(markdown, seed):
    names = (
        "a b blockquote br code dd div dl dt h2 hr img li ol p pre sup table td th thead tr ul x"
    )
    rng, words, pieces = random.Random(seed), [], []
    for number in range(150):
        words.append(f"w{number}w")
        for name in rng.choices(names.split(), k=2):
            spans = f" colspan={rng.randint(0, 3)} rowspan={rng.randint(0, 3)} href=#x"
            pieces.append(rng.choice([f"<{name}>", f"<{name}{spans}>", f"</{name}>"]))
        pieces += words[-1], rng.choice([" ", " ", " ", "\n", "\n\n", "\n\n* "])
    built = markdown("".join(pieces), width=0)
    assert sorted(re.findall(r"w\d+w", built)) == sorted(words)


@pytest.mark.parametrize("seed", range(4))
def test_any_spans_make_a_table(markdown, seed):
    rng, rows = random.Random(seed), []
    for row in range(8):
        cells = [
            f"<t{rng.choice('dh')} colspan={rng.randint(0, 3)} rowspan={rng.randint(0, 3)}>"
            + f"w{row}{column}" * rng.randint(0, 1)
            for column in range(rng.randint(0, 4))
        ]
        rows.append("<tr>" + "".join(cells))
    source = "<table>" + "".join(rows)
    built = markdown(source, width=0)
    [table] = split_tables(built)[1]
    assert borders_line_up(table)
    assert sorted(re.findall(r"w\d+", built)) == sorted(re.findall(r"w\d+", source))


def test_very_deep_tags_stop_nothing(markdown):
    assert markdown("<div>" + "<blockquote><b>" * 2000 + "deep", width=0).split() == ["deep"]


def raw(content, kind="html"):
    return f".. raw:: {kind}\n\n   {content}\n\n"


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        (raw("<p>Not this.</p>"), ""),
        (raw("<div>No<pre><style>x</style><i>a</i>  &gt;b</pre></div>"), "   a  >b"),
        (raw("<pre>a</pre>") + raw("b", "latex"), "   a"),
        (raw("<pre>a</pre>") + raw("b", "latex") + raw("c", "text"), "c"),
        (raw("c", "text") + raw("<pre>a</pre>"), "c"),
        (raw("<pre>a</pre>", "html text"), "<pre>a</pre>"),
        (raw("<pre>a b</pre>") + ".. only:: text\n\n   ::\n\n      a  b", "   a  b"),
        (raw("<div hidden><pre>a</pre></div><!-- <pre>b</pre> -->"), ""),
        (raw("<details><summary>Show</summary>") + "Body.", "Show\n\nBody."),
        (raw("Fish &amp; chips"), "Fish & chips"),
        (raw("&nbsp;"), ""),
        ("a\\ |c|\\ b\n\n.. |c| raw:: html\n\n   &mdash;", "a—b"),
        ("a |c| b\n\n.. |c| raw:: html\n\n   <img src=x alt=Not>", "a b"),
        (".. role:: h(raw)\n   :format: html\n\nx\\ :h:`<sup>`\\ 2\\ :h:`</sup>`", "x^2"),
    ],
)
def test_other_raw_html(text, source, expected):
    assert text(source, restore=True) == expected
