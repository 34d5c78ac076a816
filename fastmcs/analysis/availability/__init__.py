"""The exact availability of one pair, or of all."""
