"""A pause for Python's garbage collector."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

MANY_OBJECTS = 100_000


@contextmanager
def without_garbage_collection() -> Iterator[None]:
    """It would look through a large network again and again, and so double the time."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            _pass_over_new_objects()
            gc.enable()


def _pass_over_new_objects() -> None:
    """Counts them as old. Else the collector would go through them all at once, for a second."""
    if gc.get_count()[0] > MANY_OBJECTS and not gc.get_freeze_count():
        gc.freeze()
        gc.unfreeze()
