"""The rows of a table of performances, singers, librettos or people."""

from dataclasses import replace
from itertools import pairwise

from corago_nlp.corpus.readers.drafts import Entry, Part
from corago_nlp.corpus.readers.markup import unmarked
from corago_nlp.corpus.readers.tabular.cells import records_of
from corago_nlp.corpus.readers.tabular.linked_columns import OF_THE_WORK, LinkedLayout
from corago_nlp.corpus.readers.tabular.works import Record
from corago_nlp.corpus.readers.values import id_of, present, stated, title_of, year_of
from corago_nlp.support.errors import InputError
from corago_nlp.support.tables.grid import Table

_READINGS = {"title": title_of, "name": present, "year": year_of, "date": year_of}
# The column that groups the rows of a kind, which a typist may fill on a group's first row only.
_GROUPED_BY = {"singer": "performance_id", "libretto": "libretto_id", "performance": "work_id"}
_SHARED = frozenset(("work_id", "title", "performance_id", "character_id", "name"))


def read_linked(table: Table, layout: LinkedLayout, is_mixed: bool) -> Part:
    """`is_mixed` says that the table gives works or casts too, so that a row need hold nothing else."""
    part = Part()
    if "performance" in layout.kinds and layout.kinds["performance"].keys().isdisjoint(OF_THE_WORK):
        raise InputError(
            f"{table.source}: performances with no work_id or title column, and no singer column; "
            "add one, or name it with --column work_id=HEADER"
        )
    is_alone = len(layout.kinds) == 1 and not is_mixed
    for kind, places in layout.kinds.items():
        log = Part()
        records = list(records_of(table, places, log, is_ours=False))
        part.problems += [each for each in log.problems if each not in part.problems]
        part.notices += log.notices if is_alone else []
        if _GROUPED_BY.get(kind) in places:
            _fill_down(records, _GROUPED_BY[kind], table, part)
        for number, written in records:
            cells = {column: value for column, text in written.items() if (value := _value(column, text))}
            is_performance = kind == "performance" and "performance_id" in cells
            if is_alone or is_performance or cells.keys() - _SHARED:
                part.entries.append(Entry(kind, table.at(number), cells))
    return part


def rest_of(table: Table, layout: LinkedLayout) -> Table:
    """The columns that are left to works and casts. A row that a join repeated is given once."""
    kept = [place for place in range(len(table.header)) if place not in layout.taken]
    numbers: dict[tuple[str, ...], int] = {}
    for number, cells in table.rows:
        numbers.setdefault(tuple(cells[place] for place in kept), number)
    rows = [(number, list(cells)) for cells, number in numbers.items() if any(cells)]
    return replace(table, header=[table.header[place] for place in kept], rows=rows)


def _value(column: str, text: str) -> str:
    return id_of(text) if column.endswith("_id") else _READINGS.get(column, stated)(unmarked(text))


def _fill_down(records: list[Record], column: str, table: Table, part: Part) -> None:
    ids = [cells.get(column, "") for _, cells in records]
    if 3 * ids.count("") < len(ids) or any(one and one == other for one, other in pairwise(ids)):
        return
    filled = []
    for (_, above), (number, cells) in pairwise(records):
        is_more = column != "libretto_id" or cells.keys() <= {"library", "shelfmark"}
        if column not in cells and column in above and "title" not in cells and is_more:
            cells[column] = above[column]
            filled.append(number)
    if filled:
        part.notices.append(
            f"{table.at(filled[0])}: no {column}, so that of the row above is used "
            f"({len(filled):,} such in all)"
        )
