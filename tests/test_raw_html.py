"""Which raw HTML is read. Markdown's own is content; of the rest, only code and scraps are."""

import pytest
from pages import MYST, NEAT, WORDS, A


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


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("```{versionadded} 1\n<p>a</p>\n<ul><li>b</ul>\n```", "Added in version 1: a\n\n* b"),
        ("```{role} h(raw)\n:format: html\n```\n\na {h}`<img src=x>` b", "a b"),
        ("```{raw} html\nNot <b>this</b>\n\n```\n\na", "a"),
        ("  <p>a</p>\n", "a"),
        ("<sub>a</sub> <!-- it's -->", "a"),
    ],
)
def test_what_is_markdowns_own(markdown, source, expected):
    assert markdown(source) == expected
