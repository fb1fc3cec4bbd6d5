"""The other formats, through the programs that check or format them."""

import re
import subprocess

EPUBCHECK = "/usr/share/java/epubcheck.jar"  # Debian's


def output_of(*command):
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert (done.returncode, done.stderr) == (0, ""), done.stdout
    return done.stdout


def test_the_epub_is_valid(built):
    assert "@container" in (built("epub") / "index.xhtml").read_text(encoding="utf-8")
    assert "0 errors" in output_of("java", "-jar", EPUBCHECK, built("epub") / "doc.epub")


def test_no_line_runs_off_a_man_page(built):
    page = output_of("groff", "-k", "-t", "-man", "-Tutf8", "-P-cbou", built("man") / "doc.1")
    assert max(map(len, page.split("\n"))) <= 80
    assert page.count("https://peps.python.org") == page.count("https://www.sphinx-doc.org") == 1
    assert not re.search(r"^ *(•|1\.) *$", page, re.M)


def test_info_keeps_our_lines(built):
    page = output_of("makeinfo", "--no-split", "-o", "-", built("texinfo") / "doc.texi")
    assert re.search(r"^ +Set HOME as PEP 8\(\d\) says\. \(\d\)$", page, re.M)
    assert max(map(len, page.partition("A cell")[0].split("\n"))) <= 80
    assert re.search(r"^A cell +A paragraph is", page, re.M)
