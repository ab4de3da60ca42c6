"""Asking an online service again, a bounded number of times."""

import time
from collections.abc import Callable
from contextlib import suppress
from email.utils import parsedate_to_datetime
from typing import Self, TypeVar

TRANSIENT_STATUSES = (408, 429, 500, 502, 503, 504)
_LONGEST_WAIT = 30.0

Answer = TypeVar("Answer")


class Transient(Exception):
    """A failure that may be gone at the next attempt."""

    wait: float = 0

    def after(self, retry_after: str | None) -> Self:
        """Take the wait from a Retry-After header, which holds seconds or a date."""
        header = (retry_after or "").strip()
        with suppress(ValueError, OverflowError):
            is_seconds = header.isdecimal()
            self.wait = (
                float(header) if is_seconds else parsedate_to_datetime(header).timestamp() - time.time()
            )
        return self


def retrying(ask: Callable[[], Answer], attempts: int, pause: float) -> Answer:
    """The first answer of `ask`, or its last error. The pause doubles after each attempt."""
    for attempt in range(attempts - 1):
        try:
            return ask()
        except Transient as error:
            if error.wait > _LONGEST_WAIT:
                raise  # too long to keep the user waiting, and rude to come back sooner
            time.sleep(max(error.wait, min(pause * 2**attempt, _LONGEST_WAIT)))
    return ask()
