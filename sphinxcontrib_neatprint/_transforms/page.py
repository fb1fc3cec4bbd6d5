"""When a text page is decided: in a post-transform, and again for what has come since.

A fragment is left as it is. It is decided with the page that it enters, where its place is known.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.builders import Builder
from sphinx.environment import BuildEnvironment
from sphinx.transforms.post_transforms import SphinxPostTransform

from .._config import page_settings
from .._intercept import app_of, intercept
from .addresses import number_marks, place_lists
from .copies import adopt, nodes_in
from .links import MODE, resolve_toctrees
from .rewrite import rewrite
from .settings import SETTINGS, is_directive

#: The priority at ``doctree-resolved`` by which all other handlers have run.
LAST = 1_000_000
#: A field of a page's document: its nodes when it was last decided.
_DECIDED = "neatprint_decided"


class RewriteText(SphinxPostTransform):
    default_priority = 900  # After the transforms that add or resolve text.
    formats = ("text",)

    def run(self, **kwargs: Any) -> None:
        self.document.attributes.setdefault("docname", self.env.docname)
        if self.document.transformer is None:  # Only a tree that Sphinx has stored lacks one.
            _decide(self.document, self.env)


def is_page(doctree: nodes.Node) -> bool:
    return hasattr(doctree, _DECIDED)


def finish_pages(app: Sphinx) -> None:
    def decide_again(app: Sphinx, doctree: nodes.document, docname: str) -> None:
        if is_page(doctree):
            _decide(doctree, app.env)

    def finish(app: Sphinx, doctree: nodes.document, docname: str) -> None:
        if is_page(doctree):
            resolve_toctrees(app.builder, docname, nodes_in(doctree))
            if not joins_pages(app.builder):
                place_lists(doctree)
                number_marks(doctree)

    def create_translator(create: Callable[..., Any], /, *args: Any, **kwargs: Any) -> Any:
        """A tree that a builder has made and resolved looks like a fragment until it is written."""
        translator = create(*args, **kwargs)
        tree = getattr(translator, "document", None)
        if isinstance(tree, nodes.document) and "docname" in tree and SETTINGS not in tree:
            _decide(tree, app.env)
            finish(app, tree, tree["docname"])
        return translator

    if app.builder.format == "text":
        app.connect("doctree-resolved", decide_again, priority=LAST)
        app.connect("doctree-resolved", finish, priority=LAST + 2)  # `wholetext` comes between.
        intercept(app.builder, "create_translator", create_translator)


def _decide(page: nodes.document, env: BuildEnvironment) -> None:
    now, before = nodes_in(page), getattr(page, _DECIDED, None)
    if now == before:
        return
    settings = page_settings(env.config)
    # Where we change nothing, a project's handlers get the very nodes that it made.
    changes = settings.restore or settings.links != "none" or joins_pages(app_of(env).builder)
    if changes or any(map(_has_own_settings, now)):
        adopt(page, before or now)
    rewrite(page, settings, env)
    setattr(page, _DECIDED, nodes_in(page))


def _has_own_settings(node: nodes.Node) -> bool:
    return MODE in node.attributes if isinstance(node, nodes.reference) else is_directive(node)


def joins_pages(builder: Builder) -> bool:
    return getattr(builder, "joins_pages", False)
