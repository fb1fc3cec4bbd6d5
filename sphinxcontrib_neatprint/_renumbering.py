"""Notice that a build has changed a number that other pages may print, as in "See Table 2".

Sphinx writes again the page that holds the table, but not the pages that cite it.
"""

from __future__ import annotations

from docutils import nodes
from sphinx.environment import BuildEnvironment

#: A field of the environment, which is cached with it: the numbers after the last reading.
_NUMBERS = "neatprint_numbers"


def is_renumbered(env: BuildEnvironment) -> bool:
    """Save the numbers of sections, figures and equations, and return whether any has changed.

    The number of something new does not count, since no page has printed it yet.
    """
    before, now = getattr(env, _NUMBERS, {}), _numbers(env)
    setattr(env, _NUMBERS, now)
    return any(before[key] != now[key] for key in before.keys() & now.keys())


def _numbers(env: BuildEnvironment) -> dict[object, object]:
    """Return a map from each label, and from each section's page and title, to its number.

    Sphinx's own tables cannot be compared instead, since their keys are ids such as "id1". Those
    go by position on the page, so the tables stay the same when two figures change places.
    """
    numbers: dict[object, object] = {}
    by_title: dict[tuple[str, str], list[object]] = {}  # A page may have "Example" twice.
    for page, toc in env.tocs.items():
        sections = env.toc_secnumbers.get(page, {})
        for entry in toc.findall(nodes.reference):
            title, number = entry.astext(), sections.get(entry.get("anchorname"))
            namesakes = by_title.setdefault((page, title), [])
            numbers[page, title, len(namesakes)] = number
            namesakes.append(number)
    for label, (page, _, title) in env.domaindata["std"]["labels"].items():
        numbers[label] = list(filter(None, by_title.get((page, title), ())))
    for label, (_, number) in env.domaindata["math"]["objects"].items():
        numbers["equation", label] = number
    for page, kinds in env.toc_fignumbers.items():
        by_id = env.get_doctree(page).ids
        for first_id, number in (it for kind in kinds.values() for it in kind.items()):
            node = by_id.get(first_id, nodes.Element())
            for label in filter(None, [*node["names"], node.get("label")]):
                numbers[label] = number
    return numbers
