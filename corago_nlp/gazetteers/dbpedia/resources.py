"""A DBpedia resource, as far as it says whether it is a place and where."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from urllib.parse import quote, unquote

from corago_nlp.support.rdf import DBPEDIA_RESOURCE, expand, reference

Point = tuple[float, float]

ONTOLOGY = "http://dbpedia.org/ontology/"
REDIRECTS = f"{ONTOLOGY}wikiPageRedirects"
DISAMBIGUATES = f"{ONTOLOGY}wikiPageDisambiguates"
POINT = "http://www.georss.org/georss/point"
LATITUDE, LONGITUDE = expand("geo:lat"), expand("geo:long")
TYPE, CATEGORY = expand("rdf:type"), expand("dcterms:subject")

# Castles, monuments and peoples are not dbo:Place.
_PLACES = {"Place", "Location", "PopulatedPlace", "Settlement", "City", "Town", "Village", "EthnicGroup"}
_PLACES |= {"ArchitecturalStructure", "Building", "Castle", "Monument", "HistoricPlace", "Mountain"}
_WIDE_PLACES = {"Continent", "Country", "Region", "AdministrativeRegion", "Island", "MountainRange"}
_WIDE_PLACES |= {"BodyOfWater", "River", "Sea", "Ocean", "Lake", "Desert", "EthnicGroup"}
# Battles, clubs, paintings, wrecks and graves have coordinates too.
_OTHER_THINGS = {"Person", "Organisation", "Event", "MilitaryConflict", "Work", "Artwork", "Species"}
_OTHER_THINGS |= {"MeanOfTransportation", "Ship", "FictionalCharacter", "CelestialBody", "LunarCrater"}
_MYTHICAL = re.compile(
    r"Category:(?:Mythological|Mythical|Legendary|Fictional|Phantom)_(?:\w+_)?"
    r"(?:places|locations|islands|kingdoms|countries|continents|cities|castles|rivers|mountains|forests)"
)


def is_resource(iri: str) -> bool:
    """Whether `iri` names an article, and is safe to put in a query."""
    try:
        reference(iri)
    except ValueError:
        return False
    return iri.startswith(DBPEDIA_RESOURCE) and not title_of(iri).startswith(("Category:", "Template:"))


def title_of(iri: str) -> str:
    return unquote(iri.removeprefix(DBPEDIA_RESOURCE))


def as_dbpedia_writes(iri: str) -> str:
    """DBpedia leaves accents, commas and brackets unescaped, and matches IRIs letter for letter."""
    if not iri.startswith(DBPEDIA_RESOURCE):
        return iri
    return iri_of(title_of(iri).replace(" ", "_"))


def iri_of(title: str) -> str:
    return DBPEDIA_RESOURCE + escaped(title)


def escaped(title: str) -> str:
    return re.sub(r'["#%<>?\[\\\]^`{|}]', lambda match: quote(match[0]), title)


@dataclass(frozen=True, slots=True)
class Resource:
    iri: str
    exists: bool = False
    redirect: str = ""
    is_disambiguation: bool = False
    meanings: tuple[str, ...] = ()  # what a disambiguation page lists
    classes: frozenset[str] = frozenset()
    is_mythical: bool = False
    points: tuple[Point, ...] = ()

    @classmethod
    def of(cls, iri: str, statements: Iterable[Sequence[str]]) -> "Resource":
        values = defaultdict(list)
        for predicate, value in statements:
            values[predicate].append(value)
        return cls(
            iri,
            exists=bool(values),
            redirect=next(filter(is_resource, values[REDIRECTS]), ""),
            is_disambiguation=bool(values[DISAMBIGUATES]) or iri.endswith("_(disambiguation)"),
            meanings=tuple(filter(is_resource, values[DISAMBIGUATES])),
            classes=frozenset(name.removeprefix(ONTOLOGY) for name in values[TYPE]),
            is_mythical=any(map(_MYTHICAL.search, values[CATEGORY])),
            points=_points(values[POINT], values[LATITUDE], values[LONGITUDE]),
        )

    @property
    def title(self) -> str:
        return title_of(self.iri)

    @property
    def is_place(self) -> bool:
        if self.is_disambiguation:
            return False
        if self.is_mythical or self.classes & (_PLACES | _WIDE_PLACES):
            return True
        return bool(self.points) and not self.is_something_else

    @property
    def is_something_else(self) -> bool:
        return bool(self.classes & _OTHER_THINGS) and not self.classes & (_PLACES | _WIDE_PLACES)

    @property
    def is_wide(self) -> bool:
        return bool(self.classes & _WIDE_PLACES)


def _points(pairs: list[str], latitudes: list[str], longitudes: list[str]) -> tuple[Point, ...]:
    # With several of each, nothing says which latitude goes with which longitude.
    if min(len(latitudes), len(longitudes)) == 1:
        pairs = pairs + [f"{lat} {lon}" for lat in latitudes for lon in longitudes]
    points = []
    for pair in pairs:
        try:
            lat, lon = map(float, pair.split())
        except ValueError:
            continue
        if abs(lat) <= 90 and abs(lon) <= 180 and (lat or lon):
            points.append((round(lat, 5), round(lon, 5)))
    # geo:lat is a 32-bit float, so the same point often comes again with other last digits.
    return tuple(
        point
        for index, point in enumerate(points)
        if all(abs(point[0] - lat) + abs(point[1] - lon) > 0.002 for lat, lon in points[:index])
    )
