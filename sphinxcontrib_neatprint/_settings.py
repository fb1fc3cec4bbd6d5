"""Every setting, defined once. Config values, directive options and checks derive from here."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass, field, fields, replace
from functools import cached_property
from typing import Any

MAX_WIDTH = 10_000


@dataclass(frozen=True)
class Rule:
    """Says which values a setting accepts, and how to read a value from a string.

    Every value is read as a string, because ``-D`` and a directive's options give only strings.
    """

    allowed: str
    read: Callable[[str], object]  # raises KeyError or ValueError
    on_directive: bool = True
    is_switch: bool = False  # As an option, it may be given without a value.

    def parse(self, value: object) -> Any:
        """Return the value in its normal form, or raise ValueError saying what is allowed."""
        try:
            return self.read(str(value).strip().lower())
        except (KeyError, ValueError):
            raise ValueError(f"{value!r} is not allowed; use {self.allowed}") from None


def _number(low: int, high: int, *, optional: bool = False) -> Rule:
    def read(word: str) -> int | None:
        if optional and word == "none":
            return None
        if not re.fullmatch("[0-9]+", word) or not low <= int(word) <= high:
            raise ValueError(word)
        return int(word)

    return Rule(f"a whole number from {low} to {high}" + (", or None" if optional else ""), read)


def _choice(*words: str) -> Rule:
    spellings = {spelling: word for word in words for spelling in (word, word.replace("-", "_"))}
    return Rule("one of " + ", ".join(map(repr, words)), spellings.__getitem__)


def _switch(*, on_directive: bool = True, optional: bool = False) -> Rule:
    spellings: dict[str, bool | None] = {"none": None} if optional else {}
    spellings |= dict.fromkeys(("true", "yes", "on", "1"), True)
    spellings |= dict.fromkeys(("false", "no", "off", "0"), False)
    allowed = "True, False or None" if optional else "True or False"
    return Rule(allowed, spellings.__getitem__, on_directive, is_switch=True)


def _setting(default: object, rule: Rule) -> Any:
    return field(default=default, metadata={"rule": rule})


@dataclass(frozen=True)
class Settings:
    """The settings in force for a block. docs/settings.md says what each one means."""

    width: int | None = _setting(None, _number(0, MAX_WIDTH, optional=True))
    power: int = _setting(3, _number(1, 9))
    last_line: str = _setting("free", _choice("free", "counted", "no-runt"))
    render: str = _setting("fixed", _choice("fixed", "flow"))
    align: str = _setting("left", _choice("left", "justify", "center", "right"))
    hyphens: str = _setting("none", _choice("none", "existing", "auto"))
    long_words: str = _setting("keep", _choice("keep", "break"))
    keep_literals: bool = _setting(False, _switch())
    auto: bool = _setting(True, _switch(on_directive=False))
    warn_overflow: bool = _setting(False, _switch(on_directive=False))
    ties: bool = _setting(False, _switch())
    keep_lines: bool = _setting(False, _switch())
    compact: bool = _setting(False, _switch())
    wide_tables: str = _setting("grid", _choice("grid", "records"))
    links: str = _setting("none", _choice("none", "inline", "notes"))
    restore: bool | None = _setting(None, _switch(optional=True))

    #: Sphinx's own `language`, which picks the hyphenation dictionary and the ties.
    language: str = "en"
    #: Whether the width comes from a MAXWIDTH that was raised to unwrap paragraphs.
    unwrapping: bool = False
    #: Whether the text is in a table cell, where short literals stay whole.
    in_cell: bool = False

    def as_dict(self) -> dict[str, Any]:
        return {setting.name: getattr(self, setting.name) for setting in fields(self)}

    @cached_property
    def spares_literals(self) -> bool:
        """Whether the spaces inside an inline literal may need other rules than those in prose.

        `keep_literals` and table cells can forbid a break there, and justifying must not widen
        them.
        """
        return self.keep_literals or self.in_cell or self.align == "justify"

    @cached_property
    def for_cells(self) -> Settings:
        """A copy of these settings for text in a table cell, where short literals stay whole.

        If the width is 0 only because the project has raised Sphinx's MAXWIDTH, the copy has our
        `MAX_WIDTH` instead, so that a cell's text can still wrap.
        """
        width = self.width or (MAX_WIDTH if self.unwrapping else 0)
        return replace(self, in_cell=True, width=width)

    @cached_property
    def for_code(self) -> Settings:
        """A copy of these settings for text that is not prose, such as signatures and math.

        The copy aligns left, and has no hyphenation, no ties and no language.
        """
        return replace(self, hyphens="none", align="left", ties=False, language="")

    @cached_property
    def base_language(self) -> str:
        """The language without its country or script: "zh" for "zh_CN"."""
        return re.split("[_@-]", self.language.lower())[0]

    @cached_property
    def ties_ascii(self) -> bool:
        """Whether ASCII text can have a tie: a space at which a line should not break.

        `ties` makes a tie in "10 kg", and French always has a tie in "Pourquoi ?".
        """
        return self.ties or self.language.startswith("fr")

    def may_split(self, text: str) -> bool:
        """Whether the `hyphens` setting could let a line break inside a word of this ASCII text."""
        return self.hyphens == "auto" or (self.hyphens == "existing" and "-" in text)

    @property
    def hyphenation_language(self) -> str | None:
        """The language whose dictionary splits words, if any does."""
        return self.language if self.hyphens == "auto" else None


RULES: dict[str, Rule] = {
    setting.name: setting.metadata["rule"] for setting in fields(Settings) if setting.metadata
}
