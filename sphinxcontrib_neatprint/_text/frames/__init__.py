"""What we do for each kind of node, around Sphinx's own methods, which still render it."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from docutils import nodes
from sphinx import addnodes

from ..._structure import ByClass, may_be_block, may_be_span
from ..._transforms.restore.diagrams import VERBATIM
from ..._transforms.restore.labels import LABEL
from ..._transforms.settings import is_directive
from ..flow import Flow
from . import compact, labels, prose, scopes, tables
from .base import Block, Frame, Link, Span

NewFrame = Callable[[Flow, Any], Frame]


def _container(flow: Flow, node: nodes.container) -> Frame:
    if is_directive(node):
        return scopes.Directive(flow, node)
    if VERBATIM in node.attributes:
        return scopes.Drawing(flow, node)
    return (labels.LabelledItem if LABEL in node.attributes else compact.List)(flow, node)


#: The first that matches holds.
_SPECIAL: dict[type, NewFrame] = {
    nodes.document: scopes.Document,
    nodes.container: _container,
    nodes.entry: scopes.Cell,
    nodes.table: tables.Table,
    nodes.paragraph: prose.Paragraph,
    nodes.raw: prose.Raw,
    nodes.math_block: prose.Math,
    nodes.term: prose.Term,
    nodes.field_name: prose.FieldName,
    addnodes.desc_content: prose.Description,
    nodes.title: labels.Title,
    nodes.option_group: labels.Options,
    nodes.footnote: labels.Footnote,
    nodes.citation: labels.Footnote,
    nodes.Admonition: labels.Note,
    nodes.bullet_list: compact.List,
    nodes.enumerated_list: compact.List,
    nodes.field_list: compact.FieldList,
    addnodes.hlist: compact.Hlist,
}


def _frame_for(kind: type[nodes.Node]) -> NewFrame | None:
    if may_be_span(kind):
        return Link if issubclass(kind, nodes.reference) else Span
    special = (frame for base, frame in _SPECIAL.items() if issubclass(kind, base))
    return next(special, Block if may_be_block(kind) else None)


#: Text, and other nodes that only continue a line, have none.
FRAME_FOR = ByClass(_frame_for)
