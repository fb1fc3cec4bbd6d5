"""The style sheet that shows our lines where they fit, and ordinary text elsewhere.

A fixed paragraph is ``p.neatprint-frame > span.neatprint-box > span.neatprint-lines``. The box is
the container whose width decides. The numbers in the paragraph's classes are columns.
"""

from __future__ import annotations

import re
import zlib
from collections.abc import Callable
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx
from sphinx.builders import Builder
from sphinx.builders.html import StandaloneHTMLBuilder
from sphinx.util.osutil import relative_uri

BOX = '<span class="neatprint-box">'

#: The width of a column in ems. Common monospaced faces have 0.55 to 0.602.
_COLUMN = 0.61
#: The size of the type in ems of the prose, and the least ems and pixels that it may shrink to.
_EMS, _LEAST_EMS, _LEAST_PIXELS = 0.95, 0.75, 12
#: The ems to which a neighbour can squeeze our box, as it squeezes ordinary text to a long word.
_LONG_WORD = 8

# Readers of EPUB need plain selectors. Math and icons are left out, because they have own fonts.
_INLINE = (
    *("a", "abbr", "cite", "code", "em", "kbd", "samp", "strong", "sub", "sup"),
    *(".pre", ".std", ".guilabel", ".menuselection", ".accelerator"),
)
# A container cannot widen below a float, so `min-width` moves it under a float that leaves little.
_ANY_WIDTH = """\
.neatprint-box { display: block; container: neatprint / inline-size; min-width: 50% }
.neatprint-lines { display: block; overflow-wrap: anywhere }
.neatprint-lines code, .neatprint-lines .pre, .neatprint-lines .guilabel,
.neatprint-lines .menuselection { white-space: inherit !important }
"""
# sphinx_rtd_theme gives a footnote's wide column only to paragraphs, and on a phone it pushes a
# field's body off the page. EPUB does not allow the selectors that cure this.
_READ_THE_DOCS = """\
.rst-content :is(aside.footnote, div.citation) > .neatprint { grid-column: 4 }
.rst-content dl.field-list:has(.neatprint-frame) {
  grid-template-columns: auto minmax(0, 1fr) !important }
"""
# A container has no width of its own, so whatever shrinks to fit it would collapse. This empty
# grid beside it asks for the width of our lines, and gives way where there is less.
_STRUT = """\
{frame}::after {{ content: ""; display: grid;
  grid-template-columns: minmax({least:.1f}em, max({ems:.1f}em, {pixels:.0f}px)) }}
"""
# The first selector has one class, so that a project's `.neatprint .neatprint-lines` outranks it.
_LINES = """\
{frame} > span > span {{ white-space: pre-wrap; text-align: start; text-indent: 0;
  hyphens: manual; font-family: monospace, monospace; font-size: min({ems}em, {share:.3f}cqw);
  letter-spacing: 0; word-spacing: 0; text-rendering: geometricPrecision }}
{frame} .neatprint-added::before {{ content: attr(data-text) }}
{frame} .neatprint-break {{ white-space: normal; font-size: 0; line-height: 0 }}
{frame} .neatprint-break::after {{ content: "\\A"; white-space: pre }}
{inline} {{ display: inline !important; white-space: inherit !important;
  font-family: inherit !important; font-size: inherit !important; letter-spacing: 0 !important;
  margin: 0 !important; padding: 0 !important;
  border-left-width: 0 !important; border-right-width: 0 !important }}
"""
_SHEET = re.compile(rb"_static/neatprint-[0-9a-f]{8}\.css")
_CLASSES = re.compile(r'<p\b[^<>]* class="([^"]*neatprint-frame[^"]*)"')


def add_page_style(
    app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: object
) -> None:
    """Write a style sheet for the page's fixed paragraphs, and link it from the page's body.

    The body is the only part that every theme prints. A page without the directive does not change.
    """
    body = context.get("body") or ""
    if BOX not in body:
        return
    names = sorted({name for classes in _CLASSES.findall(body) for name in classes.split()})
    embedded = getattr(app.builder, "embedded", False)
    general = _ANY_WIDTH + _READ_THE_DOCS * (not embedded)
    sheet = "".join([general, *map(_rules_for, names)]).encode()
    path = f"_static/neatprint-{zlib.crc32(sheet):08x}.css"
    Path(app.outdir, path).parent.mkdir(parents=True, exist_ok=True)
    Path(app.outdir, path).write_bytes(sheet)
    href = relative_uri(app.builder.get_target_uri(page).partition("#")[0], path)
    context["body"] = body.replace(BOX, f'{BOX}<link rel="stylesheet" href="{href}" />', 1)


def lacks_its_sheet(builder: Builder, page: str) -> bool:
    """Whether the HTML file of the docname `page` links a style sheet of ours that is missing.

    Our sheets are written only along with their pages, so such a page has to be written again.
    """
    if not isinstance(builder, StandaloneHTMLBuilder):
        return False
    try:
        sheet = _SHEET.search(Path(builder.get_outfilename(page)).read_bytes())
    except OSError:  # Sphinx itself rewrites a page that is gone.
        return False
    return sheet is not None and not Path(builder.outdir, sheet[0].decode()).exists()


def _rules_for(name: str) -> str:
    """Return the CSS for `name`, a class of a fixed paragraph, or "" if the class needs none.

    ``neatprint-70`` shows our lines where 70 columns fit. ``neatprint-70-right-60`` also aligns the
    lines to the right within 60 columns.
    """
    for pattern, rules in _RULES.items():
        if numbers := re.fullmatch(f"neatprint-{pattern}", name):
            return rules(f".{name}", *numbers.groups())
    return ""


def _fits(columns: str) -> str:
    """Return a CSS ``@container`` condition: whether the box has room for `columns` characters.

    The characters are measured in the smallest type that we allow. `columns` is a number taken from
    the name of a class, such as "70".
    """
    ems = int(columns) * _COLUMN
    return f"(min-width: {ems * _LEAST_EMS:.2f}em) and (min-width: {ems * _LEAST_PIXELS:.1f}px)"


def _strut(frame: str, columns: str) -> str:
    ems = int(columns) * _COLUMN
    least, pixels = min(ems * _EMS, _LONG_WORD), ems * _LEAST_PIXELS + 1
    return _STRUT.format(frame=frame, least=least, ems=ems * _EMS, pixels=pixels)


def _lines(frame: str, columns: str) -> str:
    rules = _LINES.format(
        frame=frame,
        ems=_EMS,
        share=100 / (int(columns) * _COLUMN),
        inline=", ".join(f"{frame} {name}" for name in _INLINE),
    )
    return f"{_strut(frame, columns)}@container neatprint {_fits(columns)} {{\n{rules}}}\n"


def _aligned(frame: str, columns: str, side: str, room: str) -> str:
    """Return the CSS that aligns a paragraph's lines to `side`, which is "right" or "center".

    `frame` is the paragraph's selector. The lines are aligned within `room` columns, and only where
    the page has space for `columns`. Padding the lines with spaces instead would put them on the
    wrong side in right-to-left text.
    """
    box = f"width: fit-content; min-width: min({room}ch, 100%)"
    rule = f"{frame} span.neatprint-lines {{ text-align: {side}; {box} }}"
    return f"@container neatprint {_fits(columns)} {{ {rule} }}\n"


_RULES: dict[str, Callable[..., str]] = {
    r"(\d+)": _lines,
    r"(\d+)-(right|center)-(\d+)": _aligned,
}
