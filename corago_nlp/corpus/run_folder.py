"""The machine-read files of an output folder, which later commands start from."""

import json
from collections.abc import Iterable
from dataclasses import dataclass, fields
from pathlib import Path
from typing import Any

from corago_nlp.corpus.findings import Feature, Findings, Period, PlaceMention, Relation, Unmatched
from corago_nlp.corpus.model import Character, Work
from corago_nlp.errors import InputError
from corago_nlp.vocabulary import Resources

FORMAT_VERSION = 1
RUN_FILE = "run.json"
RECORDS_FILE = "findings.jsonl"

ROW_TYPES: dict[str, type[Any]] = {
    "relations": Relation,
    "places": PlaceMention,
    "periods": Period,
    "features": Feature,
    "unmatched": Unmatched,
}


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
    return json.dumps({"work": work} | _as_json(findings), default=_as_json, ensure_ascii=False) + "\n"


def read_records(lines: Iterable[str]) -> tuple[list[Work], Findings]:
    works, findings = [], Findings()
    for line in lines:
        record = json.loads(line)
        cast = tuple(Character(**character) for character in record["work"]["cast"])
        works.append(Work(**record["work"] | {"cast": cast}))
        for table, row_type in ROW_TYPES.items():
            getattr(findings, table).extend(row_type(**row) for row in record[table])
    return works, findings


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
