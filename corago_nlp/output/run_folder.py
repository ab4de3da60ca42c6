"""The machine-read files of an output folder, which later commands start from."""

import json
from collections.abc import Iterable
from dataclasses import dataclass, fields
from pathlib import Path
from typing import Any

from corago_nlp.corpus.model import Character, Work
from corago_nlp.corpus.resources import Resources
from corago_nlp.findings.features import feature_of
from corago_nlp.findings.kind import Findings
from corago_nlp.findings.periods import period_of
from corago_nlp.findings.registry import tables
from corago_nlp.support.errors import InputError
from corago_nlp.support.files import RECORDS_FILE, RUN_FILE

FORMAT_VERSION = 2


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


def _as_json(row: Any) -> dict[str, Any]:
    return {column.name: getattr(row, column.name) for column in fields(row)}


def record_of(work: Work, findings: Findings) -> str:
    """The line of findings.jsonl for a work and its own findings."""
    return (
        json.dumps(
            {"work": work} | {each.name: findings[each.name] for each in tables()},
            default=_as_json,
            ensure_ascii=False,
        )
        + "\n"
    )


def read_records(lines: Iterable[str]) -> tuple[list[Work], Findings]:
    works, findings = [], Findings()
    for line in lines:
        record = json.loads(line)
        cast = tuple(Character(**character) for character in record["work"]["cast"])
        works.append(Work(**record["work"] | {"cast": cast}))
        for table in tables():
            for cells in record.get(table.name, ()):
                is_old = table.name in ("periods", "features") and "id" not in cells
                findings[table.name].append(
                    _from_format_1(works[-1], cells) if is_old else table.row_type(**cells)
                )
    return works, findings


def _from_format_1(work: Work, cells: dict[str, Any]) -> object:
    """Its periods and features had no columns of review."""
    del cells["work_id"]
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
