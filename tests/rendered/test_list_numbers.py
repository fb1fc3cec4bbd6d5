"""With `restore`, generated HTML lists have the numbers that Chromium shows."""

import random
import re
import subprocess
import sys

import pytest

CONF = "extensions, neatprint_restore = ['myst_parser', 'sphinxcontrib_neatprint'], True"
NUMBERS = ["0", "1", "2", "9", "26", "99", "3999", "-2", "+4", " 7 ", "5.", "2.5", "x", ""]


def html_list(rng, depth):
    def maybe(name, values):
        return f' {name}="{rng.choice(values)}"' * (rng.random() < 0.4)

    def item():
        inner = html_list(rng, depth - 1) if depth and rng.random() < 0.3 else ""
        body = rng.choice(["word", "<p>word</p>", "\n\n*word*\n\n"])
        hidden = " hidden" * (rng.random() < 0.1)
        return f"<li{maybe('value', NUMBERS)}{hidden}>{body}{inner}</li>"

    attributes = maybe("start", NUMBERS) + maybe("reversed", [""]) + maybe("type", "1aAiIx")
    return f"<ol{attributes}>" + "\n".join(item() for _ in range(rng.randint(1, 4))) + "</ol>"


def markers(page):
    """The list markers in the page's order, which only the accessibility tree has as text."""
    session = page.context.new_cdp_session(page)
    tree = session.send("Accessibility.getFullAXTree")["nodes"]
    by_id = {node["nodeId"]: node for node in tree}

    def below(node):
        if node.get("role", {}).get("value") == "ListMarker":
            yield node["name"]["value"].strip()
        for child in node.get("childIds", ()):
            yield from below(by_id[child])

    return list(below(tree[0]))


@pytest.mark.parametrize("seed", range(2))
def test_each_item_has_the_browsers_number(tmp_path, open_page, seed):
    rng = random.Random(seed)
    lists = [html_list(rng, 2) for _ in range(60)]
    (tmp_path / "index.md").write_text("\n\n".join(["# Lists", *lists, ""]), "utf-8")
    (tmp_path / "conf.py").write_text(f"{CONF}\nhtml_sidebars = {{'**': []}}", "utf-8")
    for builder in ("html", "text"):
        command = [sys.executable, "-m", "sphinx", "-qW", "-b", builder]
        subprocess.run([*command, tmp_path, tmp_path / builder], check=True)
    shown = markers(open_page(tmp_path / "html/index.html", 1280))
    assert len(shown) > len(lists)
    assert re.findall(r"\S+\.", (tmp_path / "text/index.txt").read_text("utf-8")) == shown
