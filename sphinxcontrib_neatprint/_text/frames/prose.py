"""Paragraphs, and the blocks whose text has a style of its own."""

from __future__ import annotations

from itertools import takewhile

from docutils import nodes

from ..._blocks.block import UNBOUNDED
from ..._blocks.stack import Transition
from ..._lines import markup
from ..._structure import is_line_break
from .. import styles
from ..cues import PENDING
from ..flow import Flow
from .base import BlockFrame, Method

#: The length of a transition on a page without a width.
_TRANSITION = 70


class ParagraphFrame(BlockFrame):
    def after_visit(self) -> None:
        # Sphinx wraps a cell to its column, whatever was asked for the paragraphs in it.
        if self.scope.margin is None and self.has_own_state():
            self.flow.plan().unwrapped = styles.prose

    def before_departure(self) -> None:
        """Remove a stray space from the start of the paragraph's text.

        Such a space is left where a paragraph starts with a node that prints nothing, such as a
        target, and then a space.
        """
        state = self.flow.translator.states[-1]
        start = self.size if state is self.state else 0
        if start < len(state) and state[start][0] != PENDING:  # Its text is the last run.
            start = max(index for index, (at, _) in enumerate(state, 1) if at != PENDING)
        if start < len(state) and (text := state[start][1])[:1] == " ":
            indents = text[:2] == "  " or self.node.astext().startswith(" ")
            if not indents:
                self.flow.cues.strip(state[start])


class RawFrame(BlockFrame):
    """Turns a ``<br>`` into a forced line break."""

    def finish(self) -> None:
        state = self.state
        follows_text = len(state) == self.size > 0 and state[-1][0] == PENDING
        if self.scope.ours and follows_text and is_line_break(self.node):
            self.flow.cues.after(state[-1], markup.LINE_BREAK)


class MathFrame(BlockFrame):
    def after_visit(self) -> None:
        if self.has_own_state():
            self.flow.plan().wrapped = styles.math


class FieldNameFrame(BlockFrame):
    def after_visit(self) -> None:
        if self.has_own_state():
            self.flow.plan().wrapped = styles.term


class FieldBodyFrame(BlockFrame):
    def before_departure(self) -> None:
        """End a field list with a blank line, also if its last field is empty.

        Otherwise the text that follows the list would read as that field's value.
        """
        field, translator = self.node.parent, self.flow.translator
        if self.has_own_state() and not translator.states[-1] and field is field.parent[-1]:
            translator.add_text("")


class TermFrame(FieldNameFrame):
    def before_visit(self) -> None:
        """Correct Sphinx's count of the term's classifiers.

        Sphinx also counts those of lists inside the definition. It then never closes the term's
        state, and the page comes out empty.
        """
        super().before_visit()
        translator, item = self.flow.translator, self.node.parent
        if self.scope.ours and item and vars(translator).get("_classifier_count_in_li"):
            after = item.children[item.index(self.node) + 1 :]
            own = takewhile(lambda sibling: isinstance(sibling, nodes.classifier), after)
            translator._classifier_count_in_li = len(list(own))


class DescriptionFrame(BlockFrame):
    def after_visit(self) -> None:
        """Keep the blank line below an object's signature if its description starts with an image.

        Sphinx adds both that line and the image as pending text, so they would be wrapped together
        and the line would be lost.
        """
        state = self.flow.translator.states[-1]
        if self.has_own_state() and state and state[-1][0] == PENDING:
            self.flow.cues.end_block(state[-1], self.node)


def end_signature(flow: Flow, node: nodes.Element, sphinx: Method) -> None:
    """Call Sphinx's method that ends a signature, with the signature set to be wrapped.

    It is not wrapped if Sphinx has already put each parameter on its own line.
    """
    # Finished lines in the state are Sphinx's own layout of one parameter to a line.
    if all(indent == PENDING for indent, _ in flow.translator.states[-1]):
        _wrap_instead(flow, styles.signature)
    sphinx(node)


def end_line_block(flow: Flow, node: nodes.Element, sphinx: Method) -> None:
    """Call Sphinx's method that ends a line block, with its long sentences set to be wrapped."""
    followed = flow.frames and isinstance(flow.frames[-1].node, nodes.line_block)
    if followed and not flow.overrides.anywhere("depart_line"):  # So its lines have their cues.
        _wrap_instead(flow, styles.line)
    sphinx(node)


def _wrap_instead(flow: Flow, style: styles.Style) -> None:
    """Have the open state's text wrapped with `style`, although Sphinx asks not to wrap it.

    Nothing changes under `keep_lines`, or where Sphinx's own layout applies. Nor does it if the
    project overrides ``end_state``, since the request not to wrap may then be the project's.
    """
    scope = flow.scope
    if scope.ours and not scope.settings.keep_lines and not flow.overrides.anywhere("end_state"):
        flow.plan().unwrapped = style


def draw_transition(flow: Flow, node: nodes.Element, sphinx: Method) -> None:
    """Draw a transition's rule as wide as our page, and not as Sphinx's.

    `sphinx` is Sphinx's ``visit_transition``, which is called instead where its layout applies.
    """
    if not flow.scope.ours:
        sphinx(node)
        return
    translator, room = flow.translator, flow.room()
    default = _TRANSITION - sum(translator.stateindent)
    rule = Transition(UNBOUNDED if flow.scope.settings.width else default)
    [text] = rule.lines(default if room is None else room)
    translator.new_state(0)
    translator.add_text(text)
    flow.plan().wrapped = styles.drawing(rule, text, styles.prose)
    translator.end_state()
    raise nodes.SkipNode
