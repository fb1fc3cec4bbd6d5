"""Compiled pages have exactly our lines, or ordinary text."""

import re
import subprocess
import sys
from xml.etree import ElementTree

import pytest
from holders import PROSE


def compiled(out):
    """The typewriter lines of the PDF with their sizes, and the number of lines that stick out."""
    run = {"cwd": out, "check": True, "capture_output": True}
    subprocess.run(["pdflatex", "-halt-on-error", "-interaction=batchmode", "doc.tex"], **run)
    subprocess.run(["pdftohtml", "-xml", "-i", "-zoom", "1", "doc.pdf"], **run)
    root = ElementTree.parse(out / "doc.xml")
    sizes = {
        it.get("id"): it.get("size") for it in root.iter("fontspec") if "xtt" in it.get("family")
    }
    texts = ((" ".join("".join(it.itertext()).split()), it.get("font")) for it in root.iter("text"))
    lines = [(text, int(sizes[font])) for text, font in texts if font in sizes]
    lines = [(text, size) for text, size in lines if text[1:] and text in PROSE]
    return lines, (out / "doc.log").read_text("latin-1").count("Overfull \\hbox")


@pytest.mark.parametrize(
    ("paper", "type_size", "width", "first_size"),
    [
        ("letterpaper", "10pt", 70, 10),
        ("a4paper", "12pt", 79, 10),
        ("a5paper", "10pt", 60, 8),
        ("a5paper", "10pt", 70, None),
        ("letterpaper", "10pt", 0, None),
    ],
)
def test_no_line_is_wrapped_again(built, paper, type_size, width, first_size):
    settings = {"latex_elements.papersize": paper, "latex_elements.pointsize": type_size}
    fixed, flow = (
        built("latex", holders=True, neatprint_render=it, neatprint_width=width, **settings)
        for it in ("fixed", "flow")
    )
    (lines, overfull), (_, usual) = compiled(fixed), compiled(flow)
    assert overfull <= usual

    source = (fixed / "doc.tex").read_text("utf-8")
    ours = re.findall(r"\\mbox\{\}\}?(?:\\DUrole.*\}\})?([^\\}]+)\\(?:neatprintadded|par)", source)
    assert len(lines) > 100  # At least those with a width of their own.
    assert {text for text, _ in lines} <= {line.strip() for line in ours}
    assert [size for text, size in lines if len(text) > 45][:1] == [first_size] * bool(first_size)


def lines_of(folder, more, language="en", **page):
    """Of a directive that holds `PROSE`, and this."""
    folder.mkdir()
    conf = f"extensions, project, latex_elements = ['sphinxcontrib_neatprint'], 'doc', {page}"
    (folder / "conf.py").write_text(f"{conf}\nlanguage = {language!r}")
    (folder / "index.rst").write_text(f".. neatprint::\n\n   {PROSE}\n\n   {more}")
    subprocess.run(
        [sys.executable, "-m", "sphinx", "-qWblatex", folder, folder / "out"], check=True
    )
    lines, overfull = compiled(folder / "out")
    assert not overfull
    return lines


def test_a_paragraph_that_fits_at_no_size_gives_way_alone(tmp_path):
    page = {"pointsize": "12pt", "papersize": "a4paper"}
    alone = lines_of(tmp_path / "alone", "", **page)
    assert " ".join(text for text, _ in alone) == PROSE
    assert lines_of(tmp_path / "options", f"--all  {PROSE}", **page) == alone


@pytest.mark.parametrize("type_size", ["10pt", "11pt"])
def test_an_option_that_fits_in_smaller_type_has_our_lines(tmp_path, type_size):
    lines = lines_of(tmp_path / "options", f"--all  {PROSE}", pointsize=type_size)
    assert " ".join(text for text, _ in lines) == f"{PROSE} {PROSE}"
    assert {size for _, size in lines} == {9}


@pytest.mark.parametrize("language", ["et", "gl", "es", "tr", "cs"])  # They make ~ < = - active.
def test_no_shorthand_of_a_language_changes_our_lines(tmp_path, language):
    padded = ".. neatprint::\n      :align: right\n\n      so the reader\n\n      no reason."

    def lines(language):
        return lines_of(tmp_path / language, f"--all  {PROSE}\n\n   {padded}", language)

    english = lines("en")
    assert " ".join(text for text, _ in english) == f"{PROSE} {PROSE} so the reader no reason."
    assert [text for text, _ in lines(language)] == [text for text, _ in english]
