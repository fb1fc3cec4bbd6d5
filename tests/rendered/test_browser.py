"""The built pages, opened as local files in Chromium."""

import shutil

import pytest
from playwright.sync_api import sync_playwright

THEMES = ["alabaster", "furo", "sphinx_rtd_theme", "pydata_sphinx_theme"]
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
SIZE = "element => parseFloat(getComputedStyle(element).fontSize)"


@pytest.fixture(scope="session")
def browser():
    path = shutil.which("chromium")
    assert path, "install Chromium, so that `chromium` is on the PATH"
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path)


@pytest.fixture
def opened(browser, built):
    pages = []

    def open_page(theme, width):
        page = browser.new_page(viewport={"width": width, "height": 900}, offline=True)
        pages.append(page)
        page.goto((built("html", theme) / "index.html").as_uri())
        return page

    yield open_page
    for page in pages:
        page.close()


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
        lines[-1][2] = right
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
    copy = "it => { getSelection().selectAllChildren(it); return getSelection().toString() }"
    for name, word in (("narrow", "internationalization"), ("japanese", "プロセス")):
        paragraph = page.locator(f"#{name} .neatprint-lines")
        assert paragraph.locator(".neatprint-added[data-text*='\\a']").count()
        assert paragraph.evaluate(copy).split() == paragraph.text_content().split()
        find = """(it, word) => {
            getSelection().collapse(it, 0);
            return find(word) && it.contains(getSelection().anchorNode);
        }"""
        assert paragraph.evaluate(find, word)
