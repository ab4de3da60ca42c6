"""From one returned row to entries of the ledger."""

import re
from dataclasses import replace

from corago_nlp.corpus.findings import stable_id
from corago_nlp.corpus.readers.text import shown
from corago_nlp.curation import stamp
from corago_nlp.curation.cells import ACCEPT, REJECT, UnclearError, read_decision
from corago_nlp.curation.docket import LOOSE, is_loose
from corago_nlp.curation.entry import DECIDE, UNCLEAR, UNNAMED
from corago_nlp.curation.fact import ASPECTS, RELATIONS, Fact, fact_of
from corago_nlp.curation.people import work_of
from corago_nlp.curation.place_edits import edited_place
from corago_nlp.curation.recorder import Origin, Recorder
from corago_nlp.curation.relation_edits import edited_relation
from corago_nlp.curation.remarks import Remarks
from corago_nlp.curation.sheet_row import SheetRow

_SIGNATURE = re.compile(r"\w+ by (.+?)(?: & .+?)?, (\d{4}-\d\d-\d\d)")


class RowIntake:
    def __init__(self, row: SheetRow, origin: Origin, recorder: Recorder) -> None:
        self.row, self.origin, self.recorder = row, origin, recorder
        self.catalogue, self.marks = recorder.docket.catalogue, row.stamp.marks if row.stamp else frozenset()
        self.is_decided = row.is_changed("decision") and bool(row.cell("decision") or not row.is_blind)

    def take(self) -> None:
        """A row that we wrote."""
        row, changes = self.row, self.row.changes
        history = self.recorder.docket.history(row.id)
        # A decision that the sheet shows and the ledger lacks is another folder's, or the ledger was lost.
        is_lost = stamp.DECIDED in self.marks and not any(each.action == DECIDE for each in history)
        is_touched = self.is_decided or is_lost or changes
        if not (is_touched or history or row.cell("note") or any(row.extra.values())):
            return
        remarks = self._remarks(row.id, self.catalogue.with_whole_ids(row.as_written(), row.id))
        remarks.take_notes()
        try:
            is_edited = is_touched and self._decide(remarks, is_lost)
        except UnclearError as error:
            names = ["decision"] * self.is_decided + changes
            remarks.keep_unclear({row.sheet.column(each): row.cell(each) for each in names}, error)
            return
        if is_edited or stamp.RETYPED in self.marks or remarks.earlier_save(UNCLEAR):
            remarks.close_unclear()
        if not is_edited and (earlier := remarks.earlier_save(DECIDE)):
            self.recorder.take_back(earlier)

    def take_new(self) -> str:
        """A row with no id, or with that of the row it was copied from. Returns the id that it gets."""
        row = self.row
        cells = {name: cell for name, cell in (row.cells | row.extra).items() if cell}
        cells = {name: cell for name, cell in cells.items() if name not in ("id", "review")}
        is_bare_copy = row.stamp and not (row.changes or self.is_decided or row.is_changed("note"))
        if set(cells) <= {"decision"} or is_bare_copy:  # the first: a decision dragged past the last row
            return ""
        id_ = row.id if is_loose(row.id) else stable_id(LOOSE, *sorted(cells.values()))
        loose = self._remarks(id_, Fact(row.cell("title")))
        try:
            id_ = self._add()
        except UnclearError as error:
            if not (is_loose(row.id) and read_decision(row.cell("decision")) == REJECT):
                loose.keep_unclear(cells, error)
                return id_
        loose.close_unclear()
        return id_

    def _remarks(self, id_: str, fact: Fact) -> Remarks:
        return Remarks(self.row, id_, fact, self.origin, self.recorder)

    def _tell(self, notice: str) -> None:
        self.recorder.outcome.notices.append(f"{self.row.where}: {notice}")

    def _decision(self) -> str:
        decision = read_decision(cell := self.row.cell("decision"))
        if decision is None and self.is_decided:
            raise UnclearError(
                f"decision {shown(cell)} is neither accept nor reject; write one, or empty the cell"
            )
        return decision or ""

    def _edited(self, start: Fact | None) -> Fact:
        work = self.catalogue.works.get(start.work_id) if start else work_of(self.row, self.catalogue)
        if not work:
            raise UnclearError(
                "its work was not in the run; save the sheet and review it when the work is back"
            )
        edited = edited_relation if self.row.sheet is RELATIONS else edited_place
        return edited(self.row, start, work, self.catalogue, self.recorder.outcome.notices)

    def _decide(self, remarks: Remarks, is_lost: bool) -> bool:
        row, decision, entry = self.row, self._decision(), remarks.entry(DECIDE)
        entry.fact = self._edited(remarks.fact) if row.changes else remarks.fact
        edits = _aspects_edited(row, entry.fact, remarks.fact)
        if not (edits or self.is_decided or is_lost):
            return False
        if edits and decision == REJECT and not self.is_decided:
            self._tell("changed but still rejected; write accept to publish it")
        corrected = {*edits, *self.marks} & set(ASPECTS)
        if found := self.catalogue.rows.get(row.id):
            corrected &= set(entry.fact.differences(fact_of(found)))
        entry.changed = (stamp.ADDED,) if stamp.ADDED in self.marks else tuple(sorted(corrected))
        entry.decision = decision or (ACCEPT if edits else "")
        sides = [each for each in remarks.shown(DECIDE) if each.decision]
        if stamp.CONFLICT in self.marks and decision:
            entry.replaces = tuple(each.number for each in sides)
        others = [each.name for each in sides if not each.is_by(entry.curator)]
        if others and entry.curator and not entry.decision:
            self._tell(f"the decision of {others[0]} stays; to dispute it, write your own")
        if is_lost and not (edits or self.is_decided) and (signed := _SIGNATURE.match(row.cell("review"))):
            entry.curator, entry.date = signed[1].replace(UNNAMED, ""), f"{signed[2]}T00:00:00Z"
            self.recorder.outcome.notices.append(
                f"{self.origin.file}: decisions that decisions.csv lacked are restored from the sheet; "
                "to withdraw one, empty its cell"
            )
        self.recorder.enter(entry, self.origin, row)
        return True

    def _add(self) -> str:
        row, decision, fact = self.row, self._decision(), self._edited(None)
        found = self.catalogue.row_stating(fact)
        fact = replace(fact, caption=fact_of(found).caption if found else self.catalogue.line_of(fact))
        remarks = self._remarks(found.id if found else stable_id(row.sheet.name[0], *fact.identity), fact)
        entry = replace(remarks.entry(DECIDE), decision=decision or ACCEPT)
        entry.changed = tuple(fact.differences(fact_of(found))) if found else (stamp.ADDED,)
        if decision == REJECT:
            self._tell("the new row says reject; write accept to publish it")
        remarks.take_notes()
        self.recorder.enter(entry, self.origin, row)
        return entry.id


def _aspects_edited(row: SheetRow, fact: Fact, written: Fact) -> set[str]:
    """In an old copy the written value of a changed cell is not known, so the stamp has the last word."""
    edits, changes = set(fact.differences(written)), row.changes
    for aspect, names in ASPECTS.items():
        for name in (each for each in names if row.stamp and each in changes and each in row.stamp.digests):
            if row.stamp and not any(row.stamp.holds(name, getattr(each, name)) for each in (written, fact)):
                edits.add(aspect)
    return edits | {"coordinates"} if "dbpedia" in edits else edits
