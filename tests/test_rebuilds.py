"""Builds that reuse earlier ones."""

import pickle
import shutil
from pathlib import Path

import pytest
from pages import NEAT, WORDS, directive, shown
from sphinx.cmd.build import build_main

TEXT_CACHE = "_build/doctrees/.neatprint-text/doctrees"


@pytest.mark.parametrize("order", [("html", "text"), ("text", "html")])
def test_a_changed_setting_reaches_every_builder(project, order):
    project.write("index.rst", directive(WORDS))
    for conf, expected in [
        ("", WORDS),
        ("neatprint_width = 6", NEAT),
        ("import sphinx.writers.text as t; t.MAXWIDTH = 9", "aaa bb cc\nddddd"),
    ]:
        project.configure(conf)
        for builder in order:
            built = project.build(builder)
            assert expected in (shown(built.page) if builder == "html" else built.page)
            assert ("<span" in built.page) == (builder == "html")


def test_unchanged_settings_rewrite_nothing(project):
    project.configure(width=6)
    project.write("index.rst", WORDS)
    (project.build().outdir / "index.txt").write_text("left alone")
    assert project.build().page == "left alone"


@pytest.fixture
def pages(project):
    """Gives a function that builds pages a, b and c, and names those that it rewrote."""
    project.configure(
        """
        import os
        def stop(app, doctree, name):
            if name == os.environ.get('STOP_AT'):
                raise KeyboardInterrupt
        def setup(app):
            app.connect('doctree-resolved', stop)
        """
    )
    project.write("index.rst", "x")  # Before 8.1, Sphinx always rewrites this one.
    project.write("c.rst", ":orphan:\n\n" + WORDS)
    project.write("a.rst", ":orphan:\n\n" + directive(WORDS))
    project.write("b.rst", ":orphan:\n\n" + directive(WORDS, width=9))

    def rewritten(builder="text", only=(), **settings):
        files = sorted((project.root / "_build" / builder).glob("*.*t*"))
        files = [path for path in files if path.stem in ("a", "b", "c")]
        for path in files:
            path.write_text("old")
        define = {f"neatprint_{name}": value for name, value in settings.items()}
        project.build(builder, define=define, only=only)
        return [path.stem for path in files if path.read_text() != "old"]

    rewritten("text")
    return rewritten


def test_pages_left_out_of_a_partial_build_stay_out_of_date(pages):
    assert pages(only=["a.rst"], width=6) == ["a"]
    assert pages(width=6) == ["b", "c"]
    assert pages(width=6) == []


@pytest.mark.parametrize("after", [{"width": 6}, {}])
def test_an_interrupted_build_leaves_no_page_stale(pages, monkeypatch, after):
    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setenv("STOP_AT", "b")
        pages(width=6)
    assert pages(**after) == ["a", "b", "c"]


def test_other_builders_rewrite_only_what_a_setting_can_change(pages):
    pages("html")
    assert pages("html", warn_overflow=True) == []
    assert pages("html", width=6) == ["a"]
    assert pages("html", width=6, align="right") == ["a", "b"]


@pytest.mark.parametrize("content", [b"", b"[1]", b'{"a": {"b": 1}}', b"\xff"])
def test_a_damaged_note_rewrites_the_pages(pages, project, content):
    (project.root / TEXT_CACHE / "neatprint.json").write_bytes(content)
    assert pages() == ["a", "b", "c"]


def test_the_output_folder_holds_only_the_pages(pages, project):
    names = sorted(path.name for path in (project.root / "_build/text").iterdir())
    assert names == ["a.txt", "b.txt", "c.txt", "index.txt"]


def test_the_consistency_check_is_not_repeated(project):
    project.configure()
    project.write("index.rst", "x")
    project.write("stray.rst", "x")
    assert "isn't included" in project.build("text").warnings
    assert project.build("text", define={"neatprint_width": 6}).warnings == ""


@pytest.mark.parametrize("version", [1, 2])
def test_a_cache_from_an_earlier_release_is_rebuilt(project, version):
    project.configure()
    project.write("index.rst", directive(WORDS, width=6))
    project.build()
    cache = project.root / TEXT_CACHE
    env = pickle.loads((cache / "environment.pickle").read_bytes())
    env.version = {**env.version, "sphinxcontrib_neatprint": version}
    (cache / "environment.pickle").write_bytes(pickle.dumps(env))
    (cache / "index.doctree").write_bytes(b"unreadable")
    assert project.build(define={"neatprint_power": 2}).page == NEAT + "\n"


@pytest.fixture
def read_only(monkeypatch, project):
    """While its list is not empty, the cache cannot be changed. Root ignores a file's mode."""
    locked, cache = [], project.root / "_build/doctrees"

    def guarded(method):
        def guard(path, *args, **kwargs):
            if locked and path.is_relative_to(cache):
                raise PermissionError(13, "Permission denied", str(path))
            return method(path, *args, **kwargs)

        return guard

    for name in ("write_text", "unlink"):
        monkeypatch.setattr(Path, name, guarded(getattr(Path, name)))
    return locked


@pytest.mark.parametrize("builder", ["text", "html"])
@pytest.mark.parametrize("stays_locked", [True, False])
def test_a_read_only_cache_stops_nothing_and_leaves_no_stale_page(
    pages, project, read_only, builder, stays_locked
):
    pages(builder)
    read_only.append(True)
    assert pages(builder) == []
    assert "a" in pages(builder, width=6)
    if not stays_locked:
        read_only.clear()
    assert "a" in pages(builder)
    read_only.clear()
    pages(builder)
    assert pages(builder) == []
    assert not list(project.root.rglob(".neatprint-stale"))


def test_a_read_only_cache_serves_a_builder_that_it_has_not_seen(pages, project, read_only):
    read_only.append(True)
    assert WORDS in (project.build("dirhtml").outdir / "a/index.html").read_text()


def test_text_and_wholetext_may_share_a_folder(project):
    project.configure()
    project.write("index.rst", "Book\n====\n\n.. toctree::\n\n   a")
    project.write("a.rst", "A\n=\n\nChapter.")
    out = project.root / "_build"

    def index(builder):
        assert build_main(["-qW", "-b", builder, str(project.root), str(out)]) == 0
        return (out / "index.txt").read_text()

    page = index("text")
    assert "Chapter." in index("wholetext")
    assert index("text") == page


@pytest.mark.parametrize("builder", ["html", "dirhtml", "singlehtml"])
def test_a_deleted_style_sheet_comes_back(project, builder):
    project.configure()
    project.write("index.rst", "T\n=\n\n.. toctree::\n\n   a")
    project.write("a.rst", "A\n=\n\n" + directive(WORDS))
    static = project.build(builder).outdir / "_static"
    [sheet] = static.glob("neatprint-*.css")
    shutil.rmtree(static)
    project.build(builder)
    assert "@container" in sheet.read_text("utf-8")


def test_a_page_whose_style_sheet_is_there_is_not_rewritten(project):
    project.configure()
    project.write("index.rst", "x")
    project.write("a.rst", ":orphan:\n\n" + directive(WORDS))
    page = project.build("html").outdir / "a.html"
    page.write_text(page.read_text("utf-8") + "left alone", "utf-8")
    project.build("html")
    assert page.read_text("utf-8").endswith("left alone")
