"""Checks of what readers see. They need system packages; `make rendered` lists them."""

import functools
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from holders import SOURCE
from playwright.sync_api import sync_playwright

HERE = Path(__file__).parent
#: The builds and the screenshots stay here, to be looked at.
OUT = HERE / "_build"


@pytest.fixture(scope="session")
def built():
    """Build `project/`, or the page of holders. Keywords are settings."""

    @functools.cache
    def build(builder, theme="alabaster", *, holders=False, **settings):
        source, words = HERE / "project", [theme if builder == "html" else builder]
        if holders:
            source = OUT / "holders"
            source.mkdir(parents=True, exist_ok=True)
            (source / "index.rst").write_text(SOURCE, encoding="utf-8")
            shutil.copy(HERE.parent.parent / "docs/directive.png", source / "picture.png")
        out = OUT / "-".join(map(str, [*words, *["holders"] * holders, *settings.values()]))
        shutil.rmtree(out, ignore_errors=True)
        options = ["-qEW", "-b", builder, "-c", HERE / "project", "-d", OUT / "trees"]
        options += [f"-D{name}={it}" for name, it in {"html_theme": theme, **settings}.items()]
        subprocess.run([sys.executable, "-m", "sphinx", *options, source, out], check=True)
        return out

    return build


@pytest.fixture(scope="session")
def browser():
    path = shutil.which("chromium")
    assert path, "install Chromium, so that `chromium` is on the PATH"
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path)


@pytest.fixture
def open_page(browser):
    pages = []

    def open_at(path, width):
        page = browser.new_page(viewport={"width": width, "height": 900}, offline=True)
        pages.append(page)
        page.goto(path.as_uri())
        return page

    yield open_at
    for page in pages:
        page.close()
