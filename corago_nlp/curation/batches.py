"""A batch: some rows in one file, which a curator works through and sends back like any copy."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from corago_nlp.corpus.model import Work
from corago_nlp.curation.folder import resaved_files, sheet_files
from corago_nlp.curation.notices import GONE_FILE
from corago_nlp.curation.opening import open_for_review
from corago_nlp.curation.record import RECORD_FILE
from corago_nlp.curation.reviewed_row import SETTLED, ReviewedRow
from corago_nlp.curation.reviewed_run import ReviewedRun
from corago_nlp.curation.sheets.writing import sheet_of
from corago_nlp.findings.index import RunIndex
from corago_nlp.findings.kind import Reviewable
from corago_nlp.findings.registry import sheets, tables
from corago_nlp.support.errors import InputError
from corago_nlp.support.files import replacing
from corago_nlp.support.keys import stable_id
from corago_nlp.support.tables.writing import write_sheet
from corago_nlp.support.text import near, shown

Rows = Mapping[Reviewable[Any], Sequence[ReviewedRow]]
_YEARS = re.compile(r"(\d{3,4})?\s*(?:([-–])\s*(\d{3,4})?)?")


@dataclass(frozen=True, slots=True)
class Choice:
    """Which rows go into a batch. Each thing that is given narrows it."""

    works: Sequence[str] = ()  # ids or titles
    years: str = ""
    rules: Sequence[str] = ()
    below: float | None = None  # a confidence
    with_decided: bool = False


def kinds_for(path: Path, folder: Path, kind: str | None) -> list[Reviewable[Any]]:
    """The sheets that may go into the file. A workbook takes them all, and a CSV file only one."""
    if path.suffix.lower() not in (".csv", ".xlsx"):
        raise InputError(f"--out {path}: give a name that ends in .xlsx or .csv")
    ours = (*sheet_files(), *resaved_files(), RECORD_FILE, GONE_FILE, "published")
    is_a_sheet = path.parent.resolve() == folder.resolve() and path.name.lower().startswith(ours)
    if path.exists() or is_a_sheet:
        raise InputError(f"--out {path}: that name is taken, and the file may hold decisions; choose another")
    if kind and kind.lower() not in sheets():
        raise InputError(f"--kind {kind}: use one of {', '.join(sheets())}")
    if kind or path.suffix.lower() == ".csv":
        return [sheets()[(kind or "relations").lower()]]
    return tables()


def write_batch(path: Path, reviewed: ReviewedRun, rows: Rows) -> None:
    # A later copy replaces an earlier one of the same batch only, so each batch has a mark of its own.
    mark = stable_id("b", *(each.row.id for own in rows.values() for each in own)).replace("_", "")[:7]
    filled = [sheet_of(reviewed, kind, own, batch=mark) for kind, own in rows.items() if own]
    path.parent.mkdir(parents=True, exist_ok=True)
    with replacing(path) as scratch:
        if path.suffix.lower() == ".csv":
            write_sheet(scratch, filled[0].columns, filled[0].rows, reviewed.run.delimiter)
        else:
            from corago_nlp.curation.sheets.workbook import write_workbook

            write_workbook(scratch, filled)


def batch(folder: Path, out: Path, kind: str | None, choice: Choice) -> tuple[dict[str, int], list[str]]:
    """Write the file. Returns the number of rows of each sheet, and notices."""
    kinds = kinds_for(out, folder, kind)
    if choice.below is not None and not 0 < choice.below <= 1:
        raise InputError(f"--below {choice.below:g}: give a confidence above 0 and at most 1, such as 0.8")
    with open_for_review(folder) as (files, recorder):
        reviewed = recorder.reviewed
        works = _works(reviewed.index, choice)
        _check_rules(reviewed, choice.rules)
        rows = {
            each: [row for row in reviewed.rows(each) if row.row.work_id in works and _is_wanted(row, choice)]
            for each in kinds
        }
    if not any(rows.values()):
        raise InputError("no open row fits these options; widen them, or add --with-decided")
    write_batch(out, reviewed, rows)
    counts = {each.name: len(own) for each, own in rows.items() if own}
    return counts, [*files.outcome.problems, *files.outcome.notices]


def _works(index: RunIndex, choice: Choice) -> set[str]:
    works: list[Work] = [] if choice.works else list(index.works.values())
    for name in choice.works:
        if not (found := index.works_with_id(name) or index.works_titled(name)):
            remedy = near(name, (work.title for work in index.works.values()), "give a work_id or a title")
            raise InputError(f"--work {shown(name)}: no such work in this run; {remedy}")
        works += found
    if not choice.years:
        return {work.work_id for work in works}
    match = _YEARS.fullmatch(choice.years.strip())
    if not match or not (match[1] or match[3]):
        raise InputError(f"--years {choice.years}: write it like 1730, 1730-1749, 1730- or -1749")
    first, last = int(match[1] or 0), int(match[3] or (9999 if match[2] else match[1]))
    if first > last:
        raise InputError(f"--years {choice.years}: put the earlier year first")
    return {work.work_id for work in works if first <= (work.first_year or -1) <= last}


def _check_rules(reviewed: ReviewedRun, rules: Sequence[str]) -> None:
    chains = {row.rule for row in reviewed.found.values()} if rules else set()
    known = chains | {name for chain in chains for name in chain.split("+")}
    for name in (each for each in rules if each not in known):
        raise InputError(f"--rule {name}: no row has this rule; {near(name, known, 'see the column `rule`')}")


def _is_wanted(reviewed: ReviewedRow, choice: Choice) -> bool:
    row = reviewed.row
    return (
        (choice.with_decided or reviewed.state not in SETTLED)
        and (choice.below is None or row.confidence < choice.below)
        and (not choice.rules or not {row.rule, *row.rule.split("+")}.isdisjoint(choice.rules))
    )
