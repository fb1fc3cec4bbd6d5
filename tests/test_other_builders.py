"""The directive outside text builds."""

import re
from html import unescape
from xml.etree import ElementTree

import pytest
from pages import NEAT, PROSE, WORDS, directive

TITLE = ".. _top:\n\nTitle\n=====\n\n"


def html_lines(html):
    return re.findall(r'<span class="neatprint-lines"[^>]*>(.*?)</span></p>', html, re.S)


def shown(html):
    return [unescape(re.sub("<[^>]+>", "", block)) for block in html_lines(html)]


@pytest.mark.parametrize(
    ("builder", "expected"),
    [
        ("html", f'white-space: pre; overflow-x: auto; font-family: monospace">{NEAT}</span>'),
        ("singlehtml", f'monospace">{NEAT}</span>'),
        ("epub", f'monospace">{NEAT}</span>'),
        ("latex", "\\mbox{}aaa\\newline\n\\mbox{}bb cc\\newline\n\\mbox{}ddddd\\par\\endgroup"),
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
    assert block.startswith("<em>aa</em>\n<em>bb</em>\n")
    assert block.count('href="https://example.org"') == block.count('href="#top"') == 2
    assert block.count("<code") == 2
    assert block.count('id="ii-jj"') == block.count("footnote-reference") == 1


@pytest.mark.parametrize(
    ("builder", "expected"),
    [
        ("html", "&lt;b&gt;&amp;\n\\x%\n.TH\n&#64;end"),
        ("latex", "\\textless{}b\\textgreater{}\\&\\newline\n\\mbox{}\\textbackslash{}x\\%\\new"),
        ("man", "\\&<b>&\n\\&\\ex%\n\\&\\&.TH\n"),
        ("texinfo", "\n.TH\n@@end\n@end example"),
    ],
)
def test_special_characters_stay_text(text, builder, expected):
    assert expected in text(TITLE + directive(r"<b>& \\x% .TH @end", width=4), builder=builder)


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
    assert "\\mbox{}~~aa \\sphinxstyleemphasis{b}\\newline\n\\mbox{}~~cccc" in tex.replace(
        "\xa0", "~"
    )


def test_a_footnote_does_not_inherit_from_where_latex_puts_it(text):
    note = ".. [#] x\n\n   .. neatprint::\n\n      " + WORDS
    assert WORDS in text(TITLE + directive("a [#]_", width=6) + note, builder="latex")


def test_other_blocks_render_as_usual_and_inner_directives_as_they_say(text):
    body = f"* {WORDS}\n\n::\n\n   {WORDS}\n\n.. only:: html\n\n   {WORDS}\n\n"
    body += directive(WORDS, render="flow") + directive(WORDS, width=9)
    html = text(directive(body, width=6), builder="html")
    assert f"<li><p>{WORDS}</p></li>" in html
    assert shown(html) == [NEAT, "aaa bb cc\nddddd"]
    assert html.count("<style>.neatprint-lines") == 1


def test_man_keeps_a_directive_apart_from_the_paragraph_before(text):
    man = text(TITLE + "One.\n\n" + directive("Two.", render="flow"), builder="man")
    assert "One.\n.sp\nTwo." in man


def test_xml_has_only_standard_nodes(text):
    root = ElementTree.fromstring(text(directive(WORDS, width=6), builder="xml"))
    assert [node.tag for node in root.iter()] == ["document", "container", "paragraph"]
    assert root.findtext(".//paragraph") == WORDS
