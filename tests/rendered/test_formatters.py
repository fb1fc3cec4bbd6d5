"""The other formats, through the programs that check or format them."""

import re
import subprocess
import zipfile

import pytest

EPUBCHECK = "/usr/share/java/epubcheck.jar"  # Debian's


def output_of(*command):
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert (done.returncode, done.stderr) == (0, ""), done.stdout
    return done.stdout


def test_the_epub_is_valid(built):
    [sheet] = re.findall(r"_static/neatprint.*?css", (built("epub") / "index.xhtml").read_text())
    assert b"@container" in zipfile.ZipFile(built("epub") / "doc.epub").read(sheet)
    assert "0 errors" in output_of("java", "-jar", EPUBCHECK, built("epub") / "doc.epub")


def test_no_line_runs_off_a_man_page(built):
    page = output_of("groff", "-k", "-t", "-man", "-Tutf8", "-P-cbou", built("man") / "doc.1")
    assert max(map(len, page.split("\n"))) <= 80
    assert page.count("https://peps.python.org") == page.count("https://www.sphinx-doc.org") == 1
    assert not re.search(r"^ *(•|1\.) *$", page, re.M)


def test_info_keeps_our_lines(built):
    page = output_of("makeinfo", "--no-split", "-o", "-", built("texinfo") / "doc.texi")
    assert re.search(r"^ +Set ‘HOME’ as PEP 8\(\d\) says\. \(\d\)$", page, re.M)
    assert max(map(len, page.partition("A cell")[0].split("\n"))) <= 80
    assert re.search(r"^A cell +A paragraph is", page, re.M)


def shown_by(builder, out):
    if builder == "man":
        return output_of("groff", "-k", "-t", "-man", "-Tutf8", "-P-cbou", out / "doc.1")
    return output_of("makeinfo", "--no-warn", "--no-split", "-o", "-", out / "doc.texi")


@pytest.mark.parametrize("width", [70, 79, 200, 0])
@pytest.mark.parametrize("builder", ["man", "texinfo"])
def test_a_terminal_page_is_no_wider_than_with_flow(built, builder, width):
    fixed, flow = (
        shown_by(builder, built(builder, holders=True, neatprint_render=it, neatprint_width=width))
        for it in ("fixed", "flow")
    )
    usual = set(flow.split("\n"))
    wide = [line for line in fixed.split("\n") if len(line) > 80 and line not in usual]
    assert wide == []
    assert fixed.count("\n") <= 2 * flow.count("\n")
    assert fixed != flow  # At least those with a width of their own.


def test_info_quotes_code_as_with_flow(built):
    quoted = re.compile(r"[‘`](.*?)[’']", re.S)  # In an example, those of emphasis stay straight.
    fixed, flow = (
        quoted.findall(shown_by("texinfo", built("texinfo", neatprint_render=it)))
        for it in ("fixed", "flow")
    )
    assert "HOME" in flow
    assert [it.split() for it in fixed] == [it.split() for it in flow]
