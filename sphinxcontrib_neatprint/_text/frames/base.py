"""A frame stands for a node that has been visited and not yet left."""

from __future__ import annotations

from collections.abc import Callable

from docutils import nodes

from ..cues import PENDING, State
from ..flow import Flow
from ..spans_and_blocks import is_block, span_start

#: One of Sphinx's visit or depart methods.
Method = Callable[[nodes.Element], None]


class Frame:
    """One open node, with steps for a subclass to fill in.

    `Walk` calls `before_visit`, `after_visit`, `before_departure` and `leave` in that order. A node
    that is skipped gets only the first and the last.
    """

    def __init__(self, flow: Flow, node: nodes.Element) -> None:
        self.flow, self.node, self.scope = flow, node, flow.scope
        #: The state that was open when the node was reached, and its length then.
        self.state: State = flow.translator.states[-1]
        self.size = len(self.state)
        #: Whether its visit or depart method is running.
        self.busy = True
        self.is_open = True

    def before_visit(self) -> None:
        pass

    def after_visit(self) -> None:
        pass

    def before_departure(self) -> None:
        pass

    def leave(self) -> None:
        pass

    def is_level(self) -> bool:
        """Whether the translator is back in the state that was open when this node was reached.

        If so, the node has closed any states that it opened, and all its text is in `state`.
        """
        states = self.flow.translator.states
        return bool(states) and states[-1] is self.state

    def has_own_state(self) -> bool:
        """Whether the node has opened a new state, in a part of the page that we lay out.

        A frame asks this before it changes the open state's plan or indent, since the open state
        may otherwise belong to a node further out.
        """
        return self.scope.ours and not self.is_level()

    def ends_in_text(self) -> bool:
        """Whether the node has added entries to the state around it, and the last is pending text.

        This decides whether the end of the node's span or block can be recorded on that last entry.
        Cues guide the wrapping of pending text, and have no effect on finished lines.
        """
        return len(self.state) > self.size and self.state[-1][0] == PENDING


class SpanFrame(Frame):
    """Part of a line. Adds cues for where a literal, a link or an emphasis lies in the text."""

    def leave(self) -> None:
        if self.ends_in_text() and (first := self.state[self.size])[0] == PENDING:
            start = span_start(self.node)
            if start is not None:
                self.flow.cues.span(start, first, self.state[-1])


class LinkFrame(SpanFrame):
    def leave(self) -> None:
        """Add the cues for the link's span. If it holds an image or other block, record its end.

        The end is recorded after the address that `links` adds, so that no line break is forced
        between the image and the address.
        """
        super().leave()
        if self.ends_in_text() and any(map(is_block, self.node.children)):
            self.flow.cues.end_block(self.state[-1], self.node)


class BlockFrame(Frame):
    """Adds cues for where a block starts and ends, in case Sphinx runs its text into another's."""

    def before_visit(self) -> None:
        if self.state and self.state[-1][0] == PENDING and is_block(self.node):
            self.flow.cues.start_block(self.state[-1])

    def finish(self) -> None:
        """Do a subclass's work on the node's lines, once the node has closed all its states."""

    def leave(self) -> None:
        if self.is_level():
            self.finish()
            if self.scope.settings.compact and self.scope.ours:
                self.flow.places[self.node] = self.state, slice(self.size, len(self.state))
        if self.ends_in_text() and is_block(self.node):
            self.flow.cues.end_block(self.state[-1], self.node)
