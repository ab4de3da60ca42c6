"""From one returned row to entries of the record: its decision, its notes, and cells that are unclear."""

import re
from dataclasses import replace

from corago_nlp.curation.decision import (
    ACCEPT,
    ADDED,
    BY_SAMPLE,
    DECIDE,
    MENDED,
    NOTE,
    REJECT,
    UNCLEAR,
    UNNAMED,
    Entry,
    in_force,
    notes_in,
    read_decision,
)
from corago_nlp.curation.matching import UNPLACED, is_unplaced, with_whole_ids
from corago_nlp.curation.reviewed_row import CONFLICT, DECIDED, RETYPED
from corago_nlp.curation.sheets.reading import SheetRow
from corago_nlp.curation.taking_in.recorder import Origin, Recorder
from corago_nlp.curation.versions import version_of
from corago_nlp.findings.edited_row import work_of
from corago_nlp.findings.index import RunIndex
from corago_nlp.findings.kind import Fact
from corago_nlp.support.keys import stable_id
from corago_nlp.support.spelling import plain, words_of
from corago_nlp.support.tables.cells import UnclearError, is_same_text
from corago_nlp.support.text import shown

_SIGNATURE = re.compile(r"\w+ by (.+?)(?: & .+?)?, (\d{4}-\d\d-\d\d)")
_BY_SAMPLE = re.compile(r"; by sample: (.+)")


class Remarks:
    """Of one returned row. `about` is the finding as its curator saw it: its id, its fact and its version."""

    def __init__(self, row: SheetRow, about: Entry, origin: Origin, recorder: Recorder) -> None:
        self.row, self.origin, self.recorder = row, origin, recorder
        self.about, self.fact = about, about.fact
        is_ours = about.id == row.id and row.today_id
        self.id = row.today_id if is_ours else recorder.reviewed.matching.follow(about).id

    @property
    def history(self) -> list[Entry]:
        return self.recorder.reviewed.history(self.id)

    def entry(self, action: str, fact: Fact | None = None) -> Entry:
        origin = self.origin
        entry = replace(self.about, action=action, fact=fact or self.fact, seen=self.row.seen)
        entry = self.recorder.reviewed.matching.follow(entry)
        return replace(
            entry, id=self.id, changed=(), curator=origin.curator, file=origin.file, copy=origin.copy
        )

    def shown(self, action: str) -> list[Entry]:
        """The entries that stood when the row was written."""
        current = in_force([each for each in self.history if each.number <= self.row.seen])
        return [each for each in current if each.action == action]

    def earlier_save(self, action: str, column: str = "") -> Entry | None:
        for each in in_force(self.history):
            is_wanted = (each.action, each.column) == (action, column) and (each.decision or each.note)
            is_same_run = self.origin.is_own or each.version in ("", self.about.version)
            if is_wanted and is_same_run and self.origin.gave_earlier(each, self.row.seen):
                return each
        return None

    def take_notes(self) -> None:
        row, shown = self.row, self.shown(NOTE)
        cells = row.extra | ({"": row.cell("note")} if "note" in row.cells else {})
        is_unaware, before = row.lacks_seen or row.id != self.about.id, notes_in(shown)
        for column, text in cells.items():
            is_as_written = is_same_text(text, before.get(column, "")) or (
                not column and column in before and not is_unaware and not row.is_changed("note")
            )
            if (is_as_written and not self.earlier_save(NOTE, column)) or (is_unaware and not text):
                continue
            entry = replace(self.entry(NOTE), note=text, column=column)
            entry.replaces = tuple(each.number for each in shown if each.column == column and not is_unaware)
            self.recorder.enter(entry, self.origin, row)

    def keep_unclear(self, cells: dict[str, str], error: UnclearError) -> None:
        current = [each for each in in_force(self.history) if each.action == UNCLEAR]
        if any(each.typed == cells and each not in current for each in self.shown(UNCLEAR)):
            return  # we wrote these cells, and they have been mended in another copy
        self.recorder.outcome.problems.append(f"{self.row.where}: {error}")
        if not any(each.typed == cells for each in current):
            entry = replace(self.entry(UNCLEAR), note=str(error), typed=cells)
            entry.replaces = tuple(each.number for each in current if self._knows(each))
            self.recorder.enter(entry, self.origin, self.row)

    def close_unclear(self) -> None:
        for each in in_force(self.history):
            if each.action == UNCLEAR and self._knows(each):
                self.recorder.add(replace(self.entry(MENDED), replaces=(each.number,)))

    def _knows(self, entry: Entry) -> bool:
        return entry.number <= self.row.seen or entry.file == self.origin.file


class RowIntake:
    """`index` is the run as the sheet shows it, so a name that was typed means whom the curator meant."""

    def __init__(self, row: SheetRow, index: RunIndex, origin: Origin, recorder: Recorder) -> None:
        self.row, self.index, self.origin, self.recorder = row, index, origin, recorder
        self.kind, self.matching = row.kind, recorder.reviewed.matching
        self.found = recorder.reviewed.found.get(row.today_id)
        self.marks = row.written.marks if row.written else frozenset()
        self.is_decided = row.is_changed("decision") and bool(row.cell("decision") or not row.lacks_seen)

    def take(self) -> None:
        """A row that we wrote."""
        row, changes = self.row, self.row.changes
        history = self.recorder.reviewed.history(row.today_id)
        # A decision that the sheet shows and the record lacks is another folder's, or the record was lost.
        is_lost = DECIDED in self.marks and not any(each.action == DECIDE for each in history)
        is_touched = self.is_decided or is_lost or changes
        if not (is_touched or history or row.cell("note") or any(row.extra.values())):
            return
        fact, work = row.as_written(), self.matching.work_in(row.version)
        fact = with_whole_ids(fact.but(title=work.title), work) if work else fact
        # Where the version was only inferred, the record names none, and the names go on deciding.
        is_sure = row.written is not None and row.written.version == row.version
        is_sure |= self.origin.is_continued(row.seen) and self.matching.is_todays(row.version)
        remarks = self._remarks(row.id, fact, row.version if is_sure else "", ADDED in self.marks)
        remarks.take_notes()
        try:
            is_edited = is_touched and self._decide(remarks, is_lost)
        except UnclearError as error:
            names = ["decision"] * self.is_decided + changes
            remarks.keep_unclear({row.kind.column(each): row.cell(each) for each in names}, error)
            return
        if is_edited or RETYPED in self.marks or remarks.earlier_save(UNCLEAR):
            remarks.close_unclear()
        if not is_edited and (earlier := remarks.earlier_save(DECIDE)):
            self.recorder.take_back(earlier, self.origin)

    def take_new(self) -> str:
        """A row with no id, or with that of the row it was copied from. Returns the id that it gets."""
        row = self.row
        cells = {name: cell for name, cell in (row.cells | row.extra).items() if cell}
        cells = {name: cell for name, cell in cells.items() if name not in ("id", "review")}
        is_bare_copy = row.written and not (row.changes or self.is_decided or row.is_changed("note"))
        if set(cells) <= {"decision"} or is_bare_copy:  # the first: a decision dragged past the last row
            return ""
        id_ = row.id if is_unplaced(row.id) else stable_id(UNPLACED, *sorted(cells.values()))
        unplaced = self._remarks(id_, Fact(self.kind, {"title": row.cell("title")}), "", False)
        try:
            id_ = self._add()
        except UnclearError as error:
            if not (is_unplaced(row.id) and read_decision(row.cell("decision")) == REJECT):
                unplaced.keep_unclear(cells, error)
                return id_
        unplaced.close_unclear()
        return id_

    def _remarks(self, id_: str, fact: Fact, version: str, is_addition: bool) -> Remarks:
        about = Entry(id=id_, action=DECIDE, fact=fact, version=version, changed=(ADDED,) * is_addition)
        return Remarks(self.row, about, self.origin, self.recorder)

    def _decision(self) -> str:
        decision = read_decision(cell := self.row.cell("decision"))
        if plain(cell) in self.kind.closing_words:
            return ACCEPT
        if decision is None and self.is_decided:
            raise UnclearError(
                f"decision {shown(cell)} is neither accept nor reject; write one, or empty the cell"
            )
        return decision or ""

    def _edited(self, start: Fact | None) -> Fact:
        work = self.matching.work_in(self.row.version) if start else work_of(self.row, self.index)
        if not work:
            raise UnclearError(
                "its work was not in the run; save the sheet and review it when the work is back"
            )
        return self.kind.edited(self.row, start, work, self.index)

    def _decide(self, remarks: Remarks, is_lost: bool) -> bool:
        row, decision = self.row, self._decision()
        fact = self._edited(remarks.fact) if row.changes else remarks.fact
        edits, entry = _aspects_edited(row, fact, remarks.fact), remarks.entry(DECIDE, fact)
        if not (edits or self.is_decided or is_lost):
            return False
        if edits and decision == REJECT and not self.is_decided:
            row.tell("changed but still rejected; write accept to publish it")
        corrected = {*edits, *self.marks} & set(self.kind.aspects)
        if self.found:
            corrected &= set(entry.fact.differences(self.kind.fact_of(self.found)))
        entry.changed = (ADDED,) if ADDED in self.marks else tuple(sorted(corrected))
        entry.decision = decision or (ACCEPT if edits else "")
        sides = [each for each in remarks.shown(DECIDE) if each.decision]
        if CONFLICT in self.marks and decision:
            entry.replaces = tuple(each.number for each in sides)
        others = [each.name for each in sides if not each.is_by(entry.curator) and not each.is_by_sample]
        if others and entry.curator and not entry.decision:
            row.tell(f"the decision of {others[0]} stays; to dispute it, write your own")
        if is_lost and not (edits or self.is_decided) and (signed := _SIGNATURE.match(row.cell("review"))):
            if sample := _BY_SAMPLE.search(row.cell("review")):
                entry.file, entry.note = BY_SAMPLE + row.cell("rule"), sample[1]
            entry.curator, entry.date = signed[1].replace(UNNAMED, ""), f"{signed[2]}T00:00:00Z"
            self.recorder.outcome.notices.append(
                f"{self.origin.file}: decisions that decisions.csv lacked are restored from the sheet; "
                "to withdraw one, empty its cell"
            )
        self.recorder.enter(entry, self.origin, row)
        return True

    def _add(self) -> str:
        row, decision, fact = self.row, self._decision(), self._edited(None)
        found, work = self.kind.row_stating(fact, self.index), self.index.works[fact["work_id"]]
        if found:
            original = self.kind.fact_of(found)
            fact = fact.taking(original, _aspects_left_empty(row)).but(caption=original["caption"])
        else:
            fact = fact.but(caption=self.kind.source_text(fact, work))
            _check_printed(row, fact)
        version = version_of(work)
        id_ = found.id if found else self.matching.id_for_addition(fact, version)
        remarks = self._remarks(id_, fact, version, not found)
        entry = replace(remarks.entry(DECIDE), decision=decision or ACCEPT)
        entry.changed = tuple(fact.differences(self.kind.fact_of(found))) if found else (ADDED,)
        if decision == REJECT:
            row.tell("the new row says reject; write accept to publish it")
        remarks.take_notes()
        self.recorder.enter(entry, self.origin, row)
        return entry.id


def _aspects_left_empty(row: SheetRow) -> set[str]:
    """Those of which a typed row says nothing. In a copied row, an emptied cell is an edit."""
    kind = row.kind
    given = {aspect for aspect, names in kind.aspects.items() if row.is_ours or any(map(row.cell, names))}
    return set(kind.aspects) - given - {kind.entails.get(each) for each in given}


def _check_printed(row: SheetRow, fact: Fact) -> None:
    """The words of an addition are published as the source's, so a slip or a wrong work is pointed out."""
    if not set(words_of(fact["mention"])) <= set(words_of(fact["caption"])):
        row.tell(
            f"{row.column('mention')} {shown(fact['mention'])} is not in {shown(fact['caption'])}; "
            "the row is added, so reject it if that is a slip"
        )


def _aspects_edited(row: SheetRow, fact: Fact, written: Fact) -> set[str]:
    """In an old copy the written value of a changed cell is not known, so its `seen` cell decides."""
    edits, changes = set(fact.differences(written)), row.changes
    for aspect, names in row.kind.aspects.items():
        for name in (
            each for each in names if row.written and each in changes and each in row.written.digests
        ):
            if not any(row.showed(name, each[name]) for each in (written, fact)):
                edits.add(aspect)
    return edits | {row.kind.entails[each] for each in edits if each in row.kind.entails}
