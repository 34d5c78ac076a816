"""Which elements and cut sets matter most."""
