"""One place of a gazetteer."""

import math
from dataclasses import dataclass

Point = tuple[float, float]

# How far from its one point a place of each kind may reach, in kilometres.
REACH = {
    "site": 10,
    "city": 50,
    "lake": 60,
    "mountain": 80,
    "island": 150,
    "region": 150,
    "river": 200,
    "country": 300,
    "sea": 300,
    "continent": 0,
    "mythical": 0,
}
ERAS = ("ancient", "modern")


@dataclass(frozen=True, slots=True)
class Place:
    title: str  # in DBpedia; a guess for a town of GeoNames, and empty where a user gave none
    point: Point | None
    kind: str
    parent: str  # a title
    names: tuple[str, ...]
    demonyms: tuple[str, ...] = ()
    era: str = ""
    weight: float = 0  # 3: the usual meaning of its name; 1: a rare one; under 1 for a town of GeoNames
    layer: str = "core"  # user, core or geonames
    population: int = 0

    @property
    def label(self) -> str:
        return self.title.replace("_", " ") or self.names[0]


def kilometres(one: Point, other: Point) -> float:
    lat, lon, other_lat, other_lon = map(math.radians, (*one, *other))
    across = math.cos(lat) * math.cos(other_lat) * math.sin((other_lon - lon) / 2) ** 2
    return 12742 * math.asin(min(1, math.sqrt(math.sin((other_lat - lat) / 2) ** 2 + across)))


def distance(one: Place, other: Place) -> float:
    return kilometres(one.point, other.point) if one.point and other.point else math.inf
