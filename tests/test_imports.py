"""Each part of the package imports only from the parts below it."""

import ast
from importlib.util import resolve_name
from pathlib import Path

import sphinxcontrib_neatprint

PACKAGE = Path(sphinxcontrib_neatprint.__file__).parent
LOWER_HALF = ["_settings", "_solver", "_lines", "_blocks"]
#: From the bottom to the top.
LAYERS = [
    *LOWER_HALF,
    *("_tree", "_structure", "_intercept", "_stock", "_extensions", "_config"),
    *("_origins", "_table_directives", "_transforms", "_text", "_wholetext", "_directive"),
    *("_xml", "_text_cache", "_renumbering", "_rebuild", "__init__"),
]


def imports():
    """Yield each part of the package, with the full name of each thing that it imports."""
    for path in PACKAGE.rglob("*.py"):
        parts = path.relative_to(PACKAGE.parent).with_suffix("").parts
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.Import):
                yield from ((parts[1], alias.name.split(".")) for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                module = resolve_name("." * node.level + (node.module or ""), ".".join(parts[:-1]))
                yield from ((parts[1], [*module.split("."), it.name]) for it in node.names)


def test_no_import_runs_upward():
    own = {(part, name[1]) for part, name in imports() if name[0] == PACKAGE.name}
    assert ("_text", "_lines") in own
    assert [(part, used) for part, used in own if LAYERS.index(used) > LAYERS.index(part)] == []


def test_the_lower_half_imports_neither_sphinx_nor_docutils():
    used = {name[0] for part, name in imports() if part in LOWER_HALF}
    assert "wcwidth" in used
    assert not used & {"sphinx", "docutils"}
