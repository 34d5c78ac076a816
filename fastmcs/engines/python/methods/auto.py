"""The method "auto" for a family of paths. The native engine holds a trial; this takes one."""

from fastmcs.engines.python.methods.mmcs import mmcs as auto

__all__ = ["auto"]
