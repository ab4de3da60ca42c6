"""The output folder while `annotate` writes into it."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from corago_nlp.corpus.findings import Findings
from corago_nlp.corpus.model import Work
from corago_nlp.corpus.run_folder import RUN_FILE, DamagedRunError, Run, read_run, read_settings
from corago_nlp.curation.desk import SHEET_FILES, Desk
from corago_nlp.curation.ledger import LEDGER_FILE, read_ledger
from corago_nlp.curation.notices import outdated_notices
from corago_nlp.curation.shelf import open_shelf


class RunFolder:
    def __init__(self, desk: Desk, delimiter: str, xlsx: bool) -> None:
        self.path, self.delimiter, self._desk, self._xlsx = desk.path, delimiter, desk, xlsx

    @property
    def notices(self) -> list[str]:
        outcome = self._desk.outcome
        return list(dict.fromkeys((*outcome.problems, *outcome.notices)))

    def staged(self, name: str) -> Path:
        """A scratch path, which becomes `name` when the run succeeds."""
        return self._desk.shelf.staged(name)

    def write_sheets(self, works: list[Work], findings: Findings, predicates: dict[str, str]) -> None:
        """Edits saved while the run was going are taken in too."""
        desk, run = self._desk, Run({"delimiter": self.delimiter, "relations": predicates}, works, findings)
        edited = desk.read_edited(hold_unreadable=True)
        recorder = desk.open_docket(run)
        desk.take_in(edited, recorder, hold_unreadable=True)
        desk.save_ledger(recorder.docket)
        desk.stage_sheets(recorder.docket, self._xlsx)
        desk.mention_the_rest()


@contextmanager
def open_for_run(out: Path, *, delimiter: str | None = None, xlsx: bool = False) -> Iterator[RunFolder]:
    """Lock the folder and take in its edits; refuse it if a sheet cannot be read or replaced."""
    out.mkdir(parents=True, exist_ok=True)
    with open_shelf(out) as shelf:
        desk, earlier = Desk(shelf), _earlier_delimiter(out)
        _take_in_first(desk)
        for name in (*SHEET_FILES, LEDGER_FILE):
            shelf.check_writable(name)
        yield RunFolder(desk, delimiter or earlier, xlsx)
        desk.commit()
        desk.outcome.notices += outdated_notices(out)


def _earlier_delimiter(out: Path) -> str:
    try:
        return str(read_settings(out).get("delimiter", ",")) if (out / RUN_FILE).exists() else ","
    except DamagedRunError:
        return ","


def _take_in_first(desk: Desk) -> None:
    edited = desk.read_edited()
    try:
        run = read_run(desk.path) if edited and (desk.path / RUN_FILE).exists() else None
    except DamagedRunError:
        run = None
    if run:
        recorder = desk.open_docket(run)
        desk.take_in(edited, recorder)
        desk.save_ledger(recorder.docket)
        return
    read_ledger(desk.path)
    if edited:  # they wait for the new run, which takes the place of the damaged one
        desk.read_again()
