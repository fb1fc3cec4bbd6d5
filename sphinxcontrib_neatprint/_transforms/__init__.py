"""Post-transforms: what is decided about a text page before the translator sees it."""
