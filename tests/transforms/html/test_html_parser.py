"""With `restore`, tags in Markdown start, end and hide as they do in a browser."""

import random
import re

import pytest
from pages import MYST, A


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("<ol type=a start=2><li>x</ol>", "b. x"),
        ("<dl><dt>a<dd>b<dd>c<dt>d</dt><dd>e</dl>", "a\n   b\n\n   c\n\nd\n   e"),
        ("a <del>b</del> <q>c</q>", 'a ~~b~~ "c"'),
        ("<x-card>\na\n</x-card>\n\n</div></ul>\n\n<![odd]>b", "a\n\n<![odd]>b"),
        ("<div><![odd]>b</div>", "b"),
        ("<table>\nlost<caption>Cap</caption></table>", "lost\n\nCap"),
        ("<li>a", "* a"),
        ("<div><pre>a\n\nb</pre></div>\n\nc", "   a\n\nb\n\nc"),
        ("<p>a</p>\n\n```{raw} text\nb\n```", "b"),
    ],
)
def test_odd_and_broken_html(markdown, source, expected):
    assert markdown(source) == expected


def test_a_tag_that_is_open_at_a_heading_loses_no_word(markdown):
    built = markdown("<blockquote>\n\na\n\n# Title\n\nb")
    assert built.startswith("   a\n")
    assert built.split() == ["a", "Title", "*****", "b"]


@pytest.mark.parametrize(
    ("start", "expected"),
    [
        ('<script>\nvar start = "<!--";\n</script>', ""),
        ('<div><SCRIPT src="a>b">"<!--"</Script></div>', ""),
        ('<script><!--\nwrite("<b>")\n//--></script>', ""),
        ("<style><!-- <script> </style><b>x</b>", "**x**\n\n"),
        ("<textarea><!-- <script> </textarea><b>x</b>", "<!-- <script> **x**\n\n"),
        ("<style>\n/* <!-- */\n</style>", ""),
        ("<textarea>\n<!-- <b>x</b> &amp;\n</textarea>", "<!-- <b>x</b> &\n\n"),
        ('<p><img src=a.png alt="<!--"></p>', "[image: <!--]\n\n"),
        ("<!-- <script> -->", ""),
        ("<script>NO </script.py> NO</script>", ""),
        ('<div><script src="a.js" /><textarea/><b>x</b></div>', "**x**\n\n"),
        ("<p>it's <i title=it's>x</i><!-- it's --></p>", "it's *x*\n\n"),
    ],
)
def test_what_starts_no_comment(markdown, start, expected):
    assert markdown(f"{start}\n\na\n\n<!-- b -->\n\nc") == f"{expected}a\n\nc"


def test_backticks_keep_a_placeholder(markdown):
    assert markdown("Open `<folder>` or `<script>` now") == 'Open "<folder>" or "<script>" now'


def without(placeholders, built):
    """The text around the placeholders, whether or not they are shown."""
    return re.sub("|".join(re.escape(f" {it}") for it in placeholders.split()), "", built)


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
def test_a_tag_that_nothing_closes_spares_the_rest_of_its_line(markdown, name, source, expected):
    built = markdown(source.replace("<x>", f"<{name}>"), width=0)
    assert without(f"<{name}>", built) == expected


@pytest.mark.parametrize(
    ("form", "placeholders", "expected"),
    [
        ("Use {} and {} that", "<name> <b>", "Use and that"),
        ("The {} tag and {} stay.", "<script> <title>", "The tag and stay."),
        ("a {} b <B>c</b>", "<SECTION>", "a b **c**"),
        ("a <div>b {} c</div>", "<ol>", "a\n\nb c"),
        ("<div>a {} b {} <i>c</i></div>", "<title> <iframe>", "a b *c*"),
        ("<div><p>a {} b</p> c</div>", "<object>", "a b\n\nc"),
        ("<p>run {} {} {} <b>x</b></p>\n\na\n\n<!-- b -->\n\nc",
         "<script.py> <style:x> <textarea+>", "run **x**\n\na\n\nc"),
        ("|a|\n|-|\n|b<li>d {} e|", "<ol>", "| * d e |"),
        ("<table><tr><td>an {} <b>here</b></td></table>", "<object>", "| an **here** |"),
    ],
)  # fmt: skip
def test_the_text_around_a_placeholder_is_kept(markdown, form, placeholders, expected):
    built = without(placeholders, markdown(form.format(*placeholders.split())))
    assert expected in built if "|" in expected else built == expected


def test_a_placeholder_with_a_blocks_name_parts_the_words_beside_it(markdown):
    assert markdown("a<p>b").replace("<p>", " ").split() == ["a", "b"]


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("a<br>b <img src=x> c", "a\nb [image] c"),
        ("a <ul><li>b<li>c</ul> d", "a\n\n* b\n\n* c\n\nd"),
        ("a <i> b <i>c</i> <i>d</i>", "a b *c* *d*"),
        ("a <span hidden>b", "a"),
        (f"a <a href={A}/1>b<a href={A}/2>c</a>", f"a b <{A}/1>c <{A}/2>"),
        ("|a|\n|-|\n|b<p>c<li>d e|", "| b     |\n|       |\n| c     |\n|       |\n| * d e |"),
        ("<div><script>hidden()\n\na", "a"),
        ("<div><script>\n\n<p>a", "a"),
    ],
)
def test_what_is_no_placeholder(markdown, source, expected):
    built = markdown(source)
    assert expected in built if "|" in expected else built == expected


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("<div>a <!-- <b>NO\n\n<p>NO</p> --> b</div>", "a b"),
        ("<div>a <!-- NO\n\n* NO\n\n<hr> --> b <!--\n\n<hr>NO--> c</div>\n\nd", "a b c\n\nd"),
        ("<div>a <!-- NO\n\nNO -->\n</div>\n\nb --> c", "a\n\nb --> c"),
        ("<div>a <!-- NO -->\n\nb --> c", "a\n\nb --> c"),
    ],
)
def test_a_comment_may_hold_a_blank_line(markdown, source, expected):
    assert markdown(source) == expected


def test_a_comment_that_starts_a_block_hides_its_headings(markdown):
    assert markdown("<div>a\n\n<!-- NO\n\nNO\n\n# NO\n\nNO -->\n\nb") == "a\n\nb"


def test_a_comment_in_a_tag_that_holds_a_heading_hides_its_start_and_spares_the_rest(markdown):
    words = markdown("<div>a <!-- NO\n\nb\n\n# T\n\nc -->\n\nd").split()
    assert (words[0], words[-1]) == ("a", "d")
    assert "NO" not in words


@pytest.mark.parametrize("end", ["</a></p>", "</p>", ""])
def test_a_link_around_a_block_in_a_paragraph(markdown, end):
    assert markdown(f'<p><a href="{A}"><div>a</div>b{end}') == f"a <{A}>\n\nb"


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


@pytest.mark.parametrize(
    "start",
    ["<div>" * 100, "<div><span hidden>" + "<video>" * 3000 + "</div>"],
    ids=["shown", "hidden"],
)
def test_a_deep_tag_still_hides(markdown, start):
    assert markdown(start + "a<span hidden>b</span><video>c</video>") == "a"


def test_very_deep_tags_stop_nothing(markdown):
    assert markdown("<div>" + "<blockquote><b>" * 2000 + "deep", width=0).split() == ["deep"]


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("<p hidden>a<div>b</div>", "b"),
        ("<p hidden>a<b>b</b></p>c", "c"),
        ("<p>a<wbr hidden>b<param hidden>c<track hidden>d</p>", "abcd"),
        ("<table><tr hidden><td>a<tr><td>b</table>", "+---+\n| b |\n+---+"),
        ("<p><b>a</p>b", "**a**\n\nb"),
        ("# <u></u> a", "a\n*"),
        ("# <!-- it's --> a", "a\n*"),
        ("<h2>a</h3>b", "-[ a ]-\n\nb"),
        ("<div>a <", "a <"),
        ("<div>a&b", "a&b"),
        ("<div><script>a</script>b<style>c</div>", "b"),
    ],
)
def test_where_a_tag_ends(markdown, source, expected):
    assert markdown(source) == expected


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("<BLOCKQUOTE>\n\na</BLOCKQUOTE>\n\nb", "   a\n\nb"),
        ("<blockquote>\n\na <blockquote>b</blockquote>\n\nc", "   a\n\n      b\n\n   c"),
        (
            "<blockquote>\n\n<i>a</i> <blockquote>b</blockquote></blockquote>\n\nc",
            "   *a*\n\n      b\n\nc",
        ),
        ("<blockquote>\n\na <!-- </blockquote> -->\n\nb", "   a\n\n   b"),
        ("<blockquote>\n\n```{raw} html\n</blockquote>\n```\n\na", "   a"),
        ("a <span hidden>b *c</span>* d", "a d"),
        (f"a <a href={A}>b *c</a>* d", f"a b *c* <{A}> d"),
    ],
)
def test_a_tag_may_end_inside_markdown(markdown, source, expected):
    assert markdown(source) == expected


@pytest.mark.parametrize("name", ["style", "script", "template"])
@pytest.mark.parametrize(
    ("code", "bullet"),
    [
        ("NO", ""),
        ("NO *NO* `NO`\n\n    NO\n\nNO <b>", ""),
        ("* NO\n* NO", "* "),  # To Markdown the selector * starts a list, whose bullet may stay.
    ],
)
def test_text_after_the_end_of_a_hidden_element_is_shown(markdown, name, code, bullet):
    source = f'<div>\n<{name}>\nNO\n\n{code}\n</{name}>\n<i>a</i> <a href="{A}">b</a>\n</div>\n\nc'
    assert markdown(source).removeprefix(bullet) == f"*a* b <{A}>\n\nc"


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ('<div><script>\n\nNO("<div></div>")\n</script>\n</div>\n\na', "a"),
        ("<div hidden>\n\n1. NO\n2. NO</div>\n\na", "a"),
        ("<div hidden><style>\n\n    NO</style>\n\n</div>\n\na", "a"),  # Markdown escapes it.
        ("<div hidden><style>\n\nNO</style> NO\n</div>\n\na", "a"),
        ("<div hidden>\n\nNO</div> a", "a"),
        ("<div><template>\n\nNO</template><img src=a.png alt=a>", "[image: a]"),
        ("<div><style>\n\nNO</style> a <style>NO</style> b", "a b"),
    ],
)
def test_code_before_its_end_tag_stays_hidden(markdown, source, expected):
    assert markdown(source) == expected
