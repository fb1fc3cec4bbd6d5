"""Blocks with a label or heading, beside which or below which their body stands."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

from docutils import nodes
from sphinx.locale import admonitionlabels
from sphinx.writers import text as stock

from ..._blocks.stack import Admonition, Item, Stack, finished, flatten
from ..._lines.width import width_of
from ..._transforms.restore.labels import LABEL
from .. import styles
from ..closing import Closing, as_it_stands
from ..cues import PENDING, State
from .base import BlockFrame, Frame
from .underlines import mend_long_title

#: What Sphinx indents the body of an admonition by.
_ADMONITION_INDENT = 2


class AdmonitionFrame(BlockFrame):
    """Puts a label such as "Note:" beside the admonition's body if both fit a line, else above.

    Sphinx makes the same choice, but by its own page width and not ours.
    """

    def after_visit(self) -> None:
        if self.node.tagname in admonitionlabels and self.has_own_state():
            self.flow.plan().shape = self._with_label

    def _with_label(self, closing: Closing, content: State, first: str | None) -> Sequence[Item]:
        label = str(admonitionlabels[self.node.tagname])
        if first == label + ": ":  # Sphinx has chosen one line, and widened the indent for it.
            closing = closing.outdented(len(label))
        elif first == label + ":" and content and content[0][0] != PENDING:
            content = content[not "".join(content[0][1]).strip() :]  # a blank line below the label
        else:
            return as_it_stands(closing, content, first)
        body = Stack(closing.items(content), even=closing.room is None)
        block = Admonition(
            label, body, closing.indent, closing.settings, may_run_in=self._is_one_item()
        )
        if closing.room is None:
            return [(0, block), (0, [""])]
        return block.items(closing.room + closing.indent, end=[""])

    def _is_one_item(self) -> bool:
        """Whether the admonition's body is a single block, which may stand beside the label."""
        state, gap = self.flow.translator.states[-1], [self.flow.translator.nl]
        return [at for at, part in state if at == PENDING or part != gap] == [0]


@dataclass
class _Heading:
    """Lays out a state whose first entries are a heading, with the rest indented below it.

    The heading is an option such as ``-v``, or an admonition's title. An instance serves as the
    `shape` of the state's `Plan`, and is called when the state closes.
    """

    size: int  # the number of entries in the heading
    indent: int  # what has been added to the state's indent, for the rest
    gap: Sequence[str]  # the blank lines between the heading and the rest

    def __call__(self, closing: Closing, content: State, first: str | None) -> Sequence[Item]:
        outer = closing.outdented(self.indent)
        head, body = content[: self.size], content[self.size :]
        above = replace(outer, style=styles.term, end=self.gap).items(head)
        below = closing.items(body)
        if closing.room is not None and above and body and body[0][0] == PENDING:
            # For Sphinx the head and the text after it are one item.
            both = finished([*above, below.pop(0)])
            above = [(outer.indent, flatten([(at - outer.indent, lines) for at, lines in both]))]
        return outer.with_prefix(above + below, first)


def _make_heading(frame: Frame, closer: str, indent: int, gap: Sequence[str]) -> None:
    """Put the node's text on a line of its own, and indent the rest of its parent by `indent`.

    An option such as ``-v`` stands above its description in this way. `gap` has the blank lines to
    put between the two. Nothing happens if the parent has text before this node. Nor does it if the
    project overrides `closer`, the translator's method that ends the parent, since that method
    expects Sphinx's layout.
    """
    flow, state, indents = frame.flow, frame.state, frame.flow.translator.stateindent
    opens = frame.size == 0 and len(flow.frames) > 1 and flow.frames[-2].state is not state
    is_text = state and all(at == PENDING for at, _ in state)
    is_free = not indents[-1] and not flow.overrides.anywhere(closer, "end_state")
    if frame.scope.ours and opens and is_text and is_free:
        flow.plan().shape = _Heading(len(state), indent, gap)
        indents[-1] += indent


class OptionsFrame(BlockFrame):
    """Sets an option above its description."""

    def finish(self) -> None:
        _make_heading(self, "depart_option_list_item", stock.STDINDENT, ())


class TitleFrame(BlockFrame):
    """Sets a generic admonition's title above its body. Other titles keep Sphinx's lines."""

    def finish(self) -> None:
        if isinstance(self.node.parent, nodes.Admonition):
            _make_heading(self, "depart_admonition", _ADMONITION_INDENT, ("",))
        mend_long_title(self)
        added = self.state[self.size :]
        for indent, lines in added:
            if indent != PENDING:
                self.flow.check(lines, sum(self.flow.translator.stateindent))
        if self.scope.in_table and added and added[-1][0] != PENDING:
            self.flow.cells.add_twin(added[-1:], added[-1:])


class FootnoteFrame(BlockFrame):
    """Sets the label of a footnote or citation at the margin, and its text beside or below that."""

    def after_visit(self) -> None:
        node, indents = self.node, self.flow.translator.stateindent
        if not (self.has_own_state() and len(node) and isinstance(node[0], nodes.label)):
            return
        self.flow.plan().shape = _with_bullet_at_margin
        label, room = f"[{node[0].astext()}]", self.flow.room()
        if indents[-1] != len(label) + 1:  # The project has chosen the indent.
            return
        is_long = room is not None and 3 * width_of(label) > room + indents[-1]
        if is_long and isinstance(node, nodes.citation):
            indents[-1], self.flow.plan().shape = stock.STDINDENT, _with_label_above
        else:
            # Sphinx counts the label's characters, but a Chinese one takes two columns.
            indents[-1] = width_of(label) + 1


def _with_label_above(closing: Closing, content: State, first: str | None) -> Sequence[Item]:
    """Lay out a citation whose label, `first`, is so long that it needs a line of its own."""
    items = closing.items(content)
    return [(0, [first.rstrip()]), *items] if first and items else items


class ListItemFrame(BlockFrame):
    def after_visit(self) -> None:
        if self.has_own_state():
            self.flow.plan().shape = _with_bullet_at_margin


def _with_bullet_at_margin(closing: Closing, content: State, first: str | None) -> Sequence[Item]:
    """Lay out a list item or footnote so that its bullet or label, `first`, lines up with others.

    If the item starts with an indented block, such as code, Sphinx would indent the bullet too.
    """
    items = closing.items(content, closing.lead_of(first))
    gap = next((indent - closing.indent for indent, lines in items if lines), 0)
    return closing.with_prefix(items, first, gap)


class LabelledItemFrame(ListItemFrame):
    """Writes an item of a list whose own labels, such as "(a)", `restore` has kept.

    The label starts the item's text. It is taken out while the item is written and then put in
    front, so that the item's later lines are indented past it.
    """

    #: What has to be put back: the item's blocks, its first paragraph, and that one's children.
    _whole: tuple[list[nodes.Node], nodes.paragraph, list[nodes.Node]] | None = None

    def after_visit(self) -> None:
        item, label = self.node, self.node[LABEL]
        first = item.children[0] if item.children else None
        if isinstance(first, nodes.paragraph) and first.children[:1] == [label]:
            self._whole = item.children, first, first.children
            first.children = first.children[1:]
            item.children = item.children if first.children else item.children[1:]
            self.flow.translator.new_state(len(label))
            super().after_visit()

    def leave(self) -> None:
        if self._whole:
            translator = self.flow.translator
            blocks, first, inline = self._whole
            self.node.children, first.children = blocks, inline
            if not translator.states[-1]:
                translator.add_text("")  # Or an empty item would lose its label.
            translator.end_state(first=self.node[LABEL])
        super().leave()
