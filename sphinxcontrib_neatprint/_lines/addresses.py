"""Where the bare addresses and paths of a text lie, so that each can be kept as one word.

Markup does not show that. No node marks a path, and docutils links only the ASCII start of
``https://example.org/wiki/水壶``.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from unicodedata import category

from .markup import ADDRESS, LINK, UNCUT, AttributedText
from .scripts import FULL_WIDTH_PUNCTUATION

#: What ends an address. A path may also start after these, but for the `_CLOSERS`.
_EDGE = r'\s"“”<>' + "".join(FULL_WIDTH_PUNCTUATION)
#: A slash after a closing bracket or quote is prose, as in 开启（默认）/关闭.
_CLOSERS = "”" + "".join(char for char in FULL_WIDTH_PUNCTUATION if category(char) == "Pe")
#: An address from its first slash on. What stands before the slash is ASCII, and never breaks.
_ADDRESS = re.compile(
    rf"""
    (?: / (?<! [^{_EDGE}(\[‘'=,:.~] / )  # https://a, ./a, ~/a and /a, but not 输入/输出
          (?<! [{_CLOSERS}] / )
      | / (?<! [!-~] / ) (?= (?: [-.0-9A-Z_a-z]++ / )++ [^!-~{_EDGE}]++ [/.] )  # 在/srv/水壶/a
      | \\ (?<= [:.] \\ )                # C:\a and .\a
      | www\. )
    (?: [^{_EDGE}()]++ | \( [^{_EDGE}()]*+ \) )*+  # Round brackets belong to it only in pairs.
    """,
    re.VERBOSE,
)
#: A quick test: if this finds nothing in a text, no match of `_ADDRESS` ends at a newline.
MAY_END_LINE = re.compile(r"(?:/|\\|www\.)[^\s/\\]*+\n")
#: Text in straight quotes. Only the pair shows which quote closes. An apostrophe opens nothing.
_QUOTATION = re.compile(r"""(["']) (?<! [0-9A-Za-z] ' ) (.*?) \1""", re.DOTALL | re.VERBOSE)
_LINK_TEXT = re.compile(f"[{ADDRESS}{LINK}]+")
_MARKED = re.compile(f"{ADDRESS}+|{UNCUT}+")


def addresses_in(source: AttributedText) -> Iterator[range]:
    """Yield the offsets of each address or path in a text. The ranges may overlap.

    An address runs to the next white space, closing quote or full-width punctuation. It ends
    earlier where a letter directly follows its link, since the author has then shown where it ends.
    """
    text, roles = source
    if ADDRESS in roles or UNCUT in roles:
        yield from (range(*marked.span()) for marked in _MARKED.finditer(roles))
    if "/" not in text and "\\" not in text and "www." not in text:
        return
    # `_ADDRESS` can tell that a quote closes only if the quote is curly.
    masked, stop = _QUOTATION.sub(r"\1\2”", source.masked()), 0
    while found := _ADDRESS.search(masked, stop):
        start, stop = found.span()
        link = _LINK_TEXT.match(roles, start, stop)
        if link and text[link.end() : stop][:1].isalpha():
            stop = link.end()
        yield range(start, stop)
