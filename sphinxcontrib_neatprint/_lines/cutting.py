"""Where to cut a fragment that is too wide for its line.

Each function returns places inside the fragment. They are tried in order, each on only the parts
that are still too wide.
"""

from __future__ import annotations

import re
from collections.abc import Callable

from .breaks import word_breaks
from .markup import AttributedText
from .scripts import CJK_CLOSER, CJK_OPENER, GLUE, by_base, kinds_of
from .unspaced import breaks_in_runs, is_in_syllable
from .width import cluster_ends

Cutter = Callable[[AttributedText], list[int]]

_SEPARATOR = re.compile(r"""(?<=[^/._\-\s("'*])[/._-]++(?=[^)\]"'*,;:!?])""")


def _between_graphemes(part: AttributedText) -> list[int]:
    return [end for end in cluster_ends(part.text)[:-1] if not part.text[end].isspace()]


def _after_separators(part: AttributedText) -> list[int]:
    ends = {match.end() for match in _SEPARATOR.finditer(part.text)}
    return [end for end in _where_nothing_clings(part) if end in ends] if ends else []


def _where_nothing_clings(part: AttributedText) -> list[int]:
    """Return the offsets between graphemes where a cut parts nothing that belongs together.

    That rules out a cut beside a no-break space, after a Chinese or Japanese opening bracket,
    before closing punctuation such as ``。``, and inside a syllable of a script such as Thai.
    """
    kinds = by_base(kinds_of(part.text))
    return [
        end
        for end in _between_graphemes(part)
        if kinds[end - 1] not in (GLUE, CJK_OPENER) and kinds[end] not in (GLUE, CJK_CLOSER)
        if not is_in_syllable(part.text, end)
    ]


#: These apply in every mode and cost nothing. `word_breaks` reopens a tie, or a literal that
#: was to be kept on one line. No token is opened: see `inside_tokens`.
EMERGENCY_BREAKS: tuple[Cutter, ...] = (word_breaks, breaks_in_runs)

#: These apply with ``long_words = "break"``, and cost as much as a hyphen.
WORD_CUTS: tuple[Cutter, ...] = (_after_separators, _where_nothing_clings, _between_graphemes)
