"""In HTML, the directive never reads worse than it does with `render = "flow"`."""

import pytest
from holders import CASES, THEMES

WIDTHS = [320, 375, *range(420, 1320, 30), 1600, 1920]

# For each section: the height of its directive's paragraphs, the pixels of text that cannot be
# seen or that lie beyond the page, and what has become of each of our paragraphs.
MEASURE = """names => Object.fromEntries(names.map(name => {
    const directive = document.querySelector(`#${name} .neatprint`);
    const page = document.documentElement.clientWidth;
    const rows = it => {
        const range = new Range();
        range.selectNodeContents(it);
        let count = 0, bottom = -Infinity;
        for (const box of range.getClientRects())
            if (box.width && box.top + box.height / 2 > bottom)
                [count, bottom] = [count + 1, box.bottom];
        return count;
    };
    let height = 0, clipped = 0, beyond = 0;
    for (const paragraph of directive.querySelectorAll('p')) {
        const range = new Range();
        range.selectNodeContents(paragraph);
        const text = range.getBoundingClientRect();
        height += text.height;
        beyond = Math.max(beyond, text.right - page, -text.left);
        for (let around = paragraph; around !== document.body; around = around.parentElement)
            if (getComputedStyle(around).overflowX !== 'visible') {
                const box = around.getBoundingClientRect();
                clipped = Math.max(clipped, text.right - box.right, box.left - text.left);
            }
    }
    const lines = [...directive.querySelectorAll('.neatprint-lines')];
    const states = lines.map(it =>
        getComputedStyle(it).whiteSpace !== 'pre-wrap' ? 'ordinary'
        : rows(it) > it.querySelectorAll('.neatprint-break').length + 1 ? 'stubs' : 'fixed');
    return [name, {height, clipped, beyond, states}];
}))"""
#: No case is moved by another's float, or caught in a theme's animation.
APART = "section { clear: both } * { transition: none !important }"
PAGE = "document.documentElement.scrollWidth"


@pytest.mark.parametrize("theme", THEMES)
def test_in_and_around_every_block(open_page, built, theme):
    fixed, flow = (
        open_page(built("html", theme, holders=True, neatprint_render=render) / "index.html", 320)
        for render in ("fixed", "flow")
    )
    for page in (fixed, flow):
        page.add_style_tag(content=APART)
    faults, shown = [], set()
    for width in WIDTHS:
        for page in (fixed, flow):
            page.set_viewport_size({"width": width, "height": 900})
        theirs = flow.evaluate(MEASURE, list(CASES))
        for name, ours in fixed.evaluate(MEASURE, list(CASES)).items():
            kind = name.partition("-")[0]
            states, usual = set(ours["states"]), theirs[name]
            shown |= {name} if states == {"fixed"} else set()
            found = {
                "clipped": ours["clipped"] > usual["clipped"] + 1,
                "beyond the page": ours["beyond"] > usual["beyond"] + 1,
                "tall": kind != "narrow" and ours["height"] > 2 * usual["height"],
                "collapsed": ours["height"] > 2 * usual["height"] and "ordinary" in states,
                "stubs": "stubs" in states,
            }
            faults += [(fault, name, width) for fault in found if found[fault]]
        if fixed.evaluate(PAGE) > flow.evaluate(PAGE):
            faults.append(("wide page", "", width))
    assert faults == []
    assert shown >= {"in-section", "in-footnote", "around-bullet", "around-note"}
    assert shown >= {"narrow-grid-auto", "narrow-inline-block", "narrow-citation"}


@pytest.mark.parametrize("theme", THEMES)
def test_each_paragraph_decides_for_itself(open_page, built, theme):
    page = open_page(
        built("html", theme, holders=True, neatprint_render="fixed") / "index.html", 1280
    )
    page.add_style_tag(content=APART)
    found = page.evaluate(MEASURE, ["small-float", "long-option"])
    assert found["small-float"]["states"] == ["ordinary", "fixed", "fixed"]
    assert found["long-option"]["states"][0] == "fixed"
