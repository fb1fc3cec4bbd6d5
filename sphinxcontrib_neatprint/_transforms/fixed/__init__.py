"""The directive in builders other than text: our lines, in a monospaced face.

Only the frame and the breaks are raw markup. The text stays in ordinary nodes, which each writer
escapes as it always does, and no element is divided.
"""
