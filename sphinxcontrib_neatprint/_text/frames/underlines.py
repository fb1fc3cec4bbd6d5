"""Underline a heading of any depth, and a title or caption of any number of lines."""

from __future__ import annotations

import sys

from docutils import nodes
from docutils.utils import column_width

from ..._lines.width import widest
from ..._transforms.restore.default import restores
from ..flow import Flow
from .base import Frame, Method

#: For the levels below the project's. Sphinx keeps ^ for captions and topics.
_MORE_UNDERLINES = "*=-~\"+`#':._;,!$%&"


def with_more_underlines(chars: str) -> str:
    """Return `text_sectionchars` with further characters, enough for headings of any depth."""
    chars = "".join(chars) + "".join(char for char in _MORE_UNDERLINES if char not in chars)
    return chars.ljust(sys.getrecursionlimit(), chars[-1])


def start_section(flow: Flow, node: nodes.Element, sphinx: Method) -> None:
    """Call Sphinx's ``visit_section``, after adding underline characters if it has run out.

    None are added earlier, since a project's own code may rely on `sectionchars` as it is.
    """
    translator = flow.translator
    if translator.sectionlevel >= len(translator.sectionchars):
        translator.sectionchars = with_more_underlines(translator.sectionchars)
    sphinx(node)


def mend_long_title(frame: Frame) -> None:
    """Correct what Sphinx has just written for a title or caption, if that has several lines.

    Sphinx takes them for one line. So it indents only the first, and its underline is as long as
    all together. A shorter underline changes more than white space, so that needs `restore`.
    """
    match frame.state[frame.size :]:
        case [(0, [*_, text, rule, ""] as lines)] if "\n" in text and frame.scope.ours:
            is_sphinxs = len(rule) == column_width(text)
            if is_sphinxs and restores(frame.scope.settings, frame.flow.translator.builder.env):
                lines[-2] = rule[0] * widest(text.split("\n"))
            if not isinstance(frame.node.parent, nodes.section):  # A heading has no indent.
                lines[-3:-2] = text.split("\n")
