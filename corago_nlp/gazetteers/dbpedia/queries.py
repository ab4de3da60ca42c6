"""What we ask DBpedia: in batches, with each name's and each resource's answer cached by itself."""

import time
from collections.abc import Callable, Iterable

from corago_nlp.gazetteers.dbpedia.resources import (
    CATEGORY,
    DISAMBIGUATES,
    LATITUDE,
    LONGITUDE,
    ONTOLOGY,
    POINT,
    REDIRECTS,
    TYPE,
    Resource,
    is_resource,
)
from corago_nlp.support.online.answer_cache import AnswerCache, Rows
from corago_nlp.support.online.sparql_client import EndpointFailure, PartialAnswer, SparqlClient
from corago_nlp.support.rdf import expand, literal, reference

LANGUAGES = ("it", "fr", "en", "de", "es")

_BATCH = 40
_PACE = 0.02  # seconds between requests; the public endpoint allows 100 a second
_LONGEST_CHAIN = 4
_LABEL = expand("rdfs:label")

# Both queries give ?key, the thing asked about, and two more columns. KEYS stands for a batch.
_BY_LABEL = (
    "SELECT DISTINCT (STR(?label) AS ?key) (?resource AS ?first) (LANG(?label) AS ?second) "
    f"WHERE {{ VALUES ?label {{ KEYS }} ?resource <{_LABEL}> ?label }}"
)
# One row for each statement: joining them would multiply latitudes by longitudes.
_FACTS = (
    "SELECT DISTINCT ?key ?first ?second WHERE { VALUES ?key { KEYS } ?key ?first ?second FILTER("
    f"?first IN (<{POINT}>, <{LATITUDE}>, <{LONGITUDE}>, <{REDIRECTS}>, <{DISAMBIGUATES}>, "
    f"<{CATEGORY}>, <{_LABEL}>)"
    f' || (?first = <{TYPE}> && STRSTARTS(STR(?second), "{ONTOLOGY}"))) }}'
)


def _in_every_language(name: str) -> str:
    return " ".join(f"{literal(name)}@{language}" for language in LANGUAGES)


class Dbpedia:
    """Every method gives a whole answer or raises `EndpointError`."""

    def __init__(self, client: SparqlClient) -> None:
        self._client = client

    def labelled(self, names: Iterable[str]) -> dict[str, list[tuple[str, str]]]:
        """For each name, the resources that have it as a label, with the label's language."""
        answers = self._answers(_BY_LABEL, names, _in_every_language)
        return {
            name: [(iri, language) for iri, language in rows if is_resource(iri)]
            for name, rows in answers.items()
        }

    def resources(self, iris: Iterable[str]) -> dict[str, Resource]:
        """For each IRI, the resource at the end of its redirects; an unknown one if they have no end."""
        asked = set(iris)
        known: dict[str, Resource] = {}
        wanted = asked
        for _ in range(_LONGEST_CHAIN):
            answers = self._answers(_FACTS, wanted, reference)
            known |= {iri: Resource.of(iri, rows) for iri, rows in answers.items()}
            wanted = {known[iri].redirect for iri in wanted} - {"", *known}

        def followed(iri: str) -> Resource:
            resource: Resource | None = known[iri]
            for _ in range(_LONGEST_CHAIN):
                if resource and not resource.redirect:
                    return resource
                resource = known.get(resource.redirect) if resource else None
            return Resource(iri)

        return {iri: followed(iri) for iri in asked}

    def _answers(self, query: str, keys: Iterable[str], term: Callable[[str], str]) -> dict[str, Rows]:
        cache = AnswerCache("dbpedia", f"{self._client.url} {query}", columns=2)
        asked = sorted(set(keys))
        answers = {key: rows for key in asked if (rows := cache.get(key)) is not None}
        missing = [key for key in asked if key not in answers]
        batches = [missing[start : start + _BATCH] for start in range(0, len(missing), _BATCH)]
        while batches:
            batch = batches.pop()
            try:
                found = self._ask(query.replace("KEYS", " ".join(map(term, batch))), batch)
            except PartialAnswer as error:
                if not error.row_limit or len(batch) == 1:
                    raise
                batches += [batch[: len(batch) // 2], batch[len(batch) // 2 :]]
                continue
            for key, rows in found.items():
                cache.put(key, rows)
            answers |= found
        return answers

    def _ask(self, query: str, keys: list[str]) -> dict[str, Rows]:
        time.sleep(_PACE)
        found: dict[str, Rows] = {key: [] for key in keys}
        try:
            for row in self._client.select(query):
                found[row["key"]].append([row["first"], row["second"]])
        except KeyError:
            raise EndpointFailure(f"{self._client.url}: did not answer the query it was sent") from None
        return {key: sorted(rows) for key, rows in found.items()}
