"""Compare whole text pages with and without the extension.

    .venv/bin/python benchmarks/pages.py PROJECT [NAME=VALUE,...]... [--limit SHARE]

PROJECT is the folder that holds conf.py, which should not list the extension. Each further
argument is one more set of settings to measure, such as `hyphens=auto,ties=1`. The exit status is
1 if our share of Sphinx's seconds is over the limit with any of the settings. The limit is 0.80
unless it is given.

    seconds     processor time in write_doc, our post-transforms and our doctree-resolved
                handlers; the best of 3 rounds
    wide lines  lines of more than 70 columns
    tables      those wider than 70 columns, of all
    bad starts  lines that begin with closing Chinese or Japanese punctuation

The contenders take turns at each page, so that they share any change in the machine's speed. The
garbage collector is off, because one full collection can take longer than all our writing.
"""

import argparse
import gc
import math
import pickle
import re
import time
from contextlib import ExitStack
from pathlib import Path

from projects import EXTENSION, text_application
from sphinx.util.docutils import LoggingReporter

from sphinxcontrib_neatprint._lines.width import width_of

TABLE_TOP = re.compile(r"^(?![ ]*[|+]).*\n(?![ ]*\|)(.*\+-[-+]*\+)$", re.MULTILINE)
BAD_START = re.compile(r"^ *[、。，．）」』】；：！？]", re.MULTILINE)


def resolved_pages(app):
    pages = {}

    def keep(name, tree):
        tree.settings = tree.settings.copy()
        tree.reporter = tree.transformer = tree.settings.env = None
        pages[name] = pickle.dumps(tree)

    app.builder.write_doc = keep
    app.build()
    del app.builder.write_doc
    return pages


def write(app, name, pickled):
    tree = pickle.loads(pickled)
    tree.settings.env, tree.reporter = app.env, LoggingReporter(name)
    app.env.prepare_settings(name)
    transforms = [it for it in app.registry.post_transforms if it.__module__.startswith(EXTENSION)]
    listeners = sorted(app.events.listeners["doctree-resolved"], key=lambda it: it.priority)
    handlers = [it.handler for it in listeners if it.handler.__module__.startswith(EXTENSION)]
    start = time.process_time()
    for transform in sorted(transforms, key=lambda it: it.default_priority):
        transform(tree).apply()
    for handler in handlers:
        handler(app, tree, name)
    app.builder.write_doc(name, tree)
    return time.process_time() - start


def report(name, app, seconds, stock_seconds, limit):
    """Print a contender's figures, and return whether its share is within the limit."""
    text = "\n\n".join(path.read_text("utf-8") for path in Path(app.outdir).rglob("*.txt"))
    wide = sum(width_of(line) > 70 for line in text.split("\n"))
    tables = TABLE_TOP.findall("\n" + text)
    print(
        f"{name}: {seconds:.2f} seconds ({seconds / stock_seconds:.2f}), {wide:,} wide lines, "
        f"{sum(len(top) > 70 for top in tables)} of {len(tables)} tables, "
        f"{len(BAD_START.findall(text))} bad starts"
    )
    if seconds / stock_seconds > limit:
        print(f"{name}: {seconds / stock_seconds:.3f} is OVER THE LIMIT of {limit}")
        return False
    return True


def main(project, variants, limit):
    with ExitStack() as stack:
        stock = stack.enter_context(text_application(project, add_ours=False))
        if EXTENSION in stock.extensions:
            raise SystemExit("take the extension out of conf.py, so that there is a baseline")
        pages, apps = resolved_pages(stock), {"Sphinx": stock}
        for variant in ["", *variants]:
            pairs = (each.split("=") for each in variant.split(",") if each)
            settings = {f"neatprint_{name}": value for name, value in pairs}
            app = stack.enter_context(text_application(project, overrides=settings))
            app.env.toc_secnumbers = stock.env.toc_secnumbers
            app.env.toc_fignumbers = stock.env.toc_fignumbers
            apps[variant or "neatprint"] = app
        gc.collect()
        gc.freeze()
        gc.disable()
        rounds = {name: [0, 0, 0] for name in apps}
        for number in range(3):
            for page, pickled in pages.items():
                for name, app in apps.items():
                    rounds[name][number] += write(app, page, pickled)
                gc.collect()
        print(f"{len(pages):,} pages")
        limits = dict.fromkeys(apps, limit) | {"Sphinx": math.inf}
        passed = [
            report(name, app, min(rounds[name]), min(rounds["Sphinx"]), limits[name])
            for name, app in apps.items()
        ]
        return all(passed)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("project", type=Path)
    parser.add_argument("variants", nargs="*")
    parser.add_argument("--limit", type=float, default=0.80)
    args = parser.parse_intermixed_args()
    if not (args.project / "conf.py").is_file():
        parser.error(f"{args.project} has no conf.py")
    raise SystemExit(not main(args.project.resolve(), args.variants, args.limit))
