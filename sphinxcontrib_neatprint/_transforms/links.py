"""``links``: put each link's address, or a mark for it, after its text."""

from __future__ import annotations

import re
from collections.abc import Iterable
from itertools import takewhile
from typing import Any
from urllib.parse import quote, unquote

from docutils import nodes
from sphinx import addnodes
from sphinx.builders import Builder
from sphinx.environment import BuildEnvironment
from sphinx.transforms.post_transforms import SphinxPostTransform

from .._settings import Settings
from .._tree import ancestors
from .additions import MODE, addition
from .addresses import ADDRESS_CLASS, new_mark

#: On the text of a cross-reference, if it is a title that the author gave.
_OWN_TITLE = "neatprint_own_title"

#: Nodes whose lines an address would stretch, so that links in them get marks.
_TIGHT = nodes.title, nodes.entry, nodes.FixedTextElement, addnodes.desc_signature
_PUNYCODE = re.compile(r"(?<=[/.@])xn--([A-Za-z0-9-]+)")
#: The text that these roles make for themselves: "PEP 8", "RFC 2822 Section 3".
_NUMBERED = re.compile(r"(PEP|RFC|CVE|CWE) 0*([\d-]+)(#\S*| (Section|Appendix|Page)( \S+)?)?")
#: A cross-reference to prose is an inline node with no classes but these.
_PROSE = {"xref", "std", "std-ref", "std-term", "std-doc", "doc", "iref", "myst"}


class RememberOwnTitles(SphinxPostTransform):
    """Flags each cross-reference whose text is a title that the author gave.

    Once the reference is resolved, nothing else shows that the author chose its text. An
    intersphinx link needs no address if its text is a code object's name, but an author's title
    does not count as such a name.
    """

    default_priority = 5  # Before Sphinx, MyST and intersphinx resolve references.
    formats = ("text",)

    def is_supported(self) -> bool:
        return super().is_supported() and "intersphinx_mapping" in self.config

    def run(self, **kwargs: Any) -> None:
        for xref in self.document.findall(addnodes.pending_xref):
            if xref.get("refexplicit") and xref.children and isinstance(xref[0], nodes.Element):
                xref[0].attributes[_OWN_TITLE] = True


def show_address(link: nodes.reference, settings: Settings, env: BuildEnvironment) -> None:
    """Add a link's address or mark, as the `links` setting asks.

    Whatever the setting, a link gets a mark in a title, cell, signature or code, and its address in
    a toctree.
    """
    if "anchorname" in link.attributes:  # an entry of a toctree that is resolved already
        _add_address(link, "inline")
    else:
        tight = any(isinstance(around, _TIGHT) for around in ancestors(link))
        _add_address(link, "notes" if tight else settings.links)


def add_after_text(link: nodes.reference, address: str, kind: str) -> None:
    """Add ``<address>`` after a link's text, or a mark if the link's `MODE` is "notes".

    The caller must have set ``link[MODE]``. `address` may also be a pointer, and `kind` is the
    class that says which: `ADDRESS_CLASS` or `POINTER_CLASS`. A mark does not get that class.

    The new nodes go inside the link, so that a writer which skips the link skips them too.
    """
    if link[MODE] == "notes":
        after = list(takewhile(lambda it: isinstance(it, nodes.raw), reversed(link.children)))
        link.insert(len(link) - len(after), new_mark(address))  # before a hard line break
    else:
        link += [addition(" "), addition(f"<{address}>", kind)]


def remember_toctree(toctree: addnodes.toctree, settings: Settings, env: BuildEnvironment) -> None:
    """Record the `links` setting on a toctree, so that its links get their addresses later.

    A toctree has no link nodes yet. `toctree_list` makes those nodes, and adds addresses only if
    the toctree has this record.
    """
    toctree[MODE] = settings.links


def resolve_toctrees(builder: Builder, docname: str, elements: Iterable[nodes.Element]) -> None:
    """Replace each toctree among `elements` by its list with addresses, where `links` is on.

    Sphinx would make these lists only after the last event, when we could no longer change them.
    """
    for toctree in elements:
        if not isinstance(toctree, addnodes.toctree) or MODE not in toctree.attributes:
            continue
        if (entries := toctree_list(builder, docname, toctree)) is None:
            toctree.parent.remove(toctree)
        else:
            toctree.replace_self(entries)


def toctree_list(
    builder: Any, docname: str, toctree: addnodes.toctree, **options: Any
) -> nodes.Node | None:
    """Return the list of links that Sphinx makes of a toctree on the page `docname`.

    External links get their addresses if `links` is on where the toctree stands. Return None if
    there is nothing to show, as for a hidden toctree. `options`, such as `maxdepth`, are passed to
    Sphinx's ``env.resolve_toctree``.
    """
    entries: nodes.Node | None = builder.env.resolve_toctree(docname, builder, toctree, **options)
    if entries and MODE in toctree.attributes:
        for link in list(entries.findall(nodes.reference)):
            _add_address(link, "inline")
    return entries


def _add_address(link: nodes.reference, mode: str) -> None:
    link[MODE], uri = mode, link.get("refuri", "").strip()
    if uri and not (uri.startswith("#") or link.get("internal") or _needs_no_address(link, uri)):
        printed = "".join(quote(char) if char.isspace() else char for char in uri)
        if f" <{printed}>" not in link.astext():  # The text may name its own address.
            add_after_text(link, printed, ADDRESS_CLASS)


def _needs_no_address(link: nodes.reference, uri: str) -> bool:
    """Whether a link's text names its target: an address, a PEP, a man page or a code object."""
    if is_bare_address(link) or isinstance(link.parent, addnodes.manpage):
        return True
    text, first = link.astext(), link.next_node()
    classes = first["classes"] if isinstance(first, nodes.inline) else None
    if (role := _NUMBERED.fullmatch(text)) and role[1].lower() in link["classes"]:
        return bool(re.search(rf"(?<!\d)0*{role[2]}(?!\d)", uri))
    if "internal" not in link.attributes:  # MyST makes a link of an unresolved reference.
        return {"xref", "myst"}.issubset(classes or ())
    if "inv_match" in link.attributes:  # MyST's own way to an inventory
        return isinstance(first, nodes.literal) and link["inv_match"].endswith(":" + text)
    # The tests below look for a code object from intersphinx. Intersphinx gives each of its links a
    # "reftitle", and a code object's name has no space. Any other link gets its address.
    if "reftitle" not in link.attributes or " " in text:
        return False
    if isinstance(first, nodes.Element) and _OWN_TITLE in first.attributes:
        return False
    if isinstance(first, nodes.literal) and not first["classes"]:  # `:any:` may give it a title.
        return text.removesuffix("()") in uri
    return classes is None or not _PROSE.issuperset(classes)


def is_bare_address(link: nodes.reference) -> bool:
    """Whether a link's text is just its address, so that printing both would repeat the address.

    Markdown may have encoded the address, so ``%C3%A9`` there matches "é" in the text.
    """
    text, uri = link.astext(), link.get("refuri", "").strip()
    unescaped = uri.replace("&amp;", "&")  # as MyST 4 leaves it
    decoded = unquote(_PUNYCODE.sub(_decode_label, unescaped))
    return unquote(text) in (decoded, decoded.removeprefix("mailto:")) or text == uri


def _decode_label(label: re.Match[str]) -> str:
    try:
        return label[1].encode().decode("punycode")
    except UnicodeError:
        return label[0]
