"""Register the settings with Sphinx, and read and check the values that conf.py gives them."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from difflib import get_close_matches

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.errors import ConfigError
from sphinx.util import logging
from sphinx.writers import text as stock

from ._lines import hyphenation
from ._settings import MAX_WIDTH, RULES, Settings

logger = logging.getLogger(__name__)

PREFIX = "neatprint_"
#: A MAXWIDTH above this is not the width of anyone's page. It is there to unwrap paragraphs.
_WIDEST_PAGE = 200
NEEDS_PYPHEN = (
    "hyphens = 'auto' needs pyphen: run `pip install pyphen`, or "
    '`pip install ".[hyphenation]"` in a checkout of sphinxcontrib-neatprint'
)


def add_config_values(app: Sphinx) -> None:
    for name in RULES:
        # With a callable default, Sphinx hands us the text of a -D option unconverted. No
        # setting affects reading, and `_rebuild` has the affected pages written again.
        app.add_config_value(PREFIX + name, lambda _, name=name: getattr(Settings, name), "")


def check_config(app: Sphinx, config: Config) -> None:
    """Stop at a bad value, put good ones in their normal form, and point out misspelt names."""
    settings = _read(config)
    for name in RULES:
        config[PREFIX + name] = getattr(settings, name)
    if settings.hyphens == "auto":
        if not hyphenation.pyphen_installed():
            raise ConfigError(PREFIX + NEEDS_PYPHEN)
        check_dictionary(settings.language)
    for name in config._raw_config:
        if name.lower().startswith(PREFIX) and name not in config:
            logger.warning(
                "unknown setting %s in conf.py; did you mean %s?",
                name,
                PREFIX + nearest(name.lower().removeprefix(PREFIX), RULES),
                type="neatprint",
                subtype="config",
            )


def nearest(name: str, known: Iterable[str]) -> str:
    """Return the `known` name that is most like the misspelt `name`."""
    return get_close_matches(name, list(known), n=1, cutoff=0)[0]


def check_dictionary(language: str, location: nodes.Node | None = None) -> None:
    """Warn, once, if there is no hyphenation dictionary for the language.

    `location` is the directive that asks for hyphenation, or None if conf.py asks for it.
    """
    if hyphenation.dictionary_for(language) is None:
        logger.warning(
            "no hyphenation dictionary for language %r; hyphens = 'auto' acts as 'existing'",
            language,
            location=location,
            type="neatprint",
            subtype="hyphenation",
            once=True,
        )


def page_settings(config: Config) -> Settings:
    """Return the settings that conf.py gives, which apply to text outside any directive."""
    return with_known_width(_read(config))


def with_known_width(settings: Settings) -> Settings:
    """Return `settings` with a width of None replaced by MAXWIDTH, the width of Sphinx's text.

    The project may have changed ``sphinx.writers.text.MAXWIDTH``. A value wider than any real page
    sets `unwrapping`, which keeps each table within Sphinx's width unless a word needs more. A
    value above our `MAX_WIDTH` gives width 0, which means no wrapping.
    """
    if settings.width is not None:
        return settings
    width = 0 if stock.MAXWIDTH > MAX_WIDTH else max(int(stock.MAXWIDTH), 1)
    return replace(settings, width=width, unwrapping=stock.MAXWIDTH > _WIDEST_PAGE)


def _read(config: Config) -> Settings:
    values = {}
    for name, rule in RULES.items():
        try:
            value = config[PREFIX + name]
            values[name] = value if value is getattr(Settings, name) else rule.parse(value)
        except ValueError as error:
            raise ConfigError(f"{PREFIX}{name} = {error}") from None
    return Settings(**values, language=config.language)
