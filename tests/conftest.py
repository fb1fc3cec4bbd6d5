import itertools
import os
import re
import subprocess
import sys
import textwrap
from importlib import import_module
from io import StringIO
from typing import NamedTuple

import pytest
import sphinx.writers.text
from hypothesis import HealthCheck, settings
from pages import MYST
from sphinx.application import builtin_extensions
from sphinx.testing.util import SphinxTestApp

# Sphinx fixes some labels in the language of the build that first imports their module.
for _name in builtin_extensions:
    import_module(_name)

_SEEDED = settings(
    derandomize=True, database=None, deadline=None, suppress_health_check=HealthCheck
)
settings.register_profile("quick", _SEEDED, max_examples=30)
settings.register_profile("long", _SEEDED, max_examples=600)
settings.load_profile(os.environ.get("HYPOTHESIS_PROFILE", "quick"))

_PAGES = {
    "html": "index.html",
    "singlehtml": "index.html",
    "epub": "index.xhtml",
    "latex": "doc.tex",
    "man": "doc.1",
    "texinfo": "doc.texi",
    "xml": "index.xml",
    "pseudoxml": "index.pseudoxml",
    "gettext": "index.pot",
}


class Built(NamedTuple):
    page: str
    warnings: str
    outdir: object
    status: str


class Project:
    """A Sphinx project in a temporary folder."""

    def __init__(self, root):
        self.root = root

    def write(self, name, content):
        path = self.root / name
        path.parent.mkdir(parents=True, exist_ok=True)
        if isinstance(content, str):
            content = textwrap.dedent(content).lstrip("\n").encode()
        path.write_bytes(content)

    def configure(self, conf="", *, extension=True, **values):
        lines = ["project = 'doc'", "version = copyright = '1'", "exclude_patterns = ['_build']"]
        lines.append(f"extensions = {['sphinxcontrib_neatprint'] if extension else []}")
        lines += [f"neatprint_{name} = {value!r}" for name, value in values.items()]
        self.write("conf.py", "\n".join([*lines, textwrap.dedent(conf)]))

    def build(self, builder="text", *, define=None, only=()):
        warnings = StringIO()
        app = SphinxTestApp(builder, srcdir=self.root, confoverrides=define, warning=warnings)
        try:
            app.build(filenames=[self.root / name for name in only])
        finally:
            app.cleanup()
        return _built(builder, app.outdir, warnings.getvalue(), app.status.getvalue())

    def build_with_jobs(self, builder, jobs):
        """In a process of its own, since ``-j`` forks and a worker of xdist has threads."""
        out, trees = self.root / "_build" / builder, self.root / "_build/doctrees"
        strict = ["-Werror::DeprecationWarning", "-Werror::PendingDeprecationWarning"]
        command = [sys.executable, *strict, "-Xutf8", "-m", "sphinx", f"-j{jobs}", f"-b{builder}"]
        run = subprocess.run(
            [*command, "-d", trees, self.root, out], capture_output=True, encoding="utf-8"
        )
        assert run.returncode == 0, run.stderr
        return _built(builder, out, run.stderr, run.stdout)


def _built(builder, outdir, warnings, status):
    page = outdir / _PAGES.get(builder, "index.txt")
    content = page.read_bytes().decode() if page.exists() else None
    return Built(content, re.sub(r"\x1b\[[\d;]*m", "", warnings), outdir, status)


@pytest.fixture(autouse=True)
def _restore_maxwidth(monkeypatch):
    """Undo a conf.py's assignment to MAXWIDTH."""
    monkeypatch.setattr(sphinx.writers.text, "MAXWIDTH", 70)


@pytest.fixture
def new_project(tmp_path):
    numbers = itertools.count()
    return lambda: Project(tmp_path / f"project{next(numbers)}")


@pytest.fixture
def project(new_project):
    return new_project()


@pytest.fixture
def build(new_project):
    """Build one page. Keywords are neatprint settings without their prefix."""

    def run(source, conf="", builder="text", *, files=(), define=None, name="index.rst", **values):
        project = new_project()
        project.configure(conf, **values)
        for path, content in {name: source, **dict(files)}.items():
            project.write(path, content)
        return project.build(builder, define=define)

    return run


@pytest.fixture
def text(build):
    """Like `build`, but expects no warning, and gives the page without its last newline."""

    def run(*args, **kwargs):
        built = build(*args, **kwargs)
        assert built.warnings == ""
        return built.page.rstrip("\n")

    return run


@pytest.fixture
def markdown(text):
    """Like `text`, for a Markdown page with `restore` and inline addresses."""

    def run(source, conf="", **settings):
        settings = {"restore": True, "links": "inline", **settings}
        return text(source, f"{MYST}\n{conf}", name="index.md", **settings)

    return run


@pytest.fixture
def whole(build):
    """Build one file. Keywords are the other pages."""

    def run(index, conf="", settings=(), **pages):
        files = {name if "." in name else f"{name}.rst": page for name, page in pages.items()}
        return build(index, conf, "wholetext", files=files, **dict(settings))

    return run
