"""Text builds: a thin translator, and the plain objects that it hands over to."""
