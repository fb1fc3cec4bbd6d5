"""The README's first recipe, with the real packages."""

import re
import subprocess
import sys
import textwrap

import pytest


def page(expected):
    return textwrap.dedent(expected).strip("\n")


def unknown(built):
    return re.findall(r"the node [\w.]*\.(\w+) has no text handler", built.warnings)


def tabs(directive, indent):
    source = f"""
        .. {directive}:: Debian

           Ask ``apt``.

        .. {directive}:: *Other* systems

           Compile it::

              make
    """
    return textwrap.indent(textwrap.dedent(source), " " * indent) + "\nThen log in."


@pytest.mark.parametrize(
    ("extension", "source"),
    [
        ("sphinx_inline_tabs", tabs("tab", 0)),
        ("sphinx_design", ".. tab-set::\n" + tabs("tab-item", 3)),
        ("sphinx_design", tabs("dropdown", 0)),
        ("sphinx_toolbox.collapse", tabs("collapse", 0)),
        ("sphinx_tabs.tabs", ".. tabs::\n" + tabs("tab", 3)),
        ("sphinx_tabs.tabs", ".. tabs::\n" + tabs("group-tab", 3)),
    ],
)
def test_tabs_look_alike(build, extension, source):
    expected = page("""
        -[ Debian ]-

           Ask "apt".

        -[ *Other* systems ]-

           Compile it:

              make

        Then log in.
    """)
    assert build(extension, source) == (expected, "")


def test_a_code_tab(build):
    built = build("sphinx_tabs.tabs", ".. tabs::\n\n   .. code-tab:: py\n\n      pass")
    assert built == ("-[ Python ]-\n\n      pass", "")


def test_gallery(build):
    files = {
        "index.rst": ".. toctree::\n\n   made/index",
        "examples/GALLERY_HEADER.rst": "Gallery\n=======",
        "examples/plot_tide.py": '"""\nTides\n=====\n\nA month of them.\n"""\n'
        "import matplotlib.pyplot as plt\n_ = plt.title('Height')\nprint(6 * 7)",
    }
    conf = """
        exclude_patterns = ['examples']
        sphinx_gallery_conf = {'examples_dirs': 'examples', 'gallery_dirs': 'made'}
    """
    built = build("sphinx_gallery.gen_gallery", files, conf)
    assert "\n\n[image: Height]\n\n   42" in built.text
    assert built.text.count("A month of them.") == 1
    assert unknown(built) == ["imgsgnode"]


@pytest.mark.parametrize("recipe", [True, False])
def test_proof_keeps_its_kinds_and_numbers(build, recipe):
    source = """
        .. prf:lemma:: Tides

           Water rises.

        .. prf:proof::

           Wait.

        .. prf:remark::
           :nonumber:

           It falls too.
    """
    built = build("sphinx_proof", source, recipe=recipe)
    assert built.text == (
        "Lemma 1 (Tides):\n\n  Water rises.\n\nProof. Wait.\n\nRemark:\n\n  It falls too."
    )
    assert unknown(built) == ["lemma_node", "proof_node", "unenumerable_node"]


def test_toolbox(build):
    source = """
        .. collapse:: More

           Folded away.

        .. code-cell:: python
           :execution-count: 2

           tide()

        .. installation:: tides
           :pypi:
    """
    parts = "sphinx_toolbox.collapse sphinx_toolbox.code sphinx_toolbox.installation"
    built = build(parts, source)
    assert built.text.startswith("-[ More ]-\n\n   Folded away.\n\n   In [2]:\n\n   tide()\n")
    assert built.text.count("\n   python3 -m pip install tides --user") == 1
    assert unknown(built) == ["Prompt"]


@pytest.mark.parametrize(
    "files",
    [
        {"index.rst": ".. prompt:: bash\n\n   ls -l >out\n   pwd"},
        {"index.md": "# Title\n\n```{prompt} bash\nls -l >out\npwd\n```"},
    ],
)
def test_prompt_keeps_its_commands(build, files):
    built = build("sphinx_prompt myst_parser", files)
    assert (built.text.replace("$ ", ""), built.warnings) == ("   ls -l >out\n   pwd", "")


def test_issues(build):
    built = build("sphinx_issues", ":issue:`1,2`", "issues_github_path = 'a/b'")
    assert built.text.startswith("#1{1}, #2{2}\n")


def test_mermaid(build):
    source = """
        .. mermaid::

           graph TD
             Ebb --> Flood

        .. mermaid::
           :alt: Slack water

           graph TD
    """
    expected = "   graph TD\n     Ebb --> Flood\n\n[graph: Slack water]"
    assert build("sphinxcontrib.mermaid", source) == (expected, "")


def test_plantuml(build):
    built = build("sphinxcontrib.plantuml", ".. uml::\n\n   Moon -> Sea: pull")
    assert built.warnings == ""
    assert len(re.findall(r"(?m)^ +\|Moon\| {2,}\|Sea\|$", built.text)) == 2


def notebook(*cells):
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    cells = [{"cell_type": "markdown", "source": "# Title"}, *cells]
    cells = [{"id": f"c{number}", "metadata": {}, **cell} for number, cell in enumerate(cells)]
    return {"nbformat": 4, "nbformat_minor": 5, "metadata": {"kernelspec": kernel}, "cells": cells}


def code(source, **forms):
    data = {f"text/{name}": form for name, form in forms.items()}
    result = {"output_type": "execute_result", "execution_count": 1, "metadata": {}, "data": data}
    return {"cell_type": "code", "execution_count": 1, "source": source, "outputs": [result]}


@pytest.mark.parametrize(
    ("conf", "recipe", "expected"),
    [
        ("", True, "   x\n\n   42\n\n   y\n\nforty"),
        ("", False, "   x\n\n   42\n\n   y\n\nforty"),
        ("neatprint_auto = False", False, "   x\n\n   42\n\n   y\n\nforty"),
        ("nb_mime_priority_overrides = [('text', 'text/markdown', None)]", False,
         "   x\n\n   42\n\n   y\n\n   40"),
    ],
)  # fmt: skip
def test_myst_nb_gives_the_results_that_it_gives_text(build, conf, recipe, expected):
    cells = code("x", plain="42", html="<pre>42</pre>"), code("y", plain="40", markdown="forty")
    conf += "\nnb_execution_mode, nb_render_markdown_format = 'off', 'myst'"
    for builder in ("text", "wholetext"):
        built = build("myst_nb", {"index.ipynb": notebook(*cells)}, conf, builder, recipe)
        assert built == (expected, "")


def test_html_in_a_notebooks_markdown(build):
    files = {"index.ipynb": notebook({"cell_type": "markdown", "source": "<ul><li>Ebb</ul>"})}
    assert build("myst_nb", files, "nb_execution_mode = 'off'") == ("* Ebb", "")


def test_nbsphinx_prints_a_result_once(build):
    built = build("nbsphinx", {"index.ipynb": notebook(code("x", plain="42"))})
    assert built.text.split() == ["x", "42"]


def test_jupyter_sphinx_prints_a_result_once(build):
    source = """
        .. jupyter-execute::
           :hide-code:

           display({"text/html": "<pre>rich</pre>", "text/plain": "plain"}, raw=True)
           display({"text/html": "<pre>alone</pre>"}, raw=True)
    """
    assert build("jupyter_sphinx", source).text == "   plain\n\n   alone"


def test_pydantic_prints_a_schema_once(build):
    files = {
        "index.rst": ".. autopydantic_model:: port.Port",
        "port.py": "import pydantic\nclass Port(pydantic.BaseModel):\n    depth: int",
    }
    text = build("sphinx.ext.autodoc sphinxcontrib.autodoc_pydantic", files).text
    assert text.count("Show JSON schema") == text.count('"type": "integer"') == 1


def test_a_hidden_need_stays_hidden(build):
    source = ".. req:: Secret\n   :id: REQ_1\n   :hide:\n\n.. req:: Open\n   :id: REQ_2"
    text = build("sphinx_needs", source, "needs_id_regex = '.*'").text
    assert "Open" in text
    assert "Secret" not in text


def test_sphinx_tabs_prints_no_attribute_of_ours_in_html(build, tmp_path):
    build("sphinx_tabs.tabs", ".. tabs::\n\n   .. tab:: Linux\n\n      apt")
    command = [sys.executable, "-m", "sphinx", "-q", tmp_path / "source", tmp_path / "html"]
    subprocess.run(command, check=True)
    html = (tmp_path / "html/index.html").read_text("utf-8")
    assert 'role="tabpanel"' in html
    assert "neatprint" not in html


@pytest.mark.parametrize("body", ["<p>It goes <b>out</b>.</p>", "{{ ebb }}"])
def test_an_extract_of_a_need_keeps_its_html(build, body):
    need = f"# Needs\n\n```{{req}} Ebbs\n:id: REQ_1\n\n{body}\n```"
    conf = """
        needs_id_regex, myst_enable_extensions = '.*', ['substitution']
        myst_substitutions = {'ebb': '<p>It goes <b>out</b>.</p>'}
    """
    files = {"index.rst": ".. needextract::\n\n.. toctree::\n\n   needs", "needs.md": need}
    built = build("sphinx_needs myst_parser", files, conf)
    assert built.text.count("It goes **out**.") == 2


def test_breathe_gets_no_pointer_to_a_code_object(build):
    files = {
        "index.rst": ".. doxygenfunction:: ebb\n\nMore\n----\n\n.. doxygenfunction:: flood",
        "tide.h": "/** Go out. @see flood */\nvoid ebb();\n/** Come in. */\nvoid flood();\n",
        "Doxyfile": "GENERATE_XML=YES\nGENERATE_HTML=NO\nGENERATE_LATEX=NO\nEXTRACT_ALL=YES",
    }
    conf = """
        __import__('subprocess').run('doxygen', check=True, capture_output=True)
        breathe_projects, breathe_default_project = {'tide': 'xml'}, 'tide'
    """
    built = build("breathe", files, conf)
    assert "See also: flood\n" in built.text
    assert "{1}" not in built.text


def test_an_excerpt_of_ablog_reads_as_its_post_does(build):
    body = "(a) Read `the table <https://a.org/table>`__.\n\n.. image:: https://a.org/a.png\n"
    post = ".. post:: Jan 02, 2020\n\n" + textwrap.indent(f"{body}   :alt: Moon", "   ")
    files = {
        "index.rst": "Ask `us <https://a.org/us>`__.\n\n.. postlist::\n   :excerpts:",
        "post.rst": f":orphan:\n\nTides\n=====\n\n{post}",
    }
    expected = page("""
        Ask us{1}.

        * 02 January - Tides

          (a) Read the table{2}.

          [image: Moon]

        {1} https://a.org/us
        {2} https://a.org/table
    """)
    assert build("ablog", files, builder="text") == (expected, "")
    assert build("ablog", files).text.startswith(expected)


def test_traceability_gives_an_address_in_each_list_of_items(build):
    listing = "List\n====\n\n.. item-list:: All\n   :showcontents:"
    item = "Items\n=====\n\n.. item:: REQ-1 Ebbs\n\n   See `why <https://a.org>`__."
    files = {"index.rst": ".. toctree::\n\n   a\n   m\n   z", "m.rst": item}
    built = build("mlx.traceability", {**files, "a.rst": listing, "z.rst": listing})
    marks = re.findall(r"See why(\{\d\})", built.text)
    assert marks == re.findall(r"(\{\d\}) https://a\.org", built.text) == ["{2}", "{3}", "{5}"]


def test_releases_gives_an_issue_its_address(build):
    conf = "releases_github_path, releases_document_name = 'a/b', ['index']"
    source = "* :release:`1.0.1 <2020-01-02>`\n* :bug:`12` Ebbs.\n* :release:`1.0.0 <2020-01-01>`"
    built = build("releases", source, conf)
    [mark] = re.findall(r"#12(\{\d\}): Ebbs\.", built.text)
    assert f"{mark} https://github.com/a/b/issues/12" in built.text.split("\n")


def test_sphinx_tabs_after_a_build_of_the_other_kind(build, tmp_path):
    source = ".. tabs::\n" + tabs("tab", 3)
    clean = build("sphinx_tabs.tabs", source, builder="text", recipe=False).text
    for builder in ("html", "text", "html"):
        command = [sys.executable, "-m", "sphinx", "-M", builder, "source", "shared", "-qW"]
        subprocess.run(command, cwd=tmp_path, check=True)
    assert clean.startswith("-[ Debian ]-")
    assert clean in (tmp_path / "shared/text/index.txt").read_text("utf-8")
    assert 'role="tablist"' in (tmp_path / "shared/html/index.html").read_text("utf-8")
