"""Opening a folder for a command: lock it, take in its edits, and write it again afterwards."""

from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any

from corago_nlp.corpus.model import Work
from corago_nlp.curation.decision import DECIDE
from corago_nlp.curation.folder import SheetFolder, sheet_files
from corago_nlp.curation.notices import (
    outdated_notices,
)
from corago_nlp.curation.record import RECORD_FILE, read_record
from corago_nlp.curation.reviewed_run import ReviewedRun
from corago_nlp.curation.taking_in.recorder import Recorder
from corago_nlp.findings.kind import Findings
from corago_nlp.output.run_folder import DamagedRunError, Run, read_run, read_settings
from corago_nlp.output.staging import lock_folder
from corago_nlp.support.files import READ_FILES, RUN_FILE


class RunFolder:
    """The output folder while `annotate` writes into it."""

    def __init__(self, sheets: SheetFolder, delimiter: str, xlsx: bool) -> None:
        self.path, self.delimiter, self._sheets, self._xlsx = sheets.path, delimiter, sheets, xlsx

    @property
    def notices(self) -> list[str]:
        outcome = self._sheets.outcome
        return list(dict.fromkeys((*outcome.problems, *outcome.notices)))

    def staged(self, name: str) -> Path:
        """A scratch path, which becomes `name` when the run succeeds."""
        return self._sheets.files.staged(name)

    def write_sheets(self, works: list[Work], findings: Findings, settings: dict[str, Any]) -> None:
        """Edits saved while the run was going are taken in too. `settings` are those of run.json."""
        sheets, run = self._sheets, Run(settings | {"delimiter": self.delimiter}, works, findings)
        sheets.link_versions(works)
        edited = sheets.read_edited(hold_unreadable=True)
        recorder = sheets.open_record(run)
        sheets.take_in(edited, recorder, hold_unreadable=True)
        sheets.save_record(recorder.reviewed)
        sheets.stage_sheets(recorder.reviewed, self._xlsx)
        sheets.mention_the_rest()


@contextmanager
def open_for_run(
    out: Path, *, delimiter: str | None = None, xlsx: bool = False, given_back: Collection[str] = ()
) -> Iterator[RunFolder]:
    """Lock the folder and take in its edits; refuse it if a sheet cannot be read or replaced."""
    out.mkdir(parents=True, exist_ok=True)
    with lock_folder(out) as files:
        sheets, earlier = SheetFolder(files, given_back), _earlier_delimiter(out)
        _take_in_first(sheets)
        for name in (*sheet_files(), RECORD_FILE, *READ_FILES):
            files.check_writable(name)
        yield RunFolder(sheets, delimiter or earlier, xlsx)
        sheets.commit()
        sheets.outcome.notices += outdated_notices(out)


@contextmanager
def open_for_review(
    folder: Path, signed: Sequence[str] = (), curator: str = ""
) -> Iterator[tuple[SheetFolder, Recorder]]:
    """Lock the folder and take in its edits. Afterwards, save the record and write the sheets again.

    The edits in the files that are `signed` are the curator's, and so are those kept earlier with no name.
    """
    read_settings(folder)
    with lock_folder(folder) as files:
        sheets = SheetFolder(files)
        edited = [
            (tables, replace(origin, curator=curator) if origin.file in signed else origin)
            for tables, origin in sheets.read_edited()
        ]
        recorder = sheets.open_record(read_run(folder))
        recorder.sign(signed, curator)
        sheets.take_in(edited, recorder)
        yield sheets, recorder
        sheets.save_record(recorder.reviewed)
        sheets.stage_sheets(recorder.reviewed)
        sheets.commit()
    if any(each.action == DECIDE for each in (*sheets.outcome.recorded, *sheets.outcome.signed)):
        sheets.outcome.notices += outdated_notices(folder)


def read_with_edits(folder: Path) -> ReviewedRun:
    """The folder as it would be after `review`. No sheet and no record is changed."""
    read_settings(folder)
    with lock_folder(folder) as files:
        sheets = SheetFolder(files)
        edited, recorder = sheets.read_edited(), sheets.open_record(read_run(folder))
        sheets.take_in(edited, recorder)
    return recorder.reviewed


def _earlier_delimiter(out: Path) -> str:
    try:
        return str(read_settings(out).get("delimiter", ",")) if (out / RUN_FILE).exists() else ","
    except DamagedRunError:
        return ","


def _take_in_first(sheets: SheetFolder) -> None:
    edited = sheets.read_edited()
    try:
        run = read_run(sheets.path) if edited and (sheets.path / RUN_FILE).exists() else None
    except DamagedRunError:
        run = None
    if run:
        recorder = sheets.open_record(run)
        sheets.take_in(edited, recorder)
        sheets.save_record(recorder.reviewed)
        return
    read_record(sheets.path)
    if edited:  # they wait for the new run, which takes the place of the damaged one
        sheets.read_again()
