"""A run and its record, brought together row by row."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import chain
from pathlib import Path
from typing import Any

from corago_nlp.curation.decision import ACCEPT, ADDED, MENDED, REJECT, UNCLEAR, Entry, in_force
from corago_nlp.curation.matching import Matching, is_unplaced, row_id_for, with_whole_ids
from corago_nlp.curation.proposals import Stored, of_today, read_proposals
from corago_nlp.curation.record import read_record
from corago_nlp.curation.reviewed_row import (
    ACCEPTED,
    CLOSED,
    CORRECTED,
    REJECTED,
    UNDECIDED,
    ReviewedRow,
    reviewed_row,
)
from corago_nlp.curation.unmatched_words import closed_by
from corago_nlp.curation.versions import Earlier, read_earlier
from corago_nlp.findings.index import RunIndex
from corago_nlp.findings.kind import Findings, Reviewable
from corago_nlp.findings.registry import KINDS, PROPOSALS, kind_of_id, tables
from corago_nlp.findings.relations import RELATIONS
from corago_nlp.findings.unmatched import UNMATCHED
from corago_nlp.output.run_folder import Run, read_run
from corago_nlp.support.keys import grouped

_VERDICTS = {ACCEPTED: ACCEPT, REJECTED: REJECT, CORRECTED: CORRECTED}


class ReviewedRun:
    """`entries` is the record, to which `add` adds. The rows change only with `refresh`."""

    def __init__(
        self, run: Run, entries: list[Entry], earlier: Mapping[str, Earlier], proposals: Stored
    ) -> None:
        self.run, self._earlier = replace(run, findings=Findings(run.findings)), earlier
        self._take(proposals)
        self.entries = self.matching.follow_all(list(map(self._completed, entries)))
        self.refresh()

    def _take(self, proposals: Stored) -> None:
        self.proposals, self.index = (
            proposals,
            RunIndex(self.run.works, self.run.findings, self.run.predicates),
        )
        self.matching = Matching(self.index, self._earlier)
        self.run.findings.update(of_today(proposals, self.matching))

    def propose(self, rows: Stored) -> None:
        """Put these rows in the place of their sheets' own."""
        self._take(self.proposals | rows)
        self.refresh()

    @property
    def kinds(self) -> list[Reviewable[Any]]:
        """The sheets that the folder has."""
        return [*tables(), *(kind for name, kind in PROPOSALS.items() if name in self.proposals)]

    def _completed(self, entry: Entry) -> Entry:
        """Someone may have written it in by hand, or saved the record from a spreadsheet."""
        found = self.found.get(entry.id)
        if found and not entry.fact["work_id"] and not entry.fact["caption"]:
            entry.fact = entry.kind.fact_of(found).taking(entry.fact, entry.corrected)
        if work := self.matching.work_in(entry.version):
            entry.fact = with_whole_ids(entry.fact, work)
        return entry

    @property
    def found(self) -> dict[str, Any]:
        return self.matching.found

    def refresh(self) -> None:
        by_id = grouped(self.entries, lambda entry: entry.id)
        self._row_ids = {id_: row_id_for(id_, each, self.found, self.index) for id_, each in by_id.items()}
        self._histories = grouped(self.entries, lambda entry: self._row_ids[entry.id])
        rows = {
            id_: reviewed_row(id_, self.found.get(id_), each, self.index)
            for id_, each in self._histories.items()
        }
        self.touched = {id_: row for id_, row in rows.items() if row}  # the rows that have an entry
        self._close_unmatched()

    def _close_unmatched(self) -> None:
        """A word is closed once a curator has given its line the tie that it stands for."""
        ties = [
            each
            for each in self.touched.values()
            if each.kind is RELATIONS and each.state in (ADDED, CORRECTED)
        ]
        for work_id, own in grouped(ties, lambda each: each.row.work_id).items():
            words = self.index.rows_of(UNMATCHED.name, work_id)
            for word in closed_by([each.row for each in own], words):
                row = self.touched.setdefault(word.id, ReviewedRow(UNMATCHED, word, word))
                if row.state == UNDECIDED:
                    row.state, row.explanation = CLOSED, f"{CLOSED}: its tie is in relations.csv"

    @property
    def last_number(self) -> int:
        return self.entries[-1].number if self.entries else 0

    def history(self, id_: str) -> list[Entry]:
        return self._histories.get(self._row_ids.get(id_, id_), [])

    def add(self, entry: Entry) -> None:
        """One that was not followed from a sheet is about today's run."""
        entry.number = self.last_number + 1
        if not entry.as_left:
            entry.version = self.matching.versions.get(entry.fact["work_id"], "")
        self.entries.append(entry)
        self._histories.setdefault(self._row_ids.get(entry.id, entry.id), []).append(entry)

    def row(self, id_: str) -> ReviewedRow | None:
        found, kind = self.found.get(id_), kind_of_id(id_)
        return self.touched.get(id_) or (ReviewedRow(kind, found, found) if found and kind else None)

    def rows(self, kind: Reviewable[Any]) -> Iterator[ReviewedRow]:
        """Every row of a sheet, with each addition after the findings of its work."""
        added = [each for each in self.touched.values() if not each.found and each.kind is kind]
        rows = (
            self.touched.get(row.id) or ReviewedRow(kind, row, row) for row in self.run.findings[kind.name]
        )
        if not added:
            return rows
        order = {work_id: place for place, work_id in enumerate(self.index.works)}
        return iter(sorted(chain(rows, added), key=lambda each: order[each.row.work_id]))

    def withheld(self) -> set[str]:
        """The ids of undecided rows that only repeat what a curator rejected or corrected."""
        overruled = Findings()
        for each in self.touched.values():
            if each.found and each.state in (REJECTED, CORRECTED):
                overruled[each.kind.name].append(replace(each.found, decision=each.row.decision))
        ids = {
            id_
            for work_id, own in overruled.by_work().items()
            for name, kind in KINDS.items()
            for id_ in kind.withheld(self.index.rows_of(name, work_id), own)
        }
        return {id_ for id_ in ids if id_ not in self.touched or self.touched[id_].state == UNDECIDED}

    def as_run(self) -> Run:
        """With corrections and additions. Each row's `decision` is "accept", "reject" or ""."""
        withheld = self.withheld()
        rows = {
            name: [each.row for each in self.rows(kind) if each.row.id not in withheld]
            for name, kind in KINDS.items()
        }
        return replace(self.run, findings=Findings(self.run.findings | rows))

    def verdicts(self) -> dict[str, str]:
        """Accept, reject or corrected, for each row that the rules found and a curator read."""
        decided = (
            (id_, each.state) for id_, each in self.touched.items() if each.found and not each.is_by_sample
        )
        return {id_: _VERDICTS[state] for id_, state in decided if state in _VERDICTS}

    def _without_a_row(self) -> Iterator[Entry]:
        for id_, history in self._histories.items():
            if id_ not in self.touched:
                yield from (each for each in in_force(history) if each.action != MENDED)

    def unplaced(self) -> list[Entry]:
        """New rows that could not be understood."""
        return [each for each in self._without_a_row() if is_unplaced(each.id) and each.action == UNCLEAR]

    def gone(self) -> list[Entry]:
        """Decisions and notes on rows that this run does not have."""
        return [
            each
            for each in self._without_a_row()
            if not is_unplaced(each.id) and (each.decision or each.note)
        ]

    def counts(self) -> Counter[str]:
        counts = Counter(each.state for each in self.touched.values() if each.state)
        return counts + Counter(
            {UNCLEAR: len(self.unplaced()), "gone": len({each.id for each in self.gone()})}
        )


def read_reviewed(folder: Path) -> ReviewedRun:
    return ReviewedRun(read_run(folder), read_record(folder), read_earlier(folder), read_proposals(folder))
