"""A relation or a place, cut down to what a curator judges."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from corago_nlp.corpus.findings import PlaceMention, Relation
from corago_nlp.curation.cells import is_same_text
from corago_nlp.spelling import plain

Row = Relation | PlaceMention

# What can be corrected, and the fields that change together.
ASPECTS = {
    "subject": ("subject", "subject_id"),
    "relation": ("relation",),
    "object": ("object", "object_id"),
    "status": ("status",),
    "dbpedia": ("dbpedia", "place"),
    "coordinates": ("lat", "lon"),
}
_SAME_SPOT_DEGREES = 0.5


@dataclass(frozen=True, slots=True)
class Sheet:
    name: str
    row_type: type[Any]
    key_column: str  # which tells its header from the other sheet's
    renamed: Mapping[str, str] = field(default_factory=dict)  # its columns, where `Fact` has another name

    def column(self, name: str) -> str:
        return self.renamed.get(name, name)


RELATIONS = Sheet("relations", Relation, "relation")
PLACES = Sheet(
    "places",
    PlaceMention,
    "mention",
    {"subject": "character", "subject_id": "character_id", "caption": "text"},
)
SHEETS = {sheet.name: sheet for sheet in (RELATIONS, PLACES)}


def sheet_of(row: Row) -> Sheet:
    return RELATIONS if isinstance(row, Relation) else PLACES


@dataclass(frozen=True, slots=True)
class Fact:
    """The subject of a place is the character whose line names it, and its caption is the whole text."""

    title: str = ""
    subject: str = ""
    relation: str = ""
    object: str = ""
    status: str = ""
    mention: str = ""
    place: str = ""
    dbpedia: str = ""
    lat: float | None = None
    lon: float | None = None
    caption: str = ""
    kind: str = ""
    source: str = ""
    work_id: str = ""
    subject_id: str = ""
    object_id: str = ""

    @property
    def identity(self) -> tuple[str, ...]:
        """What two rows share when they state one tie, or one name in one line."""
        if self.mention:
            return self.work_id, self.source, self.subject_id, plain(self.mention)
        outsider = "" if self.object_id else plain(self.object)
        return self.work_id, self.subject_id, self.relation, self.object_id, outsider

    def taking(self, other: "Fact", aspects: Iterable[str]) -> "Fact":
        return replace(self, **{name: getattr(other, name) for each in aspects for name in ASPECTS[each]})

    def differences(self, original: "Fact") -> list[str]:
        """The aspects in which this fact says something else than `original`."""
        differs = {
            "subject": self.subject_id != original.subject_id
            or not _is_same_name(self.subject, original.subject),
            "relation": self.relation != original.relation,
            "object": self.object_id != original.object_id or not _is_same_name(self.object, original.object),
            "status": self.status != original.status,
            "dbpedia": not is_same_text(self.dbpedia, original.dbpedia),
            "coordinates": (self.lat, self.lon) != (original.lat, original.lon),
        }
        return [aspect for aspect, does in differs.items() if does]

    def is_near(self, other: "Fact") -> bool:
        """Whether no more has happened than a gazetteer finding, losing or refining a point."""
        pairs = ((self.lat, other.lat), (self.lon, other.lon))
        return all(one is None or two is None or abs(one - two) <= _SAME_SPOT_DEGREES for one, two in pairs)

    def say(self, aspects: Iterable[str]) -> str:
        values = {"coordinates": "" if self.lat is None else f"{self.lat} {self.lon}"}
        return ", ".join(
            f"{each} {values.get(each) or getattr(self, each, '') or 'none'}" for each in aspects
        )


def _is_same_name(name: str, original: str) -> bool:
    return plain(name) == plain(original) or is_same_text(name, original)


def fact_of(row: Row) -> Fact:
    if isinstance(row, Relation):
        return Fact(
            *(row.title, row.subject, row.relation, row.object, row.status),
            caption=row.caption,
            work_id=row.work_id,
            subject_id=row.subject_id,
            object_id=row.object_id,
        )
    return Fact(
        row.title,
        row.character,
        mention=row.mention,
        place=row.place,
        dbpedia=row.dbpedia,
        lat=row.lat,
        lon=row.lon,
        caption=row.text,
        kind=row.kind,
        source=row.source,
        work_id=row.work_id,
        subject_id=row.character_id,
    )
