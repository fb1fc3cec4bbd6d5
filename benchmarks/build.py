"""Time a whole `sphinx-build -b text`, with and without the extension.

    .venv/bin/python benchmarks/build.py PROJECT

PROJECT's conf.py should not list the extension. Each build is a process of its own, and starts from
an empty cache. The two take turns, for three rounds, and the clock is the one on the wall.
"""

import subprocess
import sys
import time
from pathlib import Path
from statistics import median

from projects import text_application

SIDES = "Sphinx", "neatprint"


def seconds_for(project, side):
    start = time.perf_counter()
    subprocess.run([sys.executable, __file__, project, side], check=True)
    return time.perf_counter() - start


def main(project):
    rounds = [[seconds_for(project, side) for side in SIDES] for _ in range(3)]
    stock, ours = zip(*rounds, strict=True)
    for side, times in zip(SIDES, (stock, ours), strict=True):
        each = ", ".join(f"{it:.1f}" for it in times)
        print(f"{side}: median {median(times):.1f} s ({median(times) / median(stock):.2f}): {each}")


if __name__ == "__main__":
    if len(sys.argv) < 2 or not Path(sys.argv[1], "conf.py").is_file():
        raise SystemExit(__doc__)
    if len(sys.argv) == 2:
        main(sys.argv[1])
    else:
        with text_application(Path(sys.argv[1]).resolve(), add_ours=sys.argv[2] == SIDES[1]) as app:
            app.build()
