"""The ``neatprint`` directive: its parser, and its lines in each format other than text.

In those formats only the frame and the breaks are raw markup. The text stays in ordinary nodes,
which each writer escapes as it always does, and no element is divided.
"""
