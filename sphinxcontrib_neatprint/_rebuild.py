"""Rewrite the pages that a changed setting or number can change, without rereading their sources.

Sphinx's own ways to find outdated pages are not enough. Builders share the environment, so only the
first to run would notice a changed config value, and MAXWIDTH is not a config value at all. Pages
reported through the environment's events count as updated, which repeats the consistency check and
its warnings.
"""

from __future__ import annotations

import json
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment

from ._config import page_settings
from ._directive.style import lacks_its_sheet
from ._directive.transform import FORMATS, INHERITED
from ._intercept import intercept
from ._renumbering import is_renumbered
from ._text.install import is_text_translator

#: In the doctree cache: for each output and page, the settings that it was written with and
#: depends on. A page that is not listed is out of date, so the file may be lost at no risk.
_FILE = "neatprint.json"
#: An empty file in an output folder. If the ledger is read-only, we cannot record there that we
#: have written pages with new settings. So we create this file, and later builds into that folder
#: ignore the ledger and write every page. It is deleted once the ledger can be saved again.
_DISTRUST = ".neatprint-stale"

_Pages = dict[str, dict[str, Any]]


def track_pages(app: Sphinx) -> None:
    """Make the builder write a page again if a setting or a number that affects it has changed.

    This connects the handlers that keep the ledger of the settings that each page was written with.
    """
    ledger = _Ledger(app)
    intercept(app.builder, "get_outdated_docs", ledger.outdated)
    intercept(app.builder, "write_doc_serialized", ledger.remember_writing)
    app.connect("env-before-read-docs", ledger.forget, priority=900)
    app.connect("env-get-updated", ledger.renumbered, priority=900)  # after Sphinx has counted
    app.connect("doctree-resolved", ledger.remember_dependencies, priority=950)  # after fix_lines
    app.connect("build-finished", ledger.confirm)


class _Ledger:
    """Adds the pages whose settings have changed to those that Sphinx finds out of date."""

    def __init__(self, app: Sphinx) -> None:
        self._app, self._file = app, _LedgerFile(app)
        self._fresh = bool(app.fresh_env_used)
        self._written: set[str] = set()
        self._inherited: dict[str, set[str]] = {}

    def outdated(self, sphinx: Callable[..., Any], /, *args: Any, **kwargs: Any) -> Any:
        """Return the docnames that Sphinx finds outdated, and those written with other settings.

        This replaces the builder's `get_outdated_docs`, and `sphinx` is the original method. A page
        that the ledger does not list, or whose style sheet is gone, is outdated too.
        """
        names = sphinx(*args, **kwargs)
        if isinstance(names, str) or not self._applies():  # A string means all pages.
            return names
        current, builder = self._current(self._file.load()), self._app.builder
        stale = {
            name
            for name in self._app.env.found_docs
            # Only a page with the directive depends on our version, outside text builds.
            if name not in current
            or ("version" in current[name] and lacks_its_sheet(builder, name))
        }
        self._written |= stale
        return sorted(stale.union(names))

    def forget(self, app: Sphinx, env: BuildEnvironment, reread: list[str]) -> None:
        """Remove from the ledger the pages in `reread`, and those whose settings have changed.

        `confirm` lists the pages again after the build. If the build stops halfway, they stay
        unlisted, so the next build writes them.
        """
        before = self._file.load()
        outputs = {} if self._fresh else {**before, self._file.output: self._current(before)}
        self._fresh, changed = False, set(reread)
        after = {
            output: {name: used for name, used in pages.items() if name not in changed}
            for output, pages in outputs.items()
            if pages
        }
        if after != before and not self._file.save(after):
            self._file.withdraw()

    def renumbered(self, app: Sphinx, env: BuildEnvironment) -> list[str]:
        """Return all docnames if a text build has changed a number that a page may print.

        The pages are also removed from the ledger, which marks them as outdated for later builds.
        ``text`` and ``wholetext`` share the environment, so only the first to run sees the change.
        """
        if app.builder.format != "text" or not is_renumbered(env):
            return []
        self.forget(app, env, list(env.found_docs))
        return list(env.found_docs)

    def remember_dependencies(self, app: Sphinx, doctree: nodes.Node, name: str) -> None:
        """Note which settings the directives on the page `name` take from conf.py.

        Outside text builds, the ledger lists only those settings for the page, so that changing any
        other setting does not make the page outdated.
        """
        if isinstance(doctree, nodes.document):
            self._inherited.setdefault(name, set()).update(doctree.get(INHERITED, ()))

    def remember_writing(self, sphinx: Callable[..., Any], /, *args: Any, **kwargs: Any) -> Any:
        """Note that a page is being written, so that `confirm` will list the page in the ledger.

        This replaces the builder's `write_doc_serialized`. It calls `sphinx`, the original method,
        and returns that method's result.
        """
        names = [it for it in (*args, *kwargs.values()) if isinstance(it, str)]
        self._written.update(names[:1])
        return sphinx(*args, **kwargs)

    def confirm(self, app: Sphinx, error: Exception | None) -> None:
        """After a build without errors, save the settings of each page that it wrote."""
        written, inherited = self._written & app.env.found_docs, self._inherited
        self._written, self._inherited = set(), {}
        if error is not None or not written or not self._applies():
            return
        outputs, values, is_text = self._file.load(), self._values(), self._is_text()
        pages = outputs.setdefault(self._file.output, {})
        for name in written:
            used = ["builder", "version", *inherited[name]] if inherited.get(name) else ["builder"]
            pages[name] = values if is_text else {each: values[each] for each in used}
        self._file.save(outputs)

    def _is_text(self) -> bool:
        builder = self._app.builder
        try:
            return builder.format == "text" or is_text_translator(builder.get_translator_class())
        except AttributeError:  # This builder uses no translator.
            return False

    def _applies(self) -> bool:
        """Whether our settings can change this builder's output."""
        return self._app.builder.format in FORMATS or self._is_text()

    def _values(self) -> dict[str, Any]:
        version = getattr(self._app.extensions.get(__package__), "version", None)
        own = {"version": version, "builder": self._app.builder.name}
        return page_settings(self._app.config).as_dict() | own

    def _current(self, outputs: dict[str, _Pages]) -> _Pages:
        """Return the pages of this build's output that were written with the present settings.

        `outputs` is the loaded ledger, which lists pages for each output folder and file suffix.
        """
        values = self._values().items()
        pages = outputs.get(self._file.output, {})
        return {name: used for name, used in pages.items() if used.items() <= values}


class _LedgerFile:
    """Loads and saves the ledger. A failure stops no build, since the ledger only saves work."""

    def __init__(self, app: Sphinx) -> None:
        self._file, self._distrust = Path(app.doctreedir, _FILE), Path(app.outdir, _DISTRUST)
        self._folder = f" {app.outdir}"
        #: Builders with one suffix, such as text and wholetext, overwrite each other's files.
        self.output = f"{getattr(app.builder, 'out_suffix', app.builder.name)}{self._folder}"

    def load(self) -> dict[str, _Pages]:
        try:
            outputs, trusted = json.loads(self._file.read_bytes()), not self._distrust.exists()
            return {
                output: {name: dict(used) for name, used in pages.items()}
                for output, pages in outputs.items()
                if trusted or not output.endswith(self._folder)
            }
        except (OSError, ValueError, TypeError, AttributeError):
            return {}

    def save(self, outputs: dict[str, _Pages]) -> bool:
        """Write the ledger, and return whether that worked."""
        try:
            self._file.parent.mkdir(parents=True, exist_ok=True)
            self._file.write_text(json.dumps(outputs, sort_keys=True), encoding="ascii")
            self._distrust.unlink(missing_ok=True)
        except OSError:
            return False
        return True

    def withdraw(self) -> None:
        """Keep later builds from trusting a ledger that is out of date and could not be saved.

        The ledger is deleted. If that fails too, a file in the output folder tells builds into that
        folder to ignore the ledger.
        """
        try:
            self._file.unlink()
        except OSError:
            with suppress(OSError):  # Then no page can be written either.
                self._distrust.parent.mkdir(parents=True, exist_ok=True)
                self._distrust.touch()
