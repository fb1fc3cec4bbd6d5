project = "neatprint by example"
version = "1"
copyright = "the sphinxcontrib-neatprint maintainers"
extensions = ["sphinxcontrib_neatprint"]
exclude_patterns = ["_build"]
numfig = True

# Every neatprint_* setting is at its default except this one, which makes a
# build under -W fail if anything is wider than the page.
neatprint_warn_overflow = True
