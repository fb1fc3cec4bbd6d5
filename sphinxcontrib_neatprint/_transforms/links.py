"""``links``: put each link's address, or a mark for it, after its text."""

from __future__ import annotations

from urllib.parse import quote

from docutils import nodes
from sphinx import addnodes
from sphinx.environment import BuildEnvironment
from sphinx.util import url_re

from .._settings import Settings
from .._structure import ADDRESS_CLASS, ancestors
from .notes import new_mark

#: Places whose lines an address would stretch.
_TIGHT = nodes.title, nodes.entry, nodes.FixedTextElement, addnodes.desc_signature
#: Roles whose text starts with their name and then numbers the document: "PEP 8".
_NUMBERED = {"pep", "rfc", "cve", "cwe"}
#: A cross-reference to prose is an inline node with no classes but these.
_PROSE = {"xref", "std", "std-ref", "std-term", "std-doc", "doc"}


def show_address(link: nodes.reference, settings: Settings, env: BuildEnvironment) -> None:
    uri = link.get("refuri", "").strip()
    if not uri or uri.startswith("#") or link.get("internal") or _names_its_target(link, uri):
        return
    address = _printed(uri)
    if settings.links == "notes" or any(isinstance(it, _TIGHT) for it in ancestors(link)):
        added: list[nodes.Node] = [new_mark(address)]
    else:
        added = [nodes.Text(" "), nodes.inline("", f"<{address}>", classes=[ADDRESS_CLASS])]
    if isinstance(link.parent, nodes.TextElement):
        after = link.parent.index(link) + 1
        link.parent[after:after] = added
    else:  # The link is a block, around an image.
        link += added


def show_in_toctree(toctree: addnodes.toctree, settings: Settings, env: BuildEnvironment) -> None:
    """Its links are made later from plain titles, which cannot hold a mark."""
    toctree["entries"] = [
        (
            f"{title} <{_printed(ref)}>"
            if title not in (None, "", ref) and url_re.match(ref)
            else title,
            ref,
        )
        for title, ref in toctree["entries"]
    ]


def _printed(uri: str) -> str:
    return "".join(quote(char) if char.isspace() else char for char in uri)


def _names_its_target(link: nodes.reference, uri: str) -> bool:
    text = link.astext()
    if text in (uri, uri.removeprefix("mailto:")) or isinstance(link.parent, addnodes.manpage):
        return True
    if text[:3].lower() in _NUMBERED.intersection(link["classes"]):
        return True
    from_intersphinx = link.get("internal") is False and "reftitle" in link.attributes
    if not from_intersphinx or " " in text:
        return False
    first = link.children[0] if link.children else None
    return not isinstance(first, nodes.inline) or not _PROSE.issuperset(first["classes"])
