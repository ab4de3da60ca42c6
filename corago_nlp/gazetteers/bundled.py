"""The two bundled layers: the core of opera's places, and modern towns."""

import gzip
import math
from dataclasses import replace
from functools import cache
from itertools import accumulate
from pathlib import Path

from corago_nlp.gazetteers.keys import keys_of
from corago_nlp.gazetteers.place import Place

CORE = Path(__file__).with_name("data") / "core"
TOWNS = CORE.with_name("towns.tsv.gz")
_SHORTEST_SHORT_NAME = 7  # shorter ones are mostly Santa, Monte, Castel and the like


@cache
def core_places() -> list[Place]:
    lines = (line for path in sorted(CORE.glob("*.tsv")) for line in path.read_text("utf-8").splitlines()[1:])
    return [_core_place(*line.split("\t")[:9]) for line in lines]


def _core_place(*cells: str) -> Place:
    title, lat, lon, kind, parent, names, demonyms, era, weight = cells
    point = (float(lat), float(lon)) if lat else None
    peoples = tuple(demonyms.split("|")) if demonyms else ()
    return Place(title, point, kind, parent, tuple(names.split("|")), peoples, era, int(weight))


@cache
def town_lines() -> dict[str, list[str]]:
    """The unread lines of the table by key: few of them are ever needed."""
    return _by_key([(name, line) for line in _lines() for name in line.split("\t")[4].split("|")])


@cache
def _lines() -> list[str]:
    return gzip.decompress(TOWNS.read_bytes()).decode().splitlines()[1:]


def _by_key(named: list[tuple[str, str]]) -> dict[str, list[str]]:
    by_key: dict[str, list[str]] = {}
    for key, (_, line) in zip(keys_of(name for name, _ in named), named, strict=True):
        by_key.setdefault(key, []).append(line)
    return by_key


def towns_named(key: str) -> list[Place]:
    return [_town(*line.split("\t")) for line in dict.fromkeys(town_lines().get(key, ()))]


@cache
def _short_names() -> dict[str, list[str]]:
    """Italians say Desenzano for Desenzano del Garda, and Monteporzio for Monte Porzio Catone."""
    named = []
    for line in _lines():
        *words, _ = line.partition("\t")[0].split() if "\tItaly\t" in line else [""]
        short = next((each for each in accumulate(words) if len(each) >= _SHORTEST_SHORT_NAME), "")
        named += [(short, line)] if short else []
    return _by_key(named)


def towns_called(key: str) -> list[Place]:
    """The towns whose longer name begins so. Their size does not tell which is meant."""
    return [replace(_town(*line.split("\t")), weight=0) for line in _short_names().get(key, ())]


def _town(name: str, lat: str, lon: str, parent: str, names: str, population: str) -> Place:
    return Place(
        name.replace(" ", "_"),
        (float(lat), float(lon)),
        "city",
        parent,
        tuple(names.split("|")),
        era="modern",
        weight=math.log10(int(population) + 1) / 10,
        layer="geonames",
        population=int(population),
    )
