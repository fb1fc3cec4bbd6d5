project = "doc"
version = copyright = "1"
extensions = ["sphinxcontrib_neatprint", "sphinx.ext.ifconfig", "sphinx_design"]
epub_author = epub_publisher = "doc"
