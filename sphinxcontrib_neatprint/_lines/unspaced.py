"""Where a run of Thai, Lao, Khmer or Burmese may break. These have no spaces between words."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import cache, lru_cache
from itertools import accumulate

from .markup import AttributedText
from .scripts import UNSPACED, kinds_of
from .width import cluster_ends

_THAI_PAIR = re.compile("[\u0e01-\u0e5b]{2}")
#: Thai's mai han-akat, and Lao's mai kan and mai kon: vowels after which a syllable cannot end.
_OPEN_VOWELS = "\u0e31\u0eb1\u0ebb"
_TONE_MARKS = "\u0e48-\u0e4b\u0ec8-\u0ecb"
#: These make a consonant silent or final: thanthakhat in Thai, Lao and Khmer, Burmese's asat and
#: virama, and Khmer's bantoc.
_FINAL_SIGNS = "\u0e4c\u0ecc\u17cd\u103a\u1039\u17cb"
#: What may stand between a consonant and one of those signs: Thai's i and u, or Burmese's dot.
_BEFORE_FINAL_SIGN = "\u0e34\u0e38\u1037"
#: Matches at each offset where the letters show that a syllable goes on.
_IN_SYLLABLE = re.compile(
    "(?<=[เ-ไເ-ໄ])"  # after a vowel that is written before its consonant
    f"|(?<=[{_OPEN_VOWELS}])|(?<=[{_OPEN_VOWELS}][{_TONE_MARKS}])"
    "|(?=[ะาๅฯๆະາຽຯໆៗ])"  # before a vowel or sign that is written after its consonant
    f"|(?=.[{_BEFORE_FINAL_SIGN}]?[{_FINAL_SIGNS}])"
)


def is_in_syllable(text: str, at: int) -> bool:
    """Whether the letters show that offset `at` is inside a syllable, as between เ and พ."""
    return bool(_IN_SYLLABLE.match(text, at))


def breaks_in_runs(part: AttributedText) -> list[int]:
    """Return the offsets between letters at which a run that is too wide for its line may break.

    Thai breaks at the ends of words. Lao, Khmer and Burmese break wherever a syllable may end,
    since we have nothing that knows their words.
    """
    text, kinds = part.text, kinds_of(part.text)
    if UNSPACED not in kinds:
        return []

    def is_letter(index: int) -> bool:
        return kinds[index] == UNSPACED or text[index].isalnum()

    return [
        end
        for end in cluster_ends(text)[:-1]
        if UNSPACED in kinds[end - 1 : end + 1] and is_letter(end - 1) and is_letter(end)
        if not is_in_syllable(text, end)
        if not _THAI_PAIR.match(text, end - 1) or end in _thai_word_ends(text)
    ]


@lru_cache(maxsize=1 << 14)  # A table tries each cell at many widths.
def _thai_word_ends(text: str) -> frozenset[int]:
    return frozenset(accumulate(map(len, _thai_splitter()(text))))


@cache
def _thai_splitter() -> Callable[[str], list[str]]:
    """Return BudouX's function that splits Thai text into words."""
    import budoux  # Only a build with Thai text pays for loading it.

    return budoux.load_default_thai_parser().parse
