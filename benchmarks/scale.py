"""Check that time and memory grow as they should on huge input.

    .venv/bin/python benchmarks/scale.py

Paragraphs go straight to the wrapper. Tables, literals and scripts go through a Sphinx build, of
which only the writing is measured, and for scripts the resolving. Time is the best of three rounds
of at least a second; memory is the peak that tracemalloc sees in one more run. The exit status is
1 if a limit is passed.
"""

import gc
import random
import tempfile
import textwrap
import time
import tracemalloc
from pathlib import Path

from sphinx.application import Sphinx
from sphinx.util.docutils import docutils_namespace

from sphinxcontrib_neatprint._lines.wrap import wrap
from sphinxcontrib_neatprint._settings import Settings

SCRATCH = tempfile.TemporaryDirectory()
LINEAR = 13  # What ten times the input may cost.
COPIES = 6  # How many copies of a block of raw HTML may be in memory at once.


def words(count, longest=10, seed=0):
    rng = random.Random(seed)
    return " ".join("x" * rng.randint(1, longest) for _ in range(count))


def chinese(count):
    rng = random.Random(0)
    return "".join(rng.choices("的一是不了人我在有他这为之大来以个中上们，。", k=count))


def table(rows):
    cells = (
        f"   {' ' if column else '*'} - {textwrap.indent(cell, ' ' * 7).lstrip()}\n"
        for row in rows
        for column, cell in enumerate(row)
    )
    return ".. list-table::\n\n" + "".join(cells)


def prose_table(rows, columns, size):
    return table(
        [words(size, 6, seed=row * columns + column) for column in range(columns)]
        for row in range(rows)
    )


def nested_table(depth):
    inner = nested_table(depth - 1) if depth > 1 else words(40, 6)
    return table([[words(12, 4, seed=depth), inner], [words(3, 4), words(20, 6, seed=depth)]])


def paragraph(text, width=70, **settings):
    return lambda: wrap([text], width, Settings(width, **settings))


def application(source, *, ours=True, **settings):
    root = Path(tempfile.mkdtemp(dir=SCRATCH.name))
    (root / "index.rst").write_text(source, encoding="utf-8")
    conf = {f"neatprint_{name}": value for name, value in settings.items()}
    conf["extensions"] = ["sphinxcontrib_neatprint"] * ours
    with docutils_namespace():
        app = Sphinx(root, None, root / "out", root / "trees", "text", conf, status=None)
        app.build()
    return app


def page(source, **settings):
    app = application(source, **settings)
    doctree = app.env.get_doctree("index")
    return lambda: app.builder.write_doc("index", doctree)


def raw_page(markup):
    """`restore` reads raw HTML when the page is resolved."""
    file = Path(tempfile.mkdtemp(dir=SCRATCH.name), "raw.html")
    file.write_text(markup, encoding="utf-8")
    app = application(f".. raw:: html\n   :file: {file}\n", restore=True)

    def run():
        doctree = app.env.get_doctree("index")
        app.env.apply_post_transforms(doctree, "index")
        app.builder.write_doc("index", doctree)

    return run


def measure(*runs):
    """(seconds, megabytes) for each run."""
    return list(zip(best_times(runs), map(peak, runs), strict=True))


def best_times(runs):
    """The runs take turns, to share any change in load. The garbage collector is on."""
    gc.collect()
    gc.freeze()  # It need not look at what earlier cases have left.
    rounds = [list(map(timed, runs)) for _ in range(3)]
    gc.unfreeze()
    return list(map(min, zip(*rounds, strict=True)))


def timed(run):
    """The mean over at least a second. The best of short runs would catch only quiet moments."""
    start, count = time.perf_counter(), 0
    while (seconds := time.perf_counter() - start) < 1:
        run()
        count += 1
    return seconds / count


def peak(run):
    tracemalloc.start()
    run()
    most = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return most / 1e6


def report(name, figures, passed):
    print(f"{name:52}{figures}  {'ok' if passed else 'OVER THE LIMIT'}", flush=True)
    return passed


def ratio(name, small, large, limit):
    (time_a, memory_a), (time_b, memory_b) = measure(small, large)
    times, memories = time_b / time_a, memory_b / memory_a
    figures = (
        f"{time_a:5.2f} -> {time_b:5.2f} s ({times:4.1f}x) "
        f"{memory_a:5.1f} -> {memory_b:5.1f} MB ({memories:4.1f}x)"
    )
    return report(name, figures, max(times, memories) <= limit)


def against_stock(name, source):
    runs = page(source, ours=False), page(source)
    stock, ours = best_times(runs)
    figures = f"{ours:5.2f} s, Sphinx alone {stock:5.2f} s ({ours / stock:4.2f}x)"
    return report(name, figures, ours <= 1.5 * stock)


def quick(name, case):
    [(seconds, memory)] = measure(case)
    return report(name, f"{seconds:5.2f} s {memory:5.1f} MB", seconds <= 1.5)


def script(megabytes):
    """A chart with its library inside. Memory should be that of a few copies of the code."""
    line = "if (a < b) { draw(a, b); }\n"
    code = line * (megabytes * 1_000_000 // len(line))
    [(seconds, memory)] = measure(raw_page(f"<div><script>{code}</script></div>"))
    figures = f"{seconds:5.2f} s {memory:5.1f} MB"
    return report(f"a script of {megabytes} MB", figures, memory <= COPIES * megabytes)


def tenfold(name, case_for, size):
    return ratio(f"{name}, {size:,} -> {10 * size:,}", case_for(size), case_for(10 * size), LINEAR)


def checks():
    for mode in ("free", "counted", "no-runt"):
        yield tenfold(f"words, {mode}", lambda n, m=mode: paragraph(words(n), last_line=m), 100_000)
        for name, longest in (("words", 10), ("letters", 1)):
            text = words(100_000, longest)
            narrow, wide = (paragraph(text, width, last_line=mode) for width in (70, 10_000))
            yield ratio(f"100,000 {name}, {mode}, width 70 -> 10,000", narrow, wide, 3)
    yield tenfold("one token", lambda n: paragraph("é" * n), 100_000)
    yield tenfold("one token, cut", lambda n: paragraph("x" * n, long_words="break"), 100_000)
    yield tenfold("Chinese", lambda n: paragraph(chinese(n)), 100_000)
    yield tenfold("literals", lambda n: page("``a  b c``\n" * n, keep_literals=True), 1000)
    yield from map(script, (5, 50))
    for rows in (500, 5000):  # Sphinx's own Table takes quadratic time to fill, with us or without.
        yield against_stock(f"a table of {rows:,} rows", prose_table(rows, 3, 8))
    for width in (70, 500):
        yield quick(
            f"40 columns, 20 rows, width {width}", page(prose_table(20, 40, 8), width=width)
        )
    for width in (70, 120, 200):
        yield quick(f"tables nested 6 deep, width {width}", page(nested_table(6), width=width))


if __name__ == "__main__":
    with SCRATCH:
        raise SystemExit(not all([*checks()]))
