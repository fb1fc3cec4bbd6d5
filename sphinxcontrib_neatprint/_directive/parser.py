"""The ``neatprint`` directive."""

from __future__ import annotations

from collections.abc import Callable

from docutils import nodes
from docutils.parsers.rst import directives
from sphinx.util import logging
from sphinx.util.docutils import SphinxDirective

from .._config import PREFIX, nearest
from .._settings import RULES
from .._transforms.layout import OPTIONS

logger = logging.getLogger(__name__)

_OPTION_NAMES = [name.replace("_", "-") for name, rule in RULES.items() if rule.on_directive]


class _AnyOption(dict[str, Callable[[str], object]]):
    """An `option_spec` that accepts any option with any value, and leaves the value as text.

    docutils drops a directive's whole body if an option is bad, so we check the options ourselves.
    """

    def __missing__(self, name: str) -> Callable[[str], object]:
        return directives.unchanged


class NeatprintDirective(SphinxDirective):
    """The ``neatprint`` directive, which puts its content and options in a container node.

    Every builder can write a plain container. The content is laid out later.
    """

    has_content = True
    option_spec = _AnyOption.fromkeys([*_OPTION_NAMES, "class", "name"], directives.unchanged)

    def run(self) -> list[nodes.Node]:
        node = nodes.container(classes=["neatprint"])
        self.set_source_info(node)
        node[OPTIONS] = {}
        for option, value in self.options.items():
            try:
                self._apply(option.lower(), value, node)
            except ValueError as error:
                self._warn(f"option :{option}: is ignored: {error}", "option")
        self.add_name(node)
        if not any(line.strip() for line in self.content):
            self._warn("directive has no content", "empty")
        node += self.parse_content_to_nodes()
        return [node]

    def _apply(self, option: str, value: str, node: nodes.Element) -> None:
        """Record one option on the node, or raise ValueError saying why it is ignored."""
        name = option.replace("-", "_")
        rule = RULES.get(name)
        if option == "class":
            node["classes"] += directives.class_option(value)
        elif rule and rule.on_directive:
            node[OPTIONS][name] = True if rule.is_switch and not value else rule.parse(value)
        elif rule:
            raise ValueError(f"it can be set only in conf.py, as {PREFIX}{name}")
        elif option != "name":
            raise ValueError(f"it is unknown; did you mean :{nearest(option, self.option_spec)}:?")

    def _warn(self, message: str, subtype: str) -> None:
        logger.warning(
            "neatprint %s", message, location=self.get_location(), type="neatprint", subtype=subtype
        )
