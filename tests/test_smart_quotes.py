"""A text build after one with smart quotes, from the same doctree cache."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
from pages import titled, toctree

NOTICE = "doctree cache of the html builder"


@pytest.fixture
def manual(project):
    project.write("index.rst", titled("B", "Use --force.\n\n" + toctree(*"abcdef")))
    for name in "abcdef":
        project.write(f"{name}.rst", titled(name, "Use --force."))
    project.configure()
    return project


@pytest.mark.parametrize("jobs", [1, 2])
@pytest.mark.parametrize("builder", ["text", "wholetext"])
def test_the_build_says_so_once_and_rereads_nothing(manual, builder, jobs):
    assert NOTICE not in manual.build_with_jobs("html", jobs).status
    built = manual.build_with_jobs(builder, jobs)
    assert "–force" in built.page
    assert (built.status.count(NOTICE), built.warnings) == (1, "")
    assert f"make {builder} O=" in built.status
    assert "0 added, 0 changed" in built.status


@pytest.mark.parametrize(
    ("first", "conf", "then"),
    [
        ("text", "", "wholetext"),
        ("man", "", "text"),
        ("html", "", "man"),
        ("html", "smartquotes = False", "text"),
        ("html", "language = 'ja'", "text"),
        ("html", "smartquotes_excludes = {}", "text"),
    ],
)
def test_it_is_silent_where_text_gets_what_it_would_alone(manual, first, conf, then):
    manual.configure(conf)
    manual.build(first)
    assert "doctree cache" not in manual.build(then).status


def test_only_the_pages_that_are_written_count(manual):
    manual.build("html")
    assert NOTICE in manual.build("text").status
    manual.write("index.rst", titled("B", "Use --all.\n\n" + toctree(*"abcdef")))
    built = manual.build("text")
    assert "--all" in built.page
    assert NOTICE not in built.status


@pytest.mark.parametrize(
    ("layout", "source", "out"), [("--no-sep", ".", "_build"), ("--sep", "source", "build")]
)
def test_the_manuals_commands_after_make_html(tmp_path, layout, source, out):
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    # An outer make would hand its own variables down.
    env = {name: it for name, it in os.environ.items() if not name.startswith("MAKE")}

    def run(command):
        options = {"cwd": tmp_path, "env": {**env, "PATH": path}, "encoding": "utf-8"}
        return subprocess.check_output(command, shell=True, **options)

    def written(builder):
        return (tmp_path / out / builder / "index.txt").read_text("utf-8")

    run(f"sphinx-quickstart -q {layout} -p B -a B --extensions sphinxcontrib_neatprint")
    (tmp_path / source / "index.rst").write_text(titled("B", "Use --no-cache."))
    run("make html")
    assert NOTICE in run("make text")
    assert "–no-cache" in written("text")
    manual = (Path(__file__).parents[1] / "docs/manual.md").read_text("utf-8")
    commands = re.findall(r"^(make (\w*text) O='.*?')", manual, re.M)
    assert [builder for _, builder in commands] == ["text", "wholetext"]
    for command, builder in commands:
        assert NOTICE not in run(command)
        assert "Use --no-cache." in written(builder)
