"""Write a node that has no text handler as the nearest ordinary node.

A transform cannot do this. Only the walk shows whether the node is reached, and with what handlers.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from docutils import nodes

from .._extensions import kind_of_theorem
from .._structure import stands_alone
from .._transforms.additions import is_addition
from .._transforms.restore import images
from .._transforms.restore.default import restores
from .flow import Flow
from .unknown import log_place


def applies(flow: Flow, node: nodes.Node) -> bool:
    """Whether a node that has no visit method should be written as an ordinary node.

    Sphinx would stop the build at such a node. The answer is no where Sphinx's own layout applies,
    or if the project provides for the node: by handling unknown nodes itself, by listing the class
    as `optional`, or with a depart method.
    """
    translator, names = flow.translator, [kind.__name__ for kind in type(node).__mro__]
    return (
        flow.scope.ours
        and not flow.overrides.anywhere("unknown_visit", "unknown_departure")
        and names[0] not in translator.optional
        and not any(hasattr(translator, f"depart_{name}") for name in names)
    )


def write(flow: Flow, node: nodes.Element) -> None:
    """Write a node that has no text handler as the ordinary node that is most like it.

    Also log where the node stands, so that the build can warn of it at the end.
    """
    log_place(node, getattr(flow.translator.builder, "current_docname", None))
    if isinstance(node, nodes.Invisible):
        return
    with _unchanged(node):
        restore = restores(flow.scope.settings, flow.translator.builder.env)
        fallback = _fallback(node, restore=restore)
        fallback.parent, fallback.source, fallback.line = node.parent, node.source, node.line
        if (parent := node.parent) is not None:  # Handlers look at the parent and siblings.
            parent.children = [fallback if it is node else it for it in parent.children]
        fallback.walkabout(flow.translator)


def _fallback(node: nodes.Element, *, restore: bool) -> nodes.Element:
    """Return the ordinary node that is most like `node`, with the same children.

    A childless node with a ``uri`` becomes an image. If it has ``alt`` text and the setting
    `restore` is on, it becomes the text "[image: ...]" instead.
    """
    children = node.children
    if "uri" in node.attributes and not children:
        alt = {"alt": node["alt"]} if node.get("alt") else {}
        if not (restore and alt):
            return nodes.image(uri=node["uri"], **alt)
        children = [images.marker(node["alt"])]
    if not stands_alone(node):
        return nodes.inline("", "", *children)
    if isinstance(node, nodes.Admonition) and (title := _title(node)).astext():
        return nodes.admonition("", title, *(it for it in children if it is not title))
    if isinstance(node, nodes.FixedTextElement):
        return nodes.literal_block("", "", *children)
    is_prose = children and all(isinstance(it, nodes.Text | nodes.Inline) for it in children)
    return nodes.paragraph("", "", *children) if is_prose else nodes.container("", *children)


def _title(node: nodes.Element) -> nodes.title:
    """Return the title node for an admonition that has no text handler. It may be empty.

    The theorems and lemmas of the extension sphinx-proof are such admonitions. Their titles lack
    the word "Theorem" or "Lemma" that HTML shows, so that word is put in front, unless `restore`
    has already added it.
    """
    own = (it for it in node.children[:1] if isinstance(it, nodes.title))
    title = next(own, nodes.title("", str(node.get("title") or "")))
    is_restored = any(map(is_addition, title.children[:1]))
    if not is_restored and (kind := kind_of_theorem(node)):
        title.insert(0, nodes.Text(kind))
    return title


@contextmanager
def _unchanged(node: nodes.Element) -> Iterator[None]:
    """On exit, give `node` back its place in the tree, its children and its title's children.

    Writing the node as an ordinary node changes all three, and the tree may be written again.
    """
    parent, siblings = node.parent, node.parent.children if node.parent is not None else []
    holders = [it for it in (node, *node.children[:1]) if isinstance(it, nodes.Element)]
    children = [holder.children[:] for holder in holders]
    try:
        yield
    finally:
        for holder, own in zip(holders, children, strict=True):
            holder[:] = own
        if parent is not None:
            parent.children = siblings
