PYTHON ?= python3
BIN := .venv/bin

.PHONY: example test lint matrix rendered extensions

example: .venv/.base
	$(BIN)/sphinx-build -q -W -b text example_docs example_docs/_build/text
	@echo "The text is in example_docs/_build/text; start with page.txt."

test: .venv/.test
	$(BIN)/pytest -n auto

lint: .venv/.dev
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy --strict

# Needs python3.11, python3.12 and python3.13, and fails if one is missing.
matrix: .venv/.dev
	$(BIN)/tox run-parallel --parallel-no-spinner

# Needs Debian's chromium, epubcheck, groff, texinfo, fonts-dejavu-core, fonts-noto-cjk,
# poppler-utils, texlive-latex-extra, texlive-fonts-recommended, tex-gyre, and texlive-lang-european,
# -spanish and -czechslovak.
rendered: .venv/.rendered
	$(BIN)/pytest --confcutdir tests/rendered tests/rendered
	@echo "The screenshots are in tests/rendered/_build."

# Installs the package as users get it, not as editable. Needs Debian's doxygen, pandoc and plantuml.
extensions: .venv-extensions/.installed
	.venv-extensions/bin/pip install -q --no-deps --force-reinstall .
	.venv-extensions/bin/pytest -n auto --confcutdir tests/extensions tests/extensions

.venv-extensions/.installed: pyproject.toml
	$(PYTHON) -m venv .venv-extensions
	.venv-extensions/bin/pip install -q ".[extensions]"
	@touch $@

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/.base: pyproject.toml | $(BIN)/python
	$(BIN)/pip install -q -e ".[hyphenation]"
	@touch $@

.venv/.test .venv/.dev .venv/.rendered: .venv/.%: pyproject.toml | $(BIN)/python
	$(BIN)/pip install -q -e ".[$*]"
	@touch $@
