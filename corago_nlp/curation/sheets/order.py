"""The order that a curator gave to the rows and columns of a sheet. Losing it loses no decision."""

import json
from collections.abc import Iterable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from corago_nlp.curation.reviewed_row import ReviewedRow
from corago_nlp.curation.reviewed_run import ReviewedRun
from corago_nlp.findings.kind import Reviewable
from corago_nlp.output.run_folder import FORMAT_VERSION
from corago_nlp.support.files import write_text

_FILE = ".order.json"


class SheetOrder:
    def __init__(self, folder: Path) -> None:
        self._path = folder / _FILE
        self._rows: dict[str, list[tuple[str, str]]] = {}  # by sheet: each row's id and version
        self._columns: dict[str, list[str]] = {}
        with suppress(OSError, ValueError, KeyError, TypeError, AttributeError):
            stored = json.loads(self._path.read_text("utf-8"))
            self._rows = {name: [(str(a), str(b)) for a, b in own] for name, own in stored["rows"].items()}
            self._columns = {name: list(map(str, own)) for name, own in stored["columns"].items()}

    def columns(self, kind: Reviewable[Any]) -> list[str]:
        return self._columns.get(kind.name, [])

    def rows(self, kind: Reviewable[Any], reviewed: ReviewedRun) -> Iterable[ReviewedRow]:
        """Rows that the curator has not seen come last."""
        if not (known := self._rows.get(kind.name)):
            return reviewed.rows(kind)
        places = {reviewed.matching.row_id(*each): place for place, each in enumerate(known)}
        return sorted(reviewed.rows(kind), key=lambda each: places.get(each.row.id, len(known)))

    def learn_rows(self, kind: Reviewable[Any], ids: Sequence[str], reviewed: ReviewedRun) -> None:
        """`ids` are today's, in the order of a saved sheet. Only a change to the order counts."""
        rows = [row for id_ in dict.fromkeys(ids) if (row := reviewed.row(id_))]
        given = [each.row.id for each in rows if each.found]

        def is_as_in(others: Iterable[ReviewedRow]) -> bool:
            present = set(given)
            return given == [each.row.id for each in others if each.row.id in present]

        if not is_as_in(self.rows(kind, reviewed)):
            own = [(each.row.id, reviewed.matching.versions[each.row.work_id]) for each in rows]
            self._rows[kind.name] = [] if is_as_in(reviewed.rows(kind)) else own
            self._save()

    def learn_columns(self, kind: Reviewable[Any], header: Sequence[str], usual: Sequence[str]) -> None:
        expected = [name for name in dict.fromkeys((*self.columns(kind), *usual)) if name in header]
        if list(header[: len(expected)]) != expected:
            self._columns[kind.name] = list(header)
            self._save()

    def _save(self) -> None:
        write_text(
            self._path, json.dumps({"format": FORMAT_VERSION, "rows": self._rows, "columns": self._columns})
        )
