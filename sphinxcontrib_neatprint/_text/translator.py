"""The nodes that we lay out otherwise than Sphinx does."""

from __future__ import annotations

from functools import cache
from itertools import takewhile
from typing import cast

from docutils import nodes
from sphinx import addnodes
from sphinx.locale import admonitionlabels

from .. import _structure as structure
from .._blocks.block import UNBOUNDED, Block
from .._blocks.paragraph import Paragraph
from .._blocks.signature import signature_lines
from .._blocks.stack import Admonition, Transition
from .._lines import markup
from .._lines.width import width_of
from .._settings import Settings
from .._transforms.settings import OPTIONS, SETTINGS
from .flow import LayOut, Scope, in_room
from .tables import TableTranslator
from .walk import PENDING, Renderer

#: The length of a transition on a page without a width.
_TRANSITION = 70
#: Less than the 3 of a nested line block, so that the two can be told apart.
_LINE_HANG = 2

_RENDERERS = {
    nodes.document: "_neat_render_document",
    nodes.title: "_neat_render_title",
    nodes.container: "_neat_render_container",
    nodes.line: "_neat_render_line",
    nodes.table: "_neat_render_table",
    nodes.entry: "_neat_render_entry",
}


@cache
def _renderer_name(kind: type[nodes.Node]) -> str:
    for base, name in _RENDERERS.items():
        if issubclass(kind, base):
            return name
    if structure.may_be_span(kind):
        return "_neat_render_span"
    return "_neat_render_block" if structure.may_be_block(kind) else "_neat_render"


class NeatTranslator(TableTranslator):
    def _neat_renderer_for(self, kind: type[nodes.Node]) -> Renderer:
        return cast(Renderer, getattr(self, _renderer_name(cast(type, kind))))

    def _neat_render_document(self, node: nodes.document) -> None:
        self._neat_render(node)
        if self._neat_overflows:
            self._neat_overflows.report(getattr(self.builder, "current_docname", None))

    def _neat_render_span(self, node: nodes.Element) -> None:
        start = structure.span_start(node) if self._neat_scopes[-1].ours else None
        if start is None:
            self._neat_render(node)
            return
        self.states[-1].append((PENDING, start))
        self._neat_render(node)
        self.states[-1].append((PENDING, markup.END))

    def _neat_render_title(self, node: nodes.title) -> None:
        self._neat_open_blocks.append(node)
        self._neat_render(node)
        state = self.states[-1]
        if self._neat_overflows and state and isinstance(lines := state[-1][1], list):
            self._neat_check(lines, sum(self.stateindent))
        self._neat_open_blocks.pop()

    def _neat_render_container(self, node: nodes.container) -> None:
        if SETTINGS not in node.attributes:
            self._neat_render_block(node)
            return
        settings, outer = Settings(**node[SETTINGS]), self._neat_scopes[-1]
        margin = outer.margin  # An inherited width is the same right edge.
        if "width" in node[OPTIONS]:
            margin = sum(self.stateindent) + (settings.width or UNBOUNDED)
        self._neat_scopes.append(Scope(settings, margin, in_table=outer.in_table))
        self._neat_render_apart(node, self._neat_prose, end=("",))
        self._neat_scopes.pop()

    def _neat_render_line(self, node: nodes.line) -> None:
        scope = self._neat_scopes[-1]

        def hanging(pieces: list[str], room: int | None) -> list[str] | Block:
            if not "".join(pieces).strip():
                return [""]
            line = Paragraph(pieces, scope.settings, hang=_LINE_HANG, keep_spaces=True)
            return in_room(line, room)

        if scope.ours:
            self._neat_render_apart(node, hanging, end=None)
        else:
            self._neat_render(node)

    def _neat_render_apart(
        self, node: nodes.Element, lay_out: LayOut, end: tuple[str] | None
    ) -> None:
        """Render a block in a state of its own, which Sphinx does not give it."""

        def render(node: nodes.Element) -> None:
            self.new_state(0)
            self._neat_render(node)
            self._neat_add_items(self._neat_close(lay_out, end))

        self._neat_render_block(node, render)

    def visit_desc_content(self, node: nodes.Element) -> None:
        super().visit_desc_content(node)
        if self._neat_scopes[-1].ours:
            self._neat_end_block(node)  # Its blank line would be lost in an image that follows.

    def depart_desc_signature(self, node: nodes.Element) -> None:
        scope = self._neat_scopes[-1]
        # Finished lines in the state are Sphinx's own layout of one parameter to a line.
        if not scope.ours or any(indent != PENDING for indent, _ in self.states[-1]):
            super().depart_desc_signature(node)
            return

        def lay_out(pieces: list[str], room: int | None) -> list[str] | Block:
            text = "".join(pieces).rstrip()
            if room is not None and "\n" not in text and width_of(text) <= room:
                return [text]
            return in_room(signature_lines(pieces, scope.settings), room)

        self._neat_add_items(self._neat_close(lay_out, end=None))

    def _depart_admonition(self, node: nodes.Element) -> None:
        if not self._neat_scopes[-1].ours:
            super()._depart_admonition(node)
            return
        indent = self.stateindent[-1]
        body = self._neat_stack(
            [(at - indent, part) for at, part in self._neat_close(self._neat_prose)]
        )
        # Sphinx sets a short "See also" on one line, and no other admonition.
        shown = [child for child in node.children if not isinstance(child, nodes.Invisible)]
        run_in = isinstance(node, addnodes.seealso) and [*map(type, shown)] == [nodes.paragraph]
        label, settings = str(admonitionlabels[node.tagname]), self._neat_scopes[-1].settings
        self._neat_add_block(Admonition(label, body, indent, settings, may_run_in=run_in))

    # Sphinx binds each of these to its own function, so overriding that one is not enough.
    depart_attention = depart_caution = depart_danger = depart_error = _depart_admonition
    depart_hint = depart_important = depart_note = depart_tip = _depart_admonition
    depart_warning = depart_seealso = _depart_admonition

    def visit_footnote(self, node: nodes.Element) -> None:
        super().visit_footnote(node)
        self._neat_indent_for_label(node)

    def visit_citation(self, node: nodes.Element) -> None:
        super().visit_citation(node)
        self._neat_indent_for_label(node)

    def _neat_indent_for_label(self, node: nodes.Element) -> None:
        """Sphinx counts a label's characters, where we need its columns."""
        if self._neat_scopes[-1].ours and len(node) and isinstance(node[0], nodes.label):
            label = node[0].astext()
            self.stateindent[-1] += width_of(label) - len(label)

    def visit_term(self, node: nodes.Element) -> None:
        if self._neat_scopes[-1].ours and node.parent is not None:
            # Sphinx also counts the classifiers of lists inside the definition. It then never
            # closes the term's state, and the page comes out empty.
            after = node.parent.children[node.parent.index(node) + 1 :]
            own = takewhile(lambda sibling: isinstance(sibling, nodes.classifier), after)
            self._classifier_count_in_li = len(list(own))
        super().visit_term(node)

    def depart_math_block(self, node: nodes.math_block) -> None:
        if not self._neat_scopes[-1].ours:
            super().depart_math_block(node)
            return
        text = "".join(cast(str, piece) for _, piece in self.states[-1])
        self.states[-1] = [(PENDING, text.strip("\n"))]
        self.end_state(wrap=False)

    def visit_transition(self, node: nodes.Element) -> None:
        scope = self._neat_scopes[-1]
        if not scope.ours:
            super().visit_transition(node)
            return
        longest = UNBOUNDED if scope.settings.width else _TRANSITION - sum(self.stateindent)
        self._neat_add_block(Transition(longest))
        raise nodes.SkipNode

    def visit_raw(self, node: nodes.Element) -> None:
        # A title's underline is as long as its text, so that may not change.
        in_title = any(isinstance(block, nodes.title) for block in self._neat_open_blocks)
        if self._neat_scopes[-1].ours and not in_title and structure.is_line_break(node):
            self.states[-1].append((PENDING, markup.LINE_BREAK))
        super().visit_raw(node)
