"""``compact``: note where the items of a list lie, and regroup them when it ends."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial

from docutils import nodes
from sphinx import addnodes

from .._blocks.block import Block
from .._blocks.compact import Columns, Fields, TightList
from .._blocks.stack import Stack
from .._transforms.restore.labels import LABEL
from .flow import Flow
from .marks import State
from .scope import Frame


class Compact:
    def __init__(self, flow: Flow) -> None:
        self._flow = flow
        self._places: dict[nodes.Node, tuple[State, slice]] = {}

    def leave(self, frame: Frame) -> None:
        node = frame.node
        if isinstance(node, nodes.paragraph):
            return
        if _is_item(node) or isinstance(node, nodes.field_name | nodes.field_body):
            self._places[node] = frame.state, slice(frame.size, len(frame.state))
        elif isinstance(node, nodes.field_list):
            parts = [part for field in node.children for part in field.children]
            if all(len(field.children) == 2 for field in node.children):
                short = [_is_short(body) for body in parts[1::2]]
                self._regroup(frame, parts, partial(Fields, may_join=short))
        elif isinstance(node, addnodes.hlist):
            lists = [each for column in node.children for each in column.children]
            items = [item for each in lists for item in each.children]
            if all(map(_is_short, items)):
                self._regroup(frame, items, partial(Columns, most=len(node)))
        elif not isinstance(node.parent, addnodes.hlistcol) and all(
            _is_item(item) and _is_short(item) for item in node.children
        ):
            self._regroup(frame, node.children, TightList)

    def _regroup(
        self, frame: Frame, parts: Sequence[nodes.Node], make: Callable[[list[Stack]], Block]
    ) -> None:
        places = [self._places.pop(part) for part in parts if part in self._places]
        if places and len(places) == len(parts) and all(it is frame.state for it, _ in places):
            self._flow.regroup([place for _, place in places], make)


def _is_item(node: nodes.Node) -> bool:
    labelled = isinstance(node, nodes.container) and LABEL in node.attributes
    return labelled or isinstance(node, nodes.list_item)


def _is_short(holder: nodes.Node) -> bool:
    """Whether it has at most one paragraph, which may then turn out to take one line."""
    shown = [child for child in holder.children if not isinstance(child, nodes.Invisible)]
    return len(shown) <= 1 and all(isinstance(child, nodes.paragraph) for child in shown)
