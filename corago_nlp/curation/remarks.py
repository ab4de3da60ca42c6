"""What a row holds beside its decision: notes, the curator's own columns, and cells that are unclear."""

from dataclasses import replace

from corago_nlp.curation.cells import UnclearError, is_same_text
from corago_nlp.curation.entry import MENDED, NOTE, UNCLEAR, Entry, notes_in, still_standing
from corago_nlp.curation.fact import Fact
from corago_nlp.curation.recorder import Origin, Recorder
from corago_nlp.curation.sheet_row import SheetRow


class Remarks:
    """Of one returned row, about the row `id_`; the two ids differ for an addition."""

    def __init__(self, row: SheetRow, id_: str, fact: Fact, origin: Origin, recorder: Recorder) -> None:
        self.row, self.origin, self.recorder = row, origin, recorder
        self.id, self.fact = id_, fact

    @property
    def history(self) -> list[Entry]:
        return self.recorder.docket.history(self.id)

    def entry(self, action: str) -> Entry:
        return Entry(
            id=self.id,
            sheet=self.row.sheet,
            action=action,
            fact=self.fact,
            curator=self.origin.curator,
            file=self.origin.file,
            seen=self.row.seen,
        )

    def shown(self, action: str) -> list[Entry]:
        """The entries that stood when the row was written."""
        standing = still_standing([each for each in self.history if each.number <= self.row.seen])
        return [each for each in standing if each.action == action]

    def earlier_save(self, action: str, column: str = "") -> Entry | None:
        for each in still_standing(self.history):
            is_wanted = (each.action, each.column) == (action, column) and (each.decision or each.note)
            if is_wanted and self.origin.gave_earlier(each, self.row.seen):
                return each
        return None

    def take_notes(self) -> None:
        row, shown = self.row, self.shown(NOTE)
        cells = row.extra | ({"": row.cell("note")} if "note" in row.cells else {})
        is_unaware, before = row.is_blind or row.id != self.id, notes_in(shown)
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
        standing = [each for each in still_standing(self.history) if each.action == UNCLEAR]
        if any(each.typed == cells and each not in standing for each in self.shown(UNCLEAR)):
            return  # we wrote these cells, and they have been mended in another copy
        self.recorder.outcome.problems.append(f"{self.row.where}: {error}")
        if not any(each.typed == cells for each in standing):
            entry = replace(self.entry(UNCLEAR), note=str(error), typed=cells)
            entry.replaces = tuple(each.number for each in standing if self._knows(each))
            self.recorder.enter(entry, self.origin, self.row)

    def close_unclear(self) -> None:
        for each in still_standing(self.history):
            if each.action == UNCLEAR and self._knows(each):
                self.recorder.add(replace(self.entry(MENDED), replaces=(each.number,)))

    def _knows(self, entry: Entry) -> bool:
        return entry.number <= self.row.seen or entry.file == self.origin.file
