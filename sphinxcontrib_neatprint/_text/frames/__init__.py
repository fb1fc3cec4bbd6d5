"""What we do for each kind of node, around Sphinx's own methods, which still render it."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from docutils import nodes
from sphinx import addnodes

from ..._structure import by_class
from ..._transforms.layout import is_directive
from ..._transforms.restore.diagrams import VERBATIM
from ..._transforms.restore.labels import LABEL
from ..flow import Flow
from ..spans_and_blocks import may_be_block, may_be_span
from . import compact, labels, prose, scopes, tables
from .base import BlockFrame, Frame, LinkFrame, SpanFrame

NewFrame = Callable[[Flow, Any], Frame]


def _container(flow: Flow, node: nodes.container) -> Frame:
    if is_directive(node):
        return scopes.DirectiveFrame(flow, node)
    if VERBATIM in node.attributes:
        return scopes.DrawingFrame(flow, node)
    return (labels.LabelledItemFrame if LABEL in node.attributes else compact.ListFrame)(flow, node)


#: The frame for each class of node. The first class that matches counts.
_SPECIAL: dict[type, NewFrame] = {
    nodes.document: scopes.DocumentFrame,
    nodes.container: _container,
    nodes.entry: scopes.CellFrame,
    nodes.table: tables.TableFrame,
    nodes.paragraph: prose.ParagraphFrame,
    nodes.raw: prose.RawFrame,
    nodes.math_block: prose.MathFrame,
    nodes.term: prose.TermFrame,
    nodes.field_name: prose.FieldNameFrame,
    nodes.field_body: prose.FieldBodyFrame,
    addnodes.desc_content: prose.DescriptionFrame,
    nodes.title: labels.TitleFrame,
    nodes.option_group: labels.OptionsFrame,
    nodes.footnote: labels.FootnoteFrame,
    nodes.citation: labels.FootnoteFrame,
    nodes.Admonition: labels.AdmonitionFrame,
    nodes.list_item: labels.ListItemFrame,
    nodes.bullet_list: compact.ListFrame,
    nodes.enumerated_list: compact.ListFrame,
    nodes.field_list: compact.FieldListFrame,
    addnodes.hlist: compact.HlistFrame,
}


@by_class
def frame_for(kind: type[nodes.Node]) -> NewFrame | None:
    """Return the function that makes a `Frame` for a class of node, or None if it needs none."""
    if may_be_span(kind):
        return LinkFrame if issubclass(kind, nodes.reference) else SpanFrame
    special = (frame for base, frame in _SPECIAL.items() if issubclass(kind, base))
    return next(special, BlockFrame if may_be_block(kind) else None)
