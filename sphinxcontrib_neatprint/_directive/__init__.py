"""The ``neatprint`` directive: its parser, and its lines in each format other than text.

In those formats, only our breaks and the wrapper around a paragraph are raw markup. The text stays
in ordinary nodes, which each writer escapes as it always does. A link or emphasis that holds a
break is still one node.
"""
