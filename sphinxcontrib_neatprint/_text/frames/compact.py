"""``compact``: when a list ends, lay out its items again in fewer lines."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise

from docutils import nodes
from sphinx import addnodes

from ..._blocks import compact
from ..._blocks.stack import Stack
from ..._structure import is_contents
from ..._transforms.page import joins_pages
from ..._transforms.restore.labels import LABEL
from ..cues import PENDING
from .base import BlockFrame, Frame


class ListFrame(BlockFrame):
    def before_visit(self) -> None:
        super().before_visit()
        if joins_pages(self.flow.translator.builder) and _lists_contents(self.node):
            self.scope = self.scope._replace(settings=replace(self.scope.settings, compact=True))

    def finish(self) -> None:
        items = self.node.children
        if _lists_contents(self.node):
            _regroup(self, items, compact.Contents, each=bool)
        elif not isinstance(self.node.parent, addnodes.hlistcol):
            _regroup(self, items, compact.TightList, each=_is_short_item)


class HlistFrame(BlockFrame):
    def finish(self) -> None:
        lists = [each for column in self.node.children for each in column.children]
        items = [item for each in lists for item in each.children]
        _regroup(self, items, partial(compact.Columns, most=len(self.node)), each=_is_short_item)


class FieldListFrame(BlockFrame):
    def finish(self) -> None:
        parts = [part for field in self.node.children for part in field.children]

        def make(items: list[Stack]) -> compact.Fields:
            return compact.Fields(items, may_join=[_is_short(body) for body in parts[1::2]])

        _regroup(self, parts, make, each=lambda part: len(part.parent) == 2)


def _lists_contents(items: nodes.Element) -> bool:
    """Whether the list `items` is the top level of a toctree or of a ``contents`` directive."""
    is_toctree = isinstance(items.parent, addnodes.compact_paragraph) and "toctree" in items.parent
    return is_toctree or is_contents(items.parent)


def _regroup(
    frame: Frame,
    parts: Sequence[nodes.Node],
    make: Callable[[list[Stack]], compact.TightList],
    each: Callable[[nodes.Node], bool],
) -> None:
    """Replace the lines that a list's items, its `parts`, have written by a compact layout.

    `make` builds that layout from the lines of each part. Nothing changes unless `compact` is on,
    `each` is true of every part, and no other lines stand between those of the parts.
    """
    flow, state = frame.flow, frame.state
    if not (frame.scope.settings.compact and parts and all(map(each, parts))):
        return
    known = [flow.places[part] for part in parts if part in flow.places]
    places = [place for holder, place in known if holder is state]
    if len(places) < len(parts) or any(a.stop != b.start for a, b in pairwise(places)):
        return
    whole, room = slice(places[0].start, places[-1].stop), flow.room()
    if any(indent == PENDING for indent, _ in state[whole]):
        return
    if not frame.scope.in_table:
        state[whole] = [(0, [*make([Stack(state[it]) for it in places]).lines(room or 0), ""])]
        return
    twins = [items for it in places if (items := flow.cells.swap(state[it])) is not None]
    if len(twins) == len(places):
        block = make([Stack(items, even=True) for items in twins])
        shown = block if room is None else block.lines(room)
        flow.cells.add_twin(state[whole], [(0, shown), (0, [""])])


def _is_short_item(node: nodes.Node) -> bool:
    labelled = isinstance(node, nodes.container) and LABEL in node.attributes
    return (labelled or isinstance(node, nodes.list_item)) and _is_short(node)


def _is_short(holder: nodes.Node) -> bool:
    """Whether an item or field body holds at most one paragraph, and so may take one line."""
    shown = [child for child in holder.children if not isinstance(child, nodes.Invisible)]
    return len(shown) <= 1 and all(isinstance(child, nodes.paragraph) for child in shown)
