"""An image has one marker, where Sphinx writes ``[image: alt][image]``."""

from __future__ import annotations

from docutils import nodes
from sphinx.environment import BuildEnvironment
from sphinx.locale import _

from ..._settings import Settings


def marker(alt: str) -> nodes.Element:
    return nodes.inline("", _("[image: %s]") % alt)


def write_marker(image: nodes.image, settings: Settings, env: BuildEnvironment) -> None:
    if not (alt := image.attributes.pop("alt", "")):
        return
    image.replace_self(text := marker(alt))
    outermost = text.parent if isinstance(text.parent, nodes.reference) else text
    if not isinstance(holder := outermost.parent, nodes.TextElement) or isinstance(
        holder, nodes.Admonition
    ):  # The image was a block.
        paragraph = nodes.paragraph()
        holder.replace(outermost, paragraph)
        paragraph += outermost
