"""What a cast may share with another, and which works hold each such clue."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy

from corago_nlp.repertoire.casts import Cast, Role
from corago_nlp.repertoire.words import is_distinctive, meaning_of, name_key, words_in


@dataclass(frozen=True, slots=True)
class Clues:
    names: dict[str, str]  # by key, as printed
    plot: list[str]  # no name of the cast is in these; a clue that recurs is numbered
    captions: dict[str, str]  # by key, as printed
    ties: Counter[str]  # by relation


def clues_of(cast: Cast) -> Clues:
    names = {
        name_key(word): word.capitalize()
        for role in cast.roles
        for text in (role.name.printed, *role.aliases)
        for word in words_in(text)
        if is_distinctive(word)
    }
    words = {role: caption_words(role, names) for role in cast.roles}
    lines = {role: " ".join(own) for role, own in words.items()}
    counts = Counter(_web(cast))
    for role, own in words.items():
        counts.update(f"word {word}" for word in own)
        counts.update(f"words {first} {second}" for first, second in pairwise(own))
        counts.update(
            f"feature {each.word} {each.value}"
            for each in role.attributes
            if each.value and _is_nameless(each.kind)
        )
    said = [line for role, line in lines.items() if line and role.character.caption]
    counts.update(f"line {line}" for line in said if " " in line)
    counts.update(f"lines {first}|{second}" for first, second in pairwise(said))
    return Clues(
        names,
        [f"{clue}#{number}" if number else clue for clue, count in counts.items() for number in range(count)],
        {
            f"line {line}": role.character.caption.rstrip(".,; ")
            for role, line in lines.items()
            if " " in line and role.character.caption
        },
        Counter(tie.relation for role in cast.roles for tie in role.ties),
    )


def _is_nameless(kind: str) -> bool:
    return kind not in ("relation", "disguise")


def caption_words(role: Role, names: dict[str, str]) -> list[str]:
    """What the line says once the names of the cast are taken out."""
    return [
        meaning
        for word in words_in(role.character.line)
        if (meaning := meaning_of(word)) and name_key(word) not in names
    ]


def _web(cast: Cast) -> Iterator[str]:
    kinds = {
        role: " ".join(sorted({each.word for each in role.attributes if _is_nameless(each.kind)}))
        for role in cast.roles
    }
    around = {role: ",".join(sorted(ends_of(role))) for role in cast.roles}
    for role in cast.roles:
        if around[role]:
            yield f"around {around[role]}"
        for tie in role.ties:
            yield f"tie {kinds[role]}|{tie.relation}|{kinds[tie.other] if tie.other else '?'}"
            if tie.other:
                yield f"web {around[role]}|{tie.relation}|{around[tie.other]}"
                for onward in tie.other.ties:
                    yield f"chain {tie.relation}|{onward.relation}|{onward.other is role}"


def ends_of(role: Role) -> list[str]:
    """The ties that start and end at a character."""
    return [tie.relation for tie in role.ties] + [f"<{tie.relation}" for tie in role.ties_to]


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
