"""Tags that continue a line of Markdown, with `restore`: markers, pictures and small print."""

import re

import pytest
from pages import IMG, MYST, A


@pytest.mark.parametrize("restore", [True, False])
def test_bold_at_the_edge_of_a_tag(markdown, restore):
    source = f'Save <u>**before**</u> you <a href="{A}">**quit**</a>.'
    assert markdown(source, restore=restore) == f"Save **before** you **quit** <{A}>."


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


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        (f'a\n\n{IMG} alt="">\n\nb {IMG} alt=" "> c', "a\n\nb c"),
        (f'<p>a <a href="{A}"> {IMG} alt=""> </a> b</p>', "a b"),
        (f'a [{IMG} alt=""> {IMG} alt="">]({A}) b', "a b"),
        (f"a [<span hidden>b</span>]({A}) [<svg></svg>]({A})", f"a <{A}>"),
        (f'{IMG} alt="">&nbsp;&nbsp;a\n\n<p>{IMG} alt="">&nbsp;b</p>\n\n<u></u> c', "a\n\nb\n\nc"),
        (f'# {IMG} alt=""> a\n\n**{IMG} alt=""> b**[<u> c</u>]({A})',
         f"a\n*\n\n**b** c <{A}>"),
        (f'<table><caption>a</caption><tr><td>{IMG} alt=""></table>', "a"),
        (f'<a href="{A}">\n\n{IMG} alt=""> <i></i>\n\n{IMG}> {IMG}>\n\n</a>',
         f"[image] [image] <{A}>"),
        (f'a <a href="{A}">*{IMG}>*</a> <div>[{IMG}>]({A})</div>',
         f"a *[image]* <{A}>\n\n[image] <{A}>"),
        (f'<a href="{A}">\n\n```{{raw}} html\n{IMG}>\n```\n\n% no\n\na\n\n</a>', f"a <{A}>"),
        (f'[{IMG} alt="">a]({A}) [<u></u>]({A})', f"a <{A}> <{A}>"),
        (f'<a href="{A}"><div>{IMG} alt=""></div></a>', ""),
        (f'<p>{IMG}>{IMG} alt="">{IMG} alt=" a\n b"></p>', "[image] [image: a b]"),
        (f'<p><a href="{A}">{IMG}></a><b>{IMG}>x</b></p>', f"[image] <{A}> **[image]x**"),
        (f"[{IMG}>]({A})[![a]({A}/a.png)]({A})", f"[image] <{A}> [image: a] <{A}>"),
        (f"a {IMG}>**{IMG}>**", "a [image] **[image]**"),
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
        (f"[{IMG}><br><sub>a bc</sub>]({A})<br>c", f"[image]\na bc <{A}>\nc"),
        ("<sup>a b</sup> c<br>*d <sup>e f</sup>*", "^(a b) c\n*d ^(e f)*"),
        (f"*a*[<sup>b c</sup>]({A})<br>{IMG}><sub>d</sub>", f"*a*^(b c) <{A}>\n[image]_d"),
        ("a\\\n<sub>b cd</sub>", "a\nb cd"),
        (f"<table><td>{IMG}><br><sub><b>Max</b></sub></table>",
         "+---------+\n| [image] |\n| **Max** |\n+---------+"),
        (f'<p>{IMG} alt=""><br><sub><b>王小明</b></sub></p>', "**王小明**"),
        (f"<p>{IMG}><br><sup><b>1</b></sup></p>", "[image]\n^**1**"),
        ("<sub>Yes</sub><br><sub>iii</sub><br><sup>II</sup>", "Yes\niii\nII"),
        ("<sup><sub>4.3</sub></sup><br><sub> <b><sup>2</sup></b></sub><br><sup>1</sup>",
         "4.3\n**2**\n^1"),
        (f"<p>{IMG}><br><sub>tom</sub></p>", "[image]\ntom"),
        (f"<sub>[{IMG}>]({A})</sub>", f"[image] <{A}>"),
        ("{sup}`a b`<br><b>c</b>", "^(a b)\n**c**"),
    ],
)  # fmt: skip
def test_a_script_that_fills_its_line_is_small_print(markdown, source, expected):
    assert markdown(source) == expected


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        *((f"<sup>{it}</sup>", f"^{it}") for it in ("1", "12", "a", "†")),
        ("<sup>[†](#t)</sup>", "^†"),
        *((f"<sup>{it}</sup>", it) for it in ("123", "1.0", "1a", "no", "Yes")),
        *((f"<sub>{it}</sub>", it) for it in ("1", "12", "1.0", "1.10", "yes", "Yes", "n/a")),
        ("<sup><sub>2</sub></sup>", "2"),
    ],
)
@pytest.mark.parametrize(
    "form", ["{}", "z<br>{}", "|z|<sub>22.96</sub>|\n|-|-|\n|{}|x<sub>2</sub>|"]
)
def test_only_a_short_sup_is_a_note_sign(markdown, form, source, expected):
    assert expected in markdown("(t)=\n# T\n\n" + form.format(source)).split()


def test_spans_in_a_short_value_share_their_markers(markdown):
    table = "| <sub>22.96</sub> |\n|---|\n| <sub><b>9</b><b>5</b></sub> |"
    assert re.findall(r"[^-+=|\s]+", markdown(table)) == ["22.96", "**95**"]


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        (f'<h1>\n<a href="{A}">{IMG} alt=L></a>\n<br>\nPot\n<br>\n{IMG}>\n{IMG}><br>{IMG}></h1>',
         f"[image: L] <{A}>\n\n-[ Pot ]-\n\n[image] [image]\n[image]"),
        (f'<h2><a href="{A}">{IMG}><br>a</a>{IMG}>b</h2>',
         f"[image]\n\n-[ a <{A}>[image]b ]-"),
        (f"<h3>Made with {IMG} alt=love> in<br>Berlin {IMG}></h3>",
         "-[ Made with [image: love] in Berlin ]-\n\n[image]"),
        (f"<h1>Pot<br>{IMG}> {IMG}><br>{IMG}><br>boils {IMG}><br>it</h1>",
         "-[ Pot boils [image] it ]-\n\n[image] [image]\n[image]"),
        (f"<h3>a <a href={A}>{IMG} alt=b></a> c</h3>", f"-[ a [image: b] <{A}> c ]-"),
        (f"<h2>{IMG}>&nbsp;{IMG}>&nbsp;a&nbsp;b&nbsp;{IMG}></h2>",
         "[image] [image]\n\n-[ a\xa0b ]-\n\n[image]"),
        (f"<h2><a href={A}>{IMG}> {IMG}></a> a</h2>", f"[image] [image] <{A}>\n\n-[ a ]-"),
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
        ("a <input type=CHECKBOX checked> <input type=checkbox> b", "a [x] [ ] b"),
        ("a <input type=text checked> <button type=checkbox>b</button>", "a b"),
        ("a <b>b</b><u><b>c</b></u>", "a **bc**"),
        ("<div alt=''>a <b>b", "a b"),
        ("# a<div>b</div>c", "a b c\n*****"),
        ("a <q>b <q>c</q></q> <s></s> <u>d</u>", 'a "b c" d'),
        (f"<p><a href={A}/1 href={A}/2>a</a></p>", f"a <{A}/1>"),
    ],
)
def test_other_spans(markdown, source, expected):
    assert markdown(source) == expected


def test_a_projects_translator_finds_one_paragraph_and_no_empty_text(markdown):
    conf = """
from sphinx.writers.text import TextTranslator

class Own(TextTranslator):
    def visit_paragraph(self, node):
        super().visit_paragraph(node)
        self.add_text("¶")

    def visit_Text(self, node):
        self.add_text(f"[{node.astext()}]")

def setup(app):
    app.set_translator("text", Own)
"""
    assert markdown("a<u>b</u>", conf) == "¶[a][b]"


def math(content):
    return f"<math>{content}</math>"


def row(*cells):
    return "<mtr>" + "".join(f"<mtd><mn>{cell}</mn></mtd>" for cell in cells) + "</mtr>"


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("<mn>2</mn><mfenced><mrow><mi>a</mi><mo>+</mo><mi>b</mi></mrow></mfenced>",
         "2 mfenced(a + b)"),
        ('<mfenced open="|" close="|"><mi>a</mi></mfenced>', 'mfenced(a, open="|", close="|")'),
        ('<mfrac linethickness="0pt"><mi>n</mi><mi>k</mi></mfrac>',
         'mfrac(n, k, linethickness="0pt")'),
        ('<mfrac linethickness="0.5pt"><mi>n</mi><mi>k</mi></mfrac>', "n/k"),
        (f"<mtable>{row(1, 2)} {row(3, '')}</mtable>",
         "mtable(mtr(mtd(1), mtd(2)), mtr(mtd(3), mtd()))"),
        ("<mmultiscripts><mi>C</mi><mprescripts/><none/><mn>14</mn></mmultiscripts>",
         "mmultiscripts(C, mprescripts(), none(), 14)"),
        ("<msup><mrow></mrow><mn>14</mn></msup><mspace/><mi>C</mi>", "()^14 C"),
        ('<semantics><mi>x</mi><annotation encoding="text/plain">NO</annotation></semantics>', "x"),
        ('<semantics><mi>NO</mi><annotation encoding="application/x-tex">\\binom{n}{k} &lt; 2'
         "</annotation></semantics>", "\\binom{n}{k} < 2"),
        ('<semantics><mi>x</mi><annotation encoding="TeX"> </annotation></semantics>', "x"),
    ],
)  # fmt: skip
@pytest.mark.parametrize("form", ["See {}", "<p>See {}</p>"])
def test_no_formula_reads_as_another(markdown, form, content, expected):
    assert markdown(form.format(math(content))) == f"See {expected}"


@pytest.mark.parametrize(
    "tex", ["2*3*4", r"\,dx", "[x](https://a.org)", r"\mathbf{x}_{i}+\mathbf{y}_{j}", r"\{a\}"]
)
def test_tex_that_markdown_has_changed_is_not_used(markdown, tex):
    annotation = f'<annotation encoding="application/x-tex">{tex}</annotation>'
    formula = math(f"<semantics><mi>x</mi>{annotation}</semantics>")
    assert markdown(f"See {formula}") == "See x"
    assert markdown(f"<p>See {formula}</p>") == f"See {tex}"


@pytest.mark.parametrize("tex", ["x^*", r"\mathbf{x}_{i}"])
def test_the_prose_stays_if_an_emphasis_runs_from_one_formula_to_the_next(markdown, tex):
    annotation = f'<annotation encoding="application/x-tex">{tex}</annotation>'
    formula = math(f"<semantics><mi>x</mi>{annotation}</semantics>")
    built = markdown(f"Let {formula} be the optimum and {formula} its dual.")
    assert " be the optimum and " in built
    assert built.endswith(" its dual.")
    assert "<" not in built


@pytest.mark.parametrize(
    ("attributes", "expected"),
    [
        ('title="Best  Teas"', "a [image: Best Teas]"),
        ('title="NO" alt="Logo"', "a [image: Logo]"),
        ('title="NO" alt=""', "a"),
    ],
)
def test_an_image_without_alt_uses_its_title(markdown, attributes, expected):
    assert markdown(f"<p>a <img src=a.svg {attributes}></p>") == expected


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("<ruby>燕<rp>(</rp><rt>つばめ</rt><rp>)</rp></ruby>", "燕(つばめ)"),
        ("<ruby>燕<rp>（</rp> <rt>つばめ</rt><rp>）</rp></ruby>", "燕（ つばめ）"),
        ("<ruby>漢<rt>kan</rt>字<rt>ji</rt></ruby>", "漢(kan)字(ji)"),
        ("<kbd>Mode</kbd><kbd>Boil</kbd>", '"Mode" "Boil"'),
        ("<kbd><kbd>Ctrl</kbd><kbd>C</kbd></kbd>", '"Ctrl C"'),
        ("<kbd>Ctrl</kbd>+<kbd>C</kbd>", '"Ctrl"+"C"'),
        (
            "<svg><desc>NO</desc><text>Full</text><text>1.7</text></svg>",
            "Full 1.7",
        ),
        ("<svg><text><tspan>one</tspan><tspan>two</tspan></text></svg>l", "one two l"),
        (math("<msup><mn>2</mn><mn>10</mn></msup>"), "2^10"),
        (math("<msub><mi>x</mi><mrow><mi>n</mi><mo>+</mo><mn>1</mn></mrow></msub>"), "x_(n + 1)"),
        (math("<mn>2</mn><mfrac><mn>1</mn><mn>2</mn></mfrac>"), "2 1/2"),
        (math("<msubsup><mo>∑</mo><mn>1</mn><mi>n</mi></msubsup><mi>k</mi>"), "∑_1^n k"),
        (math("<msqrt><mn>2</mn></msqrt><mroot><mn>8</mn><mn>3</mn></mroot>"), "√(2) 8^(1/3)"),
        (math("<semantics><mi>x</mi><annotation-xml>NO</annotation-xml></semantics>"), "x"),
        ("<button>Save</button><button>Quit</button>.", "Save Quit."),
        ("Size<select><option>S<option>M</select>", "Size S M"),
        ('Name<input placeholder="Ann"><input type="submit" value="Send">', "Name Ann Send"),
        ('<input type="radio" value="NO">Yes<input type="radio">No', "Yes No"),
        ("a<textarea>b</textarea>c<video></video>d<progress>70%</progress>", "a b c d 70%"),
    ],
)
@pytest.mark.parametrize("form", ["See {}", "<p>See {}</p>"])
def test_what_a_browser_shows_is_kept_and_stays_apart(markdown, form, source, expected):
    assert markdown(form.format(source)) == f"See {expected}"


def test_two_keys_side_by_side_in_rest_stay_two(text):
    assert text(":kbd:`Mode`\\ :kbd:`Boil`") == '"Mode""Boil"'


@pytest.mark.parametrize(
    "title", ["Kettle<br>A tool", "Kettle <br>A tool<br>", "Kettle<br><br>A tool"]
)
def test_a_break_in_a_markdown_heading_parts_its_words(markdown, title):
    assert markdown(f"# {title}") == "Kettle A tool\n*************"


def test_text_that_a_search_in_the_browser_reveals_is_kept(markdown):
    assert markdown('a <span hidden="Until-Found">b</span>') == "a b"
