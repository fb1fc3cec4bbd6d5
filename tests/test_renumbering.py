"""Rebuilds after an edit that may change a number."""

import shutil

import pytest
from pages import orphan, titled, toctree


def labelled(label, source):
    return f".. _{label}:\n\n{source}\n\n"


def table(caption):
    return f".. list-table:: {caption}\n\n   * - x\n\n"


def equation(label):
    return f".. math:: x\n   :label: {label}\n\n"


def section(title):
    return titled(title, underline="--")


FIGURE = ".. figure:: https://a.org/a.png\n\n   Lid\n\n"
LISTING = ".. code-block:: text\n   :caption: Code\n\n   x\n\n"
SIZES, USAGE = labelled("it", table("Sizes")), labelled("it", section("Usage"))
NUMREF, EQ = ":numref:`it`", ":eq:`it`"


@pytest.fixture
def book(project):
    """Gives a function that writes the two chapters of a book, if they differ from before."""
    project.write("index.rst", titled("Book", toctree("part", option=":numbered:")))
    project.write("part.rst", titled("Part", toctree("first", "second")))
    written = {}

    def write(**bodies):
        for name, body in bodies.items() - written.items():
            project.write(f"{name}.rst", titled(name, body))
        written.update(bodies)

    return write


@pytest.mark.parametrize(
    ("conf", "citation", "before", "after", "expected"),
    [
        ("numfig = True", NUMREF, ("", SIZES), (table("New"), SIZES), "Table 1.2"),
        ("numfig = True", NUMREF, ("", SIZES), ("", table("New") + SIZES), "Table 1.2"),
        ("numfig = True", NUMREF, ("", SIZES + table("B")), ("", table("B") + SIZES), "Table 1.2"),
        ("numfig = True", NUMREF, (table("Old"), SIZES), ("", SIZES), "Table 1.1"),
        ("numfig = True", NUMREF, (SIZES, table("B")), ("", table("B") + SIZES), "Table 1.2"),
        (
            "numfig = True",
            NUMREF,
            ("", labelled("it", FIGURE)),
            (FIGURE, labelled("it", FIGURE)),
            "Fig. 1.2",
        ),
        (
            "numfig = True",
            NUMREF,
            ("", labelled("it", LISTING)),
            (LISTING, labelled("it", LISTING)),
            "Listing 1.2",
        ),
        ("numfig = True", EQ, ("", equation("it")), (equation("new"), equation("it")), "(1.2)"),
        ("", EQ, ("", equation("it")), ("", equation("new") + equation("it")), "(2)"),
        ("", NUMREF, ("", USAGE), ("", section("New") + USAGE), "Section 1.2.2"),
        (
            "",
            NUMREF,
            ("", USAGE + section("Notes") + section("Usage")),
            ("", section("New") + USAGE + section("Usage")),
            "Section 1.2.2",
        ),
        ("", NUMREF, ("", USAGE), ("", section("Usage") + USAGE), "Section 1.2.2"),
        ("", NUMREF, (USAGE, ""), ("", USAGE), "Section 1.2.1"),
        (
            "",
            NUMREF,
            ("", labelled("it", section("用法")) + section("安装")),
            ("", section("安装") + labelled("it", section("用法"))),
            "Section 1.2.2",
        ),
    ],
)
def test_a_citation_follows_its_number(project, book, conf, citation, before, after, expected):
    project.configure(conf)
    project.write("citing.rst", orphan("Citing", citation))
    for first, second in (before, after):
        book(first=first, second=second)
        built = project.build()
    assert (built.outdir / "citing.txt").read_text("utf-8").endswith(f"\n{expected}\n")


def test_contents_two_levels_up_follow_a_sections_number(project, book):
    project.configure()
    book(first="", second=section("Usage"))
    project.build()
    book(second=section("New") + section("Usage"))
    assert "1.2.2. Usage" in project.build().page


@pytest.mark.parametrize("between", [{"builder": "wholetext"}, {"only": ["first.rst"]}])
def test_a_change_that_another_build_saw_first_is_not_missed(project, book, between):
    project.configure("numfig = True")
    project.write("citing.rst", orphan("Citing", NUMREF))
    book(first="", second=SIZES)
    project.build()
    book(first=table("New"))
    project.build(**between)
    assert "Table 1.2" in (project.build().outdir / "citing.txt").read_text("utf-8")


@pytest.mark.parametrize(
    "edited",
    [
        "More.\n\n" + SIZES + section("Usage"),
        SIZES + section("Renamed"),
        SIZES + section("Usage") + section("Usage"),
        SIZES + section("Usage") + section("Last") + labelled("last", table("Last")),
        "[#]_\n\n.. [#] It takes the table's id.\n\n" + SIZES + section("Usage"),
    ],
)
def test_a_rebuild_that_changes_no_number_writes_what_sphinx_writes(project, book, edited):
    def rewritten(extension):
        project.configure("numfig = True", extension=extension)
        shutil.rmtree(project.root / "_build", ignore_errors=True)
        book(first=table("First"), second=SIZES + section("Usage"))
        pages = list(project.build().outdir.glob("*.txt"))
        for path in pages:
            path.write_text("old")
        book(second=edited)
        project.build()
        return {path.stem for path in pages if path.read_text("utf-8") != "old"}

    project.write("citing.rst", orphan("Citing", NUMREF))
    assert rewritten(extension=True) == rewritten(extension=False)
