"""Making the garbage collector run seldom."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

_ALLOCATIONS = 200_000  # Python's own is 700


@contextmanager
def collector_relaxed() -> Iterator[None]:
    """A whole archive is millions of live objects, which the collector would walk again and again."""
    usual = gc.get_threshold()
    gc.set_threshold(_ALLOCATIONS, *usual[1:])
    try:
        yield
    finally:
        gc.set_threshold(*usual)
