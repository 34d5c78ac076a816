"""Decision diagrams, for probabilities and counts."""
