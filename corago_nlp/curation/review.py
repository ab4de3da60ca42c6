"""`review`: take in edited sheets under a curator's name."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from corago_nlp.corpus.readers.text import clean
from corago_nlp.corpus.run_folder import read_run, read_settings
from corago_nlp.curation.desk import SHEET_FILES, Desk
from corago_nlp.curation.entry import DECIDE, Entry
from corago_nlp.curation.notices import outdated_notices
from corago_nlp.curation.recorder import Origin, Outcome, Recorder
from corago_nlp.curation.returned import Returned, read_returned
from corago_nlp.curation.same import extend_to_same
from corago_nlp.curation.shelf import open_shelf
from corago_nlp.errors import InputError


@dataclass(frozen=True, slots=True)
class Review:
    outcome: Outcome
    counts: Counter[str]  # the folder's rows by state
    undecided: int


def review(folder: Path, files: Sequence[Path] = (), *, curator: str, same: bool = False) -> Review:
    """With no `files`, the folder's own sheets are the curator's, and so are edits kept with no name."""
    if not (curator := " ".join(clean(curator).split())):
        raise InputError("--curator is empty; give the name of whoever decided")
    read_settings(folder)
    own = {(folder / name).resolve(): name for name in SHEET_FILES}
    given = list(dict.fromkeys(path.resolve() for path in files))
    signed = [own[path] for path in given if path in own and path.exists()] if files else SHEET_FILES
    copies = _read_copies([path for path in files if own.get(path.resolve()) not in signed], curator)
    with open_shelf(folder) as shelf:
        desk = Desk(shelf)
        sheets = [
            replace(each, origin=replace(each.origin, curator=curator))
            if each.origin.file in signed
            else each
            for each in desk.read_edited()
        ]
        recorder = desk.open_docket(read_run(folder))
        docket, outcome = recorder.docket, desk.outcome
        _claim(recorder, signed, curator)
        desk.take_in([*sheets, *copies], recorder)
        if same:
            extend_to_same(_latest_decisions(recorder, curator), recorder)
            docket.refresh()
        desk.save_ledger(docket)
        desk.stage_sheets(docket)
        desk.commit()
        desk.mention_the_rest(files)
    if outcome.recorded or outcome.claimed:
        outcome.notices += outdated_notices(folder)
    decided = sum(bool(each.found and each.state) for each in docket.standings.values())
    return Review(outcome, docket.counts(), len(docket.catalogue.rows) - decided)


def _read_copies(paths: Sequence[Path], curator: str) -> list[Returned]:
    copies, names = [], Counter[str]()
    for path in {path.resolve(): path for path in paths}.values():
        names[path.name] += 1
        suffix = f" ({names[path.name]})" if names[path.name] > 1 else ""
        copies.append(read_returned(path, Origin(f"copy {clean(path.name)}{suffix}", curator)))
    return copies


def _claim(recorder: Recorder, files: Sequence[str], curator: str) -> None:
    for entry in recorder.docket.entries:
        if not entry.curator and entry.file in files:
            entry.curator = curator
            recorder.outcome.claimed.append(entry)
    if recorder.outcome.claimed:
        recorder.docket.refresh()


def _latest_decisions(recorder: Recorder, curator: str) -> list[Entry]:
    """Those of this review, or, for whoever forgot `--same`, of the curator's last one."""

    def own(entries: Sequence[Entry]) -> list[Entry]:
        return [
            each
            for each in entries
            if each.action == DECIDE and each.is_by(curator) and not each.is_extension
        ]

    earlier = own(recorder.docket.entries)
    last_time = [each for each in earlier if (each.date, each.seen) == (earlier[-1].date, earlier[-1].seen)]
    return own([*recorder.outcome.claimed, *recorder.outcome.recorded]) or last_time
