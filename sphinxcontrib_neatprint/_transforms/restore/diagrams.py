"""A diagram shows its source where Sphinx writes ``[graph]``, and a drawing keeps its lines."""

from __future__ import annotations

from docutils import nodes
from sphinx.environment import BuildEnvironment

from ..._extensions import is_drawn_in_text, source_of_diagram
from ..._settings import Settings
from ..._structure import is_standard
from .handlers import has_projects_handler

#: On a container whose text is not to be wrapped, whatever the handlers in it ask for.
VERBATIM = "neatprint_verbatim"


def may_be_diagram(kind: type[nodes.Node]) -> bool:
    return issubclass(kind, nodes.General) and not is_standard(kind)


def show(node: nodes.Element, settings: Settings, env: BuildEnvironment) -> None:
    """Replace a diagram, such as a Graphviz graph, by a literal block with its source.

    A PlantUML diagram is drawn in ASCII by its own handler. It goes into a `VERBATIM` container
    instead, so that its lines are not wrapped. Nothing changes if the node is no diagram, or if the
    project has its own handler for it. A diagram with an `alt` does not show its source.
    """
    source = "" if node.get("alt") else source_of_diagram(node).strip("\n")
    is_drawing = is_drawn_in_text(node) and VERBATIM not in node.parent
    if not (source or is_drawing) or has_projects_handler(node, env):
        return
    if is_drawing:
        holder = nodes.container()
        holder[VERBATIM] = True
        node.parent.replace(node, holder)
        holder += node
    else:
        code = nodes.literal_block("", source)
        code.source, code.line = node.source, node.line
        node.replace_self(code)
