"""What MyST gives only as raw HTML: task boxes, struck-out text, scripts and summaries."""

from __future__ import annotations

import re

from docutils import nodes
from sphinx.environment import BuildEnvironment

from ..._settings import Settings
from ..._structure import shows
from .. import html, links
from .scripts import keep_extent

_SCRIPTS = {"sub": nodes.subscript, "sup": nodes.superscript}
_SUMMARY = re.compile(r"<!--.*?-->|<summary\b[^>]*>(.*?)</summary\s*>", re.DOTALL | re.IGNORECASE)


def spell_out(raw: nodes.raw, settings: Settings, env: BuildEnvironment) -> None:
    markup, parent = html.markup_of(raw), raw.parent
    if summaries := list(filter(None, _SUMMARY.findall(markup))):
        after = parent.index(raw) + 1
        _read_summaries(summaries, parent, after, settings, env)
    elif not isinstance(parent, nodes.TextElement):
        return
    elif markup in ("<s>", "</s>"):
        parent.replace(raw, nodes.Text("~~"))
    elif markup.startswith('<input class="task-list-item-checkbox"'):
        parent.replace(raw, nodes.Text("[x] " if "checked=" in markup else "[ ] "))
    else:
        for name, kind in _SCRIPTS.items():
            if (pair := html.pair_closed_by(raw, name)) and any(map(shows, pair.content)):
                keep_extent(pair.replace_by(kind()), settings, env)
                return


def _read_summaries(
    summaries: list[str], parent: nodes.Element, at: int, settings: Settings, env: BuildEnvironment
) -> None:
    """Each becomes a paragraph, whose tags are then read like those of any other."""
    paragraphs = [nodes.paragraph("", "", *html.as_nodes(it.strip())) for it in summaries]
    parent[at:at] = list(filter(shows, paragraphs))
    for tag in [tag for paragraph in paragraphs for tag in paragraph.findall(nodes.raw)]:
        spell_out(tag, settings, env)
        if settings.links != "none":
            links.show_html_link(tag, settings, env)
