"""`review`: take in edited sheets under a curator's name."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from corago_nlp.curation.decision import COPY, DECIDE, Entry
from corago_nlp.curation.folder import ReturnedSheet, resaved_files, sheet_files
from corago_nlp.curation.opening import open_for_review
from corago_nlp.curation.sheets.reading import read_sheets
from corago_nlp.curation.taking_in.recorder import Origin, Outcome, Recorder
from corago_nlp.curation.taking_in.same import extend_to_same
from corago_nlp.findings.registry import KINDS
from corago_nlp.output.run_folder import read_settings
from corago_nlp.output.staging import fingerprint
from corago_nlp.support.errors import InputError
from corago_nlp.support.text import clean


@dataclass(frozen=True, slots=True)
class Review:
    outcome: Outcome
    counts: Counter[str]  # the folder's rows by state
    undecided: int


def review(folder: Path, files: Sequence[Path] = (), *, curator: str, same: bool = False) -> Review:
    """With no `files`, the folder's own sheets are the curator's, and so are edits kept with no name."""
    curator = curator_name(curator)
    read_settings(folder)
    own = {(folder / name).resolve(): name for name in (*sheet_files(), *resaved_files())}
    given = list(dict.fromkeys(path.resolve() for path in files))
    signed = [own[path] for path in given if path in own and path.exists()] if files else [*own.values()]
    copies = _read_copies([path for path in files if own.get(path.resolve()) not in signed], curator)
    with open_for_review(folder, signed, curator) as (sheets, recorder):
        reviewed = recorder.reviewed
        sheets.take_in(copies, recorder)
        if same:
            extend_to_same(_latest_decisions(recorder, curator), recorder)
            reviewed.refresh()
    sheets.mention_the_rest(files)
    findings = sum(len(reviewed.run.findings[name]) for name in KINDS)
    decided = sum(
        bool(each.found and each.state and each.kind.name in KINDS) for each in reviewed.touched.values()
    )
    return Review(sheets.outcome, reviewed.counts(), findings - decided)


def curator_name(given: str) -> str:
    if not (name := " ".join(clean(given).split())):
        raise InputError("--curator is empty; give the name of whoever decided")
    return name


def _read_copies(paths: Sequence[Path], curator: str) -> list[ReturnedSheet]:
    copies, names = [], Counter[str]()
    for path in {path.resolve(): path for path in paths}.values():
        names[path.name] += 1
        suffix = f" ({names[path.name]})" if names[path.name] > 1 else ""
        tables = read_sheets(path)
        copies.append(
            (tables, Origin(f"{COPY}{clean(path.name)}{suffix}", curator, digest=fingerprint(path)[:12]))
        )
    return copies


def _latest_decisions(recorder: Recorder, curator: str) -> list[Entry]:
    """Those of this review, or, for whoever forgot `--same`, of the curator's last one."""

    def own(entries: Sequence[Entry]) -> list[Entry]:
        return [
            each
            for each in entries
            if each.action == DECIDE and each.is_by(curator) and not (each.is_extension or each.is_by_sample)
        ]

    earlier = own(recorder.reviewed.entries)
    last_time = [each for each in earlier if (each.date, each.seen) == (earlier[-1].date, earlier[-1].seen)]
    return own([*recorder.outcome.signed, *recorder.outcome.recorded]) or last_time
