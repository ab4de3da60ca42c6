"""The kind `places`, and what a changed or new row of its sheet states."""

import re
from collections.abc import Collection, Iterable, Sequence
from typing import Any
from urllib.parse import unquote

from corago_nlp.corpus.model import Work
from corago_nlp.findings.edited_row import EditedRow, one_of, person_in, printed_words
from corago_nlp.findings.index import RunIndex
from corago_nlp.findings.kind import CURATOR, Evidence, Fact, Findings, Kind, Label
from corago_nlp.findings.places.addresses import certain_link, other_address, region_of
from corago_nlp.findings.places.rows import PlaceMention, place_rows
from corago_nlp.findings.places.staging import INFERRED, staging_rows
from corago_nlp.findings.title_page_rows import title_page_facts
from corago_nlp.findings.work_graph import Statement, WorkGraph
from corago_nlp.gazetteers.bundled import core_places
from corago_nlp.gazetteers.dbpedia.resources import as_dbpedia_writes, is_resource, title_of
from corago_nlp.gazetteers.place import kilometres
from corago_nlp.support.keys import grouped
from corago_nlp.support.rdf import DBPEDIA_RESOURCE, describe, literal, point, reference
from corago_nlp.support.spelling import is_same_name, plain
from corago_nlp.support.tables.cells import UnclearError, id_key, read_degrees
from corago_nlp.support.text import shown

_SOURCES = ("setting", "caption", "place", "title_page", "performance", "printing")
_ADDRESS = re.compile(
    r"(?i)<?(?:(?:https?://)?(?:(?:www\.)?dbpedia\.org/(?:resource|page)|en\.(?:m\.)?wikipedia\.org/wiki)/|dbr:)"
    r"([^#?<>]+)(?:#[^<>]*)?>?"
)


def new_mention(row: EditedRow, work: Work) -> dict[str, str]:
    """The fields of a row that a curator added, but for its link and its point."""
    mention = printed_words(row, is_new=True)
    kind = one_of(row, "kind", ("toponym", "demonym")) if row.cell("kind") else "toponym"
    source = one_of(row, "source", _SOURCES) if row.cell("source") else ""
    name = id_ = ""
    if row.cell("subject") or (row.cell("subject_id") and not (row.is_ours and row.is_changed("subject"))):
        source, (name, id_) = "caption", person_in(row, "subject", work)
    elif source == "caption" and not row.is_ours:
        raise UnclearError("the source is a caption but character is empty; give the name")
    source = source if id_ or source in _SOURCES[2:] else "setting"
    return {"subject": name, "subject_id": id_, "mention": mention, "kind": kind, "source": source}


def located(row: EditedRow, fact: Fact, is_new: bool, index: RunIndex) -> Fact:
    """`fact` with the link and the point that the row gives."""
    changes = set(row.changes)
    if "dbpedia" in changes or (is_new and row.cell("dbpedia")):
        # In a copy that comes a second time, `fact` has the new link already, beside the old point.
        if (link := _link(row)) != fact["dbpedia"] or not (is_new or row.showed("dbpedia", link)):
            lat, lon = _point_of(link, index)
            fact = fact.but(dbpedia=link, place=_name_of(link), lat=lat, lon=lon)
    elif not is_new and "place" in changes:
        raise UnclearError("place only names the link; put the new place's address in dbpedia")
    if is_new and not fact["dbpedia"]:
        fact = fact.but(place=row.cell("place") if row.is_changed("place") else "")
    is_same_link = row.showed("dbpedia", fact["dbpedia"])
    if changes & {"lat", "lon"} or (is_new and is_same_link and fact["dbpedia"]):
        lat, lon = (_degrees(row, column, is_same_link) for column in ("lat", "lon"))
        if (lat is None) != (lon is None):
            raise UnclearError("only one of lat and lon is filled; give both or neither")
        fact = fact.but(lat=lat, lon=lon) if lat is not None or is_same_link else fact
    if "dbpedia" in changes and fact["dbpedia"] and fact["lat"] is None:
        row.tell(f"no coordinates are known for {fact['place'] or fact['dbpedia']}; fill in lat and lon")
    return fact


def _link(row: EditedRow) -> str:
    if not (cell := row.cell("dbpedia")):
        return ""
    if other := other_address(cell):
        link = certain_link(other.name)
        outcome = f"is taken as {link}" if link else "cannot be resolved offline, and is kept as the link"
        row.tell(f"{other.link} {outcome}")
        return link or other.link
    address = _ADDRESS.fullmatch(cell)
    link = as_dbpedia_writes(DBPEDIA_RESOURCE + (address[1] if address else cell))
    # A bare title is taken only if we know it, or a remark in the wrong cell would become a link.
    titles = {place.title for place in core_places()} | set(
        row.cell("candidates").replace(" ", "_").split("_|_")
    )
    if not is_resource(link) or not (address or title_of(link) in titles):
        raise UnclearError(
            f"dbpedia {shown(cell)} is no DBpedia address, nor one of Wikidata or of the Italian or "
            f"English Wikipedia; write it like {DBPEDIA_RESOURCE}Venice"
        )
    return link


def _name_of(link: str) -> str:
    return other.name if (other := other_address(link)) else title_of(link).replace("_", " ")


def _point_of(link: str, index: RunIndex) -> tuple[float | None, float | None]:
    """The old place's coordinates never stay with a new link."""
    title = title_of(link)
    rows = index.findings["places"] if link else []
    points = (place.point for place in core_places() if place.title == title and place.point)
    found = ((row.lat, row.lon) for row in rows if row.dbpedia == link and row.link_from != "guessed")
    return next(points, None) or next(found, (None, None))


def _degrees(row: EditedRow, column: str, is_same_link: bool) -> float | None:
    if row.is_ours and not row.is_changed(column):
        if not is_same_link and row.cell(column):
            raise UnclearError(f"{column} is still that of the old place; change or empty both lat and lon")
        return row.degrees_shown(column)
    return read_degrees(row.cell(column), column)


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
        rows = place_rows(evidence.inferences, evidence.nodes, evidence.gazetteer)
        pages = grouped(title_page_facts(evidence), lambda fact: fact.work_id)
        for work in evidence.works:
            values = {fact.field: fact.value for fact in pages.get(work.work_id, ())}
            rows += staging_rows(work, values, evidence.gazetteer)
        return rows

    def withheld(self, rows: Iterable[PlaceMention], overruled: Findings) -> set[str]:
        """A city is no truer than the title page's fact that it places."""
        wrong = {(row.title_page, row.value) for row in overruled["title-pages"]}
        return {row.id for row in rows if (row.text, row.mention) in wrong}

    def summary(self, rows: Sequence[PlaceMention]) -> str:
        return f"{sum(row.lat is not None for row in rows):,} with coordinates"

    def identity(self, fact: Fact) -> tuple[str, ...]:
        return fact["work_id"], fact["source"], fact["subject_id"], plain(fact["mention"])

    def wording(self, row: PlaceMention) -> str:
        title = row.dbpedia.removeprefix(DBPEDIA_RESOURCE) or "?"
        return f"{row.mention} = {title}" + (" (demonym)" if row.kind == "demonym" else "")

    def triples(self, row: PlaceMention, graph: WorkGraph, more: Iterable[Statement] = ()) -> str:
        node = graph.mint("place", row.id)
        is_on_page = row.source == "title_page" or "" != row.text == graph.work.title_page
        source = graph.title_page if is_on_page else graph.characters.get(row.character_id, graph.node)
        source = graph.setting if row.source == "setting" else source
        located = row.lat is not None and row.lon is not None
        # Also as plain text, which queries written for earlier versions expect.
        points = f'{point(row.lat, row.lon)}, "{row.lat}#{row.lon}"' if located else None
        is_toponym = row.kind == "toponym"
        turtle = describe(
            node,
            ("a", "crm:E44_Place_Appellation, prov:Entity" if is_toponym else "cn:Demonym, prov:Entity"),
            ("rdfs:label", literal(row.link_from == INFERRED and row.place or row.mention)),
            ("rdfs:seeAlso", reference(row.dbpedia) if row.dbpedia else None),
            ("geo:lat", f'"{row.lat}"^^xsd:double' if located else None),
            ("geo:long", f'"{row.lon}"^^xsd:double' if located else None),
            *graph.provenance(source, row.evidence, row.rule),
            *more,
        )
        turtle += describe(source, ("cn:mentionsPlace", node))
        if is_toponym and row.source == "setting":
            turtle += describe(graph.node, ("corago:CDP15_location_from_scene_setting", points))
        elif is_toponym and row.source == "caption":
            turtle += describe(source, ("corago:CDP16_location_from_description", points))
        return turtle

    def source_text(self, fact: Fact, work: Work) -> str:
        texts = {"place": work.place or work.theatre, "title_page": work.title_page}
        texts |= dict.fromkeys(("performance", "printing"), fact["mention"])
        return texts.get(fact["source"]) or super().source_text(fact, work)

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
        link = fact["dbpedia"]
        cells = {"region": region_of(link), "link_from": link and CURATOR} if "dbpedia" in changed else {}
        return cells | {"coordinates_from": "" if fact["lat"] is None else CURATOR}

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
        return row.kind == "toponym" and row.source in ("setting", "caption")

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
