"""How well each node is served from the sources."""
