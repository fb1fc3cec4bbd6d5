"""Which parts of Sphinx's text writer a project has replaced, in a subclass or in place."""

from __future__ import annotations

from functools import cached_property
from typing import Any

from sphinx.writers import text as stock

from .._stock import is_stock

_DRAWING = "__str__", "rewrap", "cell_width", "physical_lines_for_line"


def _class_is_stock(kind: type, *names: str) -> bool:
    """Whether the class `kind` is from Sphinx's text writer, and its methods `names` are too.

    If not, the project has its own code there, which our layout must not bypass.
    """
    return kind.__module__ == stock.__name__ and all(
        is_stock(getattr(kind, name, None), name) for name in names
    )


def wrapper_is_replaced() -> bool:
    """Whether the project has replaced or patched `my_wrap` or `TextWrapper`."""
    wrapper = stock.TextWrapper
    return not (
        is_stock(stock.my_wrap, "my_wrap")
        and _class_is_stock(wrapper, "_wrap_chunks", "_split")
        and "wrap" not in vars(wrapper)
    )


def drawing_is_replaced(table: object) -> bool:
    """Whether the project has replaced any code with which Sphinx draws `table` or its cells.

    Sphinx draws a table with ``str(table)``. If that would run the project's code, we leave the
    drawing to Sphinx, so that the code still runs.
    """
    if not isinstance(table, stock.Table) or not _class_is_stock(type(table), *_DRAWING):
        return True
    cells = [cell for row in table.lines for cell in row]
    return any("wrap" in vars(cell) for cell in cells) or not all(
        _class_is_stock(kind, "wrap") for kind in set(map(type, cells))
    )


class Overrides:
    """Tells which methods of a translator the project has replaced. `ours` is our base class."""

    def __init__(self, translator: stock.TextTranslator, ours: Any) -> None:
        self._translator, self._ours = translator, ours
        #: The translator as ``super()`` gives it to our class.
        self.below: stock.TextTranslator = super(ours, translator)  # type: ignore[assignment]

    def beneath(self, name: str) -> bool:
        """Whether the method `name` that our class reaches by ``super()`` is no longer Sphinx's.

        A project may assign its own function, as in ``TextTranslator.end_state = ...``. Our method
        of that name must then call the function, or it would never run.
        """
        return not is_stock(getattr(self.below, name), name)

    def anywhere(self, *names: str) -> bool:
        """Whether calling any of these methods would run the project's code."""
        for name in names:
            method = getattr(self._translator, name)
            function = getattr(method, "__func__", method)
            if function is not getattr(self._ours, name) or self.beneath(name):
                return True
        return False

    @cached_property
    def in_tables(self) -> bool:
        """Whether the project's code takes part in making a table."""
        parts = "table", "tgroup", "thead", "tbody", "row", "entry"
        methods = [f"{step}_{part}" for step in ("visit", "depart") for part in parts]
        return self.anywhere(*methods) or not _class_is_stock(stock.Table, *_DRAWING, "add_cell")
