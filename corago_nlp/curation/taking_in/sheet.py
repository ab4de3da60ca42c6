"""Sorting the rows of a returned sheet into those that we wrote and those that are new."""

from dataclasses import replace

from corago_nlp.curation.decision import ADDED, COPY, DECIDE, UNCLEAR, Entry, in_force, read_decision
from corago_nlp.curation.matching import is_unplaced
from corago_nlp.curation.reviewed_row import ReviewedRow
from corago_nlp.curation.reviewed_run import ReviewedRun
from corago_nlp.curation.sheets.reading import SheetRow, rows_of
from corago_nlp.curation.sheets.seen import read_seen, seen_cell
from corago_nlp.curation.taking_in.recorder import Origin, Recorder
from corago_nlp.curation.taking_in.row import RowIntake
from corago_nlp.findings.kind import DEGREES, Fact
from corago_nlp.support.errors import InputError
from corago_nlp.support.files import KEPT_FOLDER
from corago_nlp.support.keys import grouped
from corago_nlp.support.tables import Table
from corago_nlp.support.tables.cells import is_same_text
from corago_nlp.support.text import shown


def take_in(tables: list[Table], origin: Origin, recorder: Recorder, known: int) -> list[SheetRow]:
    """`known` is the last entry that the record had before this intake. Gives the rows, with today's ids."""
    reviewed, outcome = recorder.reviewed, recorder.outcome
    outcome.notices += (notice for table in tables for notice in table.notices)
    rows = [_beside_today(row, origin, reviewed) for table in tables for row in rows_of(table)]
    batch = next((row.written.batch for row in rows if row.written), "")
    is_repeat = any(entry.copy.endswith(f"/{origin.digest}") for entry in reviewed.entries)
    origin = replace(origin, known=known, batch=batch, is_repeat=is_repeat)
    if is_repeat and not origin.file.startswith(COPY):  # it lies in the folder, whoever runs the command
        return []
    if any(row.lacks_seen and row.changes for row in rows):
        outcome.notices.append(
            f"{tables[0].source}: no `seen` column, so any difference from today is a correction"
        )
    last_entry = max((row.written.entry for row in rows if row.written), default=origin.last_entry or 0)
    for row in rows:
        seen = row.written.entry if row.written and row.id and not is_unplaced(row.id) else last_entry
        row.seen = seen if seen <= reviewed.last_number and (row.lacks_seen or seen <= known) else 0
    index = reviewed.matching.as_seen(dict.fromkeys(row.version for row in rows), with_the_rest=True)
    for id_, copies in grouped(rows, lambda row: row.id).items():
        if id_ and not is_unplaced(id_):
            if problem := _problem_with_id(copies[0], origin, reviewed):
                outcome.problems += [f"{row.where}: {problem}" for row in copies]
                continue
            original, copies = _original_among(copies)
            _check(original)
            RowIntake(original, index, origin, recorder).take()
        for row in copies:
            row.today_id = RowIntake(row, index, origin, recorder).take_new()
    outcome.notices += (notice for row in rows for notice in row.notices)
    _take_back_removed(rows, last_entry, origin, recorder)
    return rows


def _problem_with_id(row: SheetRow, origin: Origin, reviewed: ReviewedRun) -> str:
    if not row.written:
        kept = f" (the sheet as saved is kept in {KEPT_FOLDER})" if origin.is_own else ""
        return f"no row has the id {shown(row.id)}; restore it, or empty it to add a row{kept}"
    is_bare = row.lacks_seen and not row.cell("caption") and not row.cell("subject")
    if is_bare and row.cell("decision") and reviewed.matching.meant_others(row.id):
        return "this id stood for another row in an earlier run; send the row with its `seen` cell"
    return ""


def _take_back_removed(rows: list[SheetRow], last_entry: int, origin: Origin, recorder: Recorder) -> None:
    """A new row that was taken in from an earlier save or copy, and has been retyped or removed since."""
    present, kinds = {row.today_id for row in rows}, {row.kind for row in rows if not row.lacks_seen}
    versions = {"", *(row.version for row in rows)}
    for entry in [each for each in recorder.reviewed.entries if origin.gave_earlier(each, last_entry)]:
        is_new = (entry.is_addition and entry.decision) or (is_unplaced(entry.id) and entry.action == UNCLEAR)
        is_covered = origin.is_own or (entry.kind in kinds and entry.version in versions)
        history = recorder.reviewed.history(entry.id)
        is_removed = entry.id not in present and history[0].number > last_entry
        if is_new and is_covered and is_removed and entry in in_force(history):
            recorder.take_back(entry, origin)


def _follow(row: SheetRow, reviewed: ReviewedRun) -> None:
    """Find the version of its work that the row shows, and its id today."""
    matching, written = reviewed.matching, row.written
    row.today_id, row.version = row.id, written.version if written else ""
    if not row.id or is_unplaced(row.id) or (matching.is_todays(row.version) and row.id in reviewed.found):
        return
    if not written and row.id in reviewed.found and not (row.cell("work_id") and row.cell("caption")):
        row.version = matching.versions[reviewed.found[row.id].work_id]
        return
    changes = set(row.changes if written else row.kind.editable) - {"subject", "subject_id"}
    changes |= {name for name in ("subject", "subject_id") if written and name in row.changes}
    marks = written.marks if written else frozenset()
    changed = [name for name, own in row.kind.aspects.items() if name in marks or changes.intersection(own)]
    # A cell that was typed over says nothing of the row as it was.
    cells = {
        name: "" if name in changes else row.cell(name) for name in row.kind.judged if name not in DEGREES
    }
    probe = Entry(id=row.id, action=DECIDE, fact=Fact(row.kind, cells), version=row.version)
    probe.changed = (ADDED,) if ADDED in marks else tuple(changed)
    row.version = matching.version_for(row.version, probe.fact)[0]
    row.today_id = matching.follow(probe).id


def _beside_today(row: SheetRow, origin: Origin, reviewed: ReviewedRun) -> SheetRow:
    row.written = read_seen(row.kind, row.cell("seen"))
    _follow(row, reviewed)
    today = reviewed.row(row.today_id)
    if not today or today.kind is not row.kind:
        if row.written and row.id and not row.written.holds("id", row.id) and not is_unplaced(row.id):
            row.written = None
        return row
    row.today = today.fact
    if not row.written:
        is_present = origin.is_own or row.cell("review") == today.explanation
        if not is_present and today.found:
            today = ReviewedRow(row.kind, today.found, today.found)
        if then := reviewed.matching.row_in(row.version, row.id) if row.id != row.today_id else None:
            today = ReviewedRow(row.kind, then, then)
        seen = origin.last_entry if origin.is_own and origin.last_entry is not None else reviewed.last_number
        row.written = read_seen(
            row.kind, seen_cell(replace(today, row=replace(today.row, id=row.id)), seen, "")
        )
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
