"""power, last_line, align, hyphens, long_words and keep_literals."""

import re
import sys
from pathlib import Path

import pyphen
import pytest
import sphinx
from pages import NEAT, PROSE, WORDS, directive, ink, shown
from sphinx.errors import ConfigError

from sphinxcontrib_neatprint._lines.hyphenation import dictionary_name

CASES = [
    ({"power": 1}, WORDS, 6, "aaa bb\ncc\nddddd"),
    ({"power": 2, "last_line": "counted"}, "ab cd e", 5, "ab\ncd e"),
    ({"last_line": "no-runt"}, "aaaaaaaaaaaaaaaa bb c d", 21, "aaaaaaaaaaaaaaaa bb\nc d"),
    ({"last_line": "no-runt"}, "a", 21, "a"),
    ({"align": "right"}, WORDS, 6, "   aaa\n bb cc\n ddddd"),
    ({"align": "center"}, WORDS, 6, " aaa\nbb cc\nddddd"),
    ({"align": "right"}, "中文 a", 8, "  中文 a"),
    ({"align": "justify"}, "a b c ddd e f ggg h", 6, "a b  c\nddd  e\nf  ggg\nh"),
    ({"align": "justify"}, "a b c ddd e f g hh", 6, "a b  c\nddd  e\nf g hh"),
    ({"align": "justify"}, "aa b c dd e f gg h", 7, "aa b  c\ndd  e f\ngg h"),
    ({"align": "justify"}, "a b toolongtofit c d", 6, "a b\ntoolongtofit\nc d"),
    ({"hyphens": "existing"}, "a well-behaved program", 16, "a well-behaved\nprogram"),
    ({"hyphens": "existing"}, "it is well-behaved", 12, "it is well-\nbehaved"),
    ({"hyphens": "existing"}, "it is so-called", 9, "it is\nso-called"),
    ({"hyphens": "existing"}, "it stops—suddenly", 10, "it stops—\nsuddenly"),
    ({"hyphens": "existing"}, "a docu\xadmenta\xadtion", 10, "a docu-\nmenta\xadtion"),
    ({"hyphens": "existing"}, "a wonderful day", 8, "a\nwonderful\nday"),
    ({"hyphens": "auto"}, "a wonderful day", 9, "a wonder-\nful day"),
    ({"hyphens": "auto"}, "a wonderful", 9, "a\nwonderful"),
    ({"long_words": "break"}, "abcdefghij k", 4, "abcd\nefgh\nij k"),
    ({"long_words": "break"}, "aa/bb.cc_dd-ee", 5, "aa/\nbb.\ncc_\ndd-ee"),
    ({"long_words": "break"}, "a bb/cc", 5, "a\nbb/cc"),
    ({"long_words": "break"}, "aaa\xa0bbbb", 4, "aa\na\xa0bb\nbb"),
]


@pytest.mark.parametrize(("settings", "source", "width", "expected"), CASES)
def test_setting_in_conf_and_on_the_directive(text, settings, source, width, expected):
    assert text(source, width=width, **settings) == expected
    assert text(directive(source, width=width, **settings)) == expected
    html = text(directive(source, width=width, **settings), builder="html")
    assert shown(html) == [expected]


def test_justifying_leaves_literals_alone(text):
    assert text("``a b`` c dddddd", width=10, align="justify") == '"a b"    c\ndddddd'


def test_aligning_changes_no_break(text):
    left = text(f"* {PROSE}", width=30).split("\n")
    for align in ("justify", "center", "right"):
        lines = text(f"* {PROSE}", width=30, align=align).split("\n")
        assert [line.split() for line in lines] == [line.split() for line in left]
        assert lines != left
        assert all(len(line) <= 30 and line == line.rstrip() for line in lines)


def test_keep_literals_holds_what_fits_on_a_line(text):
    assert text("aaaa ``b c`` d", width=8) == 'aaaa "b\nc" d'
    assert text("aaaa ``b c`` d", width=8, keep_literals=True) == 'aaaa\n"b c" d'
    assert text("``bbbb cccc``", width=8, keep_literals=True) == '"bbbb\ncccc"'
    assert text(directive("aaaa ``b c`` d", width=8, keep_literals="")) == 'aaaa\n"b c" d'


def test_code_like_words_are_never_hyphenated(text):
    tokens = [
        "``well-behaved``",
        "``wonderful``",
        ":command:`wonderful`",
        ":math:`wonderful`",
        "https://wonderful.example/well-behaved",
        "well-behaved@wonderful.example",
        "wonderful/well-behaved",
        "wonderful.example",
        "--well-behaved",
        "(--wonderful)",
        "-wonderful",
        "wonderful_thing",
        "wonderfulThing",
        "WONDERFUL",
        "wonderful()",
        "wonderful2",
        "$wonderful",
        "\\*\\*wonderful",
    ]
    source = " ".join(tokens) + " end"
    assert text(source, width=3, hyphens="auto") == text(source, width=3)


def test_auto_leaves_two_letters_before_and_three_after(text):
    built = text(PROSE.replace("well-", ""), width=1, hyphens="auto")
    words = [word.split("-\n") for word in re.findall(r"(?:\w+-\n)+\w+", built)]
    assert len(words) > 5
    assert all(len(parts[0]) >= 2 and len(parts[-1]) >= 3 for parts in words)
    assert ink(built.replace("-\n", "")) == ink(PROSE.replace("well-", ""))


def test_auto_uses_the_projects_language(text):
    built = text("Silbentrennung ist gut", "language = 'de'", width=5, hyphens="auto")
    assert built == "Sil-\nben-\ntren-\nnung\nist\ngut"


def test_a_language_without_a_dictionary_warns_once_and_acts_as_existing(build):
    source = directive("wonderful well-behaved x", hyphens="auto") * 2
    built = build(source, "language = 'ja'", width=8, hyphens="auto")
    assert built.warnings.count("no hyphenation dictionary for language 'ja'") == 1
    assert built.page.startswith("wonderful\nwell-\nbehaved\nx\n")


def test_auto_without_pyphen_says_how_to_install_it(build, monkeypatch):
    monkeypatch.setitem(sys.modules, "pyphen", None)
    with pytest.raises(ConfigError, match=r"neatprint_hyphens.*pip install.*\[hyphenation\]"):
        build("x", hyphens="auto")
    built = build(directive(WORDS, hyphens="auto"), width=6)
    assert re.search(r"index.rst:1: ERROR: .*pip install pyphen", built.warnings)
    assert built.page == NEAT + "\n"


DICTIONARIES = {
    "sr@latin": "sr_Latn",
    "ca@valencia": "ca",
    "no": "nb",
    "de": "de_DE",
    "pt": "pt_PT",
    "pt_BR": "pt_BR",
    "pt-br": "pt_BR",
    "de_CH": "de_CH",
    "de_LU": "de_DE",
    "en": "en",
}


def test_every_language_of_sphinx_gets_its_dictionary_if_there_is_one():
    catalogues = Path(sphinx.__file__).with_name("locale").glob("*/LC_MESSAGES")
    codes = {path.parent.name for path in catalogues} | DICTIONARIES.keys()
    assert len(codes) > 60
    for code in codes:
        name, base = dictionary_name(code), re.split("[_@-]", code)[0]
        if code in DICTIONARIES:
            assert pyphen.LANGUAGES[name] == pyphen.LANGUAGES[DICTIONARIES[code]]
        elif base in pyphen.LANGUAGES:
            assert name.split("_")[0] == base
        else:
            assert name is None
