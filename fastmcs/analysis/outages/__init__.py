"""Outages in a network with breakers, fuses, switches and valves."""
