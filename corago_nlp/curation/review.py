"""`review`: take in edited sheets under a curator's name."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from corago_nlp.curation.decision import DECIDE, Entry
from corago_nlp.curation.folder import ReturnedSheet, SheetFolder, sheet_files
from corago_nlp.curation.notices import outdated_notices
from corago_nlp.curation.sheets.reading import read_sheets
from corago_nlp.curation.taking_in.recorder import Origin, Outcome, Recorder
from corago_nlp.curation.taking_in.same import extend_to_same
from corago_nlp.output.run_folder import read_run, read_settings
from corago_nlp.output.staging import lock_folder
from corago_nlp.support.errors import InputError
from corago_nlp.support.text import clean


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
    own = {(folder / name).resolve(): name for name in sheet_files()}
    given = list(dict.fromkeys(path.resolve() for path in files))
    signed = [own[path] for path in given if path in own and path.exists()] if files else sheet_files()
    copies = _read_copies([path for path in files if own.get(path.resolve()) not in signed], curator)
    with lock_folder(folder) as locked:
        sheets = SheetFolder(locked)
        edited = [
            (tables, replace(origin, curator=curator) if origin.file in signed else origin)
            for tables, origin in sheets.read_edited()
        ]
        recorder = sheets.open_record(read_run(folder))
        reviewed, outcome = recorder.reviewed, sheets.outcome
        _sign(recorder, signed, curator)
        sheets.take_in([*edited, *copies], recorder)
        if same:
            extend_to_same(_latest_decisions(recorder, curator), recorder)
            reviewed.refresh()
        sheets.save_record(reviewed)
        sheets.stage_sheets(reviewed)
        sheets.commit()
        sheets.mention_the_rest(files)
    if outcome.recorded or outcome.signed:
        outcome.notices += outdated_notices(folder)
    decided = sum(bool(each.found and each.state) for each in reviewed.touched.values())
    return Review(outcome, reviewed.counts(), len(reviewed.found) - decided)


def _read_copies(paths: Sequence[Path], curator: str) -> list[ReturnedSheet]:
    copies, names = [], Counter[str]()
    for path in {path.resolve(): path for path in paths}.values():
        names[path.name] += 1
        suffix = f" ({names[path.name]})" if names[path.name] > 1 else ""
        copies.append((read_sheets(path), Origin(f"copy {clean(path.name)}{suffix}", curator)))
    return copies


def _sign(recorder: Recorder, files: Sequence[str], curator: str) -> None:
    for entry in recorder.reviewed.entries:
        if not entry.curator and entry.file in files:
            entry.curator = curator
            recorder.outcome.signed.append(entry)
    if recorder.outcome.signed:
        recorder.reviewed.refresh()


def _latest_decisions(recorder: Recorder, curator: str) -> list[Entry]:
    """Those of this review, or, for whoever forgot `--same`, of the curator's last one."""

    def own(entries: Sequence[Entry]) -> list[Entry]:
        return [
            each
            for each in entries
            if each.action == DECIDE and each.is_by(curator) and not each.is_extension
        ]

    earlier = own(recorder.reviewed.entries)
    last_time = [each for each in earlier if (each.date, each.seen) == (earlier[-1].date, earlier[-1].seen)]
    return own([*recorder.outcome.signed, *recorder.outcome.recorded]) or last_time
