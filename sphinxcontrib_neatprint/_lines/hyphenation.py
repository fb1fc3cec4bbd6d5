"""Where words of prose may split: after a hyphen or dash, at a soft hyphen, by dictionary."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache
from importlib.util import find_spec
from itertools import accumulate, pairwise
from typing import TYPE_CHECKING

from wcwidth import iter_graphemes

from .markup import AttributedText
from .width import SOFT_HYPHEN

if TYPE_CHECKING:
    from pyphen import Pyphen

#: A break inside a word costs as much as this many unused columns on one line: at power 3, 216.
#: So at 12 columns `it is well-behaved` breaks after `well-`, which saves a slack of 7 (343),
#: but at 9 `it is so-called` does not, which would save only 4 (64). On the Python
#: documentation this keeps most of what hyphens can gain, for half of the hyphens that a penalty
#: near zero takes; docs/figures.md has the measurements.
PENALTY_COLUMNS = 6

_ALIASES = {"no": "nb"}  # Norwegian without more means Bokmål.
_FEWEST_BEFORE, _FEWEST_AFTER = 2, 3
_LONGEST_WORD = 100  # Anything longer is data.

# Only a token that is plainly prose may split. Anything with a slash, digit, underscore, inner
# dot or leading hyphen is a URL, path, address, option or identifier, and fails to match.
# NUL stands for the characters of a literal.
_LETTERS = r"[^\W\d_]+"
_PROSE = re.compile(
    rf"""(?:[("'\[]|[^\w\x00-\x7f])*+
         ({_LETTERS}(?:[-‐'’{SOFT_HYPHEN}]{_LETTERS})*|\0+)
         (?:[.,;:!?)\]"']|[^\w\x00-\x7f]|\[\w+\]|-{{2,3}}\Z)*+""",
    re.VERBOSE,
)
_DASH = re.compile(r"(?<=[^-—–])(?:[—–]++|-{2,3}+)(?=[^-])")
_HYPHEN = re.compile(r"(?<=\w\w)[-‐](?=\w\w)")
_SOFT_HYPHEN = re.compile(rf"(?<=[^\s\0(])(?<!{SOFT_HYPHEN}){SOFT_HYPHEN}(?=\w)")
_WORD = re.compile(_LETTERS)
_IS_WORD = re.compile(rf"{_LETTERS}|\0")
_HAS_DASH = re.compile("[-‐—–]")
_MOST_CACHED = 1 << 16


def pyphen_installed() -> bool:
    return find_spec("pyphen") is not None


def dictionary_name(language: str) -> str | None:
    """Return the name of pyphen's dictionary for a Sphinx language, or None if pyphen has none.

    The two spell languages differently: Sphinx's ``sr@latin`` is pyphen's ``sr_Latn``.
    """
    import pyphen

    code, _, variant = language.partition("@")
    base, *subtags = re.split("[-_]", code.lower())
    base = _ALIASES.get(base, base)
    names = [f"{base}_{tag}" for tag in ["latn"] * (variant.lower() == "latin") + subtags]
    # For a bare code, pyphen takes the first country in the alphabet: Austria's German.
    names += [f"{base}_{base}", base]
    known = {name.lower(): name for name in pyphen.LANGUAGES}
    return next((known[name] for name in names if name in known), None)


@lru_cache
def dictionary_for(language: str) -> Pyphen | None:
    import pyphen

    name = dictionary_name(language)
    return pyphen.Pyphen(lang=name, left=_FEWEST_BEFORE, right=_FEWEST_AFTER) if name else None


def hyphen_breaks(
    source: AttributedText, words: list[int], language: str | None
) -> dict[int, bool]:
    """Return the offsets where a line may break inside a word, and whether each adds a hyphen.

    `words` has the offsets of the breaks between words. `language` chooses the hyphenation
    dictionary. With None, a word splits only at its own hyphens, dashes and soft hyphens. So does a
    paragraph's last word, unless a footnote reference or an address follows it.
    """
    text = source.masked(hide=True)
    found = {}
    last_word = True
    for stop, start in pairwise([len(text), *reversed(words), 0]):
        token = text[start : start + len(source.text[start:stop].rstrip())]
        if _FEWEST_BEFORE < len(token) <= _LONGEST_WORD:
            for offset, adds in _splits(token, None if last_word else language):
                found[start + offset] = adds
        last_word = last_word and not _IS_WORD.search(token)
    if SOFT_HYPHEN in text:
        found.update((match.end(), True) for match in _SOFT_HYPHEN.finditer(text))
    return found


def ascii_steps(words: list[str], language: str | None) -> list[int]:
    """Split ASCII `words` as `hyphen_breaks` would, and return the fragments' sizes.

    This serves the fast path, whose words come from `markup.masked_ascii`. The list has two numbers
    for each fragment. The first is the distance from its start to the next fragment's. The second
    is what a break after the fragment adds to the line: -1 for the space that is dropped, 0 after
    the word's own hyphen, and 1 for a hyphen that we add. So "a well-known" gives
    ``[2, -1, 5, 0, 6, -1]``.
    """
    last = len(words) - 1
    while last and not _IS_WORD.search(words[last]):
        last -= 1
    steps: list[int] = []
    for known, part in ((_steps_for(language), words[:last]), (_steps_for(None), words[last:])):
        for word in part:
            steps += known[word]
    return steps


class _Steps(dict[str, tuple[int, ...]]):
    """Caches the `ascii_steps` of each word."""

    def __init__(self, language: str | None) -> None:
        self._language = language

    def __missing__(self, word: str) -> tuple[int, ...]:
        steps: list[int] = []
        done = 0
        if _FEWEST_BEFORE < len(word) <= _LONGEST_WORD:
            for offset, adds in sorted(_splits(word, self._language)):
                steps += offset - done, int(adds)
                done = offset
        if len(self) >= _MOST_CACHED:
            self.clear()
        return self.setdefault(word, (*steps, len(word) - done + 1, -1))


_steps_for = lru_cache(_Steps)


@lru_cache(maxsize=_MOST_CACHED)
def _splits(token: str, language: str | None) -> tuple[tuple[int, bool], ...]:
    """Return each offset where `token` may split, and whether a break there adds a hyphen.

    A token is a word with the punctuation that touches it. "well-known" gives ``((5, False),)``.
    `language` chooses the hyphenation dictionary, and None means that no dictionary is used.
    """
    if not language and not _HAS_DASH.search(token):
        return ()
    letters: Sequence[str] = token
    offsets: Sequence[int] = range(len(token) + 1)
    outline = token
    if not token.isascii():
        # Work on composed graphemes, so that an accent splits the same way however it is encoded.
        graphemes = list(iter_graphemes(token))
        offsets = [0, *accumulate(map(len, graphemes))]
        letters = [unicodedata.normalize("NFC", grapheme) for grapheme in graphemes]
        outline = "".join(letter[0] for letter in letters)

    dashes = list(_DASH.finditer(outline))
    found = [(dash.end(), False) for dash in dashes]
    edges = [0, *(edge for dash in dashes for edge in dash.span()), len(outline)]
    for start, stop in zip(edges[::2], edges[1::2], strict=True):
        prose = _PROSE.fullmatch(outline, start, stop)
        if not prose:
            return ()
        found += [(hyphen.end(), False) for hyphen in _HYPHEN.finditer(outline, *prose.span(1))]
        # A word that has a hyphen of its own, hard or soft, is given no others.
        if language and not set(prose[1]) & {"-", "‐", SOFT_HYPHEN}:
            for word in _WORD.finditer(outline, *prose.span(1)):
                points = _syllables(letters[word.start() : word.end()], language)
                found += [(word.start() + point, True) for point in points]
    return tuple((offsets[index], adds) for index, adds in found)


def _syllables(letters: Sequence[str], language: str) -> list[int]:
    """Return where the dictionary for `language` splits a word, as counts of the letters before.

    `letters` is the word, with one item for each letter and its accents. In English, "window" gives
    ``[3]``, for "win-dow".
    """
    word, dictionary = "".join(letters), dictionary_for(language)
    # A capital inside a word means an acronym or an identifier. The dictionary counts in lower
    # case, where the Turkish İ is two characters.
    if not dictionary or word[1:] != word[1:].lower():
        return []
    if len(letters) < _FEWEST_BEFORE + _FEWEST_AFTER:
        return []
    # A position with `data` would change the word's spelling.
    points = [int(at) for at in dictionary.positions(word.lower()) if not at.data]
    if not word.isascii():
        counts = {end: n for n, end in enumerate(accumulate(len(c.lower()) for c in letters), 1)}
        points = [counts.get(at, 0) for at in points]
    return [point for point in points if _FEWEST_BEFORE <= point <= len(letters) - _FEWEST_AFTER]
