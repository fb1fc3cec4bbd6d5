"""Which raw HTML is read. Markdown's own is content; of the rest, only code and scraps are."""

import pytest
from pages import IMG, MYST, NEAT, WORDS, A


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
        (raw("<style>") + raw(".dial { color: red }") + raw("</style>"), ""),
        (raw("<!--") + "Old.\n\n" + raw("-->"), "Old."),
        ("a |c| b\n\n.. |c| raw:: html\n\n   1 < 2 &amp; 3 <", "a 1 < 2 & 3 < b"),
        (raw("<pre>a</pre>") + raw("<pre>b</pre>") + raw("c", "text"), "   a\n\nc"),
        (raw(f"<summary>{IMG}></summary>") + f".. image:: {A}/b.png", "[image]\n\n[image]"),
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
        ("a\n\n  <p>b</p>\n", "a\n\nb"),
        ("* <div>\n\ta</div>", "* a"),
        ("<sub>a</sub> <!-- it's -->", "a"),
    ],
)
def test_what_is_markdowns_own(markdown, source, expected):
    assert markdown(source) == expected


def test_a_file_that_raw_names_is_not_markdowns_own(text):
    source, files = "a\n\n```{raw} html\n:file: b.html\n```", {"b.html": "<p>b</p>\n"}
    assert text(source, MYST, name="index.md", files=files, restore=True) == "a"


@pytest.mark.parametrize(
    "source",
    [
        raw(f'<a href="{A}">') + "a\n\n" + raw("</a>"),
        "a |b|\n\n" + raw(f'<a href="{A}">b</a>').replace("raw::", "|b| raw::"),
    ],
)
def test_in_rest_a_link_is_read_only_from_single_tags_in_a_line(text, source):
    assert text(source, links="inline") == "a"


def test_an_extension_may_move_raw_html_without_setting_its_parent(text):
    conf = """
        from docutils import nodes

        def wrap(app, tree):
            holder = nodes.container()
            holder.children = tree.children
            tree.children = [holder]

        def setup(app):
            app.connect("doctree-read", wrap)
    """
    assert text(raw("<pre>a</pre>"), conf, restore=True) == "   a"


@pytest.mark.parametrize("form", ["{}", "# {}", "* {}", "| {} |\n|-|", "{}\n: term"])
@pytest.mark.parametrize("suffix", ["md", "markdown"])
def test_a_translation_reads_as_it_would_as_the_source(text, form, suffix):
    french = "Voir <img src=a.png alt=Marche> <kbd>F1</kbd> <a href=https://a.org><b>ici</b></a>"
    conf = f"""{MYST}
language, myst_enable_extensions, source_suffix = 'fr', ['deflist'], {{'.{suffix}': 'markdown'}}
"""
    catalogue = 'msgid ""\nmsgstr "Content-Type: text/plain; charset=UTF-8\\n"\n\n'
    files = {"locales/fr/LC_MESSAGES/index.po": f'{catalogue}msgid "See"\nmsgstr "{french}"\n'}
    settings = {"name": f"index.{suffix}", "restore": True, "links": "inline"}
    translated = text(form.format("See"), conf, files=files, **settings)
    assert "[image: Marche]" in translated
    assert translated == text(form.format(french), conf, **settings)


def test_a_role_or_substitution_may_hold_a_whole_sub_or_superscript(text):
    source = """
        .. role:: h(raw)
           :format: html
        .. |tm| raw:: html

           <sup>TM</sup>

        Kettle\\ |tm| boils :h:`H<sub>2</sub>O`, :h:`<s>fast</s>` :h:`<i class="icon">x</i>` now.
    """
    assert text(source) == "Kettle^TM boils H_(2)O, ~~fast~~ now."
