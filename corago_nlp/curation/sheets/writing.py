"""The sheets as curators see them."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache
from operator import attrgetter
from typing import Any, NamedTuple

from corago_nlp.curation.decision import ACCEPT, REJECT, UNCLEAR
from corago_nlp.curation.matching import lack_of
from corago_nlp.curation.record import cells_of, record_columns
from corago_nlp.curation.reviewed_run import ReviewedRun
from corago_nlp.curation.sheets.seen import seen_cell
from corago_nlp.findings.kind import Kind
from corago_nlp.findings.registry import KINDS
from corago_nlp.findings.unmatched import UNMATCHED


class Sheet(NamedTuple):
    name: str
    columns: list[str]
    rows: Iterable[list[object]]
    choices: Mapping[str, Sequence[str]] = {}  # for drop-down lists, by column


@cache
def columns_in(kind: Kind[Any]) -> tuple[str, ...]:
    columns = kind.columns
    columns.insert(columns.index("warning") + 1, "review")
    return (*columns, "seen")


def sheets_of(reviewed: ReviewedRun) -> list[Sheet]:
    missed = map(list, map(attrgetter(*UNMATCHED.columns), reviewed.run.findings[UNMATCHED.name]))
    return [
        *(_sheet(reviewed, kind) for kind in KINDS.values()),
        Sheet(UNMATCHED.name, UNMATCHED.columns, missed),
    ]


def _sheet(reviewed: ReviewedRun, kind: Kind[Any]) -> Sheet:
    unplaced = [each for each in reviewed.unplaced() if each.kind is kind]
    own = (name for each in reviewed.touched.values() if each.kind is kind for name in each.extra)
    columns = list(
        dict.fromkeys((*columns_in(kind), *own, *(name for each in unplaced for name in each.typed)))
    )
    fields = kind.columns
    values_of = attrgetter(*fields)

    def records() -> Iterator[dict[str, object]]:
        for each in reviewed.rows(kind):
            cells = dict(zip(fields, values_of(each.row), strict=True))
            cells.update(
                decision=each.cell, review=each.explanation, seen=seen_cell(each, reviewed.last_number)
            )
            yield cells | each.extra | each.typed
        for entry in unplaced:
            yield {**entry.typed, "id": entry.id, "review": f"{UNCLEAR}: {entry.note}"}

    choices = {"decision": (ACCEPT, REJECT), **kind.choices(reviewed.index)}
    return Sheet(kind.name, columns, (list(map(cells.get, columns)) for cells in records()), choices)


def gone_sheet(reviewed: ReviewedRun) -> Sheet:
    columns = record_columns()
    del columns[columns.index("column") + 1 :]
    rows: Iterator[list[object]] = (
        [
            lack_of(each.fact, reviewed.index) or "the rules no longer find it",
            *map(cells_of(each).get, columns),
        ]
        for each in reviewed.gone()
    )
    return Sheet("gone", ["why", *columns], rows)
