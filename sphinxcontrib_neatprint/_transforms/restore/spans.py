"""Neighbouring spans of one kind share markers: ``*list[str]*``, not ``*list**[**str**]*``."""

from __future__ import annotations

from itertools import groupby

from docutils import nodes
from sphinx import addnodes
from sphinx.environment import BuildEnvironment

from ..._settings import Settings

_WITH_MARKERS = {
    *(nodes.emphasis, nodes.strong, nodes.literal, nodes.title_reference),
    *(addnodes.literal_emphasis, addnodes.literal_strong),
}


def join_neighbours(parent: nodes.TextElement, settings: Settings, env: BuildEnvironment) -> None:
    """Join each run of like spans among a node's children, except in a literal.

    There, they are the separate placeholders of a ``:file:``, as in ``python{major}{minor}``.
    """
    if len(parent.children) < 2 or isinstance(parent, nodes.literal):
        return
    # An escaped space leaves an empty text between two spans.
    shown = [it for it in parent.children if not isinstance(it, nodes.Text) or it.astext()]
    runs = [(kind, list(run)) for kind, run in groupby(shown, _kind_of)]
    if any(kind and len(run) > 1 for kind, run in runs):
        parent[:] = [
            child
            for kind, run in runs
            for child in ([_joined(kind, run)] if kind and len(run) > 1 else run)
        ]


def _span_in(node: nodes.Node) -> nodes.Node:
    """Return the child of a link that has only one child. Return any other node unchanged.

    This finds a span that a link wraps, such as the emphasised name of a parameter's type.
    """
    return node.children[0] if type(node) is nodes.reference and len(node.children) == 1 else node


def _kind_of(node: nodes.Node) -> type[nodes.TextElement] | None:
    """Return a node's class, such as `nodes.strong`, if it is a span with markers, or else None.

    A link that holds only such a span counts as that span. A ``:kbd:`` gives None, so that two
    keys are not joined into one.
    """
    span = _span_in(node)
    if isinstance(span, nodes.TextElement) and type(span) in _WITH_MARKERS:
        return None if "kbd" in span["classes"] else type(span)
    return None


def _joined(kind: type[nodes.TextElement], run: list[nodes.Node]) -> nodes.Node:
    """Return one span of class `kind` with the content of all the neighbouring spans in `run`.

    The markers are then printed only once: ``*a**b*`` becomes ``*ab*``. If a span in `run` is
    wrapped in a link, the link goes inside the new span, around the same text.
    """
    joined = kind()
    for node in run:
        span = _span_in(node)
        if isinstance(node, nodes.reference):
            node[:] = span.children
            joined += node
        else:
            joined += span.children
    return joined
