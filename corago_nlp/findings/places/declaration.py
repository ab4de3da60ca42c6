"""The kind `places`."""

import re
from collections.abc import Collection, Iterable, Sequence
from typing import Any
from urllib.parse import unquote

from corago_nlp.corpus.model import Work
from corago_nlp.findings.edited_row import EditedRow, printed_words
from corago_nlp.findings.index import RunIndex
from corago_nlp.findings.kind import CURATOR, Evidence, Fact, Kind, Label
from corago_nlp.findings.places.edits import located, new_mention
from corago_nlp.findings.places.rows import PlaceMention, place_rows
from corago_nlp.findings.work_graph import Statement, WorkGraph
from corago_nlp.gazetteers.place import kilometres
from corago_nlp.support.rdf import DBPEDIA_RESOURCE, describe, literal, reference
from corago_nlp.support.spelling import is_same_name, plain
from corago_nlp.support.tables.cells import UnclearError, id_key, read_degrees
from corago_nlp.support.text import shown

_SAME_SPOT_DEGREES = 0.5


class Places(Kind[PlaceMention]):
    name, noun, id_prefix = "places", "place", "p"
    row_type = PlaceMention
    judged = (
        *("title", "subject", "mention", "place", "dbpedia", "lat", "lon", "caption", "kind", "source"),
        *("work_id", "subject_id"),
    )
    renamed = {"subject": "character", "subject_id": "character_id", "caption": "text"}
    editable = ("subject", "subject_id", "mention", "place", "dbpedia", "lat", "lon")
    aspects = {"dbpedia": ("dbpedia", "place"), "coordinates": ("lat", "lon")}
    entails = {"dbpedia": "coordinates"}
    always_extended = ("dbpedia", "coordinates")
    label_columns, label_key = ("work_id", "mention"), ("work_id", "character_id")
    shares = {
        "placed": "of the labels have coordinates near theirs",
        "linked": "of the labels have their DBpedia resource",
    }

    def find(self, evidence: Evidence) -> list[PlaceMention]:
        return place_rows(evidence.inferences, evidence.nodes, evidence.gazetteer)

    def summary(self, rows: Sequence[PlaceMention]) -> str:
        return f"{sum(row.lat is not None for row in rows):,} with coordinates"

    def identity(self, fact: Fact) -> tuple[str, ...]:
        return fact["work_id"], fact["source"], fact["subject_id"], plain(fact["mention"])

    def wording(self, row: PlaceMention) -> str:
        title = row.dbpedia.removeprefix(DBPEDIA_RESOURCE) or "?"
        return f"{row.mention} = {title}" + (" (demonym)" if row.kind == "demonym" else "")

    def triples(self, row: PlaceMention, graph: WorkGraph, more: Iterable[Statement] = ()) -> str:
        node = graph.mint("place", row.id)
        source = (
            graph.setting if row.source == "setting" else graph.characters.get(row.character_id, graph.node)
        )
        located = row.lat is not None and row.lon is not None
        point = literal(f"{row.lat}#{row.lon}") if located else None
        is_toponym = row.kind == "toponym"
        turtle = describe(
            node,
            ("a", "crm:E44_Place_Appellation, prov:Entity" if is_toponym else "cn:Demonym, prov:Entity"),
            ("rdfs:label", literal(row.mention)),
            ("rdfs:seeAlso", reference(row.dbpedia) if row.dbpedia else None),
            ("geo:lat", f'"{row.lat}"^^xsd:double' if located else None),
            ("geo:long", f'"{row.lon}"^^xsd:double' if located else None),
            *graph.provenance(source, row.evidence, row.rule),
            *more,
        )
        turtle += describe(source, ("cn:mentionsPlace", node))
        if is_toponym and row.source == "setting":
            turtle += describe(graph.node, ("corago:CDP15_location_from_scene_setting", point))
        elif is_toponym and row.source == "caption":
            turtle += describe(source, ("corago:CDP16_location_from_description", point))
        return turtle

    def source_text(self, fact: Fact, work: Work) -> str:
        return work.place if fact["source"] == "place" else super().source_text(fact, work)

    def edited(self, row: EditedRow, start: Fact | None, work: Work, index: RunIndex) -> Fact:
        if start:
            printed_words(row, is_new=False)
            return located(row, start, False, index)
        fact = Fact(self, {"title": work.title, "work_id": work.work_id, **new_mention(row, work)})
        found = self.row_stating(fact, index)
        return located(row, self.fact_of(found) if found else fact, True, index)

    def is_same(self, name: str, value: Any, original: Any) -> bool:
        """`place` only names the link."""
        return name == "place" or super().is_same(name, value, original)

    def drift(self, decided: Fact, today: Fact) -> list[str]:
        """A gazetteer may find, lose or refine a point."""
        pairs = ((decided[name], today[name]) for name in ("lat", "lon"))
        is_near = all(None in (one, two) or abs(one - two) <= _SAME_SPOT_DEGREES for one, two in pairs)
        return [each for each in decided.differences(today) if each != "coordinates" or not is_near]

    def derived(self, fact: Fact, changed: Collection[str], index: RunIndex) -> dict[str, Any]:
        link = {"region": "", "link_from": fact["dbpedia"] and CURATOR} if "dbpedia" in changed else {}
        return link | {"coordinates_from": "" if fact["lat"] is None else CURATOR}

    def twin_key(self, row: PlaceMention) -> tuple[object, ...]:
        return row.kind, plain(row.mention)

    def checked_label(self, label: Label) -> Label:
        if not (label["lat"] or label["lon"]):
            return label
        point = {name: read_degrees(label[name] or "?", name) for name in ("lat", "lon")}
        if not re.fullmatch(r"\d+(\.\d+)?", radius := id_key(label["radius_km"])):
            raise UnclearError(f"radius_km {shown(radius)} is not a number; write it like 40")
        return label | {name: str(value) for name, value in point.items()} | {"radius_km": radius}

    def is_scored(self, row: PlaceMention) -> bool:
        """Neither demonyms nor places of staging are labelled."""
        return row.kind == "toponym" and row.source != "place"

    def fits(self, row: PlaceMention, label: Label) -> bool:
        return is_same_name(row.mention, label["mention"])

    def share(self, name: str, right: Sequence[tuple[PlaceMention, Label]], labels: int) -> tuple[int, int]:
        return sum((_is_placed if name == "placed" else _is_linked)(*pair) for pair in right), labels


def _is_placed(row: PlaceMention, label: Label) -> bool:
    if row.lat is None or row.lon is None or not label["lat"]:
        return False
    return kilometres((row.lat, row.lon), (float(label["lat"]), float(label["lon"]))) <= float(
        label["radius_km"]
    )


def _is_linked(row: PlaceMention, label: Label) -> bool:
    titles = (unquote(each).removeprefix(DBPEDIA_RESOURCE) for each in label["dbpedia"].split())
    return unquote(row.dbpedia).removeprefix(DBPEDIA_RESOURCE) in titles


PLACES = Places()
