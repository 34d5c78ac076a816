"""Cut sets straight from the graph."""
