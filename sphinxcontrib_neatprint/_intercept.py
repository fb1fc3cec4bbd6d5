"""Reach the application, and step in front of a builder's method where Sphinx has no event."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from sphinx.application import Sphinx
from sphinx.builders import Builder
from sphinx.environment import BuildEnvironment


def app_of(env: BuildEnvironment) -> Sphinx:
    """Return the application that the environment belongs to."""
    return getattr(env, "_app", None) or env.app  # Sphinx 9 deprecates `env.app`.


def intercept(builder: Builder, name: str, function: Callable[..., Any]) -> None:
    """Make ``builder.name(*args)`` call ``function(method, *args)``, on this builder alone.

    A project's builder may give the method any signature, so `function` has to take and pass on
    all arguments.
    """
    assigned = vars(builder).get(name)

    def method(*args: Any, **kwargs: Any) -> Any:
        # Looked up late, so that a method which is assigned on the class later still runs.
        original = assigned or getattr(type(builder), name).__get__(builder)
        return function(original, *args, **kwargs)

    setattr(builder, name, method)
