"""Close the translator's states: find the real indent, and put our lines where Sphinx's go."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

from docutils import nodes
from sphinx.writers import text as stock

from .._blocks.block import UNBOUNDED
from .._blocks.stack import Item, finished
from .._settings import Settings
from .._transforms.layout import settings_of_page
from . import styles
from .cells import Cells
from .closing import Closing, Shape, as_it_stands
from .cues import PENDING, Cues, State
from .overflow import Overflows
from .overrides import Overrides, wrapper_is_replaced

if TYPE_CHECKING:
    from .frames.base import Frame


class Scope(NamedTuple):
    """How a part of the page is laid out."""

    settings: Settings
    #: The right edge, in page columns. None in a table cell: its width is chosen later.
    margin: int | None
    #: False where Sphinx's own layout applies.
    ours: bool = True
    in_table: bool = False
    #: Whether this part is a drawing, whose lines stay as they are.
    verbatim: bool = False


@dataclass(slots=True)
class Plan:
    """Says how to lay out one state when it closes. The defaults suit plain prose.

    There is one style for text that Sphinx would wrap, and one for text that it would not. The
    `shape` then places the lines, as when it puts "Note:" beside or above them. A node's frame
    changes the plan, as that of a formula does.
    """

    state: State  # Held so that its id is not used again.
    #: The styles for its text, by the `wrap` that ``end_state`` is called with.
    wrapped: styles.Style = styles.prose
    unwrapped: styles.Style = styles.verbatim
    shape: Shape = as_it_stands


_PLAIN = Plan([])


class Flow:
    """What we know of one translator's walk: its open nodes, cues and plans."""

    def __init__(self, translator: stock.TextTranslator, overrides: Overrides) -> None:
        self.translator, self.overrides = translator, overrides
        #: False if the project has assigned `TextTranslator.end_state`, which must get every state.
        self.may_lay_out = not overrides.beneath("end_state")
        settings = settings_of_page(translator.document, translator.config)
        ours = settings.auto and self.may_lay_out and not wrapper_is_replaced()
        self._page = Scope(settings, settings.width or UNBOUNDED, ours)
        #: The open nodes, outermost first.
        self.frames: list[Frame] = []
        self.cues, self.cells = Cues(), Cells()
        #: With `compact`: the entries that each block has added, and to which state.
        self.places: dict[nodes.Node, tuple[State, slice]] = {}
        warn = settings.warn_overflow and settings.width
        self.overflows = Overflows(warn) if warn else None
        self._plans: dict[int, Plan] = {}

    @property
    def scope(self) -> Scope:
        return self.frames[-1].scope if self.frames else self._page

    def room(self) -> int | None:
        """Return the columns that the open state's text has, or None in a table cell."""
        margin = self.scope.margin
        return None if margin is None else margin - sum(self.translator.stateindent)

    def plan(self) -> Plan:
        """Return the plan for the open state, for a frame to change."""
        state = self.translator.states[-1]
        return self._plans.setdefault(id(state), Plan(state))

    def end_state(
        self, wrap: bool = True, end: Sequence[str] | None = ("",), first: str | None = None
    ) -> None:
        """Close the open state, lay out its text, and add the lines to the state around it.

        The arguments are those of Sphinx's method: whether to `wrap` the text, the lines to put at
        its `end`, and a bullet or label to put `first`.
        """
        states = self.translator.states
        if first is not None:
            first = str(first)  # It may be a lazy translation.
        if self.scope.in_table:
            self._end_state_in_cell(wrap, end, first)
            return
        items = finished(self.lay_out(states[-1], wrap, end, first))
        states.pop()
        self.translator.stateindent.pop()
        states[-1].extend(items)

    def lay_out(
        self, content: State, wrap: bool, end: Sequence[str] | None, first: str | None
    ) -> Sequence[Item]:
        """Lay out the text that Sphinx has collected for the current block, and return the result.

        The result is a list of (indent, content) pairs. For a bullet's paragraph, it might be
        ``[(0, ["* Fill the"]), (2, ["kettle.", ""])]``. In a table cell, whose width is not known
        yet, each content is a `Block` that can be wrapped later.

        `content` is the collected text. `wrap` is False for code, `end` has the lines to add after
        the text, and `first` is a bullet or label. The block's `Plan` is used up, so call this only
        once for a block. The translator's stack of states is left as it is.
        """
        scope, indents = self.scope, self.translator.stateindent
        plan = self._plans.pop(id(self.translator.states[-1]), _PLAIN)
        style = styles.trimmed if scope.verbatim else plan.wrapped if wrap else plan.unwrapped
        indent, left, watch = indents[-1], sum(indents), self.check if self.overflows else None
        closing = Closing(
            scope.settings, style, indent, left, scope.margin, end or (), self.cues, watch
        )
        return plan.shape(closing, content, first)

    def _end_state_in_cell(self, wrap: bool, end: Sequence[str] | None, first: str | None) -> None:
        """Let Sphinx close a state in a table cell, and keep our blocks as the twin of its lines.

        The cell's width is not known yet, so the blocks are laid out when the table is drawn. The
        arguments are those of Sphinx's ``end_state``.
        """
        states, indents = self.translator.states, self.translator.stateindent
        content = self.cells.swap(states[-1])
        twin = None if content is None else self.lay_out(content, wrap, end, first)
        size = len(states[-2])
        # Sphinx's wrapping is slow, and matters only if the project's code may see the result.
        wrap = wrap and self.overrides.in_tables and sum(indents) < stock.MAXWIDTH
        self.overrides.below.end_state(wrap, end, first)
        if twin is not None:
            self.cells.add_twin(states[-1][size:], twin)

    def check(
        self, lines: list[str], left: int, node: nodes.Node | None = None, wrapped: bool = False
    ) -> None:
        """Record a warning for `warn_overflow` if lines at column `left` are too wide for the page.

        The warning is about `node`, by default the innermost open node. `wrapped` says whether the
        lines were wrapped, which helps to name the cause.
        """
        if self.overflows and self.frames and not self.scope.in_table:
            block = self.frames[-1].node if node is None else node
            self.overflows.check(block, lines, left, self.scope.margin if wrapped else None)

    def check_sphinxs_lines(self, wrap: object = True, *args: object, **kwargs: object) -> None:
        """Record a warning for `warn_overflow` if Sphinx will leave too wide a text unwrapped.

        Where Sphinx's own layout applies, call this before ``end_state``, with the same arguments.
        It checks the open state's pending text, and only if `wrap` is false.
        """
        if self.overflows and not wrap:
            text = "".join(str(text) for at, text in self.translator.states[-1] if at == PENDING)
            self.check(text.splitlines(), sum(self.translator.stateindent))
