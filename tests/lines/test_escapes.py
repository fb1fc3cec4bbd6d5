"""Colours and links that a translator adds for a terminal."""

import pytest
from pages import PROSE, borders_line_up, list_table
from wcwidth import strip_sequences

COLOUR, RESET = "\x1b[35m", "\x1b[0m"
LINK, UNLINK = "\x1b]8;;https://example.org/well-made/a b\x1b\\", "\x1b]8;;\x1b\\"
CONF = f"""
from sphinx.writers.text import TextTranslator
def around(name, opening, closing):
    def visit(self, node):
        self.add_text(opening[:2])
        self.add_text(opening[2:])
        getattr(super(T, self), 'visit_' + name)(node)
    def depart(self, node):
        getattr(super(T, self), 'depart_' + name)(node)
        self.add_text(closing)
    setattr(T, 'visit_' + name, visit)
    setattr(T, 'depart_' + name, depart)
class T(TextTranslator): pass
around('literal', {COLOUR!r}, {RESET!r})
around('desc_name', {COLOUR!r}, {RESET!r})
around('emphasis', {LINK!r}, {UNLINK!r})
def setup(app):
    app.set_translator('text', T)
"""
WORDS = f"``a b`` *wonderful 中文* ``c`` {PROSE} ``end``"


@pytest.mark.parametrize("settings", [{}, {"hyphens": "auto", "align": "justify"}])
@pytest.mark.parametrize(
    "source",
    [
        WORDS,
        list_table([[WORDS, "``x``"]]),
        f"| {WORDS}",
        ".. py:function:: function(alpha, beta, gamma, delta)",
    ],
    ids=["prose", "cell", "line", "signature"],
)
def test_escapes_change_no_break(text, source, settings):
    for width in (22, 30):
        coloured = text(source, CONF, width=width, **settings)
        assert strip_sequences(coloured) == text(source, width=width, **settings) != coloured
        assert coloured.count(COLOUR) == coloured.count(RESET)
        assert coloured.count(LINK) == coloured.count(UNLINK) == source.count("*wonderful")


def test_escapes_stay_beside_their_words_and_are_never_cut(text):
    built = text("aa ``bb`` *cc*", CONF, width=4, long_words="break")
    assert built == f'aa\n{COLOUR}"bb"{RESET}\n{LINK}*cc*{UNLINK}'
    assert borders_line_up(text(list_table([["*a*"], ["bbbb"]]), CONF).split("\n"))
