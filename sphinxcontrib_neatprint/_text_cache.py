"""Give each text builder a doctree cache of its own, inside the cache that other builders share.

Builders read a source differently. HTML gets smart quotes, which turn ``--no-cache`` into
``–no-cache``, sphinx-tabs makes other nodes for it, and a ``source-read`` handler may do anything.
With one cache, either side would write pages from the other's reading.
"""

from __future__ import annotations

import os
from collections.abc import Callable
from contextlib import suppress
from functools import partial

from sphinx.application import Sphinx
from sphinx.builders import Builder
from sphinx.environment import CONFIG_OK, BuildEnvironment
from sphinx.util import logging

logger = logging.getLogger(__name__)


def separate_text_cache(app: Sphinx) -> None:
    """Make Sphinx load its environment only when it creates the builder, from that builder's cache.

    Sphinx calls `_init_env`, and then `create_builder` with the builder's name. No event gives that
    name earlier. So our `_init_env` loads nothing, and leaves that to the next `create_builder`.
    """
    init_env = app._init_env

    def put_off_loading(freshenv: bool) -> None:
        vars(app)["create_builder"] = partial(load_and_create, app.create_builder, freshenv)

    def load_and_create(create: Callable[[str], Builder], freshenv: bool, name: str) -> Builder:
        vars(app).update(_init_env=init_env, create_builder=create)
        load = partial(init_env, freshenv)
        is_text = getattr(app.registry.builders.get(name), "format", "") == "text"
        app.env = _load_from_own_cache(app, name, load) if is_text else load()
        return create(name)

    vars(app)["_init_env"] = put_off_loading


def _load_from_own_cache(
    app: Sphinx, builder: str, load: Callable[[], BuildEnvironment]
) -> BuildEnvironment:
    """Point `app.doctreedir` to the cache of the text builder named `builder`, and call `load`.

    Return the environment that `load` gives. If that cache is missing or out of date, and cannot be
    written, the shared cache is used instead.
    """
    # Smart quotes go by a builder's name, so a project's own text builder cannot share with `text`.
    shared, owner = app.doctreedir, "text" if builder == "wholetext" else builder
    # Two folders deep, since matplotlib's plot directive writes beside the doctree directory.
    app.doctreedir = shared / f".neatprint-{owner}" / "doctrees"
    with suppress(OSError):
        app.doctreedir.mkdir(parents=True, exist_ok=True)
    env = load()
    if os.access(app.doctreedir, os.W_OK):
        return env
    if env.config_status == CONFIG_OK and not any(env.get_outdated_files(config_changed=False)):
        return env
    logger.info(
        "neatprint: cannot write %s, so this build uses the other builders' cache, and pages may "
        "carry HTML's quotes and dashes; give it a cache that it can write with -d",
        app.doctreedir,
    )
    app.doctreedir = shared
    return load()
