"""Tables: their grid, their column widths, and their borders."""
