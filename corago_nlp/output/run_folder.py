"""The machine-read files of an output folder, which later commands start from."""

import json
from collections.abc import Iterable
from dataclasses import dataclass, fields
from pathlib import Path
from typing import Any

from corago_nlp.corpus.model import Character, Copy, Libretto, Performance, Singer, Work
from corago_nlp.corpus.resources import Resources
from corago_nlp.findings.features import feature_of
from corago_nlp.findings.kind import Findings
from corago_nlp.findings.periods import period_of
from corago_nlp.findings.registry import tables
from corago_nlp.findings.unmatched import unmatched_of
from corago_nlp.support.errors import InputError
from corago_nlp.support.files import RECORDS_FILE, RUN_FILE

FORMAT_VERSION = 3


class DamagedRunError(InputError):
    """A file that the next run writes anew."""

    def __init__(self, path: Path) -> None:
        super().__init__(f"{path}: missing or damaged; run `corago-nlp annotate` into this folder again")


@dataclass(frozen=True, slots=True)
class Run:
    """A run as the rules left it, before any curator's decision."""

    settings: dict[str, Any]  # run.json
    works: list[Work]
    findings: Findings

    @property
    def resources(self) -> Resources:
        return Resources(self.settings["base_iri"])

    @property
    def delimiter(self) -> str:
        return str(self.settings["delimiter"])

    @property
    def predicates(self) -> dict[str, str]:
        """Every relation that the run's lexicons know, with its default predicate."""
        return dict(self.settings["relations"])


def as_json(row: Any) -> dict[str, Any]:
    return {column.name: getattr(row, column.name) for column in fields(row)}


def record_of(work: Work, findings: Findings) -> str:
    """The line of findings.jsonl for a work and its own findings."""
    return (
        json.dumps(
            {"work": work} | {each.name: findings[each.name] for each in tables()},
            default=as_json,
            ensure_ascii=False,
        )
        + "\n"
    )


def read_records(lines: Iterable[str]) -> tuple[list[Work], Findings]:
    works, findings = [], Findings()
    for record in map(json.loads, lines):
        works.append(work_in(record))
        findings.extend(findings_in(record, works[-1]))
    return works, findings


def work_in(record: dict[str, Any]) -> Work:
    work = record["work"]
    nested = {
        "cast": tuple(Character(**each) for each in work["cast"]),
        "performances": tuple(
            Performance(**each | {"singers": tuple(Singer(**singer) for singer in each["singers"])})
            for each in work.get("performances", ())
        ),
        "librettos": tuple(
            Libretto(**each | {"copies": tuple(Copy(**copy) for copy in each["copies"])})
            for each in work.get("librettos", ())
        ),
    }
    return Work(**work | nested)


def findings_in(record: dict[str, Any], work: Work) -> Findings:
    findings = Findings()
    for table in tables():
        rows = record.get(table.name, ())
        findings[table.name] = [
            table.row_type(**each) if "id" in each else _from_format_1(work, each) for each in rows
        ]
    return findings


def _from_format_1(work: Work, cells: dict[str, Any]) -> object:
    """Its periods, features and unmatched words had no columns of review."""
    cells = {name: value for name, value in cells.items() if name != "work_id"}
    if "reason" in cells:
        return unmatched_of(work_id=work.work_id, **cells)
    if "character_id" not in cells:
        return period_of(work, **cells)
    return feature_of(work, {each.character_id: each for each in work.cast}[cells["character_id"]], **cells)


def read_settings(folder: Path) -> dict[str, Any]:
    path = folder / RUN_FILE
    if not path.is_file():
        raise InputError(
            f"{folder}: no {RUN_FILE} here; give a folder written by `corago-nlp annotate --out`"
        )
    try:
        settings: dict[str, Any] = json.loads(path.read_text(encoding="utf-8-sig"))
        is_newer = settings["format"] > FORMAT_VERSION
    except (ValueError, KeyError, TypeError):
        raise DamagedRunError(path) from None
    if is_newer:
        raise InputError(
            f"{path}: format {settings['format']} is from a later corago-nlp; upgrade to open it"
        )
    return settings


def read_run(folder: Path) -> Run:
    settings = read_settings(folder)
    path = folder / RECORDS_FILE
    try:
        with path.open(encoding="utf-8-sig", newline="\n") as file:
            return Run(settings, *read_records(file))
    except (FileNotFoundError, ValueError, KeyError, TypeError):
        raise DamagedRunError(path) from None
