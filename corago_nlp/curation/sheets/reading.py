"""A sheet that has come back from a spreadsheet, and what in each row has been changed."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any

from corago_nlp.curation.record import WORK_COLUMNS, own_column
from corago_nlp.curation.sheets.seen import Seen
from corago_nlp.curation.sheets.writing import columns_in
from corago_nlp.findings.kind import DEGREES, Fact, Reviewable
from corago_nlp.findings.registry import KINDS, PROPOSALS, kind_of_id
from corago_nlp.findings.registry import sheets as sheet_kinds
from corago_nlp.findings.unmatched import UNMATCHED, unmatched_id
from corago_nlp.support.errors import InputError
from corago_nlp.support.tables import Table, column_key, has_columns, read_tables
from corago_nlp.support.tables.cells import is_same_degrees, is_same_text, is_spoilt_id
from corago_nlp.support.tables.writing import unguard

_PASSED_OVER = re.compile(r"sheet '(\w+)': passed over")


@dataclass(slots=True)
class SheetRow:
    kind: Reviewable[Any]
    where: str
    cells: dict[str, str]  # of our columns
    extra: dict[str, str]  # of the curator's own
    written: Seen | None = None
    version: str = ""  # of its work when it was written, if that is known or can be told
    today_id: str = ""
    today: Fact | None = None  # what that row shows now
    seen: int = 0  # the last entry of our record that its sheet knew of
    lacks_seen: bool = False  # it had no `seen` cell, so `written` is a guess
    notices: list[str] = field(default_factory=list)

    @property
    def id(self) -> str:
        return self.cell("id").lower()

    @property
    def is_ours(self) -> bool:
        return self.written is not None

    def column(self, name: str) -> str:
        return self.kind.column(name)

    def cell(self, name: str) -> str:
        return self.cells.get(self.column(name), "")

    def showed(self, name: str, value: str) -> bool:
        return self.written is not None and self.written.holds(name, value)

    def degrees_shown(self, name: str) -> float | None:
        return self.written.degrees[name] if self.written else None

    def tell(self, notice: str) -> None:
        self.notices.append(f"{self.where}: {notice}")

    def is_changed(self, name: str) -> bool:
        cell = self.cell(name)
        if not self.written or self.column(name) not in self.cells:
            return bool(cell)
        if name in DEGREES:
            return not is_same_degrees(cell, self.degrees_shown(name))
        if self.showed(name, cell):
            return False
        original = self._known(name)
        if name.endswith("_id"):
            return not is_spoilt_id(cell) or original == ""
        return original is None or not is_same_text(cell, original)

    @property
    def is_outdated(self) -> bool:
        """Whether its text has changed since it was written."""
        return bool(self.written and self.today and not self.showed("caption", self.today["caption"]))

    @property
    def changes(self) -> list[str]:
        return [name for name in self.kind.editable if self.is_changed(name)]

    def _known(self, name: str) -> str | None:
        """The value that was written, if it is still today's."""
        value: str | None = self.today.values.get(name) if self.today else None
        if value is None or not self.written or name not in self.written.digests:
            return value
        return value if self.showed(name, value) else None

    def as_written(self) -> Fact:
        """The fact that the curator was shown. Where it is neither today's nor intact, the cell stands in."""

        def value(name: str) -> object:
            if name in DEGREES:
                return self.degrees_shown(name)
            return self.cell(name) if (known := self._known(name)) is None else known

        return Fact(self.kind, {name: value(name) for name in self.kind.judged})


_is_unmatched = has_columns("word", "reason", "work_id", "character_id")


def _is_header(cells: list[str]) -> bool:
    return bool(has_columns("id", "decision")(cells) or _is_unmatched(cells))


def read_sheets(path: Path) -> list[Table]:
    """The table of a CSV file, or the tabs of a workbook."""
    sheets = read_tables(path, _is_header, expected="the columns id and decision", keep_line_breaks=True)
    for table in sheets:
        if table.problems:
            raise InputError(table.problems[0])
        if has_columns("entry", "curator", "replaces")(table.header):
            raise InputError(f"{path}: a record of decisions, not a sheet; give one such as relations.csv")
        tabs = {
            notice: match[1] if (match := _PASSED_OVER.search(notice)) else "" for notice in table.notices
        }
        if lost := next((name for name in tabs.values() if name in (*KINDS, *PROPOSALS)), None):
            raise InputError(f"{path}: sheet {lost!r} is hidden or lacks id and decision; restore it")
        table.notices = [notice for notice, name in tabs.items() if name not in ("lists", "unmatched")]
    return sheets


def rows_of(table: Table) -> Iterator[SheetRow]:
    """The header tells the kind. In a bare list of ids and decisions, each id does."""
    keys = list(map(column_key, table.header))
    kinds = sheet_kinds().values()
    scores = {kind: len(set(keys).intersection(map(kind.column, kind.editable))) for kind in kinds}
    scores[UNMATCHED] = len(keys) if _is_unmatched(table.header) else 0
    seen = (cells[keys.index("seen")] for _, cells in table.rows if "seen" in keys)
    is_format_1 = next(filter(None, seen), "").lower().startswith("v1_") or "id" not in keys
    best = max(scores, key=scores.__getitem__)
    places = cache(lambda kind: _places(table.header, kind, is_format_1))
    for number, cells in table.rows:
        kind = best if scores[best] > 1 else kind_of_id(cells[keys.index("id")]) or best
        own, extra = ({name: unguard(cells[place]) for name, place in each.items()} for each in places(kind))
        if "id" not in keys:  # the unmatched words of format 1, in which only what was added is of interest
            if not (own.get("note") or own.get("decision") or any(extra.values())):
                continue
            own["id"] = unmatched_id(own["work_id"], own["character_id"], own["word"])
        yield SheetRow(kind, table.at(number), own, extra)


def _places(
    header: list[str], kind: Reviewable[Any], is_format_1: bool
) -> tuple[dict[str, int], dict[str, int]]:
    """Where our columns stand, and the curator's own."""
    keys = list(map(column_key, header))
    columns = [each for each in columns_in(kind) if not (is_format_1 and each in WORK_COLUMNS)]
    ours = {key: keys.index(key) for key in columns if key in keys}
    others: dict[str, int] = {}
    for place, name in enumerate(header):
        if place not in ours.values():
            name = own_column(unguard(name)) or f"column {place + 1}"
            is_taken = name in others or column_key(name) in columns
            others[f"{name} ({place + 1})" if is_taken else name] = place
    return ours, others
