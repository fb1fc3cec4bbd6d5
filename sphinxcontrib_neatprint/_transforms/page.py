"""When a text page is decided: in a post-transform, and again for what has come since.

A fragment is left as it is. It is decided with the page that it enters, where its place is known.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from itertools import chain
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.builders import Builder
from sphinx.environment import BuildEnvironment
from sphinx.transforms.post_transforms import SphinxPostTransform

from .._config import page_settings
from .._intercept import app_of, intercept
from .._structure import is_standard
from .addresses import is_list, number_marks, place_lists
from .copies import adopt, elements_in
from .links import MODE, resolve_toctrees, take_back_address
from .rewrite import rewrite
from .settings import OPTIONS, REWRITTEN, SETTINGS

#: The priority at ``doctree-resolved`` by which all other handlers have run.
LAST = 1_000_000
#: A field of a page's document: its elements when it was last decided.
_DECIDED = "neatprint_decided"


class RewriteText(SphinxPostTransform):
    default_priority = 900  # After the transforms that add or resolve text.
    formats = ("text",)

    def run(self, **kwargs: Any) -> None:
        tree, open_pages = self.document, _open_pages(app_of(self.env))
        tree.attributes.setdefault("docname", self.env.docname)
        # A stored tree has no transformer. One that Sphinx puts around a bare node has no source.
        if tree.transformer is None or (tree.get("source") and not open_pages):
            open_pages.append(tree)
            _decide(tree, self.env)


def decide_again(app: Sphinx, doctree: nodes.Node, docname: str) -> None:
    is_outermost = app.builder.format == "text" and not _open_pages(app)
    if isinstance(doctree, nodes.document) and (is_outermost or is_page(doctree)):
        _decide(doctree, app.env)


def finish_page(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    if doctree in _open_pages(app):
        _open_pages(app).remove(doctree)
    if is_page(doctree):
        resolve_toctrees(app.builder, docname, getattr(doctree, _DECIDED))
        if not joins_pages(app.builder):
            place_lists(doctree)
            number_marks(doctree)


def finish_written_fragments(app: Sphinx) -> None:
    """A document that is written is a page after all."""

    def create_translator(create: Callable[..., Any], /, *args: Any, **kwargs: Any) -> Any:
        translator = create(*args, **kwargs)
        tree = getattr(translator, "document", None)
        if isinstance(tree, nodes.document) and "docname" in tree and SETTINGS not in tree:
            _decide(tree, app.env)
            finish_page(app, tree, tree["docname"])
        return translator

    if app.builder.format == "text":
        intercept(app.builder, "create_translator", create_translator)


def is_page(doctree: nodes.Node) -> bool:
    return hasattr(doctree, _DECIDED)


def joins_pages(builder: Builder) -> bool:
    return getattr(builder, "joins_pages", False)


def _open_pages(app: Sphinx) -> list[nodes.document]:
    """Those that are being resolved. A document that is made meanwhile is a fragment."""
    pages: list[nodes.document] = vars(app.builder).setdefault("neatprint_open_pages", [])
    return pages


def _decide(page: nodes.document, env: BuildEnvironment) -> None:
    now, before = elements_in(page), getattr(page, _DECIDED, None)
    if now == before:
        return
    settings = page_settings(env.config)
    is_asked = settings.restore or settings.links != "none"
    if is_asked or any(OPTIONS in it.attributes or MODE in it.attributes for it in now):
        if before is None:
            adopt(page, now)
        else:
            _take_in_late(page, now, before)
    rewrite(page, settings, env)
    setattr(page, _DECIDED, elements_in(page))


def _take_in_late(
    page: nodes.document, now: list[nodes.Element], before: list[nodes.Element]
) -> None:
    """Make what is new, or now stands twice, the page's own and as its author wrote it."""
    places = Counter(map(id, now))
    kept = {id(it): it for it in before if places[id(it)] == 1}
    # The handlers of an extension's own class of node may know it, or its parts, by identity.
    known = (it for it in now if id(it) not in kept and not is_standard(type(it)))
    adopt(page, chain(kept.values(), *map(elements_in, known)))
    for node in [it for it in elements_in(page) if id(it) not in kept]:
        if is_list(node):
            node.parent.remove(node)
        elif isinstance(node, nodes.reference):
            take_back_address(node)
        if isinstance(node.parent, nodes.paragraph):  # Its spans have a new neighbour.
            node.parent.delattr(REWRITTEN)
