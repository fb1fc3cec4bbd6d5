"""Follow docutils' walk through a page, with a frame for each open node.

A project's code may skip any node, or dispatch one and never leave it. So nothing here counts on
a departure for each visit.
"""

from __future__ import annotations

from collections.abc import Callable

from docutils import nodes

from .._tree import ancestors
from .address_lists import AddressLists
from .flow import Flow
from .frames import frame_for
from .frames.base import Frame

Dispatch = Callable[[nodes.Node], None]

#: After these exceptions, a node gets no departure.
_SKIPS = nodes.SkipNode, nodes.SkipSiblings


class Walk:
    def __init__(self, flow: Flow) -> None:
        self.flow, self._frames, self.below = flow, flow.frames, flow.overrides.below
        self._lists = AddressLists.of(flow)

    def visit(self, sphinx: Dispatch, node: nodes.Node) -> None:
        if self._lists and self._lists.has_marks(node):
            sphinx = self._lists.visiting(node)(sphinx)
        if not (new_frame := frame_for(type(node))):
            sphinx(node)
            return
        if self._frames and self._frames[-1].node is not node.parent:
            self._leave_all_but_ancestors(node)
        frame = new_frame(self.flow, node)
        self._frames.append(frame)
        frame.before_visit()
        try:
            sphinx(node)
        except _SKIPS:
            self._leave(frame)
            raise
        finally:
            frame.busy = False
        frame.after_visit()

    def depart(self, sphinx: Dispatch, node: nodes.Node) -> None:
        if self._lists and self._lists.has_marks(node):
            sphinx = self._lists.departing(node)(sphinx)
        if not frame_for(type(node)) or not (frame := self._return_to(node)):
            sphinx(node)
            return
        frame.before_departure()
        frame.busy = True
        try:
            sphinx(node)
        finally:
            self._leave(frame)

    def _return_to(self, node: nodes.Node) -> Frame | None:
        """Return the open frame of `node`, after leaving any frames still open inside that frame.

        If the node has no open frame, leave nothing and return None.
        """
        for frame in reversed(self._frames):
            if frame.node is node:
                while self._frames[-1] is not frame:
                    self._leave(self._frames[-1])
                return frame
        return None

    def _leave_all_but_ancestors(self, node: nodes.Node) -> None:
        """Before `node` is visited, leave the open frames of nodes that do not contain it.

        Those nodes were visited, but their depart methods were never called. A frame stays if its
        node's visit or depart method is still running: that method is then what visits `node`.
        """
        around = set(ancestors(node))
        while self._frames and not (frame := self._frames[-1]).busy and frame.node not in around:
            if any(it is node for it in frame.node.findall()):
                return  # A node that stands in several places has only the last as its `parent`.
            self._leave(frame)

    def _leave(self, frame: Frame) -> None:
        """Leave this frame, and any that are still open inside it."""
        while frame.is_open:
            self._frames[-1].leave()
            self._frames.pop().is_open = False
