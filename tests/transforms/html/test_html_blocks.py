"""Tags that start a line in Markdown, with `restore`."""

import re

import pytest
from pages import IMG, WORDS, A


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
        ("<details>\n<summary>a</summary>\n\nb\n\n</details>\n\nc", "-[ a ]-\n\n   b\n\nc"),
        ("<details><summary>\n\n**a** `b`\n\nc\n\n</summary>d</details>e",
         '-[ a "b" ]-\n\n   c\n\n   d\n\ne'),
        ("<details>a<summary><h3>b</h3></summary>c</details>", "-[ b ]-\n\n   a c"),
        ("<details><summary>a</summary><details><summary>b</summary>c</details>d</details>",
         "-[ a ]-\n\n   -[ b ]-\n\n      c\n\n   d"),
        (f"<details><summary>{IMG}> a</summary>b</details>", "[image]\n\n-[ a ]-\n\n   b"),
        ("<details><summary>\n\n* a\n\n</summary>b</details>", "* a\n\n   b"),
        ("<details><p>a</p><summary>b</summary></details>", "-[ b ]-\n\n   a"),
        ("<details>\n\na\n\n</details>\n\nb", "   a\n\nb"),
        ("<details><summary>a</summary></details>\n\nb", "-[ a ]-\n\nb"),
        ("* a <details><summary>b</summary>`c`</details>", '* a\n\n  -[ b ]-\n\n     "c"'),
    ],
)  # fmt: skip
def test_details_is_a_dropdown(markdown, source, expected):
    assert markdown(source) == expected


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("<summary>a <b>b</b></summary>", "a b"),
        ("<summary>\n\n* a\n* b\n\n</summary>", "* a\n\n* b"),
        ("<dl><dt>\n\n* a\n* b\n\n<dd>c</dl>", "* a\n\n* b\n\n   c"),
        ("<dl><dt><div>a</div><div>b</div><dd>c</dl>", "a b\n   c"),
        ("<summary>a<div>b</div>\n\nc\n\n</summary>", "a\n\nb\n\nc"),
        ("a <h2>*b* c</h2>", "a\n\n-[ *b* c ]-"),
    ],
)
def test_a_label_is_one_line_unless_it_holds_markdown_blocks(markdown, source, expected):
    assert markdown(source) == expected


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("<ol start=' 3 '><li>a</ol>", "3. a"),
        ("<ol start=1234567890><li>a</ol>", "1. a"),
        ("<ol type=A start=2><li>a</ol>", "B. a"),
        ("<ol type=i start=2><li>a</ol>", "ii. a"),
        ("<ol type=I start=2><li>a</ol>", "II. a"),
        ("<ol start=x><li>a</ol>", "1. a"),
        ("a\n\n<ul>b</ul>\n\n<ol></ol>\n\nc", "a\n\nb\n\nc"),
    ],
)
def test_odd_lists(markdown, source, expected):
    assert markdown(source) == expected


@pytest.mark.parametrize(
    ("source", "labels"),
    [
        ('<ol><li>x<li value="5">x<li>x</ol>', "1 5 6"),
        ("<ol reversed><li>x<li>x<li>x</ol>", "3 2 1"),
        ("<ol reversed=false><li>x<li hidden>x<li>x</ol>", "2 1"),
        ("<ol reversed start=1><li>x<li>x<li>x</ol>", "1 0 -1"),
        ("<ol reversed start=x><li>x<li value=7>x<li>x</ol>", "3 7 6"),
        ("<ol start=4><li value=1>x<li>x</ol>", "1 2"),
        ("<ol start=0><li>x<li>x</ol>", "0 1"),
        ("<ol start=-3><li>x<li>x<li>x</ol>", "-3 -2 -1"),
        ("<ol><li value=' +5.'>x<li value=x>x<li value>x<li value=1234567890>x</ol>", "5 6 7 8"),
        ("<ol type=a><li value=0>x<li>x<li value=26>x<li>x<li value=703>x</ol>", "0 a z aa aaa"),
        ("<ol type=I reversed start=4000><li>x<li>x<li value=4>x</ol>", "4000 MMMCMXCIX IV"),
        ("<ol reversed><li>x<ol><li value=8>x<li>x</ol><li>x</ol>", "2 8 9 1"),
        ("<ol><li value=4>x<ol reversed><li>x<li>x</ol><li>x</ol>", "4 2 1 5"),
        ("<ol reversed>\n<li>\n\n7. x\n\n</li>\n\n<li>x</ol>", "2 7 1"),
        ("<ol><li>x<ul><li value=5>x</ul><li>x</ol>", "1 2"),
    ],
)
def test_items_have_the_numbers_that_a_browser_gives_them(markdown, source, labels):
    assert re.findall(r"(\S+)\.", markdown(source)) == labels.split()


def test_items_align_whatever_their_numbers(markdown):
    source = f"<ol reversed start=10><li>a<li>{WORDS}</ol>"
    assert markdown(source, width=10) == "10. a\n\n9.  aaa\n    bb cc\n    ddddd"
    assert markdown(source, compact=True) == f"10. a\n9.  {WORDS}"


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("* <p><br> <br> a<br> <br></p>\n* b", "* a\n\n* b"),
        ("a\n\n<p> <i> </i>&nbsp;</p>\n\nb", "a\n\nb"),
        ("a\n\n<pre>\n</pre>\n\nb", "a\n\nb"),
        ("<table><tr><td><pre> </pre></table>", ""),
        ("<pre>a\n\n \n</pre>\n\nb", "   a\n\nb"),
    ],
)
def test_a_block_has_no_blank_lines_at_its_ends(markdown, source, expected):
    assert markdown(source) == expected


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("<div><pre>a<b>b<br>c</b></pre></div>", "   ab\n   c"),
        ("a <pre>b\\\nc</pre>", "a\n\n   b\n\n   c"),  # MyST writes <br /> and a newline.
        ("a <pre>b *c* `d`<br>e</pre>", "a\n\n   b c d\n   e"),
    ],
)
def test_preformatted_text(markdown, source, expected):
    assert markdown(source) == expected


def test_breaks_at_the_start_of_a_markdown_paragraph_stay_as_they_are(markdown):
    assert markdown("* \\\n\\\na") == markdown("* \\\n\\\na", restore=False)


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("<del>\n\na *b*\n\n* c\n\n</del>\n\nd", "~~a *b*~~\n\n* ~~c~~\n\nd"),
        ("<s>\n<h2>a</h2><p>b</p>\n</s>", "-[ ~~a~~ ]-\n\n~~b~~"),
        ("a <strike><div>b</div></strike>", "a\n\n~~b~~"),
        ("<del>\n\n<s>\n\na <del>b</del>\n\n</s>\n\n</del>", "~~a b~~"),
        ("<del>\n\na\n</del>\n\nb", "~~a~~\n\nb"),
        ("<del>\n\n<span hidden>a</span>\n\n    make\n\n</del>", "   make"),
        ("<del>\n\nNothing closes it.", "Nothing closes it."),
        ("<del>\n\na\n\nb</del> c", "~~a~~\n\n~~b~~ c"),
        ("<del>\n\n* a\n* b</del> c\n* d", "* ~~a~~\n\n* ~~b~~ c\n\n* d"),
        ("<del>\n\n* a\n\n  </del>\n  b\n* c", "* ~~a~~\n\n  b\n\n* c"),
        ("<del>\n\n> a *b</del>* c\n>\n> d", "   ~~a *b*~~ c\n\n   d"),
    ],
)
def test_each_paragraph_of_withdrawn_blocks_is_marked(markdown, source, expected):
    assert markdown(source) == expected
