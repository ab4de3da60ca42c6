"""Reading a sheet that has been through a spreadsheet, and sorting its rows into old and new."""

import re
from dataclasses import dataclass, replace
from pathlib import Path

from corago_nlp.corpus.readers.tables import Table, has_columns, read_tables
from corago_nlp.corpus.readers.text import shown
from corago_nlp.curation.catalogue import grouped
from corago_nlp.curation.cells import is_same_text, read_decision
from corago_nlp.curation.docket import Docket, is_loose
from corago_nlp.curation.entry import UNCLEAR, still_standing
from corago_nlp.curation.fact import fact_of, sheet_of
from corago_nlp.curation.intake import RowIntake
from corago_nlp.curation.layout import stamp_of
from corago_nlp.curation.recorder import Origin, Recorder
from corago_nlp.curation.sheet_row import SheetRow, rows_of
from corago_nlp.curation.shelf import KEPT_FOLDER
from corago_nlp.curation.stamp import read_stamp
from corago_nlp.curation.standing import Standing
from corago_nlp.errors import InputError

_PASSED_OVER = re.compile(r"sheet '(\w+)': passed over")


@dataclass(frozen=True, slots=True)
class Returned:
    origin: Origin
    tables: list[Table]
    notices: list[str]


def read_returned(path: Path, origin: Origin) -> Returned:
    is_header = has_columns("id", "decision")
    tables = read_tables(path, is_header, expected="the columns id and decision", keep_line_breaks=True)
    notices = []
    for table in tables:
        if table.problems:
            raise InputError(table.problems[0])
        if has_columns("entry", "curator", "replaces")(table.header):
            raise InputError(f"{path}: a record of decisions, not a sheet; give relations.csv or places.csv")
        for notice in table.notices:
            name = match[1] if (match := _PASSED_OVER.search(notice)) else ""
            if name in ("relations", "places"):
                raise InputError(f"{path}: sheet {name!r} is hidden or lacks id and decision; restore it")
            if name not in ("lists", "unmatched"):
                notices.append(notice)
    return Returned(origin, tables, notices)


def take_in(returned: Returned, recorder: Recorder, known: int) -> None:
    """`known` is the last entry that the ledger had before this intake."""
    origin, outcome = replace(returned.origin, known=known), recorder.outcome
    outcome.notices += returned.notices
    tables = [[_placed(row, origin, recorder.docket) for row in rows_of(table)] for table in returned.tables]
    rows = [row for each in tables for row in each]
    if any(row.is_blind and row.changes for row in rows):
        outcome.notices.append(
            f"{returned.tables[0].source}: no `seen` column, so any difference from today is a correction"
        )
    edition = max((row.stamp.entry for row in rows if row.stamp), default=origin.edition or 0)
    for row in rows:
        seen = row.stamp.entry if row.stamp and row.id and not is_loose(row.id) else edition
        row.seen = seen if seen <= recorder.docket.last_number and (row.is_blind or seen <= known) else 0
    present = {row.id for row in rows}
    for id_, copies in grouped(rows, lambda row: row.id).items():
        if id_ and not is_loose(id_) and not copies[0].stamp:
            kept = f" (the sheet as saved is kept in {KEPT_FOLDER})" if origin.is_own else ""
            problem = f"no row has the id {shown(id_)}; restore it, or empty it to add a row{kept}"
            outcome.problems += [f"{row.where}: {problem}" for row in copies]
            continue
        if id_ and not is_loose(id_):
            original, copies = _original_among(copies)
            _check(original, outcome.notices)
            RowIntake(original, origin, recorder).take()
        present.update(RowIntake(row, origin, recorder).take_new() for row in copies)
    # A new row that was taken in, and retyped or removed before we could write the sheet again.
    for entry in [each for each in recorder.docket.entries if origin.gave_earlier(each, edition)]:
        is_new = (entry.is_addition and entry.decision) or (is_loose(entry.id) and entry.action == UNCLEAR)
        history = recorder.docket.history(entry.id)
        if (
            is_new
            and entry.id not in present
            and history[0].number > edition
            and entry in still_standing(history)
        ):
            recorder.take_back(entry)


def _placed(row: SheetRow, origin: Origin, docket: Docket) -> SheetRow:
    row.stamp = read_stamp(row.sheet, row.cell("seen"))
    standing = docket.standing(row.id)
    if not standing or sheet_of(standing.row) is not row.sheet:
        if row.stamp and row.id and not row.stamp.holds("id", row.id) and not is_loose(row.id):
            row.stamp = None
        return row
    row.today = fact_of(standing.row)
    if not row.stamp:
        is_present = origin.is_own or row.cell("review") == standing.explanation
        if not is_present and standing.found:
            standing = Standing(standing.found, standing.found)
        seen = origin.edition if origin.is_own and origin.edition is not None else docket.last_number
        row.stamp = read_stamp(row.sheet, stamp_of(standing, seen))
        row.today, row.is_blind = fact_of(standing.row), not origin.is_own
        if not row.cell(row.sheet.key_column):  # no more than an id and what was decided
            row.cells = {name: cell for name, cell in row.cells.items() if cell}
        caption = row.cell("caption")
        if caption and not is_same_text(caption, row.today.caption):
            row.today = None
    return row


def _original_among(copies: list[SheetRow]) -> tuple[SheetRow, list[SheetRow]]:
    """Of rows with one id, the unchanged one is ours and the changed ones are additions."""
    if len(copies) == 1:
        return copies[0], []
    unchanged = [row for row in copies if not row.changes] or copies[:1]
    edited = [row for row in unchanged if row.is_changed("decision") or row.is_changed("note")]
    original = (edited or unchanged)[0]
    decisions = {read_decision(row.cell("decision")) for row in edited if row.is_changed("decision")}
    for column in ("decision", "note"):
        texts = dict.fromkeys(row.cell(column) for row in edited if row.is_changed(column))
        if texts:  # two decisions in one cell are reported as unclear, and kept
            is_one = column == "decision" and len(decisions) == 1
            original.cells[column] = next(iter(texts)) if is_one else " | ".join(texts)
    return original, [row for row in copies if all(row is not each for each in unchanged)]


def _check(row: SheetRow, notices: list[str]) -> None:
    assert row.stamp
    if not row.stamp.holds("id", row.id) or (row.is_changed("caption") and row.is_changed("subject")):
        raise InputError(
            f"{row.where}: its cells come from different rows, as after sorting only some columns; "
            "undo that, or empty the id if the row is new"
        )
    if row.today and not row.is_outdated and row.is_changed("caption"):
        notices.append(f"{row.where}: the changed text is not taken in; mend it in the export")
