"""Fault trees, which may have connections of a network among their events."""
