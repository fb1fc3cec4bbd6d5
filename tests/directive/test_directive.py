import re
import textwrap

import pytest
from pages import NEAT, PROSE, WORDS, directive, shown


def test_it_lays_out_its_body_and_adds_no_indent(text):
    source = f"{WORDS}\n\n{directive(WORDS, width=6)}{WORDS}"
    assert text(source) == f"{WORDS}\n\n{NEAT}\n\n{WORDS}"


def test_without_options_it_changes_nothing(text):
    body = f"{PROSE}\n\n* {PROSE}\n\n::\n\n   code\n\n.. centered:: end"
    assert text(directive(body)) == text(body)


def test_width_counts_from_its_own_left_edge(text):
    source = "* " + textwrap.indent(directive("- " + WORDS, width=8), "  ")[2:]
    assert text(source) == "* * aaa\n    bb cc\n    ddddd"


def test_width_may_exceed_the_page(text):
    assert text(directive(PROSE, width=500), width=20) == PROSE


def test_an_inherited_width_is_the_same_right_edge(text):
    item = "* " + textwrap.indent(directive(WORDS, power=3), "  ")[2:]
    assert text(item, width=8) == text(directive(item, width=8)) == "* aaa\n  bb cc\n  ddddd"


def test_it_inherits_from_the_directive_around_it_and_then_from_conf(text):
    source = directive(directive(WORDS, align="right") + WORDS, width=6)
    assert text(source, power=1) == "aaa bb\n    cc\n ddddd\n\naaa bb\ncc\nddddd"


def test_with_auto_off_only_its_body_changes(text):
    outside = f".. note:: {PROSE}\n\n   Two.\n\n"
    stock = text(outside, extension=False)
    source = outside + directive(WORDS, width=6) + outside
    assert text(source, auto=False) == f"{stock}\n\n{NEAT}\n\n{stock}"


def test_it_stays_apart_from_its_neighbours_in_a_note(text):
    source = ".. note::\n\n" + textwrap.indent(f"One.\n\n{directive(WORDS, width=6)}Two.", "   ")
    for auto in (True, False):
        assert text(source, auto=auto) == "Note:\n\n" + textwrap.indent(
            f"One.\n\n{NEAT}\n\nTwo.", "  "
        )


def test_class_and_name(text):
    source = directive("x", **{"class": "one two", "name": "here"}) + ":ref:`go <here>`"
    html = text(source, builder="html")
    assert '<div class="neatprint one two docutils container" id="here">' in html
    assert 'href="#here"' in html


def test_option_values_in_any_case_and_with_underscores(text):
    source = "aaaaaaaaaaaaaaaa bb c d"
    for value in ("No-Runt", "NO_RUNT"):
        built = text(directive(source, width=21, last_line=value, align="LEFT", keep_literals="No"))
        assert built == "aaaaaaaaaaaaaaaa bb\nc d"


@pytest.mark.parametrize(
    ("option", "value", "message"),
    [
        ("width", "wide", "'wide' is not allowed; use a whole number from 0 to 10000"),
        ("width", "-1", "'-1' is not allowed"),
        ("width", "10001", "'10001' is not allowed"),
        ("width", "", "'' is not allowed"),
        ("power", "0", "from 1 to 9"),
        ("align", "middle", "one of 'left', 'justify', 'center', 'right'"),
        ("keep-literals", "maybe", "True or False"),
        ("class", "123", "123"),
        ("widht", "3", "did you mean :width:?"),
        ("auto", "no", "only in conf.py, as neatprint_auto"),
    ],
)
def test_a_bad_option_warns_and_the_body_appears_as_inherited(build, option, value, message):
    built = build("x\n\n" + directive(WORDS, **{option: value}), width=6)
    assert f"index.rst:3: WARNING: neatprint option :{option}: is ignored: " in built.warnings
    assert message in built.warnings
    assert built.page == f"x\n\n{NEAT}\n"


@pytest.mark.parametrize("builder", ["text", "html", "man"])
def test_an_empty_body_warns(build, builder):
    built = build("x\n\n.. neatprint::\n   :width: 9\n", builder=builder)
    assert re.search("index.rst:3: WARNING: neatprint directive has no content", built.warnings)


def test_gettext_extracts_paragraphs_as_usual(text):
    messages = text(directive(f"{WORDS}\n\n*Two*.", width=6), builder="gettext")
    assert re.findall('msgid "(.+)"', messages) == [WORDS, "*Two*."]


@pytest.mark.parametrize("builder", ["text", "html"])
def test_a_translation_is_wrapped_after_it_is_substituted(text, builder):
    files = {"locales/de/LC_MESSAGES/index.po": f'msgid "Hello"\nmsgstr "{WORDS}"\n'}
    page = text(directive("Hello", width=6), "language = 'de'", builder, files=files)
    assert NEAT in (shown(page) if builder == "html" else page)


OPTED_IN = directive("(a) `x <https://a.org>`_\n(b) y", links="inline", restore="", compact="")


@pytest.mark.parametrize("builder", ["text", "wholetext"])
@pytest.mark.parametrize("warn_overflow", [False, True])
@pytest.mark.parametrize(
    "files",
    [{"a.rst": "A\n=\n\n" + OPTED_IN}, {"a.md": f"# A\n\n```{{eval-rst}}\n{OPTED_IN}```"}],
    ids=["reST", "eval-rst"],
)
def test_its_options_hold_wherever_it_is_parsed(build, builder, warn_overflow, files):
    conf = "extensions.append('myst_parser')"
    built = build(".. toctree::\n\n   a", conf, builder, files=files, warn_overflow=warn_overflow)
    page = (built.outdir / "a.txt").read_text() if builder == "text" else built.page
    assert page.endswith("\n(a) x <https://a.org>\n(b) y\n")
