"""What DBpedia's answers change in a row of places.csv."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from corago_nlp.findings.places.rows import PlaceMention
from corago_nlp.gazetteers.dbpedia.resources import Point, Resource, as_dbpedia_writes, title_of
from corago_nlp.gazetteers.place import kilometres

_NEAR_KM = 50
_NEAR_KM_IF_WIDE = 500  # two gazetteers may put a country or a river at quite different points
_SAME_TOWN_KM = 15
_BY_ITALIAN_LABEL, _BY_OTHER_LABEL, _IN_CONFLICT = 0.7, 0.5, 0.5
_MOST_CANDIDATES = 10


@dataclass(frozen=True, slots=True)
class Namesakes:
    """The places that go by a row's name."""

    labelled: tuple[Resource, ...] = ()
    listed: tuple[Resource, ...] = ()  # on a disambiguation page of that name
    in_italian: bool = False

    @property
    def all(self) -> list[Resource]:
        return list(dict.fromkeys((*self.labelled, *self.listed)))


def _reach(resource: Resource) -> int:
    return _NEAR_KM_IF_WIDE if resource.is_wide else _NEAR_KM


def _lost_its_sign(theirs: Point, ours: Point) -> bool:
    """Near Greenwich or the equator a lost minus sign moves a place too little to be far off."""
    lat, lon = theirs
    mirrored = min(kilometres(point, ours) for point in ((-lat, lon), (lat, -lon), (-lat, -lon)))
    return mirrored < min(_NEAR_KM, kilometres(theirs, ours) / 4)


def _agreeing_point(resource: Resource, ours: Point) -> Point | None:
    near = [
        point
        for point in resource.points
        if kilometres(point, ours) <= _reach(resource) and not _lost_its_sign(point, ours)
    ]
    return min(near, key=lambda point: kilometres(point, ours), default=None)


def _point_of(row: PlaceMention) -> Point:
    assert row.lat is not None and row.lon is not None
    return row.lat, row.lon


def _warned(row: PlaceMention, warning: str) -> PlaceMention:
    return replace(row, warning="; ".join(filter(None, (row.warning, warning))))


def _with_candidates(row: PlaceMention, titles: Iterable[str]) -> PlaceMention:
    listed = dict.fromkeys(filter(None, (*row.candidates.split(" | "), *sorted(titles)[:_MOST_CANDIDATES])))
    return replace(row, candidates=" | ".join(title for title in listed if title != title_of(row.dbpedia)))


def _located(row: PlaceMention, point: Point) -> PlaceMention:
    return replace(row, lat=point[0], lon=point[1], coordinates_from="dbpedia")


def _linked(row: PlaceMention, resource: Resource) -> PlaceMention:
    if row.link_from == "core" and as_dbpedia_writes(row.dbpedia) == resource.iri:
        return row
    return _with_candidates(replace(row, dbpedia=resource.iri, link_from="dbpedia"), ())


def link_holds(row: PlaceMention, resource: Resource) -> bool:
    """Whether the resource of a placed row is a place where the row is."""
    return resource.is_place and _agreeing_point(resource, _point_of(row)) is not None


def checked(row: PlaceMention, resource: Resource, namesakes: Namesakes) -> PlaceMention:
    """A row that has coordinates, held against the resource that its link leads to."""
    ours = _point_of(row)
    if resource.is_place and (point := _agreeing_point(resource, ours)):
        return _located(_linked(row, resource), point)
    on_the_spot = [
        (other, point)
        for other in namesakes.all
        if (point := _agreeing_point(other, ours)) and kilometres(point, ours) <= _SAME_TOWN_KM
    ]
    if len(on_the_spot) == 1:
        return _located(_linked(row, on_the_spot[0][0]), on_the_spot[0][1])
    if not row.dbpedia:
        return row
    unlinked = replace(row, dbpedia="", link_from="")
    is_guess = row.link_from == "guessed"
    if not resource.exists:
        return _warned(row, f"DBpedia has no {resource.title}")
    if resource.is_disambiguation:
        return _warned(unlinked, f"DBpedia's {resource.title} is a disambiguation page")
    if is_guess and (resource.is_something_else or resource.is_mythical):
        return _warned(unlinked, f"DBpedia's {resource.title} is not a real place")
    if not resource.points or resource.is_something_else:
        # With no point to compare, a guess stays a guess.
        return _linked(row, resource) if resource.is_place and not is_guess else row
    theirs = min(resource.points, key=lambda point: kilometres(point, ours))
    conflict = (
        f"conflict: DBpedia puts {resource.title} at {theirs[0]}, {theirs[1]}, "
        f"{kilometres(theirs, ours):.0f} km away"
    )
    if _lost_its_sign(theirs, ours):
        return _warned(row, f"{conflict} (a lost minus sign?)")
    if is_guess:
        row = _with_candidates(unlinked, [resource.title])
    return _warned(replace(row, confidence=min(row.confidence, _IN_CONFLICT)), conflict)


def placed(row: PlaceMention, namesakes: Namesakes) -> PlaceMention:
    """A row that no gazetteer knew, placed if its name fits one place only."""
    places = namesakes.all
    if not places:
        return row
    if len(places) > 1 or not namesakes.labelled:
        row = _with_candidates(row, (place.title for place in places))
        return _warned(row, "the name has several meanings in DBpedia")
    (place,) = places
    row = replace(
        row,
        place=place.title.replace("_", " "),
        dbpedia=place.iri,
        link_from="dbpedia",
        confidence=_BY_ITALIAN_LABEL if namesakes.in_italian else _BY_OTHER_LABEL,
        warning="found in DBpedia by name alone",
    )
    if place.is_mythical:
        return _warned(row, "a mythical place")
    if not place.points:
        return _warned(row, "DBpedia gives no usable coordinates")
    first, *others = place.points
    if any(kilometres(first, other) > _reach(place) for other in others):
        points = " and ".join(f"{lat}, {lon}" for lat, lon in place.points[:3])
        return _warned(row, f"conflict: DBpedia puts it at {points}")
    return _located(row, first)
