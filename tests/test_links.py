import re
import zlib

import pytest
from pages import NEAT, WORDS, directive, list_table, page

A, B = "https://a.org/x-y", "https://b.org"


def link(text, address=A):
    return f"`{text} <{address}>`__"


def test_inline_puts_the_address_after_the_text(text):
    assert text(f"Get it {link('here')}.", links="inline") == f"Get it here <{A}>."
    assert text(link("me", "mailto:a@b.org"), links="inline") == "me <mailto:a@b.org>"
    assert text(link("up", "../up.html"), links="inline") == "up <../up.html>"


def test_notes_list_each_address_once_at_the_end_of_its_section(text):
    source = f"""
        One
        ===

        {link("a")}, {link("b", B)}, {link("c")} [#n]_.

        .. [#n] Note.

        Two
        ---

        {link("d")}
    """
    assert text(source, links="notes") == page(f"""
        One
        ***

        a{{1}}, b{{2}}, c{{1}} [1].

        [1] Note.

        {{1}} {A}
        {{2}} {B}


        Two
        ===

        d{{3}}

        {{3}} {A}
    """)


def test_titles_and_cells_get_marks_in_both_modes(text):
    title = link("T")
    built = text(f"{title}\n{'=' * len(title)}\n\n{list_table([[link('b', B)]])}", links="inline")
    assert built == f"T{{1}}\n****\n\n+------+\n| b{{2}} |\n+------+\n\n{{1}} {A}\n{{2}} {B}"


@pytest.mark.parametrize("links", ["inline", "notes"])
@pytest.mark.parametrize("address", [A, "https://a.cn/中文/页面"])
def test_addresses_stay_whole(text, links, address):
    assert address in text(
        link("a", address), links=links, width=9, long_words="break", hyphens="auto"
    )


@pytest.mark.parametrize(
    "source",
    [
        A,
        "a@b.org",
        ":pep:`8` :rfc:`2822#section-3`",
        ":py:func:`os.open` :py:class:`~os.Path`",
        ".. py:function:: f(a: os.Path)\n\n   :param os.Path a: x",
        ".. _top:\n\n:ref:`here <top>`",
        f".. |unused| replace:: {link('a')}",
    ],
)
def test_a_link_whose_text_names_its_target_is_skipped(text, source):
    assert text(source, INTERSPHINX, files=INVENTORY, links="inline") == text(
        source, INTERSPHINX, files=INVENTORY
    )


INTERSPHINX = f"""
extensions.append('sphinx.ext.intersphinx')
intersphinx_mapping = {{'other': ({B!r}, 'objects.inv')}}
"""
INVENTORY = {
    "objects.inv": b"# Sphinx inventory version 2\n# Project: o\n# Version: 1\n# zlib\n"
    + zlib.compress(
        b"os.open py:function 1 os.html#$ -\nos.Path py:class 1 os.html#$ -\n"
        b"intro std:label -1 intro.html Intro\n"
    )
}


def test_generated_links_with_other_text_are_shown(text):
    source = ":ref:`intro` :py:func:`the call <os.open>` :pep:`style <8>`"
    built = text(source, INTERSPHINX, files=INVENTORY, links="inline")
    assert re.findall("<(.*?)>", built) == [
        *(f"{B}/intro.html", f"{B}/os.html#os.open", "https://peps.python.org/pep-0008/")
    ]


def test_linked_images_and_toctree_entries(text):
    source = f".. image:: {B}/i.png\n   :target: {A}\n\n.. toctree::\n\n   Site <{B}>"
    assert text(source, links="inline") == f"[image] <{A}>\n\n* Site <{B}>"


def test_notes_follow_text_that_is_removed_or_copied_later(text):
    conf = "extensions += ['sphinx.ext.ifconfig', 'sphinx.ext.todo']; todo_include_todos = True"
    source = f".. ifconfig:: False\n\n   {link('a')}\n\n.. todolist::"
    files = {"b.rst": f":orphan:\n\n.. todo:: {link('b', B)}"}
    built = text(source, conf, files=files, links="notes")
    assert "b{1}" in built
    assert re.findall(r"^\{.*", built, re.M) == [f"{{1}} {B}"]


def test_the_directive_chooses_for_its_body(text):
    source = f"{link('a')}\n\n{directive(link('b', B), links='notes')}"
    assert text(source) == text(source, auto=False) == f"a\n\nb{{1}}\n\n{{1}} {B}"
    assert text(directive(link("a"), links="none"), links="inline") == "a"


def test_paragraphs_stay_optimal(text):
    assert text(f"{link('a')} {WORDS}", links="inline", width=6) == f"a\n<{A}>\n{NEAT}"


@pytest.mark.parametrize("builder", ["html", "latex", "man", "texinfo", "pseudoxml"])
def test_other_builders_do_not_change(text, builder):
    source = f"T\n=\n\n(a) {link('a')} _`t` x\\ :sup:`n+1`"
    settings = {"links": "notes", "restore": True, "compact": True, "wide_tables": "records"}
    ours, plain = (text(source, "today = 'x'", builder, **each) for each in (settings, {}))
    assert re.sub(r"project\d", "", ours) == re.sub(r"project\d", "", plain)
