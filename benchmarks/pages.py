"""Compare whole text pages with and without the extension.

    python benchmarks/pages.py PROJECT

PROJECT is the folder that holds conf.py, which should not list the extension.

    seconds     spent turning resolved doctrees into files
    wide lines  lines of more than 70 columns
    tables      those wider than 70 columns, of all
    bad starts  lines that begin with closing Chinese or Japanese punctuation
"""

import gc
import re
import sys
import time
from pathlib import Path

from projects import text_application

from sphinxcontrib_neatprint._lines.width import width_of

TABLE_TOP = re.compile(r"^(?![ ]*[|+]).*\n(?![ ]*\|)(.*\+-[-+]*\+)$", re.MULTILINE)
BAD_START = re.compile(r"^ *[、。，．）」』】；：！？]", re.MULTILINE)


def measure(project, ours):
    with text_application(project, add_ours=ours) as app:
        if ("sphinxcontrib_neatprint" in app.extensions) != ours:
            raise SystemExit("take the extension out of conf.py, so that there is a baseline")
        write, doctrees = app.builder.write_doc, {}
        app.builder.write_doc = doctrees.__setitem__
        app.build()
        gc.collect()
        gc.freeze()  # One full collection of the doctrees can take longer than the writing.
        start = time.perf_counter()
        for name, doctree in doctrees.items():
            write(name, doctree)
        seconds = time.perf_counter() - start
        text = "\n\n".join(path.read_text("utf-8") for path in Path(app.outdir).rglob("*.txt"))
    wide = sum(width_of(line) > 70 for line in text.split("\n"))
    tables = TABLE_TOP.findall("\n" + text)
    print(
        f"{'neatprint' if ours else 'Sphinx':10}{len(doctrees):,} pages, {seconds:.2f} seconds, "
        f"{wide:,} wide lines, {sum(len(top) > 70 for top in tables)} of {len(tables)} tables, "
        f"{len(BAD_START.findall(text))} bad starts"
    )


if __name__ == "__main__":
    if len(sys.argv) != 2 or not Path(sys.argv[1], "conf.py").is_file():
        raise SystemExit(__doc__)
    for ours in (False, True):
        measure(Path(sys.argv[1]).resolve(), ours)
