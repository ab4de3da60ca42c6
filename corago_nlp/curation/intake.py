"""From the rows of a sheet to entries of the ledger."""

import re
from dataclasses import replace

from corago_nlp.corpus.findings import stable_id
from corago_nlp.corpus.readers.text import shown
from corago_nlp.curation import stamp
from corago_nlp.curation.cells import ACCEPT, REJECT, UnclearError, is_same_text, read_decision
from corago_nlp.curation.docket import LOOSE, is_loose
from corago_nlp.curation.entry import (
    DECIDE,
    MENDED,
    NOTE,
    UNCLEAR,
    UNNAMED,
    Entry,
    notes_in,
    still_standing,
)
from corago_nlp.curation.fact import ASPECTS, RELATIONS, Fact, fact_of
from corago_nlp.curation.people import work_of
from corago_nlp.curation.place_edits import edited_place
from corago_nlp.curation.recorder import Origin, Recorder
from corago_nlp.curation.relation_edits import edited_relation
from corago_nlp.curation.sheet_row import SheetRow

_SIGNATURE = re.compile(r"\w+ by (.+?)(?: & .+?)?, (\d{4}-\d\d-\d\d)")


class RowIntake:
    """The edits of one row. `known` is the last entry that the ledger had before this intake."""

    def __init__(self, row: SheetRow, origin: Origin, recorder: Recorder, known: int) -> None:
        self.row, self.origin, self.recorder = row, origin, recorder
        self.docket, self.catalogue, self.outcome = (
            recorder.docket,
            recorder.docket.catalogue,
            recorder.outcome,
        )
        self.seen = row.stamp.entry if row.stamp and row.stamp.entry <= known else 0
        self.marks = row.stamp.marks if row.stamp else frozenset()

    def take(self) -> None:
        """A row that we wrote."""
        row = self.row
        history = self.docket.history(row.id)
        is_decided = row.is_changed("decision") and bool(row.cell("decision") or not row.is_blind)
        is_lost = stamp.DECIDED in self.marks and not any(each.action == DECIDE for each in history)
        if not (
            is_decided or is_lost or history or row.changes or row.cell("note") or any(row.extra.values())
        ):
            return
        written = self.catalogue.with_whole_ids(row.as_written(), row.id)
        self._take_notes(row.id, written)
        try:
            is_edited = (is_decided or is_lost or row.changes) and self._decide(written, is_decided, is_lost)
        except UnclearError as error:
            names = ["decision"] * is_decided + row.changes
            self._keep_unclear(
                row.id, written, {row.sheet.column(each): row.cell(each) for each in names}, error
            )
            return
        if is_edited or stamp.RETYPED in self.marks:
            self._close_unclear(row.id, written)
        if not is_edited:
            self._undo_earlier_save(written)

    def take_new(self) -> None:
        """A row with no id, or with that of the row it was copied from."""
        row = self.row
        cells = {
            name: cell
            for name, cell in (row.cells | row.extra).items()
            if cell and name not in ("id", "review")
        }
        if set(cells) <= {"decision"}:  # a decision dragged past the last row
            return
        try:
            self._add()
        except UnclearError as error:
            if not (is_loose(row.id) and read_decision(row.cell("decision")) == REJECT):
                id_ = row.id if is_loose(row.id) else stable_id(LOOSE, *sorted(cells.values()))
                self._keep_unclear(id_, Fact(row.cell("title")), cells, error)
                return
        if is_loose(row.id):
            self._close_unclear(row.id, Fact(row.cell("title")))

    def _entry(self, id_: str, action: str, fact: Fact) -> Entry:
        origin = self.origin
        return Entry(
            id=id_,
            sheet=self.row.sheet,
            action=action,
            fact=fact,
            curator=origin.curator,
            file=origin.file,
            seen=self.seen,
        )

    def _enter(self, entry: Entry) -> None:
        row = self.row
        is_outdated = bool(row.stamp and row.today and not row.stamp.holds("caption", row.today.caption))
        self.recorder.enter(entry, self.origin, row.where, row.is_blind, is_outdated)

    def _seen_standing(self, id_: str) -> list[Entry]:
        return still_standing([each for each in self.docket.history(id_) if each.number <= self.seen])

    def _decision(self, is_typed: bool) -> str:
        cell = self.row.cell("decision")
        decision = read_decision(cell)
        if decision is None and is_typed:
            raise UnclearError(
                f"decision {shown(cell)} is neither accept nor reject; write one, or empty the cell"
            )
        return decision or ""

    def _edited(self, start: Fact | None) -> Fact:
        work = self.catalogue.works.get(start.work_id) if start else work_of(self.row, self.catalogue)
        if not work:
            raise UnclearError("its work is not in this run; the correction waits for a run that has it")
        edited = edited_relation if self.row.sheet is RELATIONS else edited_place
        return edited(self.row, start, work, self.catalogue, self.outcome.notices)

    def _decide(self, written: Fact, is_decided: bool, is_lost: bool) -> bool:
        row, decision = self.row, self._decision(is_decided)
        fact = self._edited(written) if row.changes else written
        edits = _aspects_edited(row, fact, written)
        if not (edits or is_decided or is_lost):
            return False
        if edits and decision == REJECT and not is_decided:
            self.outcome.notices.append(
                f"{row.where}: changed but still rejected; write accept to publish it"
            )
        entry = self._entry(row.id, DECIDE, fact)
        found = self.catalogue.rows.get(row.id)
        corrected = {*edits, *self.marks} & set(fact.differences(fact_of(found)) if found else ASPECTS)
        entry.changed = (stamp.ADDED,) if stamp.ADDED in self.marks else tuple(sorted(corrected))
        is_undone = not is_decided and not entry.changed and row.is_blind
        entry.decision = decision or (ACCEPT if edits and not is_undone else "")
        shown_ones = [each for each in self._seen_standing(row.id) if each.action == DECIDE and each.decision]
        if stamp.CONFLICT in self.marks and not row.is_blind and decision:
            entry.replaces = tuple(each.number for each in shown_ones)
        others = [each.name for each in shown_ones if not each.is_by(self.origin.curator)]
        if not entry.decision and self.origin.curator and others:
            self.outcome.notices.append(
                f"{row.where}: the decision of {others[0]} stays; to dispute it, write your own"
            )
        if is_lost and not (edits or is_decided) and (signed := _SIGNATURE.match(row.cell("review"))):
            entry.curator, entry.date = signed[1].replace(UNNAMED, ""), f"{signed[2]}T00:00:00Z"
        self._enter(entry)
        return True

    def _add(self) -> None:
        row = self.row
        decision, fact = self._decision(row.is_changed("decision")), self._edited(None)
        found = self.catalogue.row_stating(fact)
        entry = self._entry(found.id if found else stable_id(row.sheet.name[0], *fact.identity), DECIDE, fact)
        entry.fact = replace(fact, caption=fact_of(found).caption if found else self.catalogue.line_of(fact))
        entry.changed = tuple(fact.differences(fact_of(found))) if found else (stamp.ADDED,)
        entry.decision = decision or ACCEPT
        # The stamp of a copied row tells what its curator saw of another row.
        self.row.stamp, self.row.today = None, None
        entry.seen = self.seen = self.origin.edition or 0 if self.origin.is_own else self.seen
        if decision == REJECT:
            self.outcome.notices.append(f"{row.where}: the new row says reject; write accept to publish it")
        self._take_notes(entry.id, entry.fact, is_new=True)
        self._enter(entry)

    def _take_notes(self, id_: str, fact: Fact, is_new: bool = False) -> None:
        row = self.row
        cells = row.extra | ({"": row.cell("note")} if "note" in row.cells else {})
        is_unaware = is_new or row.is_blind
        shown_ones = [each for each in self._seen_standing(id_) if each.action == NOTE]
        before = notes_in(shown_ones)
        for column, text in cells.items():
            is_as_written = not column and column in before and not row.is_changed("note") and not is_new
            is_taken_back = not text and self._earlier_save(id_, NOTE, column)
            if not is_taken_back and (is_as_written or is_same_text(text, before.get(column, ""))):
                continue
            if text or not is_unaware:
                entry = replace(self._entry(id_, NOTE, fact), note=text, column=column)
                if not is_unaware:
                    entry.replaces = tuple(each.number for each in shown_ones if each.column == column)
                self._enter(entry)

    def _keep_unclear(self, id_: str, fact: Fact, cells: dict[str, str], error: UnclearError) -> None:
        self.outcome.problems.append(f"{self.row.where}: {error}")
        entry = replace(self._entry(id_, UNCLEAR, fact), note=str(error), typed=cells)
        earlier = [each for each in still_standing(self.docket.history(id_)) if each.action == UNCLEAR]
        if not any(each.typed == cells for each in earlier):
            entry.replaces = tuple(each.number for each in earlier)
            self._enter(entry)

    def _close_unclear(self, id_: str, fact: Fact) -> None:
        for each in still_standing(self.docket.history(id_)):
            is_known = each.number <= self.seen or is_loose(id_) or each.file == self.origin.file
            if each.action == UNCLEAR and is_known:
                self.recorder.add(replace(self._entry(id_, MENDED, fact), replaces=(each.number,)))

    def _earlier_save(self, id_: str, action: str, column: str = "") -> Entry | None:
        """What we took from this very sheet, if it has not been written again since."""
        if not self.origin.is_own or self.origin.edition != self.seen:
            return None
        for each in still_standing(self.docket.history(id_)):
            is_from_here = (each.file, each.seen, each.column) == (self.origin.file, self.seen, column)
            if is_from_here and each.action == action and each not in self.outcome.recorded:
                return each if each.decision or each.note else None
        return None

    def _undo_earlier_save(self, written: Fact) -> None:
        if self._earlier_save(self.row.id, UNCLEAR):
            self._close_unclear(self.row.id, written)
        if earlier := self._earlier_save(self.row.id, DECIDE):
            entry = replace(self._entry(self.row.id, DECIDE, written), curator=earlier.curator)
            entry.decision, entry.replaces = self._decision(False), (earlier.number,)
            entry.changed = tuple(sorted(self.marks & {*ASPECTS, stamp.ADDED}))
            self.recorder.add(entry)


def _aspects_edited(row: SheetRow, fact: Fact, written: Fact) -> set[str]:
    """In an old copy the written value of a changed cell is not known, so the stamp has the last word."""
    edits = set(fact.differences(written))
    for aspect, (name, *_) in ASPECTS.items():
        if row.stamp and name in row.changes and name in row.stamp.digests:
            is_unknown = not row.stamp.holds(name, getattr(written, name))
            if is_unknown and not row.stamp.holds(name, getattr(fact, name)):
                edits.add(aspect)
    return edits | {"coordinates"} if "dbpedia" in edits else edits
