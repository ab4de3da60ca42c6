"""Giving up on a query that takes too long or too much memory."""

import threading
import time
from collections.abc import Callable
from typing import TypeVar

SECONDS = 20
MEGABYTES = 1_000
_SECONDS_BETWEEN_LOOKS = 0.05

Result = TypeVar("Result")


class LimitPassed(Exception):
    """Says which limit was passed, in words that follow "was stopped"."""


def within_limits(task: Callable[[], Result]) -> Result:
    """The engine cannot be interrupted: a task that runs away is left to end with its process."""
    results: list[Result] = []
    errors: list[Exception] = []

    def run() -> None:
        try:
            results.append(task())
        except Exception as error:
            # The engine's objects in its frames may be freed by this thread only.
            errors.append(error.with_traceback(None))

    thread = threading.Thread(target=run, daemon=True)
    deadline = time.monotonic() + SECONDS
    thread.start()
    thread.join(_SECONDS_BETWEEN_LOOKS)
    ceiling = _megabytes_held() + MEGABYTES if thread.is_alive() else 0
    while thread.is_alive():
        if time.monotonic() > deadline:
            raise LimitPassed(f"after {SECONDS} seconds")
        if _megabytes_held() > ceiling:
            raise LimitPassed(f"at {MEGABYTES:,} MB of memory")
        thread.join(_SECONDS_BETWEEN_LOOKS)
    if errors:
        raise errors[0]
    return results[0]


def _megabytes_held() -> float:
    import psutil

    held = psutil.Process().memory_info()
    # Windows keeps `rss` low by moving memory to the disk; its `private` counts that too.
    return float(getattr(held, "private", held.rss)) / 1e6
