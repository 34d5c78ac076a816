"""Pictures of a network, and the page on which it can be tried."""
