"""Follow docutils' walk through a page, and note where its spans, blocks and scopes lie.

A project's code may skip any node, or dispatch one and never leave it. So nothing here counts on
a departure for each visit.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import cache

from docutils import nodes
from sphinx.writers.text import TextTranslator

from .. import _structure as structure
from .._blocks.block import UNBOUNDED
from .._transforms.settings import OPTIONS, is_directive, settings_in, settings_of_page
from .blocks import Blocks
from .compact import Compact
from .flow import Flow
from .marks import PENDING, State
from .overrides import Overrides, wrapper_is_replaced
from .scope import Frame, Scope
from .tables import Tables

Dispatch = Callable[[nodes.Node], None]
Hook = Callable[["Page", nodes.Node, Dispatch], None]

#: With these, a visit is all that a node gets.
_SKIPS = nodes.SkipNode, nodes.SkipSiblings


class Page:
    def __init__(self, translator: TextTranslator, overrides: Overrides) -> None:
        self._translator = translator
        # A method assigned on TextTranslator lies beneath ours, and has to get every state.
        self._may_lay_out = not overrides.beneath("end_state")
        settings = settings_of_page(translator.document, translator.config)
        ours = settings.auto and self._may_lay_out and not wrapper_is_replaced()
        scope = Scope(settings, settings.width or UNBOUNDED, ours)
        root = Frame(translator.document, scope, [])
        self.flow = Flow(translator, root, overrides)
        self.blocks = Blocks(translator, self.flow, overrides)
        self.tables = Tables(translator, self.flow, overrides)
        self._compact = Compact(self.flow)
        self._frames, self._marks = self.flow.frames, self.flow.marks
        self._spans: dict[nodes.Node, tuple[State, int]] = {}
        #: Whether every block needs a frame: to be named in a warning, to be regrouped, or to end
        #: the scope of a directive or cell that the project's code never leaves.
        self._frames_all = (
            settings.warn_overflow
            or settings.compact
            or OPTIONS in translator.document.attributes
            or overrides.in_tables
            or overrides.anywhere("dispatch_visit", "dispatch_departure")
        )
        self.visits = _routes("visit_", overrides.beneath("dispatch_visit"), self._frames_all)
        self.departures = _routes(
            "depart_", overrides.beneath("dispatch_departure"), self._frames_all
        )
        self._sphinx_text = None if overrides.anywhere("visit_Text") else translator.visit_Text

    def _visit_text(self, node: nodes.Node, dispatch: Dispatch) -> None:
        """Spare ``astext()``, which is slow, where there is no NUL for it to remove."""
        text = str(node)
        if "\0" in text or dispatch != self._sphinx_text:
            dispatch(node)
        else:
            self._translator.add_text(text)

    def _visit_span(self, node: nodes.Node, dispatch: Dispatch) -> None:
        state = self._translator.states[-1]
        self._spans[node] = state, len(state)
        try:
            dispatch(node)
        except _SKIPS:
            self._depart_span(node, _do_nothing)
            raise

    def _depart_span(self, node: nodes.Node, dispatch: Dispatch) -> None:
        dispatch(node)
        if node in self._spans:
            state, size = self._spans.pop(node)
            if len(state) > size:
                self._marks.spans.append((node, state, state[size], state[-1]))

    def _visit_plain(self, node: nodes.Node, dispatch: Dispatch) -> None:
        """A plain block needs no frame unless it follows pending text or stands in a cell."""
        state = self._translator.states[-1]
        if (state and state[-1][0] == PENDING) or self._frames[-1].scope.in_table:
            self._visit_block(node, dispatch)
            return
        try:
            dispatch(node)
        except _SKIPS:
            self._depart_plain(node, _do_nothing)
            raise

    def _depart_plain(self, node: nodes.Node, dispatch: Dispatch) -> None:
        if self._frames[-1].node is node:
            self._depart_block(node, dispatch)
            return
        states = self._translator.states
        if isinstance(node, nodes.paragraph):
            self.blocks.drop_stray_space(node, 0)
        dispatch(node)
        state = states[-1] if states else None
        if state and state[-1][0] == PENDING and structure.is_block(node):
            self._marks.end_block(state[-1], node)

    def _visit_block(self, node: nodes.Node, dispatch: Dispatch) -> None:
        frames, state = self._frames, self._translator.states[-1]
        if self._frames_all and frames[-1].node is not node.parent:
            self._leave_all_but_ancestors(node)
        frame = Frame(node, frames[-1].scope, state)
        if structure.traits[type(node)].special:
            frame.special = True
            frame.scope = self._scope_in(node, frame.scope)
            if frame.scope.ours:
                self.blocks.before_visit(node)
        if state and state[-1][0] == PENDING and structure.is_block(node):
            self._marks.start_block(state[-1])
        frames.append(frame)
        try:
            dispatch(node)
        except _SKIPS:
            self._leave_down_to(frame)
            raise
        finally:
            frame.busy = False
        if frame.special:
            self.blocks.hang_on_label(frame)
            if frame.scope.ours:
                self.blocks.after_visit(frame)

    def _depart_block(self, node: nodes.Node, dispatch: Dispatch) -> None:
        frames = self._frames
        frame = frames[-1]
        if frame.node is not node or len(frames) == 1:
            found = [each for each in frames[1:] if each.node is node]
            if not found:
                dispatch(node)
                return
            frame = found[-1]
            while frames[-1] is not frame:
                self._leave()
        if isinstance(node, nodes.paragraph):
            shared = self._translator.states[-1] is frame.state
            self.blocks.drop_stray_space(node, frame.size if shared else 0)
        elif isinstance(node, nodes.entry) and frame.scope.ours:
            self.tables.note_cell(node)
        frame.busy = True
        try:
            dispatch(node)
        finally:
            if self._leave() is not frame:
                self._leave_down_to(frame)

    def _scope_in(self, node: nodes.Node, outer: Scope) -> Scope:
        if isinstance(node, nodes.entry):
            ours = outer.ours or (self._may_lay_out and node.next_node(is_directive) is not None)
            return Scope(outer.settings.for_cells, None, ours, in_table=True)
        if not (isinstance(node, nodes.Element) and is_directive(node) and self._may_lay_out):
            return outer
        settings, margin = settings_in(node, outer.settings), outer.margin
        if outer.in_table:
            settings = settings.for_cells
        if "width" in node[OPTIONS]:  # An inherited width is the same right edge.
            margin = sum(self._translator.stateindent) + (settings.width or UNBOUNDED)
        return Scope(settings, margin, in_table=outer.in_table)

    def _leave_all_but_ancestors(self, node: nodes.Node) -> None:
        """Leave the nodes that had no departure, unless a handler is walking `node` for one."""
        frames, ancestors = self._frames, set(map(id, structure.ancestors(node)))
        while len(frames) > 1 and not frames[-1].busy and id(frames[-1].node) not in ancestors:
            self._leave()

    def _leave_down_to(self, frame: Frame) -> None:
        while len(self._frames) > 1 and self._leave() is not frame:
            pass

    def _leave(self) -> Frame:
        frame = self._frames[-1]
        state, states = frame.state, self._translator.states
        if frame.special:
            if frame.close:
                frame.close()
            if states and states[-1] is state:
                self._leave_special(frame)
        if frame.scope.settings.compact and frame.scope.ours and states and states[-1] is state:
            self._compact.leave(frame)
        if len(state) > frame.size and state[-1][0] == PENDING and structure.is_block(frame.node):
            self._marks.end_block(state[-1], frame.node)
        return self._frames.pop()

    def _leave_special(self, frame: Frame) -> None:
        node, flow = frame.node, self.flow
        if isinstance(node, nodes.document):
            if flow.overflows:
                flow.overflows.report(getattr(self._translator.builder, "current_docname", None))
            if len(self._frames) == 2:  # Undo the cycle, so that the page is freed at once.
                vars(self._translator).pop("neatprint", None)
        elif isinstance(node, nodes.table):
            self.tables.finish(node)
        elif isinstance(node, nodes.title):
            if frame.scope.ours:
                self.blocks.after_leaving(frame)
            for indent, lines in frame.state[frame.size :]:
                if indent != PENDING:
                    flow.check(lines, sum(self._translator.stateindent))
            if frame.scope.in_table and frame.state[frame.size :] and frame.state[-1][0] != PENDING:
                flow.twins.add(frame.state[-1:], frame.state[-1:])
        elif frame.scope.ours:
            if is_directive(node):
                flow.settle(frame.size)
            else:
                self.blocks.after_leaving(frame)


@cache
def _routes(
    step: str, replaced: bool, frames_all: bool
) -> structure.ByClass[tuple[str, Hook | None]]:
    """For each node class: the method that Sphinx would try first, and our hook around it.

    Knowing the name spares a call of Sphinx's dispatcher, unless that has been `replaced`.
    """
    on_text, on_span, on_plain, on_block = _HOOKS[step]

    def route(kind: type[nodes.Node]) -> tuple[str, Hook | None]:
        traits, hook = structure.traits[kind], on_text if kind is nodes.Text else None
        if any(traits):
            hook = (
                on_span if traits.span else on_block if traits.special or frames_all else on_plain
            )
        return "" if replaced else step + kind.__name__, hook

    return structure.ByClass(route)


_HOOKS: dict[str, tuple[Hook | None, Hook, Hook, Hook]] = {
    "visit_": (Page._visit_text, Page._visit_span, Page._visit_plain, Page._visit_block),
    "depart_": (None, Page._depart_span, Page._depart_plain, Page._depart_block),
}


def _do_nothing(node: nodes.Node) -> None:
    pass
