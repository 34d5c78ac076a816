"""Graphs, families and recursion."""
