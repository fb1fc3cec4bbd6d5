"""Ties: spaces at which a break would mislead, so that a line breaks there only if it must."""

from __future__ import annotations

import re
from functools import lru_cache

from .._settings import Settings

#: In any language, these stay with the word before them: the signs that repeat a word in Thai, Lao
#: and Khmer (`เด็ก ๆ`), the dandas that end a sentence in Hindi (`करें ।`), and Tibetan's shads.
_NEVER_FIRST = re.compile("[ๆໆៗ।॥།-༒]")
#: French sets a space before these, as it does after «: `Pourquoi ?`.
_FRENCH = "[?!:;%»]"

#: What breaking a tie costs: more than any slack, so that a chain of them gives way only as
#: often as it must.
PENALTY = 1 << 160

_MISLEADING = "|".join(
    [
        r"(?:[-*+•]|#+|\d+[.)])(?!\S)",  # a list item or a heading
        ">",  # a quotation
        r"[–—―]|-{2,3}(?![\w-])",  # a dash, but not an --option
        r"\[[\w.*†‡§¶#-]+\](?!\w)",  # a footnote reference
        r"[.,;:!?%‰…)\]}»›”’]+(?!\S)",  # bare closing punctuation
    ]
)
# Symbols that are also common words, such as "in", "as" and "at", are left out.
_UNITS = "|".join(
    [
        r"(?:[kKMGTPE]i?)?(?:B|bit|bps)|[kKMGT]b|[kMGT]?o",
        r"[kMGT]?Hz|[pnµμum]?s|min|h|[nµμumcdk]?m[²³]?|[µμmk]?g|[mcd]?[lL]",
        r"[µμmkMG]?(?:V|W|Wh|Ah|J|N|Ω|Pa)|[µμmk]?A|hPa|[pnµμ]F|K|°[CF]?|dBm?|mol",
        r"px|pt|em|dpi|ppm|rpm|fps|mph|ft|lbs?|oz|[%‰€$£¥]",
    ]
)
_ABBREVIATIONS = "[Ff]ig [Ff]igs [Ee]q [Ee]qs [Ss]ec [Ss]ect [Cc]h [Tt]ab [Vv]ol No p pp"
_AFTER_REFERENCE = "|".join([*(rf"(?<=\b{it}\. )" for it in _ABBREVIATIONS.split()), "(?<=[§¶] )"])
_ONE_LETTER_LANGUAGES = ("cs", "sk", "pl")


@lru_cache
def _pattern(base: str, ties: bool) -> re.Pattern[str]:
    """Return a pattern that matches each space at which a line should not break.

    `base` is the language, such as "fr". `ties` is the setting that adds the optional rules, such
    as the one for "25 MB". The rules for French punctuation and `_NEVER_FIRST` apply without it.
    """
    never_first = [_NEVER_FIRST.pattern, *[_FRENCH] * (base == "fr"), *[_MISLEADING] * ties]
    rules = [f"(?={'|'.join(never_first)})", *["(?<=« )"] * (base == "fr")]
    if ties:
        rules += [
            rf"(?<=\d )(?=(?:{_UNITS})(?![\w'’-]))",
            rf"(?=[A-Z]?\.?\d)(?:{_AFTER_REFERENCE})",
        ]
        if base in _ONE_LETTER_LANGUAGES:
            rules.append(r"""(?<=(?<![^\s("„‚«*])[^\W\d_] )""")
    return re.compile(f" (?:{'|'.join(rules)})")


def tied_places(text: str, settings: Settings) -> frozenset[int]:
    """Return the offset after each space at which a line should not break."""
    if not settings.ties_ascii and not _NEVER_FIRST.search(text):
        return frozenset()
    pattern = _pattern(settings.base_language, settings.ties)
    return frozenset(match.end() for match in pattern.finditer(text))
