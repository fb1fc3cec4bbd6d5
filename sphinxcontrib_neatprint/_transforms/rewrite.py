"""Walk a text page once: decide its settings, and run the changes to what it says."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from docutils import nodes
from sphinx import addnodes
from sphinx.environment import BuildEnvironment

from .._extensions import may_be_tab
from .._settings import Settings
from .._structure import ByClass, is_unseen
from . import links, lists
from .html.read import read_html
from .restore import diagrams, images, labels, numbers, scripts, spans, tabs, targets, unknown
from .settings import REWRITTEN, SETTINGS, attach_settings, is_directive

Rewrite = Callable[[Any, Settings, BuildEnvironment], None]

#: For each class of node: the setting that asks for a change, and the change. "auto" holds
#: wherever we lay out.
_REWRITES: list[tuple[type[nodes.Element], str, Rewrite]] = [
    (addnodes.number_reference, "restore", numbers.show_in_reference),
    (nodes.caption, "restore", numbers.show_in_caption),
    (nodes.title, "restore", numbers.show_in_caption),
    (nodes.math_block, "restore", numbers.show_in_equation),
    (nodes.literal_block, "restore", numbers.show_in_code),
    (nodes.acronym, "restore", unknown.keep_acronym),
    (nodes.decoration, "restore", unknown.keep_decoration),
    (nodes.enumerated_list, "auto", lists.make_start_a_number),
    (nodes.enumerated_list, "restore", labels.keep_labels),
    (nodes.target, "restore", targets.keep_text),
    (nodes.image, "restore", images.keep_apart),
    (nodes.image, "restore", images.write_marker),
    (nodes.TextElement, "restore", spans.join_neighbours),
    (nodes.subscript, "restore", scripts.keep_extent),
    (nodes.superscript, "restore", scripts.keep_extent),
    (nodes.reference, "links", links.show_address),
    (addnodes.toctree, "links", links.remember_toctree),
]
_REWRITES_OF = ByClass(
    lambda kind: (
        [(name, change) for base, name, change in _REWRITES if issubclass(kind, base)]
        + [("restore", tabs.label_and_indent)] * may_be_tab(kind)
        + [("restore", diagrams.show)] * diagrams.may_be_diagram(kind)
    )
)
#: These see for themselves what is done. A node that pages share may need them on a later one.
_UNFLAGGED = tabs.label_and_indent, diagrams.show, numbers.show_in_caption, numbers.show_in_equation


def rewrite(document: nodes.document, page: Settings, env: BuildEnvironment) -> None:
    document[SETTINGS] = page.as_dict()
    found: list[tuple[Rewrite, nodes.Element, Settings]] = []
    _collect(document, page, _asked(page) if page.auto else set(), found, env)
    for change, node, settings in found:
        if change not in _UNFLAGGED:
            node[REWRITTEN] = True
        change(node, settings, env)


def _asked(settings: Settings) -> set[str]:
    wanted = {"auto": True, "restore": settings.restore, "links": settings.links != "none"}
    return set(filter(wanted.__getitem__, wanted))


def _collect(
    parent: nodes.Element,
    settings: Settings,
    asked: set[str],
    found: list[tuple[Rewrite, nodes.Element, Settings]],
    env: BuildEnvironment,
) -> None:
    """Inner nodes come first, so that a change which moves them finds them finished."""
    if ("restore" in asked or "links" in asked) and nodes.raw in map(type, parent.children):
        read_html(parent, asked, env)
    for node in parent.children:
        if not isinstance(node, nodes.Element):
            continue
        if node.parent is None:  # Some extensions assign `children` and leave this.
            node.parent = parent
        if is_directive(node):
            inner = attach_settings(node, settings)
            _collect(node, inner, _asked(inner), found, env)
        elif node.children and not is_unseen[type(node)]:
            _collect(node, settings, asked, found, env)
        for name, change in _REWRITES_OF[type(node)]:
            if name in asked and (REWRITTEN not in node.attributes or change in _UNFLAGGED):
                found.append((change, node, settings))
