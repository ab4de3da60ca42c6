"""What to tell someone who gave a name that does not exist."""

from collections.abc import Iterable
from difflib import get_close_matches

_FEW = 12


def near(name: str, known: Iterable[str], otherwise: str) -> str:
    """A remedy: the names like `name`, or all if they are few, or `otherwise`."""
    by_key = {each.lower(): each for each in sorted(known)}
    key = name.lower()
    alike = get_close_matches(key, by_key) or [each for each in by_key if key and key in each][:3]
    if alike:
        return f"did you mean {' or '.join(by_key[each] for each in alike)}?"
    return f"use one of {', '.join(by_key.values())}" if 0 < len(by_key) <= _FEW else otherwise
