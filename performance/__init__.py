"""The library beside its peers: `make bench`."""
