"""How well RISM's sources fit a work."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from rapidfuzz import fuzz

from corago_nlp.corpus.model import Work
from corago_nlp.repertoire.rism.client import Source
from corago_nlp.repertoire.rism.names import (
    compare_names,
    composers_in,
    forenames_of,
    key_of,
    source_titles,
    titles_in,
)

_LEAST_TITLE_SCORE = 0.75
_TITLE_WITHIN = 0.8
_EXTRACT = 0.9
_OTHER_FORENAME, _NO_COMPOSER, _OTHER_COMPOSER = 0.8, 0.7, 0.4
_MOST_UNSURE = 20


@dataclass(frozen=True, slots=True, kw_only=True)
class Candidate:
    """A row of rism.csv."""

    title: str
    composer: str
    source_label: str
    source_composer: str
    score: float
    sure: bool
    rism: str
    work_id: str


def candidates_for(work: Work, sources: Iterable[Source]) -> list[Candidate]:
    """Best first. Only the same title by the same composer is sure: one libretto had many composers."""
    titles = [key_of(title) for title in titles_in(work.title)]
    composers = composers_in(work.composer)
    rows = []
    for source in dict.fromkeys(sources):
        theirs, is_extract = source_titles(source.label)
        score = max((_title_score(one, key_of(other)) for one in titles for other in theirs), default=0)
        if score < _LEAST_TITLE_SCORE:
            continue
        score *= _composer_score(composers, composers_in(source.composer)) * (_EXTRACT if is_extract else 1)
        rows.append(
            Candidate(
                title=work.title,
                composer=work.composer,
                source_label=source.label,
                source_composer=source.composer,
                score=1.0 if score == 1 else min(round(score, 2), 0.99),
                sure=score == 1,
                rism=source.iri,
                work_id=work.work_id,
            )
        )
    # "Scarlatti" alone fits both Alessandro and Domenico.
    if len({forenames_of(row.source_composer) for row in rows if row.sure} - {""}) > len(composers):
        rows = [replace(row, sure=False, score=_OTHER_FORENAME) if row.sure else row for row in rows]
    rows.sort(key=lambda row: (-row.score, row.rism))
    return rows[: sum(row.sure for row in rows) + _MOST_UNSURE]


def _title_score(ours: str, theirs: str) -> float:
    is_within = f" {ours} " in f" {theirs} " or f" {theirs} " in f" {ours} "
    return max(fuzz.ratio(ours, theirs) / 100, _TITLE_WITHIN if is_within else 0)


def _composer_score(ours: list[str], theirs: list[str]) -> float:
    agreements = [compare_names(one, other) for one in ours for other in theirs]
    if not agreements:
        return _NO_COMPOSER
    if any(each.forenames for each in agreements):
        return 1
    return _OTHER_FORENAME if any(each.surname for each in agreements) else _OTHER_COMPOSER
