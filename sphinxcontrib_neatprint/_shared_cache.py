"""Read a page again if another kind of builder has left it in the doctree cache.

``make html`` and ``make text`` share that cache, but they read a source differently. HTML gets
smart quotes, which turn ``--no-cache`` into ``–no-cache``, and sphinx-tabs makes other nodes.
"""

from __future__ import annotations

from pathlib import Path

from sphinx.application import ENV_PICKLE_FILENAME, Sphinx
from sphinx.environment import BuildEnvironment
from sphinx.util import logging

logger = logging.getLogger(__name__)

#: A field of the environment, which is cached with it: for each page, the kind of builder that read
#: the page, and Sphinx's time of that reading. The time shows up a reading that was not recorded.
_READERS = "neatprint_readers"


def track_readers(app: Sphinx) -> None:
    """Make the builder record the pages that it reads, and reread those of any other kind."""
    # Smart quotes go by a builder's name, so a project's own text builder is a kind of its own.
    kind = app.builder.name.removeprefix("whole") if app.builder.format == "text" else "not text"
    reread: set[str] = set()

    def outdated(app: Sphinx, env: BuildEnvironment, *changes: set[str]) -> list[str]:
        readers = vars(env).setdefault(_READERS, {})
        foreign = [name for name, time in env.all_docs.items() if readers.get(name) != (kind, time)]
        return foreign if foreign and _withdraw_environment(app) else []

    def record(app: Sphinx, env: BuildEnvironment) -> None:
        for name in reread & env.all_docs.keys():
            vars(env)[_READERS][name] = kind, env.all_docs[name]

    app.connect("env-get-outdated", outdated)
    app.connect("env-purge-doc", lambda app, env, name: reread.add(name))
    app.connect("env-updated", record)


def _withdraw_environment(app: Sphinx) -> bool:
    """Delete the cached environment, and return True. If the cache is read-only, say so instead.

    Sphinx stores each page as it reads it, and the environment only at the end. So if the build
    were interrupted, the old environment would name the wrong reader for those pages.
    """
    cached = Path(app.doctreedir, ENV_PICKLE_FILENAME)
    try:
        cached.open("ab").close()  # This fails if the files are read-only, and not their folder.
        cached.unlink()
    except OSError:
        logger.info(
            "neatprint: the doctree cache is read-only, so pages may carry another builder's "
            "quotes and dashes; give this build a cache of its own with -d"
        )
        return False
    return True
