"""Settings in conf.py and on the command line."""

import re
import subprocess
import sys

import pytest
from pages import NEAT, PROSE, WORDS, directive
from sphinx.application import Sphinx
from sphinx.errors import ConfigError
from sphinx.util.docutils import docutils_namespace

from sphinxcontrib_neatprint._settings import RULES


def sphinx_build(*arguments):
    command = [sys.executable, "-m", "sphinx", *map(str, arguments), "-q"]
    return subprocess.run(command, capture_output=True, text=True, check=False)


@pytest.mark.parametrize(
    ("name", "value", "allowed"),
    [
        *(("width", bad, "from 0 to 10000") for bad in (-1, 10_001, "wide", True, 7.5, [70])),
        *(("power", bad, "from 1 to 9") for bad in (0, 10, None, "cube")),
        ("last_line", "loose", "'free', 'counted', 'no-runt'"),
        ("render", 1, "'fixed', 'flow'"),
        ("align", "centre", "'center'"),
        ("hyphens", True, "'none', 'existing', 'auto'"),
        ("long_words", "", "'keep', 'break'"),
        ("links", True, "'none', 'inline', 'notes'"),
        ("wide_tables", "list", "'grid', 'records'"),
        *((name, "maybe", "True or False") for name in ("keep_literals", "auto", "warn_overflow")),
    ],
)
def test_a_bad_value_stops_the_build(build, name, value, allowed):
    with pytest.raises(ConfigError) as error:
        build("x", **{name: value})
    assert f"neatprint_{name} = {value!r} is not allowed" in str(error.value)
    assert allowed in str(error.value)
    with pytest.raises(ConfigError, match=f"neatprint_{name}"):
        build("x", define={f"neatprint_{name}": str(value)})


def test_every_setting_works_through_dash_d(build):
    values = {
        "width": 30,
        "power": 1,
        "last_line": "counted",
        "render": "flow",
        "align": "right",
        "hyphens": "auto",
        "long_words": "break",
        "keep_literals": True,
        "auto": False,
        "warn_overflow": True,
        "ties": True,
        "keep_lines": True,
        "compact": True,
        "wide_tables": "records",
        "links": "inline",
        "restore": False,
    }
    assert values.keys() == RULES.keys()
    literal = f"{'w' * 30} ``{'a ' * 12}a``"
    source = "\n\n".join(
        [PROSE, "word " * 9, literal, "x" * 50, "an " + "wonderful " * 5, directive(PROSE)]
    )
    source += f"w {'x' * 38} - y\n\n| {PROSE}\n\n"
    source += f"(a) `b <https://c.org>`_\n(b) d\n\n.. csv-table::\n\n   {'e' * 20}, {'f' * 20}"
    for name, value in values.items():
        base = {} if name == "width" else {"width": 40}
        builder = "html" if name == "render" else "text"
        default, by_conf, by_option = (
            (built.page, built.warnings.count("WARNING"))
            for built in (
                build(source, "", builder, **base),
                build(source, "", builder, **base, **{name: value}),
                build(source, "", builder, **base, define={f"neatprint_{name}": str(value)}),
            )
        )
        assert by_option == by_conf != default, name


@pytest.mark.parametrize(("value", "longest"), [("100", 100), ("1000000000", 0), ("1e999", 0)])
def test_the_width_follows_maxwidth(text, value, longest):
    conf = f"import sphinx.writers.text\nsphinx.writers.text.MAXWIDTH = {value}"
    source = f"{PROSE}\n\n----\n\n.. seealso:: x\n\n.. csv-table::\n\n   a"
    assert text(source, conf) == text(source, width=longest)
    assert text(WORDS, conf, width=6) == NEAT


def test_a_misspelt_name_warns_and_suggests(build):
    warnings = build("x", "neatprint_widht = 6\nneatprint_lastline = 'free'").warnings
    assert "neatprint_widht in conf.py; did you mean neatprint_width?" in warnings
    assert "neatprint_lastline in conf.py; did you mean neatprint_last_line?" in warnings


def test_two_applications_in_one_process_keep_their_settings(new_project):
    apps = []
    for values in ({"width": 6}, {"width": 9}, {"extension": False}):
        project = new_project()
        project.configure(**values)
        project.write("index.rst", WORDS)
        root = project.root
        with docutils_namespace():
            apps.append(
                Sphinx(root, root, root / "_build/o", root / "_build/t", "text", status=None)
            )
    for app in apps:
        app.build()
    pages = [(app.outdir / "index.txt").read_text().strip() for app in apps]
    assert pages == [NEAT, "aaa bb cc\nddddd", WORDS]


def test_parallel_builds_give_the_same_bytes_and_warnings(project):
    project.configure(width=30, warn_overflow=True)
    project.write("index.rst", ".. toctree::\n   :glob:\n\n   p*")
    for number in range(12):
        project.write(f"p{number}.rst", f"T\n=\n\n{directive(PROSE, width=21)}{'x' * 40} {PROSE}")
    results = []
    for jobs in (1, 3):
        out = project.root / "_build" / str(jobs)
        run = sphinx_build("-b", "text", project.root, out, "-j", jobs, "-W", "--keep-going")
        assert run.returncode == 1
        warnings = sorted(re.findall(r"p\d+.rst:9: WARNING: block is 40 columns", run.stderr))
        results.append((warnings, {path.name: path.read_bytes() for path in out.glob("*.txt")}))
    assert results[0] == results[1]
    assert (len(results[0][0]), len(results[0][1])) == (12, 13)


CLEAN = f"Café\n====\n\n{PROSE}\n``a\nb``\n\n.. neatprint::\n        :width: 6\n\n        {WORDS}\n"


@pytest.mark.parametrize(
    ("saved", "conf"),
    [
        (CLEAN.replace("\n", "\r\n").encode(), ""),
        (CLEAN.encode("utf-8-sig"), ""),
        (CLEAN.replace(" " * 8, "\t").replace("is easier", "is\teasier").encode(), ""),
        (CLEAN.replace("\n", "  \n").encode(), ""),
        (CLEAN.encode("latin-1"), "source_encoding = 'latin-1'"),
        (CLEAN.encode("utf-16"), "source_encoding = 'utf-16'"),
    ],
    ids=["crlf", "bom", "tabs", "trailing-spaces", "latin-1", "utf-16"],
)
def test_files_as_people_save_them(build, saved, conf):
    assert build(saved, conf).page == build(CLEAN).page
