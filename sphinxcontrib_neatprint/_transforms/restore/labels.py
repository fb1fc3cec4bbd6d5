"""A numbered list keeps its labels, such as ``(a)`` and ``iv.``, and its items align.

Sphinx's writer can only count 1, 2, 3. So each item becomes a container whose text starts with
its label, which any translator prints. Ours takes the label out again, to hang the item on it.
"""

from __future__ import annotations

from docutils import nodes
from sphinx.environment import BuildEnvironment

from ..._settings import Settings
from ..._structure import shows
from ..._tree import replace

#: On the container that stands for an item: its label, padded to the width of the list's longest.
LABEL = "neatprint_label"
#: On a list made of ``<ol>``, until `keep_labels` takes it: the items' numbers, such as [1, 5, 6].
ORDINALS = "neatprint_ordinals"

_ROMAN = {
    "m": 1000,
    "cm": 900,
    "d": 500,
    "cd": 400,
    "c": 100,
    "xc": 90,
    "l": 50,
    "xl": 40,
    "x": 10,
    "ix": 9,
    "v": 5,
    "iv": 4,
    "i": 1,
}


def keep_labels(items: nodes.enumerated_list, settings: Settings, env: BuildEnvironment) -> None:
    """Replace a numbered list by one container per item, starting with a label such as ``(a)``.

    A list stays as it is if Sphinx would write the same labels itself.
    """
    start, style = first_number(items), items.get("enumtype", "arabic")
    counts = range(start, start + len(items))
    numbers = items.attributes.pop(ORDINALS, counts)
    labels = [
        f"{items.get('prefix', '')}{_count(n, style)}{items.get('suffix', '.')} " for n in numbers
    ]
    width = max(map(len, labels), default=0)
    labels = [label.ljust(width) for label in labels]
    # Sphinx takes a list that starts at 0 for bullets, and writes not even an empty item's number.
    if start > 0 and labels == [f"{it}. " for it in counts] and all(map(shows, items.children)):
        return
    labelled = nodes.container()
    for label, item in zip(labels, items.children, strict=True):
        has_paragraph = bool(item.children) and type(item.children[0]) is nodes.paragraph
        first, *later = item.children if has_paragraph else [nodes.paragraph(), *item.children]
        assert isinstance(first, nodes.paragraph)
        opening = first.copy()  # An extension may still hold the list, and use it again.
        opening += [nodes.Text(label), *first.children]
        holder = nodes.container("", opening, *later)
        holder[LABEL], holder.source, holder.line = label, item.source, item.line
        labelled += holder
    replace(items, labelled)


def first_number(items: nodes.enumerated_list) -> int:
    """Return the number of a numbered list's first item, or 1 if no valid start is given.

    The start has to be converted, because MyST stores the 2 of ``{start=2}`` as a string.
    """
    try:
        return int(items.get("start", 1))
    except ValueError:
        return 1


def _count(number: int, style: str) -> str:
    """Return a number as letters, a roman numeral or digits, as the list's `enumtype` says.

    As in a browser, "aa" follows "z", and a number that the style cannot write gets digits.
    """
    letters = ""
    if style.endswith("alpha") and number >= 1:
        while number:
            number, last = divmod(number - 1, 26)
            letters = chr(ord("a") + last) + letters
    elif style.endswith("roman") and 1 <= number <= 3999:
        for numeral, value in _ROMAN.items():
            times, number = divmod(number, value)
            letters += numeral * times
    else:
        return str(number)
    return letters.upper() if style.startswith("upper") else letters
