"""Helpers for writing sources and reading built pages."""

import re
import textwrap
from html import unescape
from pathlib import Path

from wcwidth import strip_sequences, wcswidth

ROOT = Path(__file__).parents[2]
README = (ROOT / "README.md").read_text("utf-8")
#: The settings of its three usual jobs.
RECIPES = re.findall(r"```python\n(neatprint_.*?)```", README, re.S)

#: A page with each kind of node that Sphinx's text writer knows.
EVERY_NODE = Path(__file__).with_name("every_node.rst").read_text("utf-8")

MYST = "extensions.append('myst_parser')"
A = "https://a.org"
#: It lacks its end, so that attributes can follow.
IMG = f'<img src="{A}/a.png"'

#: At 6 columns, greedy filling gives `aaa bb / cc / ddddd`.
WORDS = "aaa bb cc ddddd"
NEAT = "aaa\nbb cc\nddddd"

PROSE = (
    "A paragraph is easier to read when its lines are of nearly equal length, because an "
    "unexpectedly short one looks like the end of it, and well-meaning internationalization "
    "specialists agree."
)


def page(expected):
    return textwrap.dedent(expected).strip("\n")


def columns(line):
    return wcswidth(strip_sequences(line).replace("\xad", ""))


def ink(text):
    """The non-blank characters."""
    return "".join(text.split())


def directive(body, **options):
    lines = [f":{name.replace('_', '-')}: {value}" for name, value in options.items()]
    return ".. neatprint::\n" + textwrap.indent("\n".join([*lines, "", page(body)]), "   ") + "\n\n"


def titled(title, body="", underline="="):
    return f"{title}\n{underline * len(title)}\n\n{body}\n\n"


def orphan(title, body=""):
    return ":orphan:\n\n" + titled(title, body)


def omitted(built):
    return re.findall("left out (.*) that .*: (.*)", built.status)


def toctree(*names, option=""):
    return f".. toctree::\n   {option}\n\n" + "".join(f"   {name}\n" for name in names) + "\n"


def headings(text):
    """Each heading's text, and the character that underlines it."""
    found = re.findall(r"^ *(\S.*)\n *(([^\w\s]|_)\3*)$", text, re.M)
    return [(title, char) for title, rule, char in found if columns(title) == len(rule)]


def list_table(rows, *options):
    lines = [".. list-table::", *(f"   {option}" for option in options), ""]
    for row in rows:
        for index, cell in enumerate(row):
            body = textwrap.indent(page(cell), " " * 7).lstrip(" ")
            lines += [f"   {' ' if index else '*'} - {body}", ""]
    return "\n".join(lines) + "\n"


def split_tables(text):
    """A page's lines outside tables, and each table as lines that start at its left border."""
    prose, tables, left = [], [], None
    for line in text.split("\n"):
        if left is not None and line[:left].strip() == "" and line[left : left + 1] in ("|", "+"):
            tables[-1].append(line[left:])
        elif top := re.search(r"\+-[-+]*\+$", line):
            left = columns(line[: top.start()])
            prose.append(line[: top.start()].rstrip())
            tables.append([top[0]])
        else:
            left = None
            prose.append(line)
    return prose, tables


def borders_line_up(table):
    """Whether all lines are equally wide, and each joint is below one in the top border."""
    joints = {index for index, char in enumerate(table[0]) if char == "+"}
    return all(
        columns(line) == len(table[0]) and line[-1] in "|+" and line[0] in "|+" for line in table
    ) and all(
        {index for index, char in enumerate(line) if char in "+|"} <= joints
        for line in table
        if re.fullmatch(r"[-=+|]+", line)
    )


def html_lines(html):
    html = html.replace('<span class="neatprint-break">\n</span>', "\n")
    return re.findall(r'<span class="neatprint-lines">(.*?)</span></span></p>', html, re.S)


def shown(html):
    """The fixed paragraphs of a page, as a browser with room for them shows them."""
    blocks = [re.sub(r'<span[^>]* data-text="(.*?)">', r"\1", it) for it in html_lines(html)]
    texts = [unescape(re.sub("<[^>]+>", "", it.replace("<br />", "\n"))) for it in blocks]
    frames = re.findall(r'neatprint-frame[^"]*', html)
    return list(map(_aligned, (text.replace("\xad-\n", "-\n") for text in texts), frames))


def _aligned(text, classes):
    if not (found := re.search(r"-(right|center)-(\d+)", classes)):
        return text
    share, room = 1 if found[1] == "right" else 2, int(found[2])
    return "\n".join(" " * ((room - wcswidth(it)) // share) + it for it in text.split("\n"))
