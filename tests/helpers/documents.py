"""Hypothesis strategies for reST documents and settings.

Lines that are never wrapped (code, math, titles) hold a §, so that a test can tell them apart.
"""

import textwrap

from hypothesis import strategies as st
from pages import directive, list_table

WORDS = [
    *("a", "of", "the", "window", "well-behaved", "internationalization", "co\xadop\xaderate"),
    *("https://example.org/a-b/c", "x_y.z", "café", "cafe\u0301", "слово", "10\xa0km", "a\u200bb"),
    *("中文，汉字。", "「日本語」です", "한국어", "ภาษาไทยน้ำ", "हिन्दी", "👨\u200d👩\u200d👧🇩🇪"),
    *("ဘာသာစကား", "ភាសាខ្មែរ", "ພາສາລາວ", "தமிழ்", "বাংলা", "ශ්\u200dරී", "മലയാളം", "తెలుగు"),
]
MARKUP = ["{}", "{}", "{}", "*{}*", "**{}**", "``{}``", "`{} <https://example.org>`__", ":sub:`{}`"]

phrases = st.builds(
    lambda markup, words: markup.format(" ".join(words)),
    st.sampled_from(MARKUP),
    st.lists(st.sampled_from(WORDS), min_size=1, max_size=4),
)
sentences = st.lists(phrases, min_size=1, max_size=4).map(" ".join)
paragraphs = st.lists(sentences, min_size=1, max_size=2).map("\n".join)

options = st.fixed_dictionaries(
    {},
    optional={
        "power": st.integers(1, 9),
        "last_line": st.sampled_from(["free", "counted", "no-runt"]),
        "render": st.sampled_from(["fixed", "flow"]),
        "align": st.sampled_from(["left", "justify", "center", "right"]),
        "hyphens": st.sampled_from(["none", "existing", "auto"]),
        "long_words": st.sampled_from(["keep", "break"]),
        "keep_literals": st.booleans(),
        "compact": st.booleans(),
        "restore": st.booleans(),
    },
)
widths = st.one_of(st.integers(1, 12), st.integers(1, 90))

leaves = st.one_of(
    paragraphs,
    paragraphs,
    sentences.map("| {} end.".format),
    sentences.map("| § {}".format),
    sentences.map(".. centered:: {}".format),
    sentences.map(".. rubric:: {}".format),
    st.sampled_from(
        [
            ".. code-block:: none\n\n   § code  line",
            ".. math:: § x + y",
            ".. image:: https://example.org/a.png",
            ".. py:function:: call(alpha, beta: int = 1, *rest) -> str\n   :no-index:",
            "+---+---+\n| a     |\n+===+===+\n| b | c |\n+---+ d |\n| e |   |\n+---+---+",
        ]
    ),
)
_OPENINGS = [
    *(
        "* ",
        "#. ",
        "(a) ",
        "-o\n  ",
        "term\n  ",
        ":field:\n  ",
        ".. note::\n\n  ",
        ".. seealso::\n\n  ",
    ),
    *(".. admonition:: Title\n\n  ", ".. versionadded:: 1\n\n  ", ".. epigraph::\n\n  "),
]


def _inside(opening, body):
    indent = " " * len(opening.rpartition("\n")[2])
    return opening + textwrap.indent(body, indent)[len(indent) :]


def _sequence(blocks, most):
    # The empty comment ends whatever came before.
    return st.lists(blocks, min_size=1, max_size=most).map("\n\n..\n\n".join)


def documents(directive_options=None):
    def nest(blocks):
        bodies = _sequence(blocks, 2)
        rows = st.integers(1, 3).flatmap(
            lambda n: st.lists(st.lists(bodies, min_size=n, max_size=n), min_size=1, max_size=2)
        )
        nested = [st.builds(_inside, st.sampled_from(_OPENINGS), bodies)] * 2 + [
            rows.map(list_table)
        ]
        if directive_options is not None:
            nested.append(st.builds(lambda b, o: directive(b, **o), bodies, directive_options))
        return st.one_of(nested)

    return _sequence(st.recursive(leaves, nest, max_leaves=8), 4).map("start\n\n".__add__)
