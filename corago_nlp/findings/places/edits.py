"""What a changed or new row of places.csv states."""

import re

from corago_nlp.corpus.model import Work
from corago_nlp.findings.edited_row import EditedRow, one_of, person_in, printed_words
from corago_nlp.findings.index import RunIndex
from corago_nlp.findings.kind import Fact
from corago_nlp.gazetteers.bundled import core_places
from corago_nlp.gazetteers.dbpedia.resources import as_dbpedia_writes, is_resource, title_of
from corago_nlp.support.rdf import DBPEDIA_RESOURCE
from corago_nlp.support.tables.cells import UnclearError, read_degrees
from corago_nlp.support.text import shown

_ADDRESS = re.compile(
    r"(?i)<?(?:(?:https?://)?(?:(?:www\.)?dbpedia\.org/(?:resource|page)|en\.(?:m\.)?wikipedia\.org/wiki)/|dbr:)"
    r"([^#?<>]+)(?:#[^<>]*)?>?"
)


def new_mention(row: EditedRow, work: Work) -> dict[str, str]:
    """The fields of a row that a curator added, but for its link and its point."""
    mention = printed_words(row, is_new=True)
    kind = one_of(row, "kind", ("toponym", "demonym")) if row.cell("kind") else "toponym"
    source = one_of(row, "source", ("setting", "caption", "place")) if row.cell("source") else ""
    name = id_ = ""
    if row.cell("subject") or (row.cell("subject_id") and not (row.is_ours and row.is_changed("subject"))):
        source, (name, id_) = "caption", person_in(row, "subject", work)
    elif source == "caption" and not row.is_ours:
        raise UnclearError("the source is a caption but character is empty; give the name")
    source = source if id_ or source == "place" else "setting"
    return {"subject": name, "subject_id": id_, "mention": mention, "kind": kind, "source": source}


def located(row: EditedRow, fact: Fact, is_new: bool, index: RunIndex) -> Fact:
    """`fact` with the link and the point that the row gives."""
    changes = set(row.changes)
    if "dbpedia" in changes or (is_new and row.cell("dbpedia")):
        if (link := _link(row)) != fact["dbpedia"]:
            lat, lon = _point_of(link, index)
            fact = fact.but(dbpedia=link, place=title_of(link).replace("_", " "), lat=lat, lon=lon)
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
        row.tell(f"no coordinates are known for {fact['place']}; fill in lat and lon")
    return fact


def _link(row: EditedRow) -> str:
    if not (cell := row.cell("dbpedia")):
        return ""
    address = _ADDRESS.fullmatch(cell)
    link = as_dbpedia_writes(DBPEDIA_RESOURCE + (address[1] if address else cell))
    # A bare title is taken only if we know it, or a remark in the wrong cell would become a link.
    titles = {place.title for place in core_places()} | set(
        row.cell("candidates").replace(" ", "_").split("_|_")
    )
    if not is_resource(link) or not (address or title_of(link) in titles):
        raise UnclearError(
            f"dbpedia {shown(cell)} is no DBpedia address; write it like {DBPEDIA_RESOURCE}Venice"
        )
    return link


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
