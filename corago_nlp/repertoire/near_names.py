"""Names that differ by one letter, found without comparing all pairs."""

from collections import defaultdict
from collections.abc import Iterable

from rapidfuzz.distance import OSA

_SHORTEST = 5
_LONGEST = 30


def are_near(first: str, second: str) -> bool:
    """Lizio and Licio; but Flavio and Flavia are two people, and so are Clistene and Plistene."""
    if min(len(first), len(second)) < _SHORTEST or {first[-1], second[-1]} == {"o", "a"}:
        return False
    return first[0] == second[0] and OSA.distance(first, second, score_cutoff=1) == 1


def near_names(keys: Iterable[str]) -> dict[str, list[str]]:
    """Two names one edit apart become equal when each loses at most one letter."""
    by_remainder: dict[str, list[str]] = defaultdict(list)
    for key in keys:
        if _SHORTEST <= len(key) <= _LONGEST:
            for remainder in {key[:place] + key[place + 1 :] for place in range(len(key) + 1)}:
                by_remainder[remainder].append(key)
    near: dict[str, set[str]] = defaultdict(set)
    for alike in by_remainder.values():
        for place, key in enumerate(alike):
            for other in alike[:place]:
                if are_near(key, other):
                    near[key].add(other)
                    near[other].add(key)
    return {key: sorted(others) for key, others in near.items()}
