"""The installed Sphinx has the internals that we rely on.

If it renamed a method, we would take that for a project's override and silently leave the layout to
it. Besides the methods in `LISTED`, we rely on these, which other tests exercise:

- the translator's `states` and `stateindent`, and the `Table` and `Cell` that it fills;
- that a signature's ", ", "(" and " -> " are one `add_text` each;
- `_classifier_count_in_li`, and `Config._raw_config` to find misspelt names;
- that -D values are not converted when a setting's default is callable;
- that -j replays each process's log in the main one, to warn once of an unknown node;
- the environment's `_app`, its `config_status`, and its tables of labels and numbers;
- the registry's translators and handlers, to find the project's own;
- that a stored doctree has no `transformer`, to tell a page from a subtree;
- the man translator's `body`, to measure a link;
- before Sphinx 8.1, `Builder._write_serial`.
"""

import pytest
import sphinx.builders
import sphinx.writers.text
from pages import EVERY_NODE, titled
from sphinx.testing.util import SphinxTestApp

from sphinxcontrib_neatprint._intercept import app_of
from sphinxcontrib_neatprint._text import overrides

_TABLE_PARTS = "table", "tgroup", "thead", "tbody", "row", "entry"
#: The methods that we replace on the builder, and those of other classes that we extend or check.
LISTED = {
    "Builder": [
        *("build", "create_translator", "get_outdated_docs", "get_translator_class"),
        "write_doc_serialized",
    ],
    "TextTranslator": [
        *("dispatch_visit", "dispatch_departure", "unknown_visit", "unknown_departure"),
        *("end_state", "visit_section", "visit_transition"),
        *("depart_admonition", "depart_desc_signature"),
        *("depart_line", "depart_line_block", "depart_option_list_item", "visit_colspec"),
        *(f"{step}_{part}" for step in ("visit", "depart") for part in _TABLE_PARTS),
    ],
    "TextWrapper": ["_split", "_wrap_chunks"],
    "Table": ["__str__", "add_cell", "cell_width", "physical_lines_for_line", "rewrap"],
    "Cell": ["wrap"],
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
    assert [name for name in LISTED[kind] if not callable(getattr(owner, name, None))] == []


def test_the_builders_methods_that_we_replace_are_listed(app):
    replaced = {
        name
        for name, value in vars(app.builder).items()
        if getattr(value, "__module__", None) == app_of.__module__
    }
    assert replaced == set(LISTED["Builder"])


def test_each_method_that_we_check_is_listed_and_is_sphinxs_own(app, monkeypatch):
    answers, is_stock = {}, overrides.is_stock

    def recording(function, name):
        answers[name] = is_stock(function, name)
        return answers[name]

    monkeypatch.setattr(overrides, "is_stock", recording)
    app.build()
    assert {"my_wrap", "end_state", "rewrap", "depart_entry"} <= answers.keys()
    assert [name for name, answer in answers.items() if not answer] == []
    assert answers.keys() - {"my_wrap"} <= {name for names in LISTED.values() for name in names}


def test_we_know_each_method_that_sphinx_defines_as_an_alias():
    """An unknown one would look like the project's code, and turn `restore` off."""
    members = vars(sphinx.writers.text.TextTranslator).items()
    assert [name for name, it in members if callable(it) and not overrides.is_stock(it, name)] == []


def test_sphinx_loads_the_environment_and_next_creates_the_builder(project):
    """`_text_cache` lets `_init_env` return None, so nothing may use `app.env` in between."""
    project.configure(
        """
        def setup(app):
            app.calls, init_env, create_builder = [], app._init_env, app.create_builder

            def put_off(freshenv):
                app.calls.append(("_init_env", freshenv))

            def create(name):
                app.calls.append(("create_builder", name))
                app.doctreedir = app.doctreedir / "own"
                app.env = init_env(False)
                return create_builder(name)

            app._init_env, app.create_builder = put_off, create
        """,
        extension=False,
    )
    project.write("index.rst", "x")
    app = SphinxTestApp("text", srcdir=project.root)
    app.build()
    app.cleanup()
    assert app.calls == [("_init_env", False), ("create_builder", "text")]
    assert [path.name for path in (project.root / "_build/doctrees").iterdir()] == ["own"]


def test_the_environment_leads_to_its_application(app):
    assert app_of(app.env) is app
