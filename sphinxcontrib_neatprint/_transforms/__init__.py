"""What happens to a text page before the translator: its layout, then `links` and `restore`."""
