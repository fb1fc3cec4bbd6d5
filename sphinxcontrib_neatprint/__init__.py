"""Optimal line breaks for Sphinx."""
__version__ = "1.0.0"
