"""Sorting the rows of a returned sheet into those that we wrote and those that are new."""

from dataclasses import replace

from corago_nlp.curation.decision import UNCLEAR, in_force, read_decision
from corago_nlp.curation.matching import is_unplaced
from corago_nlp.curation.reviewed_row import ReviewedRow
from corago_nlp.curation.reviewed_run import ReviewedRun
from corago_nlp.curation.sheets.reading import SheetRow, rows_of
from corago_nlp.curation.sheets.seen import read_seen, seen_cell
from corago_nlp.curation.taking_in.recorder import Origin, Recorder
from corago_nlp.curation.taking_in.row import RowIntake
from corago_nlp.output.staging import KEPT_FOLDER
from corago_nlp.support.errors import InputError
from corago_nlp.support.keys import grouped
from corago_nlp.support.tables import Table
from corago_nlp.support.tables.cells import is_same_text
from corago_nlp.support.text import shown


def take_in(tables: list[Table], origin: Origin, recorder: Recorder, known: int) -> None:
    """`known` is the last entry that the record had before this intake."""
    origin, outcome = replace(origin, known=known), recorder.outcome
    outcome.notices += (notice for table in tables for notice in table.notices)
    rows = [_beside_today(row, origin, recorder.reviewed) for table in tables for row in rows_of(table)]
    if any(row.lacks_seen and row.changes for row in rows):
        outcome.notices.append(
            f"{tables[0].source}: no `seen` column, so any difference from today is a correction"
        )
    last_entry = max((row.written.entry for row in rows if row.written), default=origin.last_entry or 0)
    for row in rows:
        seen = row.written.entry if row.written and row.id and not is_unplaced(row.id) else last_entry
        row.seen = seen if seen <= recorder.reviewed.last_number and (row.lacks_seen or seen <= known) else 0
    present = {row.id for row in rows}
    for id_, copies in grouped(rows, lambda row: row.id).items():
        if id_ and not is_unplaced(id_) and not copies[0].written:
            kept = f" (the sheet as saved is kept in {KEPT_FOLDER})" if origin.is_own else ""
            problem = f"no row has the id {shown(id_)}; restore it, or empty it to add a row{kept}"
            outcome.problems += [f"{row.where}: {problem}" for row in copies]
            continue
        if id_ and not is_unplaced(id_):
            original, copies = _original_among(copies)
            _check(original)
            RowIntake(original, origin, recorder).take()
        present.update(RowIntake(row, origin, recorder).take_new() for row in copies)
    outcome.notices += (notice for row in rows for notice in row.notices)
    # A new row that was taken in, and retyped or removed before we could write the sheet again.
    for entry in [each for each in recorder.reviewed.entries if origin.gave_earlier(each, last_entry)]:
        is_new = (entry.is_addition and entry.decision) or (is_unplaced(entry.id) and entry.action == UNCLEAR)
        history = recorder.reviewed.history(entry.id)
        if (
            is_new
            and entry.id not in present
            and history[0].number > last_entry
            and entry in in_force(history)
        ):
            recorder.take_back(entry)


def _beside_today(row: SheetRow, origin: Origin, reviewed: ReviewedRun) -> SheetRow:
    row.written = read_seen(row.kind, row.cell("seen"))
    today = reviewed.row(row.id)
    if not today or today.kind is not row.kind:
        if row.written and row.id and not row.written.holds("id", row.id) and not is_unplaced(row.id):
            row.written = None
        return row
    row.today = today.fact
    if not row.written:
        is_present = origin.is_own or row.cell("review") == today.explanation
        if not is_present and today.found:
            today = ReviewedRow(row.kind, today.found, today.found)
        seen = origin.last_entry if origin.is_own and origin.last_entry is not None else reviewed.last_number
        row.written = read_seen(row.kind, seen_cell(today, seen))
        row.today, row.lacks_seen = today.fact, not origin.is_own
        if not (row.cell("relation") or row.cell("mention")):  # no more than an id and what was decided
            row.cells = {name: cell for name, cell in row.cells.items() if cell}
        caption = row.cell("caption")
        if caption and not is_same_text(caption, row.today["caption"]):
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


def _check(row: SheetRow) -> None:
    assert row.written
    if not row.written.holds("id", row.id) or (row.is_changed("caption") and row.is_changed("subject")):
        raise InputError(
            f"{row.where}: its cells come from different rows, as after sorting only some columns; "
            "undo that, or empty the id if the row is new"
        )
    if row.today and not row.is_outdated and row.is_changed("caption"):
        row.tell("the changed text is not taken in; mend it in the export")
