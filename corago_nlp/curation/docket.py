"""A run and its ledger, brought together row by row."""

from collections import Counter
from collections.abc import Iterator
from itertools import chain

from corago_nlp.corpus.run_folder import Run
from corago_nlp.curation.catalogue import Catalogue, grouped
from corago_nlp.curation.entry import DECIDE, MENDED, UNCLEAR, Entry, still_standing
from corago_nlp.curation.fact import Row, Sheet, fact_of, sheet_of
from corago_nlp.curation.standing import Standing, standing_of

# The id of a new row that could not be understood, until it is mended.
LOOSE = "u"


def is_loose(id_: str) -> bool:
    return id_.startswith(f"{LOOSE}_")


class Docket:
    """`entries` is the ledger, to which `record` adds. Standings change only with `refresh`."""

    def __init__(self, run: Run, entries: list[Entry]) -> None:
        self.catalogue, self.entries = Catalogue(run), entries
        for entry in entries:
            found = self.catalogue.rows.get(entry.id)
            if found and not entry.fact.work_id and not entry.fact.caption:  # written in by hand
                entry.fact = fact_of(found).taking(entry.fact, entry.corrected)
            entry.fact = self.catalogue.with_whole_ids(entry.fact, entry.id)
        self.refresh()

    def refresh(self) -> None:
        by_id = grouped(self.entries, lambda entry: entry.id)
        self._homes = {id_: self._find_home(id_, history) for id_, history in by_id.items()}
        self._histories = grouped(self.entries, lambda entry: self._homes[entry.id])
        standings = {id_: standing_of(id_, each, self.catalogue) for id_, each in self._histories.items()}
        self.standings = {id_: each for id_, each in standings.items() if each}

    def _find_home(self, id_: str, history: list[Entry]) -> str:
        """Once the rules find what a curator added or corrected, the decision goes to that row."""
        if id_ in self.catalogue.rows or is_loose(id_):
            return id_
        decisions = [each for each in still_standing(history) if each.action == DECIDE]
        row = self.catalogue.row_stating((decisions or history)[-1].fact)
        return row.id if row else id_

    @property
    def last_number(self) -> int:
        return self.entries[-1].number if self.entries else 0

    def history(self, id_: str) -> list[Entry]:
        return self._histories.get(self._homes.get(id_, id_), [])

    def record(self, entry: Entry) -> None:
        entry.number = self.last_number + 1
        self.entries.append(entry)
        self._histories.setdefault(self._homes.get(entry.id, entry.id), []).append(entry)

    def standing(self, id_: str) -> Standing | None:
        found = self.catalogue.rows.get(id_)
        return self.standings.get(id_) or (Standing(found, found) if found else None)

    def rows(self, sheet: Sheet) -> Iterator[Standing]:
        """Every row of a sheet, with each addition after the findings of its work."""
        added = [each for each in self.standings.values() if not each.found and sheet_of(each.row) is sheet]
        found: list[Row] = getattr(self.catalogue.run.findings, sheet.name)
        standings = (self.standings.get(row.id) or Standing(row, row) for row in found)
        if not added:
            return standings
        order = {work_id: place for place, work_id in enumerate(self.catalogue.works)}
        return iter(sorted(chain(standings, added), key=lambda each: order[each.row.work_id]))

    def _without_a_row(self) -> Iterator[Entry]:
        for id_, history in self._histories.items():
            if id_ not in self.standings:
                yield from (each for each in still_standing(history) if each.action != MENDED)

    def loose(self) -> list[Entry]:
        """New rows that could not be understood."""
        return [each for each in self._without_a_row() if is_loose(each.id) and each.action == UNCLEAR]

    def gone(self) -> list[Entry]:
        """Decisions and notes on rows that this run does not have."""
        return [
            each for each in self._without_a_row() if not is_loose(each.id) and (each.decision or each.note)
        ]

    def counts(self) -> Counter[str]:
        counts = Counter(each.state for each in self.standings.values() if each.state)
        return counts + Counter({UNCLEAR: len(self.loose()), "gone": len({each.id for each in self.gone()})})
