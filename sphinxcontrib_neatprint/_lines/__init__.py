"""From text to lines. Nothing here imports Sphinx or docutils."""
