"""Markdown blocks that Sphinx prints are dropped only where the author surely hid them."""

import random
import re

import pytest
from pages import MYST
from readmes import Page

BLOCKS = "Water boils.\n\n* at 100\n\n```\nboil()\n```"
SHOWN = "Water boils.\n\n* at 100\n\n   boil()"
#: The HTML before and after Markdown that stays.
KEEPING = [
    ('<div id="answer" style="display:none">', "</div>"),
    ('<section class="tab" hidden>', "</section>"),
    ('<object data="a.pdf">', "</object>"),
    ("<noscript>", "</noscript>"),
    ('<video src="a.mp4">', "</video>"),
    ("<iframe>", "</iframe>"),
    ("<div id=a hidden><div class=b hidden><h3>NO</h3><blockquote>", "</div></div>"),
    ("<p hidden>NO", "<div></div>"),
    ("<div><p hidden>NO", "</div>"),
    ("<div><span hidden>", "</div>"),
]


@pytest.mark.parametrize(("start", "end"), [*KEEPING, ("<p hidden>NO", ""), ("<div hidden>", "")])
def test_markdown_stays_where_a_reader_may_come_to_see_it(markdown, start, end):
    assert markdown(f"{start}\n\n{BLOCKS}\n\n{end}\n\nEnd.") == f"{SHOWN}\n\nEnd."


@pytest.mark.parametrize(
    ("start", "end"),
    [
        ("<div hidden>", "</div>"),
        ('<div style="display: none">', "</div>"),
        ('<template id="row">', "</template>"),
        ('<div><script class="a">', "</script></div>"),
        ("<div><!--", "--></div>"),
        ("<div hidden><div id=a hidden>", "</div></div>"),
        ("<div id=a hidden><div hidden>", "</div></div>"),
    ],
)
def test_a_draft_or_a_program_stays_out(markdown, start, end):
    assert markdown(f"{start}\n\n{BLOCKS}\n\n{end}\n\nEnd.") == "End."


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("<div id=a hidden>\n\na</div> b\n\nc", "a b\n\nc"),
        ("<video>\n\na\n</video>\n\nb", "a\n\nb"),
        ("<div id=a hidden>NO <img alt=NO></div>\n\na", "a"),
        ("a <span class=b hidden>NO *NO* ![NO](https://a.org/a.png)</span>", "a"),
        ("<div hidden>\n\na\n\n# H\n\nb\n\n</div>", "a\n\n\nH\n*\n\nb"),
    ],
)
def test_html_and_spans_stay_hidden_and_a_paragraph_stays_whole(markdown, source, expected):
    assert markdown(source) == expected


def test_a_toctree_in_a_panel_is_listed(text):
    source = "<div id=a hidden>\n\n```{toctree}\na\n```\n\n</div>"
    assert text(source, MYST, name="index.md", files={"a.md": "# Ant"}) == "* Ant"


class PageWithPanels(Page):
    def block(self, depth):
        if depth <= 0 or self.rng.random() < 0.6:
            return super().block(depth)
        start, end = self.rng.choice([*KEEPING, ("<del>", "</del>"), ("<table><tfoot><td>", "")])
        return f"{start}\n\n{self.blocks(depth - 1)}\n\n{end}"


@pytest.mark.parametrize("seed", range(4))
def test_each_word_that_sphinx_prints_is_kept_unless_it_is_surely_hidden(new_project, seed):
    rng = random.Random(seed)
    pages = {f"p{number}": PageWithPanels(rng) for number in range(15)}
    sources = {name: it.source() for name, it in pages.items()}

    def words(**settings):
        project = new_project()
        project.configure(MYST, **settings)
        project.write("index.md", "# Index")
        for name, source in sources.items():
            project.write(f"{name}.md", "---\norphan: true\n---\n" + source)
        out = project.build().outdir
        texts = {name: (out / f"{name}.txt").read_text("utf-8") for name in sources}
        return {name: set(re.findall(r"w\d+w", it)) for name, it in texts.items()}

    stock, ours = words(extension=False), words()
    assert sum(map(len, stock.values())) > 500
    for name, source in sources.items():
        assert stock[name] - ours[name] - pages[name].hidden_words == set(), source
