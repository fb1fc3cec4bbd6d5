"""Post-transforms: what is decided about a page before a writer sees it."""
