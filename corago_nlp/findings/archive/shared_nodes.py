"""The nodes that many works share: persons, dates, places and theatres. Each is described once."""

from collections.abc import Iterator, Mapping
from functools import cache

from corago_nlp.corpus.model import year_in
from corago_nlp.corpus.resources import Resources
from corago_nlp.findings.archive.people import person_key
from corago_nlp.findings.archive.stagings import Staging
from corago_nlp.findings.places.rows import PlaceMention
from corago_nlp.findings.work_graph import Statement
from corago_nlp.gazetteers.bundled import core_places
from corago_nlp.gazetteers.dbpedia.resources import iri_of
from corago_nlp.gazetteers.place import Place
from corago_nlp.support.rdf import DBPEDIA_RESOURCE, describe, literal, reference
from corago_nlp.support.spelling import words_of


class SharedNodes:
    """Each method gives a node, or "" where there is nothing to name."""

    def __init__(self, resources: Resources, person_labels: Mapping[str, str]) -> None:
        self._resources, self._person_labels = resources, person_labels
        self.labels: dict[str, str] = {}
        self._turtle: dict[str, None] = {}  # in order, and with no repeats

    def turtle(self) -> Iterator[str]:
        return iter(self._turtle)

    def named(self, classes: str, label: str, *path: str, more: tuple[Statement, ...] = ()) -> str:
        """The first label given for a path stays."""
        if not label:
            return ""
        node = reference(self._resources.mint(*path))
        if node not in self.labels:
            self.labels[node] = label
            self._say(node, ("a", classes), ("rdfs:label", literal(label)), *more)
        return node

    def person(self, printed: str, work_id: str) -> str:
        key = person_key(printed, work_id)
        node = self.named("crm:E39_Actor, crm:E21_Person", self._person_labels[key], "RESPONS", key)
        if printed != self.labels[node]:
            spelling = self.named("crm:E82_Actor_Appellation", printed, "person-name", printed)
            self._say(node, ("crm:P131_is_identified_by", spelling))
        return node

    def role(self, name: str) -> str:
        return self.named("pro:Role, crm:E55_Type", name, "role", name)

    def date(self, text: str) -> str:
        appellation = self.named("crm:E49_Time_Appellation", text, "DATA", text)
        more = (("crm:P78_is_identified_by", appellation), ("cn:year", str(year_in(text) or "")))
        return self.named("crm:E52_Time-Span", text, "time-span", text, more=more)

    def season(self, staging: Staging, work_id: str) -> str:
        year = str(staging.year or "")
        where = _theatre_path(staging, work_id) if staging.theatre else _city_path(staging, work_id)
        path = ("season", staging.season, year or "-", *where)
        more = (("crm:P4_has_time-span", staging.season and self.date(year)),)
        return self.named("corago:C21_Season", staging.season, *path, more=more)

    def theatre(self, staging: Staging, work_id: str) -> str:
        if not staging.theatre:
            return ""
        label = known.name if (known := staging.known_theatre) else staging.theatre
        node = self.named("crm:E19_Physical_object", label, "EDIFICIO", *_theatre_path(staging, work_id))
        if staging.theatre != self.labels[node]:
            self._say(node, ("skos:altLabel", literal(staging.theatre)))
        self._say(node, ("crm:P53_has_former_or_current_location", self.place(staging.city, staging.place)))
        return node

    def place(self, written: str, row: PlaceMention | None) -> str:
        """A city as written, and its row of places.csv if it has one."""
        if not (row and (row.dbpedia or row.lat is not None)):
            node = self.named("frbroo:F9_Place", written, "LUOGO", "unplaced", written)
            return node and self._spelled(node, written, "", "unplaced")
        core = _core().get(row.dbpedia)
        label, key = _italian(core) if core else written and row.mention or row.place, _place_key(row)
        node = self._located(key, label, row.place, row.dbpedia, row.lat, row.lon)
        areas = [self._area(name) for name in row.region.split(" | ") if name]
        for at, inner in enumerate((node, *areas)):
            self._say(inner, ("crm:P89_falls_within", ", ".join(areas[at:])))
        return self._spelled(node, row.mention if written else self.labels[node], row.dbpedia, key)

    def _area(self, name: str) -> str:
        link = iri_of(name.replace(" ", "_"))
        if not (core := _core().get(link)):
            return self._located(name, name, name, "", None, None)
        key, (lat, lon) = link.removeprefix(DBPEDIA_RESOURCE), core.point or (None, None)
        return self._located(key, _italian(core), name, link, lat, lon)

    def _located(
        self, key: str, label: str, english: str, link: str, lat: float | None, lon: float | None
    ) -> str:
        more = (
            ("skos:altLabel", literal(english) if english not in ("", label) else None),
            ("rdfs:seeAlso", link and reference(link)),
            ("geo:lat", None if lat is None else f'"{lat}"^^xsd:double'),
            ("geo:long", None if lon is None else f'"{lon}"^^xsd:double'),
        )
        return self.named("frbroo:F9_Place", label, "LUOGO", key, more=more)

    def _spelled(self, node: str, text: str, link: str, key: str) -> str:
        more = (("rdfs:seeAlso", link and reference(link)),)
        appellation = self.named("crm:E44_Place_Appellation", text, "place-name", key, text, more=more)
        self._say(node, ("crm:P1_is_identified_by", appellation))
        return node

    def _say(self, node: str, *statements: Statement) -> None:
        self._turtle[describe(node, *statements)] = None


def _italian(place: Place) -> str:
    """Reggio Emilia is listed first as Reggio, which two cities are called."""
    return place.label if place.label in place.names and place.names[0] in place.label else place.names[0]


def _slug(text: str) -> str:
    return "-".join(words_of(text)) or text


def _place_key(row: PlaceMention) -> str:
    return row.dbpedia.removeprefix(DBPEDIA_RESOURCE) or f"{row.lat},{row.lon}"


def _city_path(staging: Staging, work_id: str) -> tuple[str, ...]:
    """With no city, a name is known to mean one thing only within its work."""
    if staging.place and (staging.place.dbpedia or staging.place.lat is not None):
        return (_place_key(staging.place),)
    return ("unplaced", _slug(staging.city)) if staging.city else ("work", work_id)


def _theatre_path(staging: Staging, work_id: str) -> tuple[str, ...]:
    known = staging.known_theatre
    return (known.key,) if known else (*_city_path(staging, work_id), _slug(staging.theatre))


@cache
def _core() -> dict[str, Place]:
    return {iri_of(each.title): each for each in core_places()}
