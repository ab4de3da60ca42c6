"""The rows that `related` and `link-rism` proposed. They are kept apart from the run, which they outlive."""

import json
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from corago_nlp.curation.matching import Matching, lack_of
from corago_nlp.findings.kind import Findings
from corago_nlp.findings.proposals.proposal import Proposal
from corago_nlp.findings.registry import PROPOSALS
from corago_nlp.output.run_folder import FORMAT_VERSION, as_json
from corago_nlp.support.errors import InputError

PROPOSALS_FILE = "proposals.jsonl"

Stored = dict[str, list[Any]]  # rows as they were proposed, for each sheet that the folder has


def read_proposals(folder: Path) -> Stored:
    path, stored = folder / PROPOSALS_FILE, {}
    try:
        for record in map(json.loads, path.read_bytes().splitlines() if path.is_file() else ()):
            if record["format"] > FORMAT_VERSION:
                raise InputError(f"{path}: this file is from a later corago-nlp; upgrade to open it")
            stored[record["sheet"]] = [PROPOSALS[record["sheet"]].row_type(**row) for row in record["rows"]]
    except (ValueError, KeyError, TypeError):
        raise InputError(
            f"{path}: damaged; restore it from a backup, or delete it and run `related` and `link-rism` again"
        ) from None
    return stored


def write_proposals(path: Path, stored: Stored) -> None:
    with path.open("w", encoding="utf-8", newline="") as file:
        for name, rows in stored.items():
            record = {"format": FORMAT_VERSION, "sheet": name, "rows": rows}
            file.write(json.dumps(record, default=as_json, ensure_ascii=False) + "\n")


def of_today(stored: Mapping[str, Sequence[Any]], matching: Matching) -> Findings:
    """With today's ids. A row whose work or character this run lacks waits in the file."""
    return Findings({name: list(_carried(PROPOSALS[name], rows, matching)) for name, rows in stored.items()})


def _carried(kind: Proposal[Any], rows: Sequence[Any], matching: Matching) -> Iterator[Any]:
    for row in rows:
        if matching.is_todays(row.version) and matching.is_todays(getattr(row, "other_version", row.version)):
            yield row
            continue
        fact = matching.carry(kind.fact_of(row), row.version)[0]
        if not lack_of(fact, matching.index):
            cells = kind.cells_of(fact) | {"version": matching.versions[fact["work_id"]]}
            yield kind.of_today(replace(row, **cells), matching.index)
