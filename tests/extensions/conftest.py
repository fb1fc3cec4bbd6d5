import json
import os
import re
import subprocess
import sys
import textwrap
from pathlib import Path
from typing import NamedTuple

import pytest
from pages import RECIPES


class Built(NamedTuple):
    #: The root page's file, without its title.
    text: str
    warnings: str


@pytest.fixture
def build(tmp_path):
    """Each build is a process, since extensions patch Sphinx and docutils."""

    def run(extensions, files, conf="", builder="wholetext", recipe=True):
        source, out = tmp_path / "source", tmp_path / f"{builder}-{recipe}"
        lines = ["import sys", f"sys.path.insert(0, {str(source)!r})"]
        lines += [f"extensions = {[*extensions.split(), 'sphinxcontrib_neatprint']}"]
        lines += [RECIPES[0] * recipe, textwrap.dedent(conf)]
        if isinstance(files, str):
            files = {"index.rst": files}
        for name, content in {"conf.py": "\n".join(lines), **files}.items():
            text = content if isinstance(content, str) else json.dumps(content)
            title = "Title\n=====\n\n" * (name == "index.rst")
            (source / name).parent.mkdir(parents=True, exist_ok=True)
            (source / name).write_text(title + textwrap.dedent(text).lstrip("\n"), "utf-8")
        # Jupyter looks for its kernel's Python on the path.
        path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
        done = subprocess.run(
            [sys.executable, "-m", "sphinx", "-qT", "-b", builder, source, out],
            capture_output=True,
            text=True,
            cwd=source,
            env={**os.environ, "PATH": path, "NO_COLOR": "1"},
        )
        assert done.returncode == 0, done.stderr
        text = (out / "index.txt").read_text("utf-8").removeprefix("Title\n*****\n\n")
        return Built(text.rstrip("\n"), "\n".join(re.findall(".*WARNING: .*", done.stderr)))

    return run
