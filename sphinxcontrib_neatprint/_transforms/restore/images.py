"""An image has one marker, where Sphinx writes ``[image: alt][image]``."""

from __future__ import annotations

from docutils import nodes
from sphinx.environment import BuildEnvironment
from sphinx.locale import _

from ..._settings import Settings


def mark_once(image: nodes.image, settings: Settings, env: BuildEnvironment) -> None:
    if not (alt := image.attributes.pop("alt", "")):
        return
    marker: nodes.Element = nodes.inline("", _("[image: %s]") % alt)
    image.replace_self(marker)
    outermost = marker.parent if isinstance(marker.parent, nodes.reference) else marker
    if not isinstance(holder := outermost.parent, nodes.TextElement) or isinstance(
        holder, nodes.Admonition
    ):  # The image was a block.
        paragraph = nodes.paragraph()
        holder.replace(outermost, paragraph)
        paragraph += outermost
