"""References, captions, equations and code lines show the numbers that they have in HTML."""

from __future__ import annotations

from docutils import nodes
from sphinx import addnodes
from sphinx.config import Config
from sphinx.domains.std import StandardDomain
from sphinx.environment import BuildEnvironment

from ..._extensions import kind_of_theorem
from ..._settings import Settings
from ..._structure import ancestors, page_of

#: On an equation that shows its number: its text without that.
NUMBERED = "neatprint_equation"
#: On what holds a caption, which a handler may make anew: whether that shows its number.
_CAPTIONED = "neatprint_captioned"


def show_in_reference(
    reference: addnodes.number_reference, settings: Settings, env: BuildEnvironment
) -> None:
    """The writer prints the `title`, which is the format and not the result."""
    reference["title"] = reference.astext()


def show_in_caption(caption: nodes.Element, settings: Settings, env: BuildEnvironment) -> None:
    if not env.config.numfig or isinstance(caption.parent, nodes.section):
        return
    if caption.parent.get(_CAPTIONED) or _has_anothers_id(caption):
        return
    domain = env.get_domain("std")
    assert isinstance(domain, StandardDomain)
    kind = domain.get_enumerable_node_type(caption.parent)
    number = _number(caption.parent, kind, env) if kind else ""
    theorem = kind_of_theorem(caption.parent)
    caption.parent[_CAPTIONED] = bool(number or theorem)
    if theorem:
        caption.insert(0, nodes.Text(f"{theorem} {number}".rstrip()))
    elif number and kind in env.config.numfig_format:
        caption.insert(0, nodes.Text(env.config.numfig_format[kind] % number + " "))


def _has_anothers_id(caption: nodes.Element) -> bool:
    """An id such as "id1" is on many pages, so a copy from another would get a wrong number."""
    *_, page = ancestors(caption)
    if not isinstance(page, nodes.document) or page_of(caption.parent) != page.get("docname"):
        return False
    owner = page.ids.get(next(iter(caption.parent["ids"]), ""))
    if owner is None or type(owner) is not type(caption.parent):
        return False
    if owner.get(_CAPTIONED) and caption.astext() not in owner.astext():
        return True  # Two pages may include parts of one file.
    source = caption.source or caption.parent.source
    return bool(source) and all(it.source != source for it in (owner, *owner.children))


def show_in_equation(math: nodes.math_block, settings: Settings, env: BuildEnvironment) -> None:
    if not (number := math.get("number")) or math.get("no-wrap", math.get("nowrap")):
        return
    if not has_own_numbers(env.config):
        separator = getattr(env.config, "math_numsep", ".")
        number = separator.join(_number(math, "displaymath", env).rsplit(".", 1))
    if number and NUMBERED not in math.attributes:
        math[NUMBERED] = math.astext().rstrip()
        set_equation_number(math, number)


def has_own_numbers(config: Config) -> bool:
    """Whether each page counts its equations from 1."""
    return not (config.numfig and config.math_numfig)


def set_equation_number(math: nodes.math_block, number: str) -> None:
    math[:] = [nodes.Text(f"{math[NUMBERED]}    ({number})")]


def show_in_code(code: nodes.literal_block, settings: Settings, env: BuildEnvironment) -> None:
    if code.get("linenos") and len(code) == 1 and isinstance(code[0], nodes.Text):
        lines = code.astext().splitlines()
        first = code.attributes.get("highlight_args", {}).get("linenostart", 1)
        digits = len(str(first + len(lines) - 1))
        numbered = (f"{n:{digits}}  {line}".rstrip() for n, line in enumerate(lines, first))
        code[:] = [nodes.Text("\n".join(numbered))]


def _number(node: nodes.Element, kind: str, env: BuildEnvironment) -> str:
    numbers = env.toc_fignumbers.get(page_of(node) or "", {}).get(kind, {})
    return ".".join(map(str, numbers.get(node["ids"][0], ()))) if node["ids"] else ""
