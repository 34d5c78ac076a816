"""Recursion of any depth: a path may be longer than Python's stack is deep."""

from collections.abc import Generator
from typing import Any, TypeVar

T = TypeVar("T")
Call = Generator[Any, Any, T]


def recurse(call: Call[T]) -> T:
    """Run a function that writes its recursive calls as `result = yield function(...)`."""
    stack = [call]
    result: Any = None
    while stack:
        try:
            stack.append(stack[-1].send(result))
            result = None
        except StopIteration as finished:
            stack.pop()
            result = finished.value
    return result
