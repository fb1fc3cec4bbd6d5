"""The installed Sphinx has the methods that compatibility.md says we rely on.

If it renamed one, we would take that for a project's override and silently leave the layout to it.
"""

import re

import pytest
import sphinx.builders
import sphinx.writers.text
from pages import EVERY_NODE, ROOT, titled
from sphinx.testing.util import SphinxTestApp

from sphinxcontrib_neatprint._intercept import app_of
from sphinxcontrib_neatprint._text import overrides

_PAGE = (ROOT / "docs/compatibility.md").read_text("utf-8").partition("## Sphinx internals")[2]
#: For each class: the names of its methods.
LISTED = {
    kind: re.findall(r"`(\w+)`", names)
    for kind, names in re.findall(r"^\| `(\w+)` \| (.*) \|$", _PAGE, re.M)
}


@pytest.fixture
def app(project):
    project.configure()
    project.write("index.rst", EVERY_NODE)
    project.write("other.rst", titled("Other"))
    app = SphinxTestApp("text", srcdir=project.root)
    yield app
    app.cleanup()


@pytest.mark.parametrize("kind", ["Builder", "TextTranslator", "TextWrapper", "Table", "Cell"])
def test_sphinx_has_each_listed_method(kind):
    owner = getattr(sphinx.builders if kind == "Builder" else sphinx.writers.text, kind)
    assert LISTED[kind]
    assert [name for name in LISTED[kind] if not callable(getattr(owner, name, None))] == []


def test_the_builders_methods_that_we_replace_are_listed(app):
    replaced = {
        name
        for name, value in vars(app.builder).items()
        if getattr(value, "__module__", None) == app_of.__module__
    }
    assert replaced == set(LISTED["Builder"])


def test_each_method_that_we_check_is_listed_and_is_sphinxs_own(app, monkeypatch):
    answers, is_stock = {}, overrides._is_stock

    def recording(function, name, *module):
        answers[name] = is_stock(function, name, *module)
        return answers[name]

    monkeypatch.setattr(overrides, "_is_stock", recording)
    app.build()
    assert {"my_wrap", "end_state", "rewrap", "depart_entry"} <= answers.keys()
    assert [name for name, answer in answers.items() if not answer] == []
    assert answers.keys() - {"my_wrap"} <= {name for names in LISTED.values() for name in names}


def test_the_environment_leads_to_its_application(app):
    assert app_of(app.env) is app
