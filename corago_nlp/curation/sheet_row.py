"""A row that has come back from a spreadsheet, and what in it has been changed."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache

from corago_nlp.corpus.readers.tables import Table, column_key
from corago_nlp.corpus.sheets import columns_of, unguard
from corago_nlp.curation.cells import is_same_degrees, is_same_text, is_spoilt_id
from corago_nlp.curation.fact import PLACES, RELATIONS, SHEETS, Fact, Sheet
from corago_nlp.curation.stamp import Stamp

_TEXTS = [name for name in columns_of(Fact) if name not in ("lat", "lon")]
EDITABLE = {
    RELATIONS.name: ("subject", "subject_id", "relation", "object", "object_id", "status"),
    PLACES.name: ("subject", "subject_id", "mention", "place", "dbpedia", "lat", "lon"),
}


@cache
def columns_in(sheet_name: str) -> tuple[str, ...]:
    columns = columns_of(SHEETS[sheet_name].row_type)
    columns.insert(columns.index("warning") + 1, "review")
    return (*columns, "seen")


@dataclass(slots=True)
class SheetRow:
    sheet: Sheet
    where: str
    cells: dict[str, str]  # of our columns
    extra: dict[str, str]  # of the curator's own
    stamp: Stamp | None = None
    today: Fact | None = None  # what the row of this id shows now
    seen: int = 0  # the last entry of our ledger that its sheet knew of
    is_blind: bool = False  # it had no `seen` cell, so its stamp is a guess

    @property
    def id(self) -> str:
        return self.cell("id").lower()

    def cell(self, name: str) -> str:
        return self.cells.get(self.sheet.column(name), "")

    def is_changed(self, name: str) -> bool:
        cell = self.cell(name)
        if not self.stamp or self.sheet.column(name) not in self.cells:
            return bool(cell)
        if name in ("lat", "lon"):
            return not is_same_degrees(cell, getattr(self.stamp, name))
        if self.stamp.holds(name, cell):
            return False
        original = self._known(name)
        if name.endswith("_id"):
            return not is_spoilt_id(cell) or original == ""
        return original is None or not is_same_text(cell, original)

    @property
    def is_outdated(self) -> bool:
        """Whether its text has changed since it was written."""
        return bool(self.stamp and self.today and not self.stamp.holds("caption", self.today.caption))

    @property
    def changes(self) -> list[str]:
        return [name for name in EDITABLE[self.sheet.name] if self.is_changed(name)]

    def _known(self, name: str) -> str | None:
        """The value that was written, if it is still today's."""
        value: str | None = getattr(self.today, name, None)
        if value is None or not self.stamp or name not in self.stamp.digests:
            return value
        return value if self.stamp.holds(name, value) else None

    def as_written(self) -> Fact:
        """The fact that the curator was shown. Where it is neither today's nor intact, the cell stands in."""
        texts = {name: self.cell(name) if (known := self._known(name)) is None else known for name in _TEXTS}
        fact = Fact(lat=None, lon=None, **texts)
        return replace(fact, lat=self.stamp.lat, lon=self.stamp.lon) if self.stamp else fact


def sheet_in(header: list[str]) -> Sheet | None:
    keys = set(map(column_key, header))
    if "mention" in keys or {"dbpedia", "lat", "lon"} & keys and "relation" not in keys:
        return PLACES
    return RELATIONS if {"relation", "subject", "object", "object_id", "status"} & keys else None


def rows_of(table: Table) -> Iterator[SheetRow]:
    sheet = sheet_in(table.header)
    ours = set(columns_in(sheet.name)) if sheet else {"id", "decision", "note", "seen"}
    keys = list(map(column_key, table.header))
    places = {key: keys.index(key) for key in ours if key in keys}
    others: dict[str, int] = {}
    for place, name in enumerate(table.header):
        if place not in places.values():
            name = unguard(name) or f"column {place + 1}"
            is_taken = name in others or column_key(name) in columns_in((sheet or RELATIONS).name)
            others[f"{name} ({place + 1})" if is_taken else name] = place
    for number, cells in table.rows:
        own = {key: unguard(cells[place]) for key, place in places.items()}
        guessed = PLACES if re.match("[pP]_", own.get("id", "")) else RELATIONS
        extra = {name: unguard(cells[place]) for name, place in others.items()}
        yield SheetRow(sheet or guessed, table.at(number), own, extra)
