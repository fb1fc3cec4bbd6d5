"""What can be laid out at any width. Nothing here imports Sphinx or docutils."""
