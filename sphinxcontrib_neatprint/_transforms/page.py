"""`links` and `restore` rewrite a page once, after all other code has run.

1. In the post-transforms, `OpenPage` notes which nodes the page has. It changes none of them.
2. The ``doctree-resolved`` handlers of Sphinx, extensions and conf.py see the tree as Sphinx
   made it, and may change it.
3. `finish_page` is the last of those handlers, and rewrites what the others have left.

Handlers also resolve *subtrees*: bare nodes, or documents of their own. A subtree is rewritten with
the page that it enters, where its settings are known, or else when a translator is made for it.
So is a copy of a page, unless the page was finished before it was copied.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import chain
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.builders import Builder
from sphinx.transforms.post_transforms import SphinxPostTransform

from .._config import page_settings
from .._intercept import app_of, intercept
from .._structure import is_standard
from .._tree import elements_in
from .additions import rewritten_among, take_back
from .addresses import number_marks, place_lists
from .copies import adopt
from .layout import decide_layout, is_directive
from .links import resolve_toctrees
from .rewrite import asked_by, rewrite

#: The priority at ``doctree-resolved`` by which all other handlers have run.
LAST = 1_000_000
#: On a document that has been through `_finish`. A copy of the document has it too.
FINISHED = "neatprint_finished"
#: A field of a page's document: the elements that it had in the post-transforms.
_EARLY = "neatprint_early"


class OpenPage(SphinxPostTransform):
    default_priority = 901  # Right after `DecideLayout`.
    formats = ("text",)

    def run(self, **kwargs: Any) -> None:
        tree, open_pages = self.document, _open_pages(app_of(self.env))
        tree.attributes.setdefault("docname", self.env.docname)
        # A stored doctree has no transformer. The one around a bare node has no source.
        if tree.transformer is None or (tree.get("source") and not open_pages):
            open_pages.append(tree)
            vars(tree).setdefault(_EARLY, elements_in(tree))


def finish_page(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    """Rewrite a page, as the last ``doctree-resolved`` handler. A subtree is left as it is."""
    if is_page(app, doctree):
        if open_pages := _open_pages(app):
            open_pages.remove(doctree)
        _finish(app, doctree, docname, is_joined_later=joins_pages(app.builder))


def finish_before_translating(app: Sphinx) -> None:
    """Make the builder's `create_translator` run `links` and `restore` on an unfinished tree.

    An extension's handler may write part of a page, or a copy of a page, with a translator of its
    own. Such a tree has not been through `finish_page`.
    """

    def create_translator(create: Callable[..., Any], /, *args: Any, **kwargs: Any) -> Any:
        translator = create(*args, **kwargs)
        tree = getattr(translator, "document", None)
        if isinstance(tree, nodes.document) and FINISHED not in tree:
            # A tree without a docname may be a page that is being read, and is yet to be cached.
            known = [it["docname"] for it in (*_open_pages(app), tree) if "docname" in it]
            if known:
                _finish(app, tree, known[-1], is_joined_later=False)
        return translator

    if app.builder.format == "text":
        intercept(app.builder, "create_translator", create_translator)


def is_page(app: Sphinx, doctree: nodes.Node) -> bool:
    """Whether the `doctree` of a ``doctree-resolved`` event is a whole page of a text build.

    The event also fires when an extension resolves a subtree, such as a few nodes to put into a
    page. A subtree is not rewritten then, because its settings depend on the page that it enters.
    """
    if app.builder.format != "text" or not isinstance(doctree, nodes.document):
        return False
    return doctree in _open_pages(app) or not _open_pages(app)


def joins_pages(builder: Builder) -> bool:
    """Whether the builder is ``wholetext``, which joins all pages into one file.

    That builder resolves toctrees and places address lists itself, so both steps are left out when
    a single page is rewritten.
    """
    return getattr(builder, "joins_pages", False)


def _open_pages(app: Sphinx) -> list[nodes.document]:
    """Return the list of pages whose post-transforms have run, but which are not finished yet.

    There can be several, outermost first, since a handler may resolve another page while it works
    on the first. The list is kept on the builder, and callers change it in place.
    """
    pages: list[nodes.document] = vars(app.builder).setdefault("neatprint_open_pages", [])
    return pages


def _finish(app: Sphinx, page: nodes.document, docname: str, *, is_joined_later: bool) -> None:
    """Run `links` and `restore` on a page, wherever its settings turn them on.

    Content that handlers added after the post-transforms gets its settings first. With
    `is_joined_later`, the toctrees and address lists are left to ``wholetext``.
    """
    page[FINISHED] = True
    elements, early = elements_in(page), getattr(page, _EARLY, None)
    settings = page_settings(app.config)
    is_asked = (settings.auto and asked_by(settings, app.env)) or any(map(is_directive, elements))
    may_change = is_asked or rewritten_among(elements)
    if may_change and adopt(page, _own_elements(elements, early or elements)):
        elements = elements_in(page)
    if elements != early:
        decide_layout(page, app.config)
    if not may_change:
        return
    take_back(elements)
    has_links = rewrite(page, app.env)
    if has_links and not is_joined_later:
        if page not in _open_pages(app):  # Other handlers are still to see its toctrees.
            resolve_toctrees(app.builder, docname, elements)
        place_lists(page)
        number_marks(page)


def _own_elements(
    elements: list[nodes.Element], early: list[nodes.Element]
) -> Iterator[nodes.Element]:
    """Return the elements of a page that we may change in place, without copying them first.

    `elements` are those that the page has now, and `early` those that it had in the
    post-transforms. The early elements are safe to change. An element that a handler has added
    since is not, because the handler may use it again. But a node of an extension's own class is
    returned, with all inside it: the extension may know that node by identity.
    """
    known = set(map(id, early))
    late = (it for it in elements if id(it) not in known and not is_standard(type(it)))
    return chain(early, *map(elements_in, late))
