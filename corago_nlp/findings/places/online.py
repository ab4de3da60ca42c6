"""Rows of places.csv checked and completed against DBpedia, when the user asks."""

import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass, replace

from corago_nlp.findings.places.rows import PlaceMention
from corago_nlp.findings.places.staging import INFERRED
from corago_nlp.gazetteers.dbpedia.queries import Dbpedia
from corago_nlp.gazetteers.dbpedia.resources import Point, Resource, as_dbpedia_writes, is_resource, title_of
from corago_nlp.gazetteers.place import kilometres
from corago_nlp.support.online.sparql_client import EndpointError, SparqlClient
from corago_nlp.support.spelling import plain_apostrophes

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


DEFAULT_ENDPOINT = "https://dbpedia.org/sparql"

_TIMEOUT = 20  # every query is a look-up in an index
_LONGEST_NAME = 100
_PARTICLES = {"di", "de", "del", "della", "delle", "dei", "degli", "d'", "dell'"}
_PARTICLES |= {"sull'", "al", "sul", "in", "a"}


def consult_dbpedia(
    places: list[PlaceMention], endpoint: str = DEFAULT_ENDPOINT
) -> tuple[list[PlaceMention], str | None]:
    """The same rows, updated; or, if the endpoint fails, unchanged and with one warning."""
    return consult(places, SparqlClient(endpoint, timeout=_TIMEOUT))


def consult(places: list[PlaceMention], client: SparqlClient) -> tuple[list[PlaceMention], str | None]:
    try:
        return _updated(places, Dbpedia(client)), None
    except EndpointError as error:
        return list(places), f"{error}; places are from the offline gazetteers alone, so try again later"


def _updated(places: list[PlaceMention], dbpedia: Dbpedia) -> list[PlaceMention]:
    links = {index: as_dbpedia_writes(row.dbpedia) for index, row in enumerate(places) if _is_checkable(row)}
    known = dbpedia.resources(filter(None, links.values()))
    targets = {index: known.get(iri, Resource("")) for index, iri in links.items()}
    names = {index: _spellings(row.mention) for index, row in enumerate(places) if _is_unknown(row)}
    names |= {
        index: _spellings(places[index].mention) | _spellings(places[index].place)
        for index, target in targets.items()
        if _needs_another_link(places[index], target)
    }
    namesakes = _namesakes(dbpedia, names, targets)
    return [
        checked(row, targets[index], namesakes.get(index, Namesakes()))
        if index in targets
        else placed(row, namesakes.get(index, Namesakes()))
        for index, row in enumerate(places)
    ]


def _is_settled(row: PlaceMention) -> bool:
    return bool({row.link_from, row.coordinates_from} & {"user", "curator", INFERRED})


def _is_checkable(row: PlaceMention) -> bool:
    """A row that a gazetteer links but gives no coordinates is mythical, and stays so."""
    has_point = row.lat is not None and row.lon is not None
    return (
        has_point
        and not _is_settled(row)
        and (not row.dbpedia or is_resource(as_dbpedia_writes(row.dbpedia)))
    )


def _is_unknown(row: PlaceMention) -> bool:
    """A row with candidates has homonyms, among which a label would be a guess."""
    is_empty = not (row.dbpedia or row.candidates or row.link_from) and row.lat is None
    return row.kind == "toponym" and is_empty and not _is_settled(row)


def _needs_another_link(row: PlaceMention, target: Resource) -> bool:
    is_doubtful = row.link_from != "core" or target.is_disambiguation or not target.exists
    return is_doubtful and not link_holds(row, target)


def _spellings(name: str) -> set[str]:
    """Labels match letter for letter, so a name is also tried with the usual capitals."""
    name = unicodedata.normalize("NFC", " ".join(plain_apostrophes(name).split()))
    # No label holds a backslash, and servers disagree on how to read one before "u".
    if not name or len(name) > _LONGEST_NAME or not name.isprintable() or "\\" in name:
        return set()
    words = name.lower().replace("'", "' ").split()
    capitalised = " ".join(word if word in _PARTICLES else word.title() for word in words).replace("' ", "'")
    return {name, capitalised[:1].upper() + capitalised[1:]}


def _namesakes(
    dbpedia: Dbpedia, names: dict[int, set[str]], targets: dict[int, Resource]
) -> dict[int, Namesakes]:
    hits = dbpedia.labelled(name for spellings in names.values() for name in spellings)
    labelled = dbpedia.resources(iri for found in hits.values() for iri, _ in found)
    pages = (*labelled.values(), *targets.values())
    meanings = dbpedia.resources(iri for page in pages for iri in page.meanings)

    def gather(index: int) -> Namesakes:
        found = [(labelled[iri], language) for name in sorted(names[index]) for iri, language in hits[name]]
        resources = [resource for resource, _ in found] + ([targets[index]] if index in targets else [])
        listed = (meanings[iri] for resource in resources for iri in resource.meanings)
        return Namesakes(
            labelled=tuple(resource for resource, _ in found if resource.is_place),
            listed=tuple(resource for resource in listed if resource.is_place),
            in_italian=any(resource.is_place and language == "it" for resource, language in found),
        )

    return {index: gather(index) for index in names}
