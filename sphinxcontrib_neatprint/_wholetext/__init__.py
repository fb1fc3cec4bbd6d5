"""``sphinx-build -b wholetext``: the project as one text file."""
