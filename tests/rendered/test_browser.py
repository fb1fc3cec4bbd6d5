"""The built pages, opened as local files in Chromium."""

import pytest
from holders import THEMES

WIDTHS = [375, 768, 1280]

# Each character of an element's own text, with its box.
BOXES = """element => {
    const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT), found = [];
    for (let node; (node = walker.nextNode()); )
        for (let at = 0; at < node.length; at++) {
            const range = new Range();
            range.setStart(node, at);
            range.setEnd(node, at + 1);
            const box = [...range.getClientRects()].pop();
            found.push([node.data[at], box?.left, box?.right, box?.top, box?.bottom]);
        }
    return found;
}"""
# The columns in which an element can be seen without scrolling.
VISIBLE = """element => {
    let left = 0, right = document.documentElement.clientWidth;
    for (let around = element; around; around = around.parentElement)
        if (around === element || getComputedStyle(around).overflowX !== 'visible') {
            const box = around.getBoundingClientRect();
            [left, right] = [Math.max(left, box.left), Math.min(right, box.right)];
        }
    return [left, right];
}"""
COPY = "it => { getSelection().selectAllChildren(it); return getSelection().toString() }"
FIND = """(it, words) => {
    getSelection().collapse(it, 0);
    return find(words) && it.contains(getSelection().anchorNode);
}"""
SIZE = "element => parseFloat(getComputedStyle(element).fontSize)"


@pytest.fixture
def opened(open_page, built):
    return lambda theme, width: open_page(built("html", theme) / "index.html", width)


def lines_of(element):
    """The lines as laid out: the text of each, and where it starts and ends."""
    lines, bottom = [], None
    for char, left, right, top, low in element.evaluate(BOXES):
        if char.isspace() or (top is None and char in "[]"):  # A theme may draw its own brackets.
            lines[-1][0] += char.strip() or " "
            continue
        if bottom is None or (top + low) / 2 > bottom:
            lines.append(["", left, right])
            bottom = low
        lines[-1][0] += char
        lines[-1][1:] = min(left, lines[-1][1]), max(right, lines[-1][2])
    return [(text.rstrip(), left, right) for text, left, right in lines]


@pytest.mark.parametrize("width", WIDTHS)
@pytest.mark.parametrize("theme", THEMES)
def test_no_text_is_clipped_or_tiny(opened, built, theme, width):
    page = opened(theme, width)
    page.screenshot(path=built("html", theme).parent / f"{theme}-{width}.png", full_page=True)
    paragraphs = page.locator(".neatprint-lines").all()
    assert len(paragraphs) > 12
    for paragraph in paragraphs:
        first, last = paragraph.evaluate(VISIBLE)
        for text, left, right in lines_of(paragraph):
            assert first - 1 <= left < right <= last + 1, text
        prose = paragraph.locator("..").evaluate(SIZE)
        assert paragraph.evaluate(SIZE) >= max(0.74 * prose, 11.9)


@pytest.mark.parametrize("theme", THEMES)
def test_a_desktop_shows_exactly_our_lines(opened, theme):
    page = opened(theme, 1280)
    paragraphs = page.locator("#bare .neatprint-lines").all()
    assert len(paragraphs) == 6
    for paragraph in paragraphs:
        assert [text for text, _, _ in lines_of(paragraph)] == paragraph.text_content().split("\n")
    assert paragraphs[0].evaluate(SIZE) >= 0.85 * paragraphs[0].locator("..").evaluate(SIZE)

    *justified, _ = lines_of(page.locator("#justified .neatprint-lines"))
    rights = [right for _, _, right in justified]
    assert len(rights) > 3
    assert max(rights) - min(rights) < 1.5
    assert [text for text, _, _ in lines_of(page.locator("#japanese .neatprint-lines"))] == [
        *("この文章はすべてのプロ", "セスの行の幅を表示され", "る桁数で数えます。")
    ]


@pytest.mark.parametrize("theme", THEMES)
def test_a_phone_shows_ordinary_text(opened, theme):
    paragraph = opened(theme, 375).locator("#justified .neatprint-lines")
    face = "element => getComputedStyle(element).fontFamily"
    assert paragraph.evaluate(face) == paragraph.locator("..").evaluate(face)
    added = paragraph.locator(".neatprint-added").all()
    assert added
    for each in added:
        assert each.evaluate("it => getComputedStyle(it, '::before').content") == "none"


@pytest.mark.parametrize("width", [375, 1280])
def test_copying_and_finding_give_whole_words(opened, width):
    page = opened("alabaster", width)
    for name, word in (("narrow", "internationalization"), ("japanese", "プロセス")):
        paragraph = page.locator(f"#{name} .neatprint-lines")
        assert paragraph.locator(".neatprint-added[data-text*='\\a']").count()
        assert paragraph.evaluate(COPY).split() == paragraph.text_content().split()
        assert paragraph.evaluate(FIND, word)


@pytest.mark.parametrize("width", [375, 1280])
def test_copying_and_finding_cross_our_breaks(opened, width):
    paragraph = opened("alabaster", width).locator("#bare .neatprint-lines").first
    words = " ".join(paragraph.text_content().split())
    assert paragraph.locator(".neatprint-break").count() > 3
    assert paragraph.evaluate(COPY).replace("\xa0", " ") == words
    assert paragraph.evaluate(FIND, words)


@pytest.mark.parametrize(
    ("direction", "name", "side"),
    [
        *(("ltr", "plain", "left"), ("ltr", "right", "right"), ("ltr", "center", "center")),
        *(("rtl", "plain", "right"), ("rtl", "right", "right"), ("rtl", "center", "center")),
    ],
)
def test_lines_align_in_either_direction(opened, direction, name, side):
    page = opened("furo", 1280)
    page.add_style_tag(content=f"article {{ direction: {direction} }}")
    paragraph = page.locator(f"#{direction}-{name} .neatprint-lines")
    lines = lines_of(paragraph)
    edges = {
        "left": [left for _, left, _ in lines],
        "right": [right for _, _, right in lines],
        "center": [(left + right) / 2 for _, left, right in lines],
    }
    assert [it for it in edges if max(edges[it]) - min(edges[it]) < 1.5] == [side]
    first, last = paragraph.locator("..").evaluate(VISIBLE)
    assert (edges["center"][0] > (first + last) / 2) == (direction == "rtl")


@pytest.mark.parametrize("theme", THEMES)
def test_a_projects_font_wins_although_its_sheet_comes_first(opened, theme):
    page = opened(theme, 1280)
    paragraph = page.locator("#bare .neatprint-lines").first
    face = "element => getComputedStyle(element).fontFamily"
    assert paragraph.evaluate(face) == "monospace, monospace"
    page.add_style_tag(content=".neatprint .neatprint-lines { font-family: Mine }")  # in the head
    assert paragraph.evaluate(face) == "Mine"
