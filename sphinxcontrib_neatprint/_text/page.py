"""Follow docutils' walk through a page, and note where its spans, blocks and scopes lie.

A project's code may skip any node, or dispatch one and never leave it. So nothing here counts on
a departure for each visit.
"""

from __future__ import annotations

from collections.abc import Callable

from docutils import nodes
from sphinx.writers.text import TextTranslator

from .. import _structure as structure
from .._blocks.block import UNBOUNDED
from .._lines import markup
from .._transforms.settings import OPTIONS, is_directive, settings_in, settings_of_page
from .blocks import Blocks
from .flow import Flow
from .marks import PENDING, State
from .overrides import Overrides, wrapper_is_replaced
from .scope import Frame, Scope
from .tables import Tables

Dispatch = Callable[[nodes.Node], None]
Hook = Callable[[nodes.Node, Dispatch], None]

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
        self.flow = Flow(translator, root, overrides.in_tables())
        self.blocks = Blocks(translator, self.flow, overrides)
        self.tables = Tables(translator, self.flow, overrides)
        self._frames, self._marks = self.flow.frames, self.flow.marks
        self._spans: dict[nodes.Node, tuple[markup.Start, State, int]] = {}
        #: For a node class: the method that Sphinx would try first, and our hook around it.
        self.visits = _routes(
            "visit_", overrides.beneath("dispatch_visit"), self._visit_span, self._visit_block
        )
        self.departures = _routes(
            "depart_",
            overrides.beneath("dispatch_departure"),
            self._depart_span,
            self._depart_block,
        )
        if not overrides.anywhere("visit_Text") and self.visits[nodes.Text][0]:
            self._sphinx_text = translator.visit_Text
            self.visits[nodes.Text] = "visit_Text", self._visit_text

    def _visit_text(self, node: nodes.Node, dispatch: Dispatch) -> None:
        """Spare ``astext()``, which is slow, where there is no NUL for it to remove."""
        text = str(node)
        if "\0" in text or dispatch != self._sphinx_text:
            dispatch(node)
        else:
            self._translator.add_text(text)

    def _visit_span(self, node: nodes.Node, dispatch: Dispatch) -> None:
        if (start := structure.span_start(node)) is not None:
            state = self._translator.states[-1]
            self._spans[node] = start, state, len(state)
        try:
            dispatch(node)
        except _SKIPS:
            self._depart_span(node, _do_nothing)
            raise

    def _depart_span(self, node: nodes.Node, dispatch: Dispatch) -> None:
        dispatch(node)
        if opened := self._spans.pop(node, None):
            self._marks.span(*opened)

    def _visit_block(self, node: nodes.Node, dispatch: Dispatch) -> None:
        frames, state = self._frames, self._translator.states[-1]
        if frames[-1].node is not node.parent:
            self._leave_all_but_ancestors(node)
        frame, traits = Frame(node, frames[-1].scope, state), structure.traits[type(node)]
        if traits.special:
            frame.scope = self._scope_in(node, frame.scope)
            if frame.scope.ours:
                self.blocks.before_visit(node)
        if state and state[-1][0] == PENDING and traits.block and structure.stands_alone(node):
            self._marks.start_block(state[-1])
        frames.append(frame)
        try:
            dispatch(node)
        except _SKIPS:
            self._leave_down_to(frame)
            raise
        finally:
            frame.busy = False
        if traits.special and frame.scope.ours:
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
            state = self._translator.states[-1]
            start = frame.size if state is frame.state else 0
            if len(state) > start and state[start][1][:1] == " ":
                self.blocks.drop_stray_space(node, state[start])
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
        node, state, states = frame.node, frame.state, self._translator.states
        traits = structure.traits[type(node)]
        if traits.special and states and states[-1] is state:
            self._leave_special(frame)
        has_text = len(state) > frame.size and state[-1][0] == PENDING
        is_block = has_text and traits.block and structure.stands_alone(node)
        if is_block and not structure.is_version_label(node):
            self._marks.end_block(state[-1], node)
        return self._frames.pop()

    def _leave_special(self, frame: Frame) -> None:
        node, flow = frame.node, self.flow
        if isinstance(node, nodes.document):
            if flow.overflows:
                flow.overflows.report(getattr(self._translator.builder, "current_docname", None))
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


def _routes(
    prefix: str, replaced: bool, on_span: Hook, on_block: Hook
) -> structure.ByClass[tuple[str, Hook | None]]:
    """Knowing the method's name spares a call of Sphinx's dispatcher, unless that is `replaced`."""

    def route(kind: type[nodes.Node]) -> tuple[str, Hook | None]:
        traits = structure.traits[kind]
        hook = on_span if traits.span else on_block if traits.block or traits.special else None
        return "" if replaced else prefix + kind.__name__, hook

    return structure.ByClass(route)


def _do_nothing(node: nodes.Node) -> None:
    pass
