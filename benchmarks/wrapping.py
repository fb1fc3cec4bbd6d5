"""Compare line breakers on the paragraphs of a Sphinx project.

    .venv/bin/python benchmarks/wrapping.py PROJECT [--repeat N] [--penalties]

The project is built once as text, to collect every block of prose outside tables with the room
that it has. Each tool then wraps those same blocks.

    seconds  the best of N runs, each with empty caches; fmt and par run once for each width
    slack    cubes of unused columns, on all lines but a block's last and those before a long word
    cut      breaks inside a word, with or without a hyphen
    over     lines wider than their room
"""

import argparse
import gc
import os
import shutil
import subprocess
import textwrap
import time
from bisect import bisect_right
from collections import Counter, defaultdict
from dataclasses import replace
from itertools import pairwise
from pathlib import Path
from unittest import mock

import wcwidth
from projects import text_application
from sphinx.writers.text import my_wrap

from sphinxcontrib_neatprint._lines import breaks, hyphenation, white_space
from sphinxcontrib_neatprint._lines.fragments import Segmentation
from sphinxcontrib_neatprint._lines.width import width_of
from sphinxcontrib_neatprint._lines.wrap import wrap
from sphinxcontrib_neatprint._settings import Settings
from sphinxcontrib_neatprint._text import styles


def collect(project):
    """Each block as (pieces, text, room), and the project's language."""
    blocks = []

    def record(pieces, room, settings):
        if (text := "".join(pieces)).strip() and 0 < room <= 10_000:
            blocks.append((pieces, text, room))
        return wrap(pieces, room, settings)

    with text_application(project) as app, mock.patch.object(styles, "wrap", record):
        app.build()
        return blocks, app.config.language


def ours(settings):
    return lambda blocks: [wrap(pieces, room, settings) for pieces, _, room in blocks]


def each(function):
    return lambda blocks: [function(text, room) for _, text, room in blocks]


def greedy(blocks):
    """Fill each line in turn, breaking only where we would."""
    results = []
    for pieces, _, room in blocks:
        results.append([])
        for source in white_space.read(pieces):
            segmentation = Segmentation.into_words(source, Settings()).fitted(room, room)
            starts, ends, _ = segmentation.fragments
            at = [0]
            while at[-1] < len(ends) - 1:
                at.append(max(bisect_right(ends, starts[at[-1]] + room) - 1, at[-1] + 1))
            results[-1] += segmentation.lines([segmentation.places[index] for index in at])
    return results


def command(arguments_for):
    def run(blocks):
        by_room, results = defaultdict(list), [None] * len(blocks)
        for index, (_, _, room) in enumerate(blocks):
            by_room[room].append(index)
        for room, indexes in by_room.items():
            source = "\n\n".join(" ".join(blocks[index][1].split()) for index in indexes)
            output = subprocess.run(
                arguments_for(room),
                input=source.encode(),
                capture_output=True,
                check=True,
                env={**os.environ, "PARINIT": ""},
            ).stdout.decode(errors="replace")
            for index, block in zip(indexes, output.strip("\n").split("\n\n"), strict=True):
                results[index] = block.split("\n")
        return results

    return run


def words_cut(text, lines):
    """Follow the lines through the text, and count the breaks between two narrow characters."""
    cuts = at = 0
    for line in lines[:-1]:
        for char in "".join(line.split()):
            while text[at : at + 1].isspace():
                at += 1
            at += char != "-" or text[at : at + 1] in "-\xad"  # An added hyphen is not in the text.
        pair = text[at - 1 : at + 1]
        cuts += len(pair.split()) == 1 and pair == pair.strip() and width_of(pair) <= 2
    return cuts


def score(blocks, results):
    total = Counter()
    for (_, text, room), lines in zip(blocks, results, strict=True):
        widths = [width_of(line.rstrip()) for line in lines]
        total["slack"] += sum(max(room - a, 0) ** 3 for a, b in pairwise(widths) if b <= room)
        total["cut"] += words_cut(text, lines)
        total["over"] += sum(width > room for width in widths)
        total["lines"] += len(lines)
    return total


def timed(tool, blocks):
    words = (
        hyphenation._splits,
        hyphenation._steps_for,
        hyphenation.dictionary_for,
    )
    for cached in (*words, breaks._in_junction):
        cached.cache_clear()
    if hyphenation.pyphen_installed():
        import pyphen

        pyphen.hdcache.clear()
    start = time.perf_counter()
    results = tool(blocks)
    return time.perf_counter() - start, results


def tools_for(settings, penalties):
    tools = {"Sphinx": each(my_wrap), "neatprint": ours(settings)}
    auto = ours(replace(settings, hyphens="auto"))
    if penalties:
        for columns in range(2, 10):
            patch = mock.patch.object(hyphenation, "PENALTY_COLUMNS", columns)
            tools[f"auto, penalty {columns}**3"] = patch(auto)
        return tools
    tools["neatprint, existing"] = ours(replace(settings, hyphens="existing"))
    if hyphenation.pyphen_installed():
        tools["neatprint, auto"] = auto
    tools["greedy, our breaks"] = greedy
    tools["textwrap.wrap"] = each(textwrap.wrap)
    tools["wcwidth.wrap"] = each(wcwidth.wrap)
    commands = {
        # GNU fmt keeps its lines shorter than -w.
        "fmt": lambda room: ["fmt", "-w", str(room + 1), "-g", str(room)],
        "par": lambda room: ["par", f"w{room}", "p0", "s0"],
    }
    for name, arguments_for in commands.items():
        if shutil.which(name):
            tools[name] = command(arguments_for)
        else:
            print(f"{name} is not installed")
    return tools


def main():
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("project", type=Path, help="the folder that holds conf.py")
    parser.add_argument("--repeat", type=int, default=3)
    parser.add_argument("--penalties", action="store_true", help="compare hyphen penalties")
    args = parser.parse_args()

    blocks, language = collect(args.project.resolve())
    if not blocks:
        raise SystemExit("the build wrapped no prose; is neatprint_auto off, or the width 0?")
    gc.collect()
    gc.freeze()  # Or the tool that happens to trigger a collection pays for the build's heap.
    print(f"{len(blocks):,} blocks, {sum(len(text) for _, text, _ in blocks):,} characters")
    tools = tools_for(Settings(70, language=language), args.penalties)
    print(f"{'':22}{'seconds':>8}{'speed':>8}{'slack':>13}{'share':>7}", end="")
    print(f"{'cut':>8}{'over':>7}{'lines':>9}")
    best = {}
    for _ in range(args.repeat):  # The tools take turns, to share any change in load.
        for name, tool in list(tools.items()):
            try:
                run = timed(tool, blocks)
            except (subprocess.CalledProcessError, ValueError) as error:
                print(f"{name:22}failed: {error}")
                del tools[name]
                continue
            best[name] = min(best.get(name, run), run, key=lambda each: each[0])
    stock = None
    for name, (seconds, results) in best.items():
        total = score(blocks, results)
        stock = stock or (seconds, max(total["slack"], 1))
        print(
            f"{name:22}{seconds:8.2f}{stock[0] / seconds:7.1f}x{total['slack']:13,}"
            f"{total['slack'] / stock[1]:7.0%}{total['cut']:8,}"
            f"{total['over']:7,}{total['lines']:9,}",
            flush=True,
        )


if __name__ == "__main__":
    main()
