"""Turn raw HTML into ordinary nodes, which the other transforms then treat like any others."""
