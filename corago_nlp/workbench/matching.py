"""Pairing the rows of a run with labels."""

import math
import re
from collections import defaultdict
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, field
from typing import Any
from urllib.parse import unquote

from corago_nlp.corpus.findings import PlaceMention, Relation
from corago_nlp.spelling import plain
from corago_nlp.vocabulary import DBPEDIA_RESOURCE
from corago_nlp.workbench.labels import PlaceLabel, RelationLabel

_EXTRA_WORDS = 2
_EARTH_KM = 6371


@dataclass(slots=True)
class Judged:
    """A row that fits only an optional label, or one already taken, is in none of these."""

    right: list[tuple[Any, Any]] = field(default_factory=list)  # each row, with its label if there is one
    wrong: list[Any] = field(default_factory=list)
    missed: list[Any] = field(default_factory=list)


def match_relations(rows: Sequence[Relation], labels: Sequence[RelationLabel]) -> Judged:
    return _match(rows, labels, lambda each: (each.subject_id, each.relation), _has_object)


def match_places(rows: Sequence[PlaceMention], labels: Sequence[PlaceLabel]) -> Judged:
    """Neither demonyms nor places of staging are labelled."""
    toponyms = [row for row in rows if row.kind == "toponym" and row.source != "place"]
    return _match(
        toponyms,
        labels,
        lambda each: (each.work_id, each.character_id),
        lambda row, label: _is_same_name(row.mention, label.mention),
    )


def _match(
    rows: Sequence[Any],
    labels: Sequence[Any],
    key: Callable[[Any], Hashable],
    fits: Callable[[Any, Any], bool],
) -> Judged:
    groups = defaultdict(list)
    for label in labels:
        groups[key(label)].append(label)
    judged, waiting = Judged(), dict.fromkeys(label for label in labels if not label.optional)
    for row in rows:
        fitting = [label for label in groups[key(row)] if fits(row, label)]
        if label := next((each for each in fitting if each in waiting), None):
            del waiting[label]
            judged.right.append((row, label))
        elif not fitting:
            judged.wrong.append(row)
    judged.missed = list(waiting)
    return judged


def _has_object(row: Relation, label: RelationLabel) -> bool:
    if label.object_id:
        return row.object_id == label.object_id
    return label.object == "?" or (not row.object_id and _is_same_name(row.object, label.object))


def _is_same_name(found: str, labelled: str) -> bool:
    """The labelled name with a few more words, or a part of it that is more than a particle."""
    ours, theirs = (set(re.findall(r"\w+", plain(text))) for text in (found, labelled))
    if theirs and ours >= theirs:
        return len(ours) - len(theirs) <= _EXTRA_WORDS
    return ours < theirs and any(len(word) > 2 for word in ours)


def is_placed(row: PlaceMention, label: PlaceLabel) -> bool:
    if row.lat is None or row.lon is None or label.circle is None:
        return False
    lat, lon, radius = label.circle
    chord = math.dist(_on_sphere(row.lat, row.lon), _on_sphere(lat, lon))
    return 2 * _EARTH_KM * math.asin(min(1, chord / 2)) <= radius


def _on_sphere(lat: float, lon: float) -> tuple[float, float, float]:
    north, east = math.radians(lat), math.radians(lon)
    return math.cos(north) * math.cos(east), math.cos(north) * math.sin(east), math.sin(north)


def is_linked(row: PlaceMention, label: PlaceLabel) -> bool:
    titles = (unquote(each).removeprefix(DBPEDIA_RESOURCE) for each in label.titles)
    return unquote(row.dbpedia).removeprefix(DBPEDIA_RESOURCE) in titles
