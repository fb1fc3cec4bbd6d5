"""What we know of other extensions' nodes and settings. None of them is imported."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import PurePath
from typing import NamedTuple

from docutils import nodes
from sphinx.config import Config
from sphinx.environment import BuildEnvironment
from sphinx.locale import get_translation

#: What MyST and MyST-NB call their sources in `source_suffix`.
_MARKDOWN = "markdown", "myst", "myst-nb"
#: MyST-NB's setting, and the forms of a result that it has for `-b text`, best first.
_MIME_SETTING = "nb_mime_priority_overrides"
_TEXT_MIMES = ("text/latex", 10), ("text/markdown", 20), ("text/plain", 30)
#: sphinx-toolbox's dropdown, and its label.
_COLLAPSE, _COLLAPSE_SUMMARY = "CollapseNode", "CollapseSummaryNode"


class Tab(NamedTuple):
    label: nodes.Node
    body: list[nodes.Node]


def may_be_tab(kind: type[nodes.Node]) -> bool:
    """Whether a node of this class could be a tab or dropdown, and is worth giving to `as_tab`."""
    return issubclass(kind, nodes.container) or kind.__name__ == _COLLAPSE


def as_tab(node: nodes.Element) -> Tab | None:
    """Return the label and body of a tab or dropdown, or None for any other node."""
    if not node.children:
        return None
    first, *body = node.children
    if node.tagname == _COLLAPSE:
        if type(first).__name__ == _COLLAPSE_SUMMARY:
            return Tab(first, body)
        # Older releases have the label only as an attribute.
        return Tab(nodes.inline("", node.get("label") or ""), node.children)
    if isinstance(first, nodes.label):  # sphinx-inline-tabs
        return Tab(first, body)
    if node.get("design_component") in ("tab-item", "dropdown"):  # sphinx-design
        return Tab(first, body) if isinstance(first, nodes.rubric) and _is_titled(node) else None
    if "sphinx-tabs" in node.parent["classes"] and type(first) is nodes.container and body:
        holder = first.children[0] if len(first) == 1 else None
        if type(holder) is nodes.container and len(holder) == 1:
            return Tab(holder[0], body) if isinstance(holder[0], nodes.paragraph) else None
    return None


def _is_titled(node: nodes.Element) -> bool:
    """Whether a sphinx-design tab or dropdown has a title, which is then its first child.

    The title is a rubric node. In a dropdown without a title, a leading rubric is part of the body.
    """
    return bool(node.get("has_title", True))


def source_of_diagram(node: nodes.Element) -> str:
    """Return the source of a Graphviz, Mermaid or similar diagram, or "" for any other node."""
    is_diagram = isinstance(node, nodes.Inline) and "options" in node.attributes
    return node["code"] if is_diagram and isinstance(node.get("code"), str) else ""


def is_drawn_in_text(node: nodes.Element) -> bool:
    """Whether a node is a PlantUML diagram, which text output shows as an ASCII drawing.

    PlantUML's handler lets Sphinx wrap the drawing like prose, so the caller has to prevent that.
    """
    return "uml" in node.attributes


def holds_forms_of_one_result(node: nodes.Element) -> bool:
    """Whether a node's children are one code cell's output in several formats, such as HTML.

    jupyter-sphinx makes such nodes. If text output shows one child, restoring the text of the HTML
    child would print the output twice.
    """
    return "mimetypes" in node.attributes


def is_switched_off(node: nodes.Element, config: Config) -> bool:
    """Whether a node is a hidden ``todo``, which stays in the doctree for its handler to skip."""
    return node.tagname == "todo_node" and not getattr(config, "todo_include_todos", True)


def kind_of_theorem(node: nodes.Element) -> str:
    """Return the kind of a sphinx-proof node, such as "Theorem", or "" for any other node.

    HTML starts the node's title with this word, in the project's language. The doctree's title
    lacks the word, so we have to add it for text output.
    """
    kind = str(node.get("realtype", "")).title()
    return kind and str(get_translation("proof")(kind))


def is_markdown(source: str, config: Config) -> bool:
    """Whether the file at the path `source` is Markdown, judging by its suffix.

    Sphinx's `source_suffix` setting decides, but ``.md`` always counts: a page can include such a
    file without the suffix being listed.
    """
    source = re.sub(r":\w+:<translated>$", "", source)  # Sphinx's name for a page's translation
    kinds = (kind for suffix, kind in config.source_suffix.items() if source.endswith(suffix))
    return any(kind in _MARKDOWN for kind in kinds) or PurePath(source).suffix == ".md"


def is_task_box(markup: str) -> bool:
    """Whether the raw HTML `markup` is the checkbox of a MyST task list, as in ``- [x] done``.

    Sphinx's text output drops the checkbox, and `restore` puts it back.
    """
    return markup.startswith('<input class="task-list-item-checkbox"')


def is_numbered_by_myst(code: nodes.Element, config: Config) -> bool:
    """Whether a code block has line numbers only because ``myst_number_code_blocks`` says so.

    That setting numbers every fenced block of a language, so no prose cites those numbers. A block
    asks for its own numbers if it has `lineno-start`, or if it is a ``code-block`` directive, which
    we know by the attribute `force`.
    """
    is_own = "force" in code or "linenostart" in code.attributes.get("highlight_args", ())
    return not is_own and code.get("language") in getattr(config, "myst_number_code_blocks", ())


def is_notebook(page: str, env: BuildEnvironment) -> bool:
    """Whether MyST-NB has read the page with this docname as a notebook, cell by cell."""
    return not {"kernelspec", "language_info"}.isdisjoint(env.metadata.get(page, ()))


@contextmanager
def results_as_in_text(config: Config, builder: str) -> Iterator[None]:
    """Within the ``with`` block, make MyST-NB show notebook results as in a ``text`` build.

    A cell's result can have several MIME types, and MyST-NB chooses among them by the builder's
    name. This gives the name `builder` the priorities of ``text``. MyST-NB's setting is put back
    afterwards, because a lasting change would make Sphinx read all sources again.
    """
    if _MIME_SETTING not in config:
        yield
        return
    given = config[_MIME_SETTING]
    config[_MIME_SETTING] = [
        *((builder, *mime) for mime in _TEXT_MIMES),
        *((builder if name == "text" else name, *mime) for name, *mime in given if name != builder),
        *(override for override in given if override[0] == builder),
    ]
    try:
        yield
    finally:
        config[_MIME_SETTING] = given
