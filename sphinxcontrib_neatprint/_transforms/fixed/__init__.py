"""The directive in builders other than text."""
