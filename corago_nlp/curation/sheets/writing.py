"""The sheets as curators see them."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache
from operator import attrgetter
from typing import Any, NamedTuple

from corago_nlp.curation.decision import ACCEPT, REJECT, UNCLEAR, Entry
from corago_nlp.curation.matching import lack_of
from corago_nlp.curation.record import WORK_COLUMNS, cells_of, record_columns
from corago_nlp.curation.reviewed_row import CLOSED, ReviewedRow
from corago_nlp.curation.reviewed_run import ReviewedRun
from corago_nlp.curation.sheets.order import SheetOrder
from corago_nlp.curation.sheets.seen import seen_cell
from corago_nlp.findings.kind import Reviewable


class Sheet(NamedTuple):
    name: str
    columns: list[str]
    rows: Iterable[list[object]]
    choices: Mapping[str, Sequence[str]] = {}  # for drop-down lists, by column


@cache
def columns_in(kind: Reviewable[Any]) -> tuple[str, ...]:
    title, *columns = kind.columns
    place = columns.index(next(each for each in ("warning", "reason", "note") if each in columns)) + 1
    columns[place:place] = (*kind.tallied, "review")
    return (title, *WORK_COLUMNS, *columns, "seen")


def sheets_of(reviewed: ReviewedRun, order: SheetOrder) -> list[Sheet]:
    sheets = []
    for kind in reviewed.kinds:
        unplaced = [each for each in reviewed.unplaced() if each.kind is kind]
        sheets.append(sheet_of(reviewed, kind, order.rows(kind, reviewed), unplaced, order.columns(kind)))
    return sheets


def sheet_of(
    reviewed: ReviewedRun,
    kind: Reviewable[Any],
    rows: Iterable[ReviewedRow],
    unplaced: Sequence[Entry] = (),
    wanted_columns: Sequence[str] = (),
    batch: str = "",
) -> Sheet:
    own = (name for each in reviewed.touched.values() if each.kind is kind for name in each.extra)
    columns = [*columns_in(kind), *own, *(name for each in unplaced for name in each.typed)]
    columns = list(dict.fromkeys((*(name for name in wanted_columns if name in columns), *columns)))
    fields, works, versions = kind.columns, reviewed.index.works, reviewed.matching.versions
    values_of = attrgetter(*fields)

    def records() -> Iterator[dict[str, object]]:
        tally = kind.tally((each.row for each in reviewed.rows(kind)), reviewed.index) if kind.tallied else {}
        for each in rows:
            work = works[each.row.work_id]
            cells = dict(zip(fields, values_of(each.row), strict=True))
            cells.update(year=work.year, composer=work.composer, decision=each.cell, review=each.explanation)
            cells["seen"] = seen_cell(each, reviewed.last_number, versions[work.work_id], batch)
            yield cells | tally.get(each.row.id, {}) | each.extra | each.typed
        for entry in unplaced:
            yield {**entry.typed, "id": entry.id, "review": f"{UNCLEAR}: {entry.note}"}

    decisions = (CLOSED,) if kind.closing_words else (ACCEPT, REJECT)
    choices = {"decision": decisions, **kind.choices(reviewed.index)}
    return Sheet(kind.name, columns, (list(map(cells.get, columns)) for cells in records()), choices)


def gone_sheet(reviewed: ReviewedRun) -> Sheet:
    columns = record_columns()
    del columns[columns.index("column") + 1 :]
    rows: Iterator[list[object]] = (
        [
            lack_of(each.fact, reviewed.index) or each.doubt or "the rules no longer find it",
            *map(cells_of(each).get, columns),
        ]
        for each in reviewed.gone()
    )
    return Sheet("gone", ["why", *columns], rows)
