"""Open someone's Sphinx project for a text build, with our extension added or not."""

import tempfile
from contextlib import contextmanager
from pathlib import Path
from unittest import mock

from sphinx.application import Sphinx, builtin_extensions
from sphinx.util.docutils import docutils_namespace, patch_docutils

EXTENSION = "sphinxcontrib_neatprint"


@contextmanager
def text_application(project, *, add_ours=True, overrides=None):
    # Overriding `extensions` would drop the project's own.
    always = (*builtin_extensions, *[EXTENSION] * add_ours)
    with tempfile.TemporaryDirectory() as tmp, patch_docutils(project), docutils_namespace():
        out, trees = Path(tmp, "text"), Path(tmp, "trees")
        with mock.patch("sphinx.application.builtin_extensions", always):
            app = Sphinx(project, project, out, trees, "text", overrides, status=None, warning=None)
        yield app
