"""What the report shows, as rows that assets/data.js gives names to."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import Any
from urllib.parse import unquote

from corago_nlp.corpus.model import Work
from corago_nlp.findings.features import Feature
from corago_nlp.findings.kind import CURATOR, Findings
from corago_nlp.findings.places.rows import PlaceMention
from corago_nlp.findings.registry import KINDS
from corago_nlp.findings.relations import Relation
from corago_nlp.output.run_folder import Run
from corago_nlp.repertoire.casts import casts_of
from corago_nlp.repertoire.related import Repertoire
from corago_nlp.support.rdf import DBPEDIA_RESOURCE
from corago_nlp.support.spelling import plain

MOST_RELATED = 5
_WITH_OWN_TABLE, _MARKED_IN_THE_TEXT = ("relations", "places"), ("periods", "features")

Row = tuple[Any, ...]


def contents_of(run: Run, verdicts: Mapping[str, str]) -> dict[str, list[Row]]:
    """Works are in order of date. They, places and characters are referred to by their number in a list."""
    repertoire = Repertoire(casts_of(run.works, run.findings))
    by_work = defaultdict(Findings, run.findings.by_work())
    places: dict[Row, int] = {}
    works = []
    for number, cast in enumerate(repertoire.casts):
        related = [
            (other, score, repertoire.evidence(number, other))
            for other, score in repertoire.closest(number)[:MOST_RELATED]
        ]
        works.append((*_work(cast.work, by_work[cast.work.work_id], verdicts, places), related))
    return {"works": works, "places": list(places)}


def _work(work: Work, found: Findings, verdicts: Mapping[str, str], places: dict[Row, int]) -> Row:
    numbers = {character.character_id: number for number, character in enumerate(work.cast)}
    features = defaultdict(list)
    for row in found["features"]:
        if row.decision != "reject":
            features[row.character_id].append(_feature(row))
    ties = [
        (numbers[row.subject_id], row.relation, numbers.get(row.object_id, row.object), row.status)
        + (_line_of(row, work, numbers), row.evidence, *_review(row, verdicts))
        for row in found["relations"]
    ]
    mentions = [
        (places.setdefault(_place(row), len(places)), row.source, numbers.get(row.character_id), row.mention)
        + _review(row, verdicts)
        for row in found["places"]
    ]
    return (
        *(work.work_id, work.title, work.year, work.first_year, work.setting, work.place, work.composer),
        [(each.name, each.caption, features[each.character_id]) for each in work.cast],
        ties,
        mentions,
        [
            (row.text, row.start, row.end, row.approximate)
            for row in found["periods"]
            if row.start is not None and row.decision != "reject"
        ],
        list(_others(found, verdicts)),
    )


def _feature(row: Feature) -> Row:
    """The value is searched for too, where a curator gave one that the printed words lack."""
    is_printed = row.kind == "relation" or plain(row.value) in plain(row.text)
    return row.kind, row.lemma, row.text, *(() if is_printed else (row.value,))


def _others(found: Findings, verdicts: Mapping[str, str]) -> Iterator[Row]:
    """In words, the rows that no other part of the page shows with their review."""
    for name, kind in KINDS.items():
        for row in found[name] if name not in _WITH_OWN_TABLE else ():
            if (review := _review(row, verdicts)) or name not in _MARKED_IN_THE_TEXT:
                yield kind.noun, kind.wording(row), *review


def _line_of(row: Relation, work: Work, numbers: Mapping[str, int]) -> int | None:
    """The cast line that states a tie: not always the subject's, as in "amata da Aminta"."""
    likeliest = [numbers[each] for each in (row.subject_id, row.object_id) if each in numbers]
    for number in (*likeliest, *numbers.values()):
        if row.caption in (work.cast[number].caption, work.cast[number].line):
            return number
    return None


def _review(row: Any, verdicts: Mapping[str, str]) -> tuple[str, ...]:
    is_added = row.rule == CURATOR and row.decision == "accept"
    verdict = "added" if is_added else verdicts.get(row.id, row.decision)
    # A warning is about what the rules gave, which a correction has replaced.
    review = verdict, row.note, "" if verdict == "corrected" else row.warning
    return review if any(review) else ()


def _place(row: PlaceMention) -> Row:
    title = unquote(row.dbpedia.removeprefix(DBPEDIA_RESOURCE)) if DBPEDIA_RESOURCE in row.dbpedia else ""
    areas = tuple(area.replace("_", " ") for area in row.region.split(" | ") if area)
    name = row.place or title.replace("_", " ") or row.mention
    return name, title.replace("_", " "), row.dbpedia, row.lat, row.lon, areas
