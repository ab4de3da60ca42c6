"""The sheets as curators see them."""

from collections.abc import Iterable, Iterator
from operator import attrgetter
from typing import NamedTuple

from corago_nlp.corpus.findings import Unmatched
from corago_nlp.corpus.sheets import columns_of
from corago_nlp.curation.docket import Docket
from corago_nlp.curation.entry import UNCLEAR
from corago_nlp.curation.fact import Sheet, fact_of, sheet_of
from corago_nlp.curation.ledger import COLUMNS, cells_of
from corago_nlp.curation.sheet_row import columns_in
from corago_nlp.curation.stamp import write_stamp
from corago_nlp.curation.standing import Standing


class Grid(NamedTuple):
    name: str
    columns: list[str]
    rows: Iterable[list[object]]


def stamp_of(standing: Standing, entry: int) -> str:
    row = standing.row
    return write_stamp(sheet_of(row), entry, standing.marks, fact_of(row), row.id, standing.cell, row.note)


def review_grid(docket: Docket, sheet: Sheet) -> Grid:
    loose = [each for each in docket.loose() if each.sheet is sheet]
    own = (name for each in docket.standings.values() if sheet_of(each.row) is sheet for name in each.extra)
    columns = list(
        dict.fromkeys((*columns_in(sheet.name), *own, *(name for each in loose for name in each.typed)))
    )
    fields = columns_of(sheet.row_type)
    values_of = attrgetter(*fields)

    def records() -> Iterator[dict[str, object]]:
        for each in docket.rows(sheet):
            cells = dict(zip(fields, values_of(each.row), strict=True))
            cells.update(decision=each.cell, review=each.explanation, seen=stamp_of(each, docket.last_number))
            yield cells | each.extra | each.typed
        for entry in loose:
            yield {**entry.typed, "id": entry.id, "review": f"{UNCLEAR}: {entry.note}"}

    return Grid(sheet.name, columns, (list(map(cells.get, columns)) for cells in records()))


def unmatched_grid(docket: Docket) -> Grid:
    columns = columns_of(Unmatched)
    rows = docket.catalogue.run.findings.unmatched
    return Grid("unmatched", columns, ([getattr(row, column) for column in columns] for row in rows))


def gone_grid(docket: Docket) -> Grid:
    width = COLUMNS.index("column") + 1
    rows = (
        [docket.catalogue.lack(each.fact) or "the rules no longer find it", *cells_of(each)[:width]]
        for each in docket.gone()
    )
    return Grid("gone", ["why", *COLUMNS[:width]], rows)
