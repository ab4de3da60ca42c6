"""Taking in a folder's edits and writing its sheets again, in an order that loses nothing at any stop.

The ledger reaches the disk before any sheet is replaced, and a sheet taken in twice counts once.
"""

from collections.abc import Sequence
from pathlib import Path

from corago_nlp.corpus.run_folder import Run
from corago_nlp.corpus.sheets import write_sheet
from corago_nlp.curation.docket import Docket
from corago_nlp.curation.fact import SHEETS
from corago_nlp.curation.layout import Grid, gone_grid, review_grid, unmatched_grid
from corago_nlp.curation.ledger import LEDGER_FILE, read_ledger, write_ledger
from corago_nlp.curation.notices import GONE_FILE, open_row_notices, stray_notices, unnamed_notices
from corago_nlp.curation.recorder import Origin, Outcome, Recorder
from corago_nlp.curation.returned import Returned, read_returned, take_in
from corago_nlp.curation.shelf import KEPT_FOLDER, Shelf, fingerprint
from corago_nlp.errors import InputError

WORKBOOK_FILE, UNMATCHED_FILE = "review.xlsx", "unmatched.csv"
SHEET_FILES = ("relations.csv", "places.csv", WORKBOOK_FILE)
_LISTS = (UNMATCHED_FILE, GONE_FILE)


class Desk:
    def __init__(self, shelf: Shelf) -> None:
        self.shelf, self.path, self.outcome = shelf, shelf.path, Outcome()
        self._read: dict[str, str] = {}  # the fingerprint of each file when its edits were taken in
        self._held: dict[str, InputError] = {}  # the files that must not be replaced, and why
        self._edition = 0
        self._ledger = ""

    def read_edited(self, curator: str = "", hold_unreadable: bool = False) -> list[Returned]:
        """The folder's sheets that may hold something new."""
        is_ledger_ours = self.shelf.is_as_written(LEDGER_FILE, fingerprint(self.path / LEDGER_FILE))
        edited = []
        for name in SHEET_FILES:
            try:
                now = fingerprint(self.path / name)
                is_ours = self.shelf.is_as_written(name, now) and is_ledger_ours
                if now and now != self._read.get(name) and not is_ours:
                    origin = Origin(name, curator, is_own=True, edition=self.shelf.edition(name))
                    edited.append(read_returned(self.path / name, origin))
                self._read[name] = now
            except InputError as error:
                if not hold_unreadable:
                    raise
                self._held[name] = error
        return edited

    def read_again(self) -> None:
        """Forget that the sheets were read: their edits could not be taken in."""
        self._read.clear()

    def open_docket(self, run: Run) -> Recorder:
        self._ledger = fingerprint(self.path / LEDGER_FILE)
        return Recorder(Docket(run, read_ledger(self.path)), self.outcome)

    def take_in(self, sheets: Sequence[Returned], recorder: Recorder, hold_unreadable: bool = False) -> None:
        known = recorder.docket.last_number
        for each in sheets:
            try:
                take_in(each, recorder, known)
            except InputError as error:
                if not hold_unreadable:
                    raise
                self._held[each.origin.file] = error
        if sheets:
            recorder.docket.refresh()

    def save_ledger(self, docket: Docket) -> None:
        if not docket.entries:
            return
        scratch = self.shelf.staged(LEDGER_FILE)
        write_ledger(scratch, docket.entries, docket.catalogue.run.delimiter)
        written = fingerprint(scratch)
        if fingerprint(self.path / LEDGER_FILE) != self._ledger:
            raise InputError(f"{self.path / LEDGER_FILE}: saved while it was in use; run the command again")
        if written == self._ledger:
            self.shelf.discard(LEDGER_FILE)
            return
        self.shelf.flush(LEDGER_FILE)
        self.shelf.install(LEDGER_FILE)
        self._ledger = written

    def stage_sheets(self, docket: Docket, xlsx: bool = False) -> None:
        """A folder that has a workbook keeps it up to date."""
        run, self._edition = docket.catalogue.run, docket.last_number
        for grid in (
            *_grids(docket),
            *([gone_grid(docket)] if docket.gone() or self._has(GONE_FILE) else []),
        ):
            write_sheet(self.shelf.staged(f"{grid.name}.csv"), grid.columns, grid.rows, run.delimiter)
        if xlsx or self._has(WORKBOOK_FILE):
            from corago_nlp.curation.workbook import write_workbook

            write_workbook(self.shelf.staged(WORKBOOK_FILE), _grids(docket), list(run.predicates))
        self.outcome.notices += open_row_notices(docket)

    def _has(self, name: str) -> bool:
        return (self.path / name).exists()

    def commit(self) -> None:
        """Put the staged files in place. One that cannot be replaced does not hold up the others."""
        names = self.shelf.staged_names()
        for name in names:
            self.shelf.flush(name)
        for name in (each for each in names if each not in self._held):
            try:
                self._install(name)
            except InputError as error:
                self._held[name] = error
        self.shelf.remember(LEDGER_FILE, self._ledger)
        self.shelf.save_state()
        if self._held:
            cause = next(iter(self._held.values()))
            raise InputError(f"{cause} (this file is left as it is; the others are written)")

    def _install(self, name: str) -> None:
        if name not in (*SHEET_FILES, *_LISTS):
            self.shelf.install(name)
            return
        path = self.path / name
        now = fingerprint(path)
        if now and not self.shelf.is_as_written(name, now) and now != fingerprint(self.shelf.staged(name)):
            self.shelf.keep_copy(name, now)
            if name in _LISTS:
                self.outcome.notices.append(
                    f"{path}: edits here are not read; your version is in {KEPT_FOLDER}"
                )
        if name in SHEET_FILES and fingerprint(path) not in ("", self._read.get(name)):
            self.outcome.notices.append(f"{path}: saved just now, so left as it is; run `corago-nlp review`")
            return
        self.shelf.install(name, self._edition)
        if self.shelf.is_open_elsewhere(name):
            self.outcome.notices.append(f"{path}: seems to be open; save it, close it and open it again")

    def mention_the_rest(self, given: Sequence[Path] = ()) -> None:
        read = [*given, *(self.path / name for name in SHEET_FILES)]
        self.outcome.notices += unnamed_notices(self.path, self.outcome) + stray_notices(self.path, read)


def _grids(docket: Docket) -> list[Grid]:
    return [*(review_grid(docket, sheet) for sheet in SHEETS.values()), unmatched_grid(docket)]
