"""The blocks that we lay out otherwise than as prose. Sphinx's own methods still render them."""

from __future__ import annotations

from collections.abc import Callable
from itertools import takewhile

from docutils import nodes
from sphinx import addnodes
from sphinx.writers import text as stock

from .._blocks.block import UNBOUNDED
from .._blocks.stack import Transition
from .._lines import markup
from .._lines.width import width_of
from .._structure import is_line_break
from .._transforms.restore.labels import LABEL
from . import styles
from .flow import Flow
from .marks import PENDING
from .overrides import Overrides
from .scope import Frame

#: The length of a transition on a page without a width.
_TRANSITION = 70
#: What Sphinx indents the body of a note by.
_NOTE_INDENT = 2


class Blocks:
    def __init__(self, translator: stock.TextTranslator, flow: Flow, overrides: Overrides) -> None:
        self._translator, self._flow, self._overrides = translator, flow, overrides

    def before_visit(self, node: nodes.Node) -> None:
        if isinstance(node, nodes.term):
            self._count_classifiers(node)

    def hang_on_label(self, frame: Frame) -> None:
        """Set an item whose label `restore` has put in its text as Sphinx sets a list item."""
        item, translator = frame.node, self._translator
        if not isinstance(item, nodes.container) or LABEL not in item.attributes:
            return
        label, children = item[LABEL], item.children
        first = children[0] if children else None
        if not isinstance(first, nodes.paragraph) or first.children[:1] != [label]:
            return
        inline, first.children = first.children, first.children[1:]
        item.children = children if first.children else children[1:]

        def close() -> None:
            item.children, first.children = children, inline
            if not translator.states[-1]:
                translator.add_text("")  # Or an empty item would lose its label.
            translator.end_state(first=label)

        translator.new_state(len(label))
        frame.close = close

    def after_visit(self, frame: Frame) -> None:
        node, state = frame.node, self._translator.states[-1]
        if state is frame.state:  # No state was opened.
            return
        if isinstance(node, nodes.math_block):
            self._flow.set_style(styles.math, wrap=True)
        elif isinstance(node, nodes.term | nodes.field_name):
            self._flow.set_style(styles.term, wrap=True)
        elif isinstance(node, addnodes.desc_content):
            if state and state[-1][0] == PENDING:  # A blank line, which an image would swallow.
                self._flow.marks.end_block(state[-1], node)
        elif isinstance(node, nodes.footnote | nodes.citation):
            self._indent_for_label(node)

    def after_leaving(self, frame: Frame) -> None:
        node, state = frame.node, frame.state
        if isinstance(node, nodes.option_group):
            self._make_heading(frame, "depart_option_list_item", stock.STDINDENT, ())
        elif isinstance(node, nodes.title):
            if isinstance(node.parent, nodes.Admonition):
                self._make_heading(frame, "depart_admonition", _NOTE_INDENT, ("",))
        elif len(state) == frame.size and state and state[-1][0] == PENDING and is_line_break(node):
            self._flow.marks.after(state[-1], markup.LINE_BREAK)

    def drop_stray_space(self, paragraph: nodes.paragraph, start: int) -> None:
        """A space that only followed something unseen, such as a target, is not an indent.

        The paragraph's text is the last run in the open state, from entry `start` at the earliest.
        """
        state = self._translator.states[-1]
        if start < len(state) and state[start][0] != PENDING:
            start = max(index for index, (at, _) in enumerate(state, 1) if at != PENDING)
        if start < len(state) and (text := state[start][1])[:1] == " ":
            indents = text[:2] == "  " or paragraph.astext().startswith(" ")
            if not indents:
                self._flow.marks.strip(state[start])

    def end_signature(self) -> None:
        # Finished lines in the state are Sphinx's own layout of one parameter to a line.
        if all(indent == PENDING for indent, _ in self._translator.states[-1]):
            self._wrap_instead(styles.signature, "depart_desc_signature")

    def end_line_block(self) -> None:
        followed = isinstance(self._flow.frames[-1].node, nodes.line_block)  # so lines are marked
        if followed and not self._overrides.anywhere("depart_line"):
            self._wrap_instead(styles.line, "depart_line_block")

    def transition(self, node: nodes.Element, sphinx: Callable[[nodes.Element], None]) -> None:
        translator, scope = self._translator, self._flow.frames[-1].scope
        if not scope.ours or self._overrides.beneath("visit_transition"):
            sphinx(node)
            return
        default = _TRANSITION - sum(translator.stateindent)
        rule, room = Transition(UNBOUNDED if scope.settings.width else default), self._flow.room()
        [text] = rule.lines(default if room is None else room)
        translator.new_state(0)
        translator.add_text(text)
        self._flow.set_style(styles.drawing(rule, text, styles.prose), wrap=True)
        translator.end_state()
        raise nodes.SkipNode

    def _wrap_instead(self, style: styles.Style, method: str) -> None:
        """Wrap a state that Sphinx does not, unless it may be the project that asks for that."""
        overrides, scope = self._overrides, self._flow.frames[-1].scope
        asked = scope.settings.keep_lines or overrides.beneath(method)
        if scope.ours and not asked and not overrides.anywhere("end_state"):
            self._flow.set_style(style, wrap=False)

    def _make_heading(self, frame: Frame, closer: str, indent: int, gap: tuple[str, ...]) -> None:
        """If the node's text opens its parent's state, and the method that closes that is stock."""
        parent, translator = self._flow.frames[-2], self._translator
        opens = (
            frame.size == 0 and parent.state is not frame.state and not translator.stateindent[-1]
        )
        if opens and not self._overrides.anywhere(closer, "end_state"):
            self._flow.set_heading(indent, gap)

    def _indent_for_label(self, node: nodes.Element) -> None:
        """Sphinx counts a label's characters, where we need its columns."""
        if len(node) and isinstance(node[0], nodes.label):
            label = node[0].astext()
            if self._translator.stateindent[-1] == len(label) + 3:
                self._translator.stateindent[-1] += width_of(label) - len(label)

    def _count_classifiers(self, term: nodes.term) -> None:
        """Sphinx also counts the classifiers of lists inside the definition.

        It then never closes the term's state, and the page comes out empty.
        """
        if term.parent is not None and vars(self._translator).get("_classifier_count_in_li"):
            after = term.parent.children[term.parent.index(term) + 1 :]
            own = takewhile(lambda sibling: isinstance(sibling, nodes.classifier), after)
            self._translator._classifier_count_in_li = len(list(own))
