"""A page with the directive in every node that can hold a block, and with those in it."""

import textwrap

THEMES = ["alabaster", "furo", "sphinx_rtd_theme", "pydata_sphinx_theme", "shibuya"]
PROSE = (
    "A paragraph is easier to read when its lines are of nearly equal length, because an "
    "unexpectedly short one looks like the end of it, and so the reader stops there for no reason."
)
_ADMONITIONS = "attention caution danger error hint important note tip warning seealso"

#: The block goes in place of the @. NAME is unique to the case.
HOLDERS = {
    "section": "@",
    "bullet": "* @",
    "number": "#. @",
    "deep": "* a\n\n  * b\n\n    #. @",
    "definition": "term\n   @",
    "field": ":A field:\n   @",
    "option": "--verbose\n   @",
    "quote": "Said:\n\n   @",
    **{name: f".. {name}::\n\n   @" for name in _ADMONITIONS.split()},
    **{name: f".. {name}::\n\n   @" for name in ("epigraph", "highlights", "pull-quote")},
    **{name: f".. {name}::\n\n   @" for name in ("compound", "container")},
    **{name: f".. {name}:: Title\n\n   @" for name in ("admonition", "topic")},
    **{name: f".. {name}:: 1\n\n   @" for name in ("versionadded", "deprecated")},
    "only": ".. only:: not text\n\n   @",
    "ifconfig": ".. ifconfig:: True\n\n   @",
    "glossary": ".. glossary::\n\n   NAME\n      @",
    "object": ".. py:class:: C\n   :no-index:\n\n   @",
    "parameter": ".. py:function:: f(a)\n   :no-index:\n\n   :param a:\n      @\n   :param b: B.",
    "footnote": "See [#NAME]_.\n\n.. [#NAME]\n   @",
    "citation": "See [NAME]_.\n\n.. [NAME]\n   @",
    "after-note": ".. container::\n\n   See [NAME]_.\n\n   .. [NAME] A work.\n\n@",
    "legend": ".. figure:: picture.png\n   :width: 100px\n\n   Caption.\n\n   @",
    "cell": ".. list-table::\n\n   * - a\n     - @",
    "hlist": ".. hlist::\n\n   * a\n   * @",
    "card": ".. card:: Title\n\n   @",
    "card-header": ".. card::\n\n   .. card-header::\n\n      @\n\n   Body.",
    "card-footer": ".. card::\n\n   Body.\n\n   .. card-footer::\n\n      @",
    "dropdown": ".. dropdown:: Title\n   :open:\n\n   @",
    "tab": ".. tab-set::\n\n   .. tab-item:: Title\n\n      @",
    "div": ".. div:: sd-p-1\n\n   @",
}
#: These are columns or floats, and so have a width of their own.
COLUMNS = {
    "grid": ".. grid:: 2\n\n   .. grid-item::\n\n      @\n\n   .. grid-item::\n\n      b",
    "grid-auto": ".. grid::\n\n   .. grid-item::\n      :columns: auto\n\n      @\n\n"
    "   .. grid-item::\n\n      b",
    "grid-squeezed": ".. grid::\n\n   .. grid-item::\n      :columns: 11\n\n      a\n\n"
    "   .. grid-item::\n\n      @",
    "grid-card": ".. grid:: 2\n\n   .. grid-item-card::\n      :columns: auto\n\n      @",
    "card-auto": ".. card::\n   :width: auto\n\n   @",
    "carousel": ".. card-carousel:: 2\n\n   .. card::\n\n      @",
    "flex": ".. div:: sd-d-flex-row\n\n   @",
    "inline-block": ".. div:: sd-d-inline-block\n\n   @",
    "sidebar": ".. sidebar:: Title\n\n   @",
    "floated-legend": ".. figure:: picture.png\n   :align: right\n   :width: 200px\n\n   C\n\n   @",
    "beside-float": ".. image:: picture.png\n   :align: right\n   :width: 90%\n\n@",
}


def _held(holder, name, block):
    before, _, after = holder.replace("NAME", name).partition("@")
    indent = " " * len(before.rpartition("\n")[2])
    return before + textwrap.indent(block, indent).lstrip() + after


def _directive(body, *options):
    return "\n".join([".. neatprint::", textwrap.indent("\n".join([*options, "", body]), "   ")])


def _cases():
    yield "with-download", _directive(f":download:`Get it <picture.png>`, and read on. {PROSE}")
    image = ".. image:: picture.png\n   :align: right\n   :width: 45%\n   :height: 20px\n\n"
    yield "small-float", image + _directive(f"{PROSE}\n\n* {PROSE}\n* {PROSE}")
    yield "long-option", _directive(f"{PROSE}\n\n--{'x' * 40}  {PROSE}")
    for name, holder in (HOLDERS | COLUMNS).items():
        yield f"in-{name}", _held(holder, f"in-{name}", _directive(PROSE))
        yield f"narrow-{name}", _held(holder, f"narrow-{name}", _directive(PROSE, ":width: 30"))
        yield f"list-{name}", _held(holder, f"list-{name}", _directive(f"{PROSE}\n\n* {PROSE}"))
        if name not in ("sidebar", "topic"):  # docutils allows neither in a directive.
            inner = _held(holder, f"around-{name}", PROSE)
            yield f"around-{name}", _directive(f"{PROSE}\n\n..\n\n{inner}\n\n..\n\nShort.")


CASES = dict(_cases())
SOURCE = "Holders\n=======\n\n" + "".join(
    f"{name}\n{'-' * len(name)}\n\n{case}\n\n" for name, case in CASES.items()
)
