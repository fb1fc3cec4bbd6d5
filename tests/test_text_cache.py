"""Builds with different builders and one doctree directory, as under make."""

import os
import pickle
import random
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from pages import titled, toctree
from sphinx.cmd.build import build_main
from sphinx.errors import ExtensionError, SphinxError
from sphinx.testing.util import SphinxTestApp

BODY = 'Run "kettle --no-cache".'
NOTICE = "uses the other builders' cache"
TEXT, OTHERS = ["text", "wholetext"], ["html", "latex", "man", "dummy"]
BOTH_ORDERS = [("html", "text"), ("text", "html")]
OWN_BUILDER = """
from sphinx.builders.text import TextBuilder

class Own(TextBuilder):
    name = "own"

def setup(app):
    app.add_builder(Own)
"""
#: Each page says which format it was read for.
READS_BY_FORMAT = """
numfig = True

def render(app, name, source):
    source[0] = source[0].replace("READER", f"read for {app.builder.format}")

def setup(app):
    app.connect("source-read", render)
"""


@pytest.fixture
def manual(project):
    project.write("index.rst", titled("B", f"{BODY}\n\n" + toctree(*"abcdef")))
    for name in "abcdef":
        project.write(f"{name}.rst", titled(name, BODY))
    project.configure()
    return project


def files_in(folder):
    paths = filter(Path.is_file, folder.rglob("*"))
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in paths}


def pages_of(built):
    files = files_in(built.outdir)
    return {name: it for name, it in files.items() if name.endswith((".txt", ".html"))}


def reread(status):
    return sum(map(int, re.search(r"(\d+) added, (\d+) changed", status).groups()))


def command(project, builder, *options):
    out, cache = project.root / "_build" / builder, project.root / "_build/doctrees"
    return [*options, f"-b{builder}", f"-d{cache}", str(project.root), str(out)]


@pytest.mark.parametrize("seed", range(6))
def test_text_builds_and_other_builds_cannot_tell_each_other(new_project, seed):
    draw = random.Random(seed)
    builders = [draw.choice(TEXT), *draw.choices(OTHERS, k=2), *draw.choices(TEXT + OTHERS, k=2)]
    draw.shuffle(builders)
    builders += [draw.choice(TEXT), "html"]
    table = ".. list-table:: Sizes\n\n   * - READER"
    blocks = {"a": [BODY], "b": [":numref:`sizes`"], "c": [f".. _sizes:\n\n{table}"]}

    def write(project, names):
        for name in names:
            project.write(f"{name}.rst", titled(name, "\n\n".join([*blocks[name], "READER"])))
        return project

    def fresh():
        project = new_project()
        project.configure(READS_BY_FORMAT)
        project.write("index.rst", titled("B", "READER\n\n" + toctree(*blocks)))
        return write(project, blocks)

    with_text, without_text = fresh(), fresh()
    for builder in builders:
        reference = fresh() if builder in TEXT else without_text
        built, expected = with_text.build(builder), reference.build(builder)
        assert files_in(built.outdir) == files_in(expected.outdir), builders
        for name in draw.sample(sorted(blocks), draw.randrange(3)):
            blocks[name].insert(0, draw.choice(["READER", BODY, table]))
            write(with_text, [name])
            write(without_text, [name])


@pytest.mark.parametrize("third", ["linkcheck", "man"])
def test_html_after_text_and_a_third_builder_is_read_as_html(project, third):
    # Sphinx 7.4 warns unless that setting is given.
    project.configure(READS_BY_FORMAT + "linkcheck_report_timeouts_as_broken = False")
    project.write("index.rst", titled("B", f"{BODY}\n\nREADER"))
    first = project.build("html").page
    assert "read for text" in project.build("text").page
    project.build(third)
    shutil.rmtree(project.root / "_build/html")
    assert project.build("html").page == first
    assert "“kettle –no-cache”.</p>\n<p>read for html" in first


@pytest.mark.parametrize(("first", "then"), BOTH_ORDERS)
def test_a_parallel_build_gives_the_pages_of_a_clean_cache(manual, first, then):
    clean = pages_of(manual.build_with_jobs(then, 1))
    shutil.rmtree(manual.root / "_build")
    manual.build_with_jobs(first, 2)
    built = manual.build_with_jobs(then, 2)
    assert (pages_of(built), built.warnings) == (clean, "")
    assert (BODY in built.page) == (then != "html")
    assert reread(manual.build_with_jobs(first, 2).status) == 0


def test_a_text_build_touches_nothing_outside_its_hidden_folder(manual):
    manual.configure("""
        def plot(app):  # As matplotlib does.
            (app.doctreedir.parent / "plot.png").touch()

        def setup(app):
            app.connect("builder-inited", plot)
    """)
    cache = manual.root / "_build/doctrees"
    manual.build("html")
    before = files_in(cache)
    manual.write("a.rst", titled("a", "New."))
    manual.build("text")
    manual.build("wholetext")
    added = {name.split("/")[0] for name, _ in files_in(cache).items() ^ before.items()}
    assert added == {".neatprint-text"}


@pytest.mark.parametrize(("first", "then"), [("text", "wholetext"), ("html", "latex")])
def test_two_builds_of_one_kind_reread_nothing(manual, first, then):
    manual.build(first)
    assert reread(manual.build(then).status) == 0


@pytest.mark.parametrize(("cleared", "kept"), BOTH_ORDERS)
def test_dash_e_clears_only_the_builders_own_cache(manual, capsys, cleared, kept):
    manual.build(cleared)
    manual.build(kept)
    assert build_main(command(manual, cleared, "-E")) == 0
    assert reread(capsys.readouterr().out) == 7
    assert reread(manual.build(kept).status) == 0


def test_a_projects_own_text_builder_has_smart_quotes_and_another_cache(manual):
    manual.write("own_builder.py", OWN_BUILDER)
    manual.configure("import sys, os; sys.path.append(os.getcwd()); extensions += ['own_builder']")
    assert "–no-cache" in manual.build_with_jobs("own", 1).page
    assert BODY in manual.build_with_jobs("text", 1).page
    assert reread(manual.build_with_jobs("own", 1).status) == 0
    assert not (manual.root / "_build/doctrees/environment.pickle").exists()


def test_the_setup_of_conf_py_may_load_us(manual):
    conf = "def setup(app): app.setup_extension('sphinxcontrib_neatprint')"
    manual.configure(conf, extension=False)
    manual.build("html")
    assert BODY in manual.build("text").page
    assert reread(manual.build("html").status) == 0


def test_a_second_builder_that_an_extension_creates_changes_no_cache(manual):
    manual.configure("""
        def create(app):
            before = app.env, app.doctreedir
            assert app.create_builder("text").env is app.env
            assert (app.env, app.doctreedir) == before

        def setup(app):
            app.connect("builder-inited", create)
    """)
    assert "–no-cache" in manual.build("html").page


def test_an_unknown_builder_gets_sphinxs_message(manual):
    with pytest.raises(SphinxError, match="Builder name txet not registered"):
        SphinxTestApp("txet", srcdir=manual.root)


@pytest.mark.parametrize(("stopped", "other"), BOTH_ORDERS)
def test_an_interrupted_build_misleads_no_other_builder(manual, stopped, other):
    manual.configure("""
        import pathlib

        def stop(app, name, source):
            if name == "d" and pathlib.Path(app.srcdir, "stop").exists():
                raise RuntimeError

        def setup(app):
            app.connect("source-read", stop)
    """)
    clean = pages_of(manual.build(other))
    manual.write("stop", "")
    with pytest.raises(ExtensionError):
        manual.build(stopped)
    shutil.rmtree(manual.root / "_build" / other)
    assert pages_of(manual.build(other)) == clean


def test_html_does_not_trust_a_cache_in_which_2_0_0_may_have_left_text(manual):
    manual.build("html")
    cached = manual.root / "_build/doctrees/environment.pickle"
    env = pickle.loads(cached.read_bytes())
    env.version = {**env.version, "sphinxcontrib_neatprint": 5}
    cached.write_bytes(pickle.dumps(env))
    assert reread(manual.build("html").status) == 7


@pytest.fixture
def build_read_only(manual, monkeypatch, capsys):
    """Gives a function that builds text under -W, and returns the root page and the notices."""
    cache, mkdir, access = manual.root / "_build/doctrees", os.mkdir, os.access

    def refuse_mkdir(path, *args, **kwargs):  # Root ignores a folder's mode.
        if Path(path).is_relative_to(cache) and not os.path.exists(path):
            raise PermissionError(13, "Permission denied", str(path))
        mkdir(path, *args, **kwargs)

    def refuse_access(path, mode):
        return access(path, mode) and not (mode == os.W_OK and Path(path).is_relative_to(cache))

    def run():
        def stored():
            return {name: it for name, it in files_in(cache).items() if not name.endswith(".json")}

        before, out = stored(), manual.root / "_build/text"
        shutil.rmtree(out, ignore_errors=True)
        monkeypatch.setattr(os, "mkdir", refuse_mkdir)
        monkeypatch.setattr(os, "access", refuse_access)
        assert build_main(command(manual, "text", "-W")) == 0
        assert stored() == before
        return (out / "a.txt").read_text("utf-8"), capsys.readouterr().out.count(NOTICE)

    return run


def test_if_the_folder_cannot_be_made_the_shared_cache_serves(manual, build_read_only):
    manual.build("html")
    assert build_read_only() == ("a\n*\n\nRun “kettle –no-cache”.\n", 1)


def test_a_read_only_text_cache_serves_while_it_is_up_to_date(manual, build_read_only):
    manual.build("text")
    manual.build("html")
    assert build_read_only() == (f"a\n*\n\n{BODY}\n", 0)


def test_a_read_only_text_cache_that_is_out_of_date_stops_no_build(manual, build_read_only):
    manual.build("text")
    manual.write("a.rst", titled("a", "New."))
    manual.build("html")
    assert build_read_only() == ("a\n*\n\nNew.\n", 1)


def test_make_html_text_in_a_project_from_quickstart(tmp_path):
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    # An outer make would hand its own variables down.
    env = {name: it for name, it in os.environ.items() if not name.startswith("MAKE")}

    def run(line):
        options = {"shell": True, "cwd": tmp_path, "env": {**env, "PATH": path}, "text": True}
        return subprocess.check_output(line, **options)

    run("sphinx-quickstart -q --no-sep -p B -a B --extensions sphinxcontrib_neatprint")
    (tmp_path / "index.rst").write_text(titled("B", BODY))
    run("make html text")
    assert BODY in (tmp_path / "_build/text/index.txt").read_text("utf-8")
    assert "“kettle –no-cache”" in (tmp_path / "_build/html/index.html").read_text("utf-8")
    assert run("make html text").count("0 added, 0 changed, 0 removed") == 2
