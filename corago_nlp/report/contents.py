"""What the report shows, as rows that assets/data.js gives names to."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from corago_nlp.corpus.model import Work
from corago_nlp.findings.archive.people import person_labels
from corago_nlp.findings.features import Feature
from corago_nlp.findings.kind import CURATOR, Findings
from corago_nlp.findings.places.staging import INFERRED
from corago_nlp.findings.proposals.related import DERIVATIONS, RELATED, RelatedPair
from corago_nlp.findings.registry import KINDS
from corago_nlp.findings.relations import Relation
from corago_nlp.output.run_folder import Run
from corago_nlp.repertoire.casts import casts_of
from corago_nlp.repertoire.related import Repertoire
from corago_nlp.report.archive import archive_rows, headed
from corago_nlp.report.numbering import Numbering, Row
from corago_nlp.support.spelling import plain

MOST_RELATED = 5
_WITH_OWN_TABLE, _MARKED_IN_THE_TEXT = ("relations", "places", "title-pages"), ("periods", "features")


def contents_of(run: Run, verdicts: Mapping[str, str]) -> dict[str, Any]:
    """Works are in order of date. They, places, people and characters are referred to by their number."""
    standing = Findings(
        {name: [row for row in run.findings[name] if row.decision != "reject"] for name in KINDS}
    )
    found, stands = (defaultdict(Findings, each.by_work()) for each in (run.findings, standing))
    given = {work.work_id: work for work in run.works}
    casts = casts_of([headed(work, stands[work.work_id]) for work in run.works], run.findings)
    numbering = Numbering(person_labels(run.works, stands))
    works = []
    for work in (cast.work for cast in casts):
        id_, roles = work.work_id, {each.character_id: number for number, each in enumerate(work.cast)}
        own = _work(work, found[id_], roles, verdicts, numbering)
        works.append(own + archive_rows(given[id_], stands[id_], roles, numbering))
    return {
        "works": works,
        "pairs": _pairs(Repertoire(casts), run.findings[RELATED.name]),
        "places": list(numbering.places),
        "people": [name for _, name in numbering.people],
        "delimiter": run.delimiter,
    }


def _pairs(repertoire: Repertoire, proposed: Sequence[RelatedPair]) -> list[Row]:
    """Those found afresh, and those of `related` on which a curator has said something."""
    rows: dict[frozenset[int], Row] = {}
    numbers = {cast.work.work_id: number for number, cast in enumerate(repertoire.casts)}
    for row in proposed:
        if row.decision or row.note:
            pair = (numbers[row.work_id], numbers[row.other_work_id])[:: -1 if row.reversed else 1]
            kind = (row.derivation or DERIVATIONS[-1]) if row.decision == "accept" else ""
            likeness = repertoire.score(*pair), repertoire.evidence(*pair)
            rows[frozenset(pair)] = (*pair, *likeness, kind, row.decision, row.note)
    for work in range(len(repertoire.casts)):
        for other, score in repertoire.closest(work)[:MOST_RELATED]:
            if frozenset(pair := (min(work, other), max(work, other))) not in rows:
                rows[frozenset(pair)] = (*pair, score, repertoire.evidence(*pair), "")
    return list(rows.values())


def _work(
    work: Work, found: Findings, numbers: Mapping[str, int], verdicts: Mapping[str, str], numbering: Numbering
) -> Row:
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
        (numbering.place(row), row.source, numbers.get(row.character_id), row.mention)
        + (row.link_from == INFERRED, *_review(row, verdicts))
        for row in found["places"]
    ]
    return (
        *(work.work_id, work.title, work.year, work.first_year, work.setting, work.place, work.composer),
        work.title_page,
        [(each.name, each.caption, features[each.character_id]) for each in work.cast],
        ties,
        mentions,
        [
            (row.text, row.start, row.end, row.approximate)
            for row in found["periods"]
            if row.start is not None and row.decision != "reject"
        ],
        list(_others(found, verdicts)),
        [(row.field, row.value, *_review(row, verdicts)) for row in found["title-pages"]],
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
