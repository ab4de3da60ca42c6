"""Taking in a folder's edits and writing its sheets again, in an order that loses nothing at any stop.

The record reaches the disk before any sheet is replaced, and a sheet taken in twice counts once.
"""

from collections.abc import Collection, Mapping, Sequence
from pathlib import Path
from typing import Any

from corago_nlp.corpus.model import Work
from corago_nlp.curation.decision import COPY
from corago_nlp.curation.notices import (
    GONE_FILE,
    open_row_notices,
    stray_notices,
    unnamed_notices,
)
from corago_nlp.curation.proposals import PROPOSALS_FILE, read_proposals, write_proposals
from corago_nlp.curation.proposing import merged, stage_drafts
from corago_nlp.curation.record import RECORD_FILE, read_record, write_record
from corago_nlp.curation.reviewed_run import ReviewedRun
from corago_nlp.curation.sheets.order import SheetOrder
from corago_nlp.curation.sheets.reading import SheetRow, read_sheets
from corago_nlp.curation.sheets.writing import columns_in, gone_sheet, sheets_of
from corago_nlp.curation.taking_in.recorder import Origin, Outcome, Recorder
from corago_nlp.curation.taking_in.sheet import take_in
from corago_nlp.curation.versions import EARLIER_FILE, link_to_new_run, read_earlier, write_earlier
from corago_nlp.findings.proposals.proposal import Proposal
from corago_nlp.findings.registry import PROPOSALS
from corago_nlp.findings.registry import sheets as sheet_kinds
from corago_nlp.output.read_tables import install_read_table
from corago_nlp.output.run_folder import Run
from corago_nlp.output.staging import LockedFolder, fingerprint
from corago_nlp.support.errors import InputError
from corago_nlp.support.files import KEPT_FOLDER, READ_FILES
from corago_nlp.support.keys import grouped
from corago_nlp.support.tables import NoHeaderError, Table
from corago_nlp.support.tables.writing import write_sheet

WORKBOOK_FILE = "review.xlsx"
_NO_SHEETS_IN_FORMAT_1 = ("periods.csv", "features.csv")

ReturnedSheet = tuple[list[Table], Origin]


def sheet_files() -> list[str]:
    return [*(f"{name}.csv" for name in sheet_kinds()), WORKBOOK_FILE]


def resaved_files() -> list[str]:
    """The names that a sheet gets when a spreadsheet saves it in its own format. We never write these."""
    names = (f"{name}.{suffix}" for name in (*sheet_kinds(), "review") for suffix in ("xlsx", "ods", "xls"))
    return [name for name in names if name != WORKBOOK_FILE]


class SheetFolder:
    def __init__(self, files: LockedFolder, given_back: Collection[str] = ()) -> None:
        self._given_back = given_back  # the fingerprints of the tables that this run has read
        self.files, self.path, self.outcome = files, files.path, Outcome()
        self._read: dict[str, str] = {}  # the fingerprint of each file when its edits were taken in
        self._held: dict[str, InputError] = {}  # the files that must not be replaced, and why
        self._last_entry = 0
        self._record = ""
        self._earlier, self._order = read_earlier(self.path), SheetOrder(self.path)
        self._proposals, self._plain = read_proposals(self.path), set[str]()
        self._proposed: list[str] = []

    def read_edited(self, hold_unreadable: bool = False) -> list[ReturnedSheet]:
        """The folder's sheets that may hold something new."""
        is_record_ours = self.files.is_as_written(RECORD_FILE, fingerprint(self.path / RECORD_FILE))
        edited = []
        for name in (*sheet_files(), *resaved_files()):
            try:
                now = fingerprint(self.path / name)
                is_ours = self.files.is_as_written(name, now) and is_record_ours
                if now and now != self._read.get(name) and not is_ours:
                    origin = Origin(name, "", is_own=True, last_entry=self.files.last_entry(name))
                    origin = origin if name in sheet_files() else Origin(name, "", digest=now[:12])
                    edited += self._returned(origin)
                self._read[name] = now
            except InputError as error:
                if not hold_unreadable:
                    raise
                self._held[name] = error
        return edited

    def _returned(self, origin: Origin) -> list[ReturnedSheet]:
        try:
            return [(read_sheets(self.path / origin.file), origin)]
        except NoHeaderError:
            # Until proposals are made, a file of their name is a plain table, or the user's own.
            is_plain = Path(origin.file).stem in PROPOSALS.keys() - self._proposals.keys()
            self._plain |= {origin.file} if is_plain else set()
            if is_plain or (origin.file in _NO_SHEETS_IN_FORMAT_1 and origin.last_entry is None):
                return []  # a copy of it is kept when it is replaced
            raise

    def read_again(self) -> None:
        """Forget that the sheets were read: their edits could not be taken in."""
        self._read.clear()

    def open_record(self, run: Run) -> Recorder:
        self._record = fingerprint(self.path / RECORD_FILE)
        reviewed = ReviewedRun(run, read_record(self.path), self._earlier, self._proposals)
        return Recorder(reviewed, self.outcome)

    def take_in(
        self, sheets: Sequence[ReturnedSheet], recorder: Recorder, hold_unreadable: bool = False
    ) -> None:
        known, saved = recorder.reviewed.last_number, []
        for tables, origin in sheets:
            try:
                rows = take_in(tables, origin, recorder, known)
                saved += [] if origin.file.startswith(COPY) else [(tables, rows)]
            except InputError as error:
                if not hold_unreadable:
                    raise
                self._held[origin.file] = error
        if sheets:
            recorder.reviewed.refresh()
        for tables, rows in saved:
            self._learn_order(tables, rows, recorder.reviewed)

    def _learn_order(self, tables: list[Table], rows: list[SheetRow], reviewed: ReviewedRun) -> None:
        for kind, own in grouped(rows, lambda row: row.kind).items():
            self._order.learn_rows(kind, [row.today_id for row in own], reviewed)
            header = next(table.header for table in tables if own[0].where.startswith(table.source))
            if own[0].written and own[0].written.version:  # format 1 had other columns
                self._order.learn_columns(kind, header, columns_in(kind))

    def link_versions(self, works: Sequence[Work]) -> None:
        """Before the run in the folder is replaced. A stop after this leaves links that do no harm."""
        if link_to_new_run(self._earlier, self.path, works):
            write_earlier(self.files.staged(EARLIER_FILE), self._earlier)
            self.files.flush(EARLIER_FILE)
            self.files.install(EARLIER_FILE)

    def propose(self, rows: Mapping[Proposal[Any], Sequence[Any]], reviewed: ReviewedRun) -> None:
        """Only these sheets are then written again: a curator may have another open."""
        self._proposed = [kind.name for kind in rows]
        reviewed.propose({kind.name: merged(kind, own, reviewed) for kind, own in rows.items()})
        write_proposals(self.files.staged(PROPOSALS_FILE), reviewed.proposals)

    def save_record(self, reviewed: ReviewedRun) -> None:
        if not reviewed.entries:
            return
        scratch = self.files.staged(RECORD_FILE)
        write_record(scratch, reviewed.entries, reviewed.run.delimiter)
        written = fingerprint(scratch)
        if fingerprint(self.path / RECORD_FILE) != self._record:
            raise InputError(f"{self.path / RECORD_FILE}: saved while it was in use; run the command again")
        if written == self._record:
            self.files.discard(RECORD_FILE)
            return
        self.files.flush(RECORD_FILE)
        self.files.install(RECORD_FILE)
        self._record = written

    def stage_sheets(self, reviewed: ReviewedRun, xlsx: bool = False) -> None:
        """A folder that has a workbook keeps it up to date."""
        run, self._last_entry = reviewed.run, reviewed.last_number
        gone = [gone_sheet(reviewed)] if reviewed.gone() or self._has(GONE_FILE) else []
        for sheet in (*sheets_of(reviewed, self._order), *gone):
            if not self._proposed or sheet.name in (*self._proposed, "gone"):
                write_sheet(self.files.staged(f"{sheet.name}.csv"), sheet.columns, sheet.rows, run.delimiter)
        stage_drafts(self.files, reviewed)
        if xlsx or self._has(WORKBOOK_FILE):
            from corago_nlp.curation.sheets.workbook import write_workbook

            write_workbook(self.files.staged(WORKBOOK_FILE), sheets_of(reviewed, self._order))
        self.outcome.notices += open_row_notices(reviewed, self._order)

    def _has(self, name: str) -> bool:
        return (self.path / name).exists()

    def commit(self) -> None:
        """Put the staged files in place. One that cannot be replaced does not hold up the others."""
        names = self.files.staged_names()
        for name in names:
            self.files.flush(name)
        for name in (each for each in names if each not in self._held):
            try:
                self._install(name)
            except InputError as error:
                self._held[name] = error
        self.files.remember(RECORD_FILE, self._record)
        for name in (each for each in resaved_files() if self._read.get(each) and each not in self._held):
            self.files.remember(name, self._read[name])
        self.files.save_state()
        if self._held:
            cause = next(iter(self._held.values()))
            raise InputError(f"{cause} (this file is left as it is; the others are written)")

    def _install(self, name: str) -> None:
        if name in READ_FILES:
            self.outcome.notices += install_read_table(self.files, name, self._given_back)
            return
        if name not in (*sheet_files(), GONE_FILE):
            self.files.install(name)
            return
        path = self.path / name
        now = fingerprint(path)
        if now and not self.files.is_as_written(name, now) and now != fingerprint(self.files.staged(name)):
            self.files.keep_copy(name, now)
            if name == GONE_FILE or name in self._plain:
                self.outcome.notices.append(
                    f"{path}: edits here are not read; your version is in {KEPT_FOLDER}"
                )
        if name in sheet_files() and fingerprint(path) not in ("", self._read.get(name)):
            self.outcome.notices.append(f"{path}: saved just now, so left as it is; run `corago-nlp review`")
            return
        self.files.install(name, self._last_entry)
        if self.files.is_open_elsewhere(name):
            self.outcome.notices.append(f"{path}: seems to be open; save it, close it and open it again")

    def mention_the_rest(self, given: Sequence[Path] = ()) -> None:
        read = [*given, *(self.path / name for name in (*sheet_files(), *resaved_files()))]
        self.outcome.notices += unnamed_notices(self.path, self.outcome) + stray_notices(self.path, read)
