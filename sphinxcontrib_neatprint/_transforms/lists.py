"""A numbered list that MyST's ``{start=2}`` has made, at which Sphinx's text writer stops."""

from __future__ import annotations

from docutils import nodes
from sphinx.environment import BuildEnvironment
from sphinx.util import logging

from .._settings import Settings
from .._structure import first_number

logger = logging.getLogger(__name__)


def make_start_a_number(
    items: nodes.enumerated_list, settings: Settings, env: BuildEnvironment
) -> None:
    if not isinstance(start := items.get("start"), str):
        return
    items["start"] = first_number(items)
    if items["start"] == 1 and start.strip().lstrip("+0") != "1":
        message = "the list's start, %r, is not a whole number; counting from 1"
        logger.warning(message, start, location=items, type="neatprint", subtype="list")
