"""A table of contents for a root page that leaves it to the theme's sidebar."""

from __future__ import annotations

from docutils import nodes
from sphinx import addnodes
from sphinx.builders import Builder
from sphinx.locale import _
from sphinx.util.docutils import new_document
from sphinx.util.logging import suppress_logging

from .._transforms.links import toctree_list
from .pages import Page
from .targets import page_uri

_DEPTH = 2


def missing_contents(builder: Builder, toctrees: list[addnodes.toctree]) -> list[Page]:
    """Return a new "Contents" page, in a list, if the root page shows no table of contents.

    That is so if all of its `toctrees` that name pages are ``:hidden:``. Otherwise return [].
    """
    naming = [it for it in toctrees if it["includefiles"]]
    if not naming or not all(it.get("hidden") for it in naming):
        return []
    root = builder.config.root_doc
    with suppress_logging():  # `-b text` resolves no hidden toctree, so it gives no warning here.
        lists = [
            toctree_list(builder, root, it, maxdepth=_DEPTH, includehidden=True)
            for it in toctrees
            if it.get("hidden")
        ]
    if not any(lists):
        return []
    tree = new_document(root)
    tree += nodes.section("", nodes.title("", str(_("Contents"))), *filter(None, lists))
    return [Page("", tree)]


def list_added(
    contents: Page, added: list[Page], model: addnodes.toctree, builder: Builder
) -> None:
    """List the `added` pages, which no toctree names, at the end of the page "Contents".

    Each is listed through a copy of the toctree `model`, and so gets that toctree's `links`
    setting.
    """
    items, root = nodes.bullet_list(), builder.config.root_doc
    for chapter in added:
        toctree = model.copy()
        toctree.attributes |= {"entries": [(None, chapter.name)], "caption": None}
        toctree.attributes |= {"maxdepth": -1, "titlesonly": False}
        with suppress_logging():
            entries = toctree_list(builder, root, toctree, includehidden=True)
        if entries:
            own = entries.children[-1]
            _prune(own, {page_uri(page.name) for page in chapter}, _DEPTH)
            items += own.children
    section = next(contents.tree.findall(nodes.section))
    _heading, *lists = section.children
    if not any(isinstance(it.children[0], nodes.title) for it in lists):
        next(lists[-1].findall(nodes.bullet_list)).extend(items.children)
    elif items.children:  # They would seem to stand under the last caption.
        caption = nodes.title("", str(_("See also")))
        section += addnodes.compact_paragraph("", "", caption, items, toctree=True)


def _prune(items: nodes.Node, pages: set[str], levels: int) -> None:
    """Trim a table of contents, the bullet list `items`, to `pages` and to `levels` levels.

    `pages` has the URIs of the pages to keep. A link to a whole page is kept at any depth. A link
    to a section is removed if it is deeper than `levels` and has no sublist left. A list that
    becomes empty is removed from its parent.
    """
    assert isinstance(items, nodes.Element)
    for item in items.children[:]:
        link = next(item.findall(nodes.reference))
        for inner in item.children[1:]:
            _prune(inner, pages, levels - 1)
        is_inside = link["refuri"].removesuffix(link["anchorname"]) in pages
        if not is_inside or (levels <= 0 and link["anchorname"] and len(item.children) == 1):
            items.remove(item)
    if not items.children:
        items.parent.remove(items)
