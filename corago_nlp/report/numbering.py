"""Places and people, which many rows share, are listed once and referred to by their number."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any
from urllib.parse import unquote

from corago_nlp.findings.archive.people import person_key, person_name
from corago_nlp.findings.places.rows import PlaceMention
from corago_nlp.support.rdf import DBPEDIA_RESOURCE

Row = tuple[Any, ...]


@dataclass(slots=True)
class Numbering:
    labels: Mapping[str, str]  # of people, by key
    places: dict[Row, int] = field(default_factory=dict)
    people: dict[Row, int] = field(default_factory=dict)

    def place(self, row: PlaceMention | None) -> int | None:
        if row is None:
            return None
        is_linked = DBPEDIA_RESOURCE in row.dbpedia
        title = unquote(row.dbpedia.removeprefix(DBPEDIA_RESOURCE)).replace("_", " ") if is_linked else ""
        areas = tuple(area.replace("_", " ") for area in row.region.split(" | ") if area)
        place = row.place or title or row.mention, title, row.dbpedia, row.lat, row.lon, areas
        return self.places.setdefault(place, len(self.places))

    def person(self, printed: str, work_id: str) -> int:
        key = person_key(printed, work_id)
        return self.people.setdefault((key, self.labels.get(key) or person_name(printed)), len(self.people))
