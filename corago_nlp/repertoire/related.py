"""Works that may be reworkings of one another, judged by their casts alone."""

from collections.abc import Iterable, Iterator, Sequence

from corago_nlp.findings.proposals.related import RelatedPair
from corago_nlp.repertoire.casts import Cast
from corago_nlp.repertoire.clues import ClueIndex, Clues, clues_of
from corago_nlp.repertoire.words import near_names

LEAST_SCORE = 0.15
MOST_FOR_A_WORK = 10

_NAME_DOUBT, _PLOT_DOUBT = 1.5, 10.0
_NEAR_NAME = 0.7  # of the weight of the commoner spelling
_NAMES_SHOWN, _CAPTIONS_SHOWN = 8, 3


class Repertoire:
    """Works are known by their place in `casts`, which is in order of date."""

    def __init__(self, casts: Sequence[Cast]) -> None:
        self.casts = casts
        self._clues: list[Clues] = []
        self._plots = ClueIndex(self._read_plots(), _PLOT_DOUBT)
        self._names = ClueIndex((clues.names for clues in self._clues), _NAME_DOUBT)
        self._near = near_names(self._names.numbers)

    def _read_plots(self) -> Iterator[list[str]]:
        """Plot clues are too many to keep as text."""
        for cast in self.casts:
            clues = clues_of(cast)
            self._clues.append(clues)
            yield clues.plot
            clues.plot.clear()

    def pairs(self) -> list[RelatedPair]:
        """Every pair in which one work is among the closest to the other, best first."""
        scores = {
            (min(work, other), max(work, other)): score
            for work in range(len(self.casts))
            for other, score in self.closest(work)
        }
        return [self.pair(*works, scores[works]) for works in sorted(scores, key=lambda w: (-scores[w], w))]

    def closest(self, work: int) -> list[tuple[int, float]]:
        own = self._clues[work].names
        names = {self._names.numbers[each] for name in own for each in (name, *self._near.get(name, ()))}
        candidates = {
            *self._names.search(work, names, MOST_FOR_A_WORK),
            *self._plots.search(work, self._plots.shareable[work], MOST_FOR_A_WORK),
        }
        scored = sorted((-self.score(work, other), other) for other in candidates)
        return [(other, -score) for score, other in scored[:MOST_FOR_A_WORK] if -score >= LEAST_SCORE]

    def score(self, work: int, other: int) -> float:
        """Either the names or the plot is enough, and both are better."""
        work, other = sorted((work, other))
        names = self._names.likeness(work, other, sum(each[0] for each in self._shared_names(work, other)))
        plot = self._plots.likeness(work, other, self._plots.shared_weight(work, other))
        return round(1 - (1 - names) * (1 - plot), 3)

    def pair(self, work: int, other: int, score: float) -> RelatedPair:
        earlier, later = sorted((work, other))
        first, second = self.casts[earlier].work, self.casts[later].work
        return RelatedPair(
            work_id=first.work_id,
            other_work_id=second.work_id,
            score=score,
            evidence=self.evidence(earlier, later),
            title=first.title,
            year=first.year,
            other_title=second.title,
            other_year=second.year,
        )

    def _shared_names(self, work: int, other: int) -> Iterator[tuple[float, str, str]]:
        """Each with its weight, and its key in either cast."""
        own, others = self._clues[work].names, self._clues[other].names
        weights, numbers = self._names.weights, self._names.numbers
        taken = set()
        for name in own:
            if name in others:
                yield weights[numbers[name]], name, name
                continue
            for near in self._near.get(name, ()):
                if near in others and near not in own and near not in taken:
                    taken.add(near)
                    yield _NEAR_NAME * min(weights[numbers[name]], weights[numbers[near]]), name, near
                    break

    def evidence(self, work: int, other: int) -> str:
        """What the two casts share, rarest first, in the words of `work`."""
        own, others = self._clues[work], self._clues[other]
        names = [
            "/".join(dict.fromkeys((own.names[name], others.names[same])))
            for _, name, same in sorted(self._shared_names(work, other), key=lambda each: -each[0])
        ]
        shared = [key for key in own.captions if key in others.captions]
        shared.sort(key=lambda key: -self._plots.weights[self._plots.numbers[key]])
        ties = [f"{count} {relation}" for relation, count in (own.ties & others.ties).most_common()]
        parts = (
            _listed("names", names, _NAMES_SHOWN),
            _listed("captions", (f"“{own.captions[key]}”" for key in shared), _CAPTIONS_SHOWN),
            _listed("ties", ties, _NAMES_SHOWN),
        )
        rest = "words of the captions" if self._plots.shared_weight(work, other) else "nothing in common"
        return " | ".join(filter(None, parts)) or rest


def _listed(heading: str, items: Iterable[str], most: int) -> str:
    listed = list(items)
    more = f" and {len(listed) - most} more" if len(listed) > most else ""
    return f"{heading}: {', '.join(listed[:most])}{more}" if listed else ""
