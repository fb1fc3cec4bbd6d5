"""Walk a text page once, and run the changes that `links` and `restore` ask for."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from docutils import nodes
from sphinx import addnodes
from sphinx.environment import BuildEnvironment

from .._extensions import may_be_tab
from .._settings import Settings
from .._structure import UNSEEN, by_class
from .._tree import ancestors
from . import links
from .html.nesting import allow_nesting
from .html.read import Sources, read_html
from .layout import is_directive, settings_in, settings_of_page
from .restore import diagrams, dropped, images, labels, numbers, scripts, spans, tabs
from .restore.default import restores
from .restore.handlers import has_own_handler

Rewrite = Callable[[Any, Settings, BuildEnvironment], None]

#: For each class of node: the setting that asks for a change, and the change.
_REWRITES: list[tuple[type[nodes.Element], str, Rewrite]] = [
    (addnodes.number_reference, "restore", numbers.show_in_reference),
    (nodes.caption, "restore", numbers.show_in_caption),
    (nodes.title, "restore", numbers.show_in_caption),
    (nodes.math_block, "restore", numbers.show_in_equation),
    (nodes.literal_block, "restore", numbers.show_in_code),
    (nodes.acronym, "restore", dropped.keep_text),
    (nodes.raw, "restore", dropped.keep_break_in_title),
    (nodes.decoration, "restore", dropped.keep_decoration),
    (nodes.enumerated_list, "restore", labels.keep_labels),
    (nodes.target, "restore", dropped.keep_text),
    (nodes.image, "restore", images.keep_apart),
    (nodes.image, "restore", images.write_marker),
    (nodes.table, "restore", allow_nesting),
    (nodes.TextElement, "restore", spans.join_neighbours),
    (nodes.subscript, "restore", scripts.keep_extent),
    (nodes.superscript, "restore", scripts.keep_extent),
    (nodes.reference, "links", links.show_address),
    (addnodes.toctree, "links", links.remember_toctree),
]
_LINKS = links.show_address, links.remember_toctree
#: The changes that also apply to an extension's node that has a text handler of its own.
_DESPITE_HANDLERS = *_LINKS, tabs.label_and_indent, diagrams.show
#: The changes that replace a node or its text. The handler of an extension's node around or just
#: inside that node may need it as it was. So there, they run only if `restore` is set to True.
_REPLACING = labels.keep_labels, images.write_marker, numbers.show_in_code


def rewrite(page: nodes.document, env: BuildEnvironment) -> bool:
    """Run `links` and `restore` on each node of the page where the settings turn them on.

    Return whether `links` was on for any link or toctree.
    """
    settings = settings_of_page(page, env.config)
    asked = asked_by(settings, env) if settings.auto else set()
    found: list[tuple[Rewrite, nodes.Element, Settings]] = []
    _collect(page, settings, asked, found, Sources(env))
    for change, node, settings in found:
        if settings.restore is None and change in _REPLACING:
            near = node, *node.children, *ancestors(node)
            is_handled = any(has_own_handler(it, env) for it in near)
        else:
            is_handled = has_own_handler(node, env) and change not in _DESPITE_HANDLERS
        if not is_handled:
            change(node, settings, env)
    return not {change for change, _, _ in found}.isdisjoint(_LINKS)


def asked_by(settings: Settings, env: BuildEnvironment) -> set[str]:
    """Return which of "links" and "restore" these settings turn on."""
    wanted = {"restore": restores(settings, env), "links": settings.links != "none"}
    return set(filter(wanted.__getitem__, wanted))


def _collect(
    parent: nodes.Element,
    settings: Settings,
    asked: set[str],
    found: list[tuple[Rewrite, nodes.Element, Settings]],
    sources: Sources,
) -> None:
    """Append to `found` a (change, node, settings) for each change to make below `parent`.

    `asked` says which of "links" and "restore" are on in `parent`. Raw HTML is replaced by ordinary
    nodes on the way, so those nodes get their changes too. Inner nodes are listed before outer
    nodes, so that they are finished before an outer change moves them.
    """
    if asked and nodes.raw in map(type, parent.children):
        read_html(parent, asked, sources)
    for node in parent.children:
        if not isinstance(node, nodes.Element):
            continue
        if is_directive(node):
            inner = settings_in(node, settings)
            _collect(node, inner, asked_by(inner, sources.env), found, sources)
        elif node.children and not isinstance(node, UNSEEN):
            _collect(node, settings, asked, found, sources)
        for name, change in _rewrites_of(type(node)):
            if name in asked:
                found.append((change, node, settings))


@by_class
def _rewrites_of(kind: type[nodes.Node]) -> list[tuple[str, Rewrite]]:
    """Return the changes that a class of node may need, each with the setting that asks for it."""
    return (
        [(name, change) for base, name, change in _REWRITES if issubclass(kind, base)]
        + [("restore", tabs.label_and_indent)] * may_be_tab(kind)
        + [("restore", diagrams.show)] * diagrams.may_be_diagram(kind)
    )
