"""Builds with different builders that share a doctree cache, as they do under make."""

import os
import pickle
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from pages import titled, toctree
from sphinx.cmd.build import build_main
from sphinx.errors import ExtensionError

BODY = 'Run "kettle --no-cache".'
NOTICE = "cache of its own with -d"
OWN_BUILDER = """
from sphinx.builders.text import TextBuilder

class Own(TextBuilder):
    name = "own"

def setup(app):
    app.add_builder(Own)
"""


@pytest.fixture
def manual(project):
    project.write("index.rst", titled("B", f"{BODY}\n\n" + toctree(*"abcdef")))
    for name in "abcdef":
        project.write(f"{name}.rst", titled(name, BODY))
    project.configure()
    return project


def pages_of(built):
    files = [*built.outdir.glob("*.txt"), *built.outdir.glob("*.html")]
    return {path.name: path.read_bytes() for path in files}


def reread(built):
    return sum(map(int, re.search(r"(\d+) added, (\d+) changed", built.status).groups()))


@pytest.mark.parametrize(
    ("first", "then", "jobs"),
    [
        ("html", "text", 1),
        ("html", "text", 2),
        ("text", "html", 1),
        ("text", "html", 2),
        ("html", "wholetext", 1),
    ],
)
def test_a_build_gives_the_pages_of_a_clean_cache(manual, first, then, jobs):
    clean = pages_of(manual.build_with_jobs(then, 1))
    shutil.rmtree(manual.root / "_build")
    manual.build_with_jobs(first, jobs)
    built = manual.build_with_jobs(then, jobs)
    assert (pages_of(built), built.warnings) == (clean, "")
    assert (BODY in built.page) == (then != "html")
    assert reread(manual.build_with_jobs(then, jobs)) == 0


@pytest.mark.parametrize(("first", "then"), [("text", "wholetext"), ("html", "latex")])
def test_two_builds_of_one_kind_reread_nothing(manual, first, then):
    manual.build(first)
    assert reread(manual.build(then)) == 0


def test_a_projects_own_text_builder_has_smart_quotes_and_is_another_kind(manual):
    manual.write("own_builder.py", OWN_BUILDER)
    manual.configure("import sys, os; sys.path.append(os.getcwd()); extensions += ['own_builder']")
    assert "–no-cache" in manual.build_with_jobs("own", 1).page
    assert BODY in manual.build_with_jobs("text", 1).page


def test_a_page_that_html_has_read_since_is_read_again_for_text(manual):
    manual.build("text")
    manual.write("a.rst", titled("a", "Use --all."))
    manual.build("html")
    assert "Use --all." in (manual.build("text").outdir / "a.txt").read_text("utf-8")


def test_an_interrupted_build_misleads_no_later_one(manual):
    manual.configure("""
        import pathlib

        def stop(app, name, source):
            if name == "d" and pathlib.Path(app.srcdir, "stop").exists():
                raise RuntimeError

        def setup(app):
            app.connect("source-read", stop)
    """)
    manual.build("text")
    manual.write("stop", "")
    with pytest.raises(ExtensionError):
        manual.build("html")
    (manual.root / "stop").unlink()
    shutil.rmtree(manual.root / "_build/text")
    assert BODY in (manual.build("text").outdir / "a.txt").read_text("utf-8")


def test_a_cache_that_was_made_without_us_is_not_trusted(manual):
    manual.configure(extension=False)
    manual.build("html")
    manual.configure()
    assert BODY in manual.build("text").page


@pytest.mark.parametrize("change", ["del env.neatprint_readers", "env.all_docs['index'] += 1"])
def test_a_reading_that_an_earlier_release_did_not_record_is_not_trusted(manual, change):
    manual.build("text")
    cached = manual.root / "_build/doctrees/environment.pickle"
    env = pickle.loads(cached.read_bytes())
    exec(change, {"env": env})
    cached.write_bytes(pickle.dumps(env))
    assert reread(manual.build("text")) == (7 if "del" in change else 1)


@pytest.mark.parametrize("refused", ["open", "unlink"])
def test_a_read_only_cache_is_not_reread_and_the_build_says_so_once(
    manual, monkeypatch, capsys, refused
):
    cache, allowed = manual.root / "_build/doctrees", getattr(Path, refused)
    manual.build("html")
    before = {path: path.read_bytes() for path in cache.glob("*.[dp]*")}

    def guard(path, mode="unlink", *args, **kwargs):  # Root ignores a file's mode.
        if path.is_relative_to(cache) and mode[0] != "r":
            raise PermissionError(13, "Permission denied", str(path))
        return allowed(path, *[mode] * (refused == "open"), *args, **kwargs)

    monkeypatch.setattr(Path, refused, guard)
    out = manual.root / "_build/text"
    assert build_main(["-W", "-btext", f"-d{cache}", str(manual.root), str(out)]) == 0
    assert capsys.readouterr().out.count(NOTICE) == 1
    assert len(before) == 8
    assert {path: path.read_bytes() for path in before} == before


def test_make_html_text_in_a_project_from_quickstart(tmp_path):
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    # An outer make would hand its own variables down.
    env = {name: it for name, it in os.environ.items() if not name.startswith("MAKE")}

    def run(command):
        subprocess.check_output(command, shell=True, cwd=tmp_path, env={**env, "PATH": path})

    run("sphinx-quickstart -q --no-sep -p B -a B --extensions sphinxcontrib_neatprint")
    (tmp_path / "index.rst").write_text(titled("B", BODY))
    run("make html text")
    assert BODY in (tmp_path / "_build/text/index.txt").read_text("utf-8")
    assert "“kettle –no-cache”" in (tmp_path / "_build/html/index.html").read_text("utf-8")
