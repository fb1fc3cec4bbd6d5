"""References, captions, equations and code lines show the numbers that they have in HTML."""

from __future__ import annotations

from contextlib import suppress

from docutils import nodes
from sphinx import addnodes
from sphinx.config import Config
from sphinx.domains.std import StandardDomain
from sphinx.environment import BuildEnvironment

from ..._extensions import is_numbered_by_myst, kind_of_theorem
from ..._origins import ORIGIN, page_of
from ..._settings import Settings
from ..additions import addition, take_back


def show_in_reference(
    reference: addnodes.number_reference, settings: Settings, env: BuildEnvironment
) -> None:
    """Make ``:numref:`` print its text. Sphinx prints its `title`, a format such as "Table %s"."""
    reference["title"] = reference.astext()


def show_in_caption(caption: nodes.Element, settings: Settings, env: BuildEnvironment) -> None:
    """Put the `numfig` number of a figure, table or the like, such as "Fig. 1", in its caption."""
    if not env.config.numfig or isinstance(caption.parent, nodes.section):
        return
    domain = env.get_domain("std")
    assert isinstance(domain, StandardDomain)
    kind = domain.get_enumerable_node_type(caption.parent)
    number = _number(caption.parent, kind, env) if kind else ""
    if theorem := kind_of_theorem(caption.parent):
        caption.insert(0, addition(f"{theorem} {number}".rstrip()))
    elif number and kind in env.config.numfig_format:
        label = env.config.numfig_format[kind]
        with suppress(TypeError, ValueError):  # A format without %s is the whole label.
            label %= number
        caption.insert(0, addition(f"{label} ".lstrip()))


def show_in_equation(math: nodes.math_block, settings: Settings, env: BuildEnvironment) -> None:
    if not (number := math.get("number")) or math.get("no-wrap", math.get("nowrap")):
        return
    if not has_own_numbers(env.config):
        separator = getattr(env.config, "math_numsep", ".")
        number = separator.join(_number(math, "displaymath", env).rsplit(".", 1))
    if number:
        set_equation_number(math, number)


def has_own_numbers(config: Config) -> bool:
    """Whether Sphinx numbers the equations of each page from 1, and not across pages.

    If so, an equation's `number` attribute is the number to print. Otherwise `numfig` and
    `math_numfig` are both on, and the number has to be looked up like a figure's.
    """
    return not (config.numfig and config.math_numfig)


def set_equation_number(math: nodes.math_block, number: str) -> None:
    """Put `number` in brackets after an equation's formula, as in ``a = b    (2)``.

    Any number that we put there before is replaced, so ``wholetext`` can renumber the equations.
    """
    take_back(math.findall(nodes.inline))
    formula = math.astext().rstrip()
    math[:] = [addition(f"{formula}    ({number})", replaces=formula)]


def show_in_code(code: nodes.literal_block, settings: Settings, env: BuildEnvironment) -> None:
    """Number the lines of a code block that asks for it, as with ``:linenos:``."""
    is_asked = code.get("linenos") and not is_numbered_by_myst(code, env.config)
    if is_asked and len(code) == 1 and isinstance(code[0], nodes.Text):
        # As in HTML, only a newline ends a line. `splitlines` would count a form feed too.
        lines = code.astext().removesuffix("\n").split("\n")
        first = code.attributes.get("highlight_args", {}).get("linenostart", 1)
        digits = len(str(first + len(lines) - 1))
        numbered = (f"{n:{digits}}  {line}".rstrip() for n, line in enumerate(lines, first))
        code[:] = [addition("\n".join(numbered), replaces=code.astext())]


def _number(node: nodes.Element, kind: str, env: BuildEnvironment) -> str:
    """Return the number that `numfig` gave a node, such as "2.1", or "" if it has none.

    `kind` is Sphinx's name for what is counted, such as "figure". The number is that on the page
    which the node was read from, even if an extension has moved the node since.
    """
    page = node.get(ORIGIN) or page_of(node) or ""
    numbers = env.toc_fignumbers.get(page, {}).get(kind, {})
    return ".".join(map(str, numbers.get(node["ids"][0], ()))) if node["ids"] else ""
