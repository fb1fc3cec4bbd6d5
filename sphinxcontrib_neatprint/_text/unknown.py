"""Warn once for each class of node that has no text handler, at its first place.

With ``-j``, pages are written by other processes, in no fixed order, and all that comes back from
them is their log. So each place is logged for debugging, and the warnings follow the build.
"""

from __future__ import annotations

from collections.abc import Callable
from logging import Handler, LogRecord, getLogger
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util import logging

from .._intercept import intercept
from .._origins import place_of

logger = logging.getLogger(__name__)

#: On a log record: the class's name, the page, and the place.
_FINDING = "neatprint_unknown"


def log_place(node: nodes.Element, docname: str | None) -> None:
    """Log where a node without a handler stands, for `warn_of_unknown_nodes` to collect."""
    name = f"{type(node).__module__}.{type(node).__qualname__}"
    finding = name, docname or "", place_of(node) or docname
    logger.debug("[neatprint] no text handler for %s", name, extra={_FINDING: finding})


def warn_of_unknown_nodes(app: Sphinx) -> None:
    """Make the builder collect what `log_place` logs, and warn when the build is done."""

    def build(sphinx: Callable[..., Any], /, *args: Any, **kwargs: Any) -> Any:
        findings, log = _Findings(), getLogger(logging.NAMESPACE)
        log.addHandler(findings)
        try:
            result = sphinx(*args, **kwargs)
        finally:
            log.removeHandler(findings)
        findings.warn()
        return result

    intercept(app.builder, "build", build)


class _Findings(Handler):
    def __init__(self) -> None:
        super().__init__()
        self._found: list[tuple[str, str, str | None]] = []

    def emit(self, record: LogRecord) -> None:
        if finding := getattr(record, _FINDING, None):
            self._found.append(finding)

    def warn(self) -> None:
        first: dict[str, str | None] = {}
        for name, _, place in sorted(self._found, key=lambda finding: finding[1]):
            first.setdefault(name, place)
        for name, place in first.items():
            logger.warning(
                "the node %s has no text handler, so it is written as the nearest ordinary one",
                name,
                location=place,
                type="neatprint",
                subtype="unknown",
            )
