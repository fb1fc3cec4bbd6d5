"""The README, the manual and the example project say what is true."""

import re
import shutil

import pytest
from pages import RECIPES, ROOT

from sphinxcontrib_neatprint._settings import RULES, Settings

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
BLOCK = re.compile(r"^```(rst|text|text sphinx)\n(.*?)^```$|^<!--\s(.*?)\s-->$", re.M | re.S)


def examples():
    """Each `text` block is the output of the `rst` block, or HTML comment, before it."""
    for path in PAGES:
        for block in BLOCK.finditer(path.read_text(encoding="utf-8")):
            kind, content, comment = block.groups()
            if comment or kind == "rst":
                source = comment or content
            else:
                yield pytest.param(source, kind == "text", content, id=path.name)


@pytest.mark.parametrize(("source", "extension", "shown"), list(examples()))
def test_output_is_as_shown(text, source, extension, shown):
    assert text(source, extension=extension) + "\n" == shown


def test_the_settings_page_lists_each_setting_with_its_default():
    page = (ROOT / "docs/settings.md").read_text(encoding="utf-8")
    listed = dict(re.findall(r"^\| \[`(\w+)`\]\(.*?\) \| `(.*?)`", page, re.M))
    assert listed == {name: repr(getattr(Settings, name)).replace("'", '"') for name in RULES}


@pytest.mark.parametrize("builder", ["text", "wholetext", "html"])
def test_the_example_project_builds_without_a_warning(project, builder):
    shutil.copytree(ROOT / "example_docs", project.root, ignore=shutil.ignore_patterns("_build"))
    built = project.build(builder)
    assert built.warnings == ""
    assert "Other scripts" in built.page


def test_the_readmes_snippets_are_valid_settings(text):
    assert [text("x", recipe) for recipe in RECIPES] == ["x"] * 3


@pytest.mark.parametrize("path", PAGES, ids=lambda path: path.name)
def test_each_link_leads_to_a_page_and_a_heading(path):
    links = re.findall(r"\]\((?!https:)([^)#]*)#?([^)]*)\)", path.read_text("utf-8"))
    for name, anchor in links:
        target = path.parent / (name or path.name)
        assert target.exists()
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.M)
            assert anchor in [heading.lower().replace(" ", "-") for heading in headings]
