"""Compare `-b wholetext` with `-b text`, on a quarter, a half and all of a project's pages.

    .venv/bin/python benchmarks/wholetext.py PROJECT

The root page is replaced by a toctree of the pages. Each build is a process of its own, and
starts from cached doctrees.

    write    seconds in write_doc
    phase    seconds from the start of writing to the end, which includes resolving the pages
    MB       the process's peak memory
"""

import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from unittest import mock

from projects import EXTENSION
from sphinx.application import Sphinx, builtin_extensions
from sphinx.util.docutils import docutils_namespace, patch_docutils


def build(project, out, builder, step):
    pages = sorted(path.relative_to(project).as_posix() for path in project.rglob("*.rst"))
    always = mock.patch("sphinx.application.builtin_extensions", (*builtin_extensions, EXTENSION))
    with patch_docutils(project), docutils_namespace(), always:
        app = Sphinx(
            project, project, out / builder, out / "trees", builder, status=None, warning=None
        )
        root = app.config.root_doc
        chosen = [page for page in pages if page != f"{root}.rst"][::step]
        app.config.include_patterns = [f"{root}.rst", *chosen]
        times = {"write": 0}

        def list_pages(app, name, source):
            if name == root:
                source[0] = ".. toctree::\n\n" + "".join(f"   /{page}\n" for page in chosen)

        def write_doc(*args, write=app.builder.write_doc):
            start = time.perf_counter()
            write(*args)
            times["write"] += time.perf_counter() - start

        app.connect("source-read", list_pages)
        app.connect("write-started", lambda *_: times.update(start=time.perf_counter()))
        app.builder.write_doc = write_doc
        app.build(force_all=builder != "dummy")
    phase = time.perf_counter() - times["start"]
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1000
    if builder != "dummy":
        figures = f"write {times['write']:.2f}, phase {phase:.1f}, {megabytes:.0f} MB"
        print(f"{len(chosen):4} pages, {builder:9}: {figures}", flush=True)


if __name__ == "__main__":
    if len(sys.argv) == 5:
        build(Path(sys.argv[1]).resolve(), Path(sys.argv[2]), sys.argv[3], int(sys.argv[4]))
    elif len(sys.argv) == 2 and Path(sys.argv[1], "conf.py").is_file():
        for step in "421":
            with tempfile.TemporaryDirectory() as out:
                for builder in ("dummy", "text", "wholetext"):
                    subprocess.run([sys.executable, *sys.argv, out, builder, step], check=True)
    else:
        raise SystemExit(__doc__)
