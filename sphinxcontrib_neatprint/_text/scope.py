"""How a part of the page is laid out."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from docutils import nodes

from .._settings import Settings
from .marks import State


class Scope(NamedTuple):
    settings: Settings
    #: The right edge, in page columns. None in a table cell: its width is chosen later.
    margin: int | None
    #: False where Sphinx's own layout applies.
    ours: bool = True
    in_table: bool = False


class Frame:
    """A node that has been visited and not yet left."""

    __slots__ = ("busy", "close", "node", "scope", "size", "special", "state")

    def __init__(self, node: nodes.Node, scope: Scope, state: State) -> None:
        self.node, self.scope = node, scope
        #: The state that was open when the node was reached, and its length then.
        self.state, self.size = state, len(state)
        #: Whether its visit or depart method is running.
        self.busy = True
        #: As in `Traits`.
        self.special = False
        #: What has to be done before it is left.
        self.close: Callable[[], None] | None = None
