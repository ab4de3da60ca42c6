"""Places checked and completed against DBpedia, when the user asks."""

import unicodedata

from corago_nlp.findings.places.online_rows import Namesakes, checked, link_holds, placed
from corago_nlp.findings.places.rows import PlaceMention
from corago_nlp.gazetteers.dbpedia.queries import Dbpedia
from corago_nlp.gazetteers.dbpedia.resources import Resource, as_dbpedia_writes, is_resource
from corago_nlp.support.online.sparql_client import EndpointError, SparqlClient
from corago_nlp.support.spelling import plain_apostrophes

DEFAULT_ENDPOINT = "https://dbpedia.org/sparql"

_TIMEOUT = 20  # every query is a look-up in an index
_LONGEST_NAME = 100
_PARTICLES = {
    "di",
    "de",
    "del",
    "della",
    "delle",
    "dei",
    "d'",
    "dell'",
    "sull'",
    "degli",
    "al",
    "sul",
    "in",
    "a",
}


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
    return bool({row.link_from, row.coordinates_from} & {"user", "curator"})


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
