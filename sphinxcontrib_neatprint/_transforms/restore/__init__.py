"""``restore``: put back what Sphinx's text writer drops or garbles."""
