"""Ties: spaces at which a break would mislead, so that a line breaks there only if it must."""

from __future__ import annotations

import re
from functools import lru_cache

from .._settings import Settings

#: The signs that repeat a word in Thai, Lao and Khmer: `เด็ก ๆ`.
REPEATS = "ๆໆៗ"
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
_HAS_REPEATS = re.compile(f"[{REPEATS}]")
_ONE_LETTER_LANGUAGES = ("cs", "sk", "pl")


@lru_cache
def _pattern(language: str, ties: bool) -> re.Pattern[str]:
    """Return a pattern that matches each space at which a line in `language` should not break.

    `ties` is the setting that adds the optional rules, such as the one for "25 MB". The rules for
    French punctuation, and for the signs in `REPEATS`, apply without that setting.
    """
    base = re.split("[_@-]", language.lower())[0]
    never_first = [_HAS_REPEATS.pattern, *[_FRENCH] * (base == "fr"), *[_MISLEADING] * ties]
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
    if not settings.ties_ascii and not _HAS_REPEATS.search(text):
        return frozenset()
    pattern = _pattern(settings.language, settings.ties)
    return frozenset(match.end() for match in pattern.finditer(text))
