"""Which works hold each clue, and how much it counts for being rare."""

import math
from collections.abc import Iterable

import numpy

# A search reads no more entries than this, rarest clues first, so its cost does not grow with the archive.
_MOST_ENTRIES = 4000


class ClueIndex:
    """Works are numbered in the order of `clues_by_work`, and clues as they come.

    `doubt` is the number of rare clues that a likeness must outweigh: two casts of one servant each are
    equal, and prove nothing.
    """

    def __init__(self, clues_by_work: Iterable[Iterable[str]], doubt: float) -> None:
        self.numbers: dict[str, int] = {}
        held = [[self.numbers.setdefault(clue, len(self.numbers)) for clue in own] for own in clues_by_work]
        clues = numpy.fromiter((clue for own in held for clue in own), dtype=numpy.int32)
        works = numpy.repeat(numpy.arange(len(held), dtype=numpy.int32), [len(own) for own in held])
        self._counts = numpy.bincount(clues, minlength=len(self.numbers))
        self._starts = numpy.cumsum(self._counts) - self._counts
        self._holders = works[numpy.argsort(clues, kind="stable")]
        # Whole numbers add up alike in any order. A clue in one work weighs as one in two, the rarest shared.
        self._weights = numpy.array([_weight(count, len(held)) for count in range(len(held) + 1)])[
            self._counts
        ]
        self.weights: list[int] = self._weights.tolist()
        self._sizes = numpy.sqrt(numpy.bincount(works, self._weights[clues], minlength=len(held)))
        self._doubt = doubt * _weight(2, len(held))
        counts = self._counts.tolist()
        self.shareable = [frozenset(clue for clue in own if counts[clue] > 1) for own in held]

    def shared_weight(self, first: int, second: int) -> int:
        return sum(map(self.weights.__getitem__, self.shareable[first] & self.shareable[second]))

    def likeness(self, first: int, second: int, shared_weight: float) -> float:
        """From 0 to 1: a cosine, held back where there is little to go on."""
        return min(1.0, shared_weight / (float(self._sizes[first] * self._sizes[second]) + self._doubt))

    def search(self, work: int, wanted: Iterable[int], most: int) -> list[int]:
        """The other works that hold most of the `wanted` clues; among equals, the earliest."""
        clues = numpy.array(sorted(wanted), dtype=numpy.int64)
        if not len(clues):
            return []
        clues = clues[numpy.argsort(self._counts[clues], kind="stable")]
        counts = numpy.minimum(self._counts[clues], _MOST_ENTRIES)
        ends = numpy.cumsum(counts)
        read = ends <= _MOST_ENTRIES
        clues, counts, ends = clues[read], counts[read], ends[read]
        entries = numpy.arange(ends[-1]) + numpy.repeat(self._starts[clues] - (ends - counts), counts)
        others, places = numpy.unique(self._holders[entries], return_inverse=True)
        shared = numpy.bincount(places, numpy.repeat(self._weights[clues], counts))
        scores = shared / (self._sizes[others] * self._sizes[work] + self._doubt)
        best: list[int] = others[numpy.argsort(-scores, kind="stable")[: most + 1]].tolist()
        return [other for other in best if other != work][:most]


def _weight(holders: int, works: int) -> int:
    return round(100 * math.log(1 + max(works, 1) / max(holders, 2)) ** 2)
