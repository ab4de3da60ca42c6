"""The files of a run that hold its raw findings, and that no curator edits."""

import json
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from pathlib import Path

from corago_nlp.corpus.findings import Feature, Findings, Period, PlaceMention
from corago_nlp.corpus.graph import WorkGraph
from corago_nlp.corpus.model import Work
from corago_nlp.corpus.run_folder import RECORDS_FILE, record_of
from corago_nlp.corpus.sheets import write_rows
from corago_nlp.vocabulary import TURTLE_HEADER, Resources

GRAPH_FILE = "graph.ttl"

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


def write_findings(staged: Callable[[str], Path], findings: Findings, delimiter: str) -> None:
    _write(staged("places.geojson"), _geojson(findings.places))
    write_rows(staged("periods.csv"), Period, findings.periods, delimiter)
    write_rows(staged("features.csv"), Feature, findings.features, delimiter)


def graph_turtle(
    works: Sequence[Work], by_work: Mapping[str, Findings], resources: Resources
) -> Iterator[str]:
    yield TURTLE_HEADER
    yield from (WorkGraph(work, resources).whole(by_work[work.work_id]) for work in works)


def _write(path: Path, pieces: Iterable[str]) -> None:
    with path.open("w", encoding="utf-8", newline="") as file:
        file.writelines(pieces)


def _geojson(places: Iterable[PlaceMention]) -> Iterator[str]:
    yield '{"type": "FeatureCollection", "features": ['
    located = (place for place in places if place.lat is not None and place.lon is not None)
    for number, place in enumerate(located):
        feature = {
            "type": "Feature",
            "geometry": {"type": "Point", "coordinates": [place.lon, place.lat]},
            "properties": {name: getattr(place, name) for name in _ON_THE_MAP},
        }
        yield (",\n" if number else "\n") + json.dumps(feature, ensure_ascii=False)
    yield "\n]}\n"
