"""Sphinx features and popular extensions that change what the translator sees."""

import sys
import textwrap

import pytest
from pages import (
    MYST,
    NEAT,
    PROSE,
    WORDS,
    borders_line_up,
    directive,
    ink,
    page,
    shown,
    split_tables,
)

MODULE = f'''
def greet(name, punctuation_mark="!", *, repeat_count=1, shout=False):
    """Say hello to someone, in a way that needs a rather long summary.

    .. neatprint::
       :width: 6

       {WORDS}

    Args:
        name (str): {PROSE}
        shout (bool): Whether to shout.

    Note:
        One.

        Two.
    """
'''


@pytest.fixture
def fitted(text):
    """Build at 40 columns, and check that all fits and that Sphinx's characters are kept."""

    def run(source, conf, **kwargs):
        built = text(source, conf, width=40, **kwargs)
        (prose, tables), (stock, _) = map(
            split_tables, (built, text(source, conf, auto=0, **kwargs))
        )
        assert ink("".join(prose)) == ink("".join(stock))
        assert max(map(len, built.split("\n"))) <= 40
        assert all(map(borders_line_up, tables))
        return built

    return run


@pytest.mark.filterwarnings("ignore:The mapping interface for autodoc options")  # from napoleon
def test_autodoc_napoleon_and_autosummary(fitted, monkeypatch):
    monkeypatch.setattr(sys, "path", sys.path[:])
    conf = """
        import os, sys
        sys.path.insert(0, os.path.dirname(__file__))
        extensions += ['sphinx.ext.autodoc', 'sphinx.ext.napoleon', 'sphinx.ext.autosummary']
    """
    source = ".. autosummary::\n\n   hello.greet\n\n.. autofunction:: hello.greet"
    built = fitted(source, conf, files={"hello.py": MODULE})
    assert textwrap.indent(NEAT, "   ") in built
    assert "     One.\n\n     Two." in built
    assert built.startswith("+-")


def test_todo(fitted):
    conf = "extensions.append('sphinx.ext.todo'); todo_include_todos = True; todo_link_only = True"
    body = textwrap.indent(f"One.\n\nTwo.\n\n{directive(WORDS, width=6)}", "   ")
    built = fitted(f"T\n=\n\n.. todo::\n\n{body}.. todolist::", conf)
    assert built.count(f"Todo:\n\n  One.\n\n  Two.\n\n{textwrap.indent(NEAT, '  ')}") == 2


def test_only_include_and_prolog(text):
    source = ".. only:: text\n\n   .. include:: a.txt\n\n.. only:: html\n\n   Hidden."
    conf = f"rst_prolog = '.. |words| replace:: {WORDS}'"
    assert text(source, conf, files={"a.txt": directive("|words|", width=6)}) == NEAT


def test_numbered_toctrees(text):
    files = {"a.rst": "bb cc ddddd\n===========\n\nSub\n---"}
    built = text(".. toctree::\n   :numbered:\n   :caption: Cap\n\n   a", files=files, width=10)
    assert built == "Cap\n^^^\n\n* 1. bb cc\n  ddddd\n\n  * 1.1.\n    Sub"


def test_sphinx_design(fitted):
    source = f"""
        .. card:: Card title

           {PROSE} :bdg:`badge`

        .. dropdown:: Drop

           One.

        .. tab-set::

           .. tab-item:: Tab

              .. neatprint::
                 :width: 6

                 {WORDS}

        .. grid:: 2

           .. grid-item-card:: A
           .. grid-item-card:: B
    """
    built = fitted(source, "extensions.append('sphinx_design')")
    assert textwrap.indent(NEAT, "   ") in built
    assert built.endswith("A\n\nB")


def test_myst_directive_in_a_fence(build):
    source = f"```{{neatprint}}\n:width: 6\n:align: middle\n\n{WORDS}\n```"
    built = build(source, MYST, name="index.md")
    assert built.page == NEAT + "\n"
    assert "index.md:1: WARNING: neatprint option :align: is ignored" in built.warnings


def test_myst_tables(text):
    assert text("| a | b |\n|---|--:|\n| 中 | c<br>d |", MYST, name="index.md") == page("""
        +----+---+
        | a  | b |
        |====|===|
        | 中 | c |
        |    | d |
        +----+---+
    """)


def test_myst_hard_line_breaks(text):
    source = f"one\\\n{WORDS}  \nx y\nz"
    assert text(source, MYST, name="index.md", width=6) == f"one\n{NEAT}\nx y z"
    justified = text("a b\\\nc d", MYST, name="index.md", align="justify")
    assert justified == "a b\nc d"
    fence = "# T\n\n```{neatprint}\none\\\ntwo\n```"
    assert shown(text(fence, MYST, "html", name="index.md")) == ["one\ntwo"]
    assert "one\\newline\n\\mbox{}two" in text(fence, MYST, "latex", name="index.md")


@pytest.mark.parametrize("width", [0, 70])
def test_myst_columns_are_aligned(text, width):
    source = "| left | right | centre |\n|:--|--:|:-:|\n| a | 中 | c |"
    built = text(source, MYST, name="index.md", width=width)
    assert built.split("\n")[3] == "| a    |    中 |   c    |"
