"""Checks of what readers see. They need system packages; `make rendered` lists them."""

import subprocess
import sys
from pathlib import Path

import pytest

HERE = Path(__file__).parent
#: The builds and the screenshots stay here, to be looked at.
OUT = HERE / "_build"


@pytest.fixture(scope="session")
def built():
    done = {}

    def build(builder, theme="alabaster"):
        if (builder, theme) not in done:
            out = OUT / (theme if builder == "html" else builder)
            options = ["-qEW", "-b", builder, "-D", f"html_theme={theme}", "-d", OUT / "trees"]
            subprocess.run(
                [sys.executable, "-m", "sphinx", *options, HERE / "project", out], check=True
            )
            done[builder, theme] = out
        return done[builder, theme]

    return build
