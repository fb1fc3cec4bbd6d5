"""An image is written once, as ``[image: alt]``, where Sphinx writes ``[image: alt][image]``."""

from __future__ import annotations

from docutils import nodes
from sphinx.environment import BuildEnvironment
from sphinx.locale import _

from ..._settings import Settings
from ..._tree import AFTER, ancestors, index_of, replace
from ..neighbours import beside


def marker(alt: str) -> nodes.Element:
    return nodes.inline("", _("[image: %s]") % alt)


def keep_apart(image: nodes.image, settings: Settings, env: BuildEnvironment) -> None:
    """Put a space between an image and the next image, if nothing stands between them.

    Otherwise a row of badges would read ``[image: a][image: b]``. The space goes outside any link
    that holds only one of the two images.
    """
    if isinstance(later := next(beside(image, AFTER), None), nodes.image):
        around = set(ancestors(image))
        start = next(it for it in (later, *ancestors(later)) if it.parent in around)
        start.parent.insert(index_of(start), nodes.Text(" "))


def write_marker(image: nodes.image, settings: Settings, env: BuildEnvironment) -> None:
    """Replace an image that has an `alt` by the text ``[image: alt]``."""
    if not (alt := image.get("alt")):
        image.delattr("alt")  # Sphinx would write "[image: ]" for an empty one.
        return
    replace(image, text := marker(alt))
    outermost = text.parent if isinstance(text.parent, nodes.reference) else text
    if not isinstance(holder := outermost.parent, nodes.TextElement) or isinstance(
        holder, nodes.Admonition
    ):  # The image was a block.
        paragraph = nodes.paragraph()
        holder[index_of(outermost)] = paragraph
        paragraph += outermost
