"""The files of a run that hold its raw findings, and that no curator edits."""

import json
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from pathlib import Path

from corago_nlp.corpus.model import Work
from corago_nlp.corpus.resources import Resources
from corago_nlp.findings.archive.turtle import archive_turtle
from corago_nlp.findings.kind import Findings
from corago_nlp.findings.places.rows import PlaceMention
from corago_nlp.findings.registry import KINDS
from corago_nlp.findings.work_graph import WorkGraph
from corago_nlp.output.run_folder import record_of
from corago_nlp.support.files import RECORDS_FILE
from corago_nlp.support.rdf import TURTLE_HEADER, describe, literal, reference

GRAPH_FILE, MAP_FILE = "graph.ttl", "places.geojson"

_Marker = tuple[PlaceMention, Mapping[str, str]]  # a place, and further properties of it
_ON_THE_MAP = (
    *("id", "work_id", "title", "character_id", "character", "source", "kind", "mention", "place"),
    *("dbpedia", "confidence", "coordinates_from"),
)


def write_graph_and_records(
    staged: Callable[[str], Path],
    works: Sequence[Work],
    by_work: Mapping[str, Findings],
    resources: Resources,
) -> None:
    _write(staged(GRAPH_FILE), graph_turtle(works, by_work, resources))
    _write(staged(RECORDS_FILE), (record_of(work, by_work[work.work_id]) for work in works))


def write_map(path: Path, findings: Findings) -> None:
    write_places(path, ((place, {}) for place in findings["places"]))


def write_places(path: Path, places: Iterable[_Marker]) -> None:
    _write(path, _geojson(places))


def graph_turtle(
    works: Sequence[Work], by_work: Mapping[str, Findings], resources: Resources
) -> Iterator[str]:
    yield TURTLE_HEADER
    yield from (turtle_of(work, by_work[work.work_id], resources) for work in works)
    yield from closing_turtle(works, by_work, resources)


def closing_turtle(
    works: Sequence[Work], by_work: Mapping[str, Findings], resources: Resources
) -> Iterator[str]:
    """What follows the works' own parts, because they share its nodes."""
    yield from archive_turtle(works, by_work, resources)
    rules = {row.rule for own in by_work.values() for name in KINDS for row in own.get(name, ())}
    for rule in sorted({name for each in rules for name in each.split("+") if name}):
        node = reference(resources.mint("rule", rule))
        yield describe(node, ("a", "cn:Rule, prov:Plan"), ("rdfs:label", literal(rule)))


def turtle_of(work: Work, findings: Findings, resources: Resources) -> str:
    """One work, with its own findings."""
    graph = WorkGraph(work, resources)
    found = (kind.triples(row, graph) for name, kind in KINDS.items() for row in findings[name])
    return "".join((*graph.source(), *found))


def _write(path: Path, pieces: Iterable[str]) -> None:
    with path.open("w", encoding="utf-8", newline="") as file:
        file.writelines(pieces)


def _geojson(places: Iterable[_Marker]) -> Iterator[str]:
    yield '{"type": "FeatureCollection", "features": ['
    located = ((place, more) for place, more in places if place.lat is not None and place.lon is not None)
    for number, (place, more) in enumerate(located):
        feature = {
            "type": "Feature",
            "geometry": {"type": "Point", "coordinates": [place.lon, place.lat]},
            "properties": {name: getattr(place, name) for name in _ON_THE_MAP} | dict(more),
        }
        yield (",\n" if number else "\n") + json.dumps(feature, ensure_ascii=False)
    yield "\n]}\n"
