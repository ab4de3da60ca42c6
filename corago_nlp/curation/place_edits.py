"""What a changed or new row of places.csv states."""

import re
from dataclasses import replace

from corago_nlp.corpus.model import Work
from corago_nlp.corpus.readers.text import shown
from corago_nlp.curation.catalogue import Catalogue
from corago_nlp.curation.cells import UnclearError, read_degrees
from corago_nlp.curation.fact import Fact, fact_of
from corago_nlp.curation.people import person_in
from corago_nlp.curation.sheet_row import SheetRow
from corago_nlp.gazetteers.bundled import core_places
from corago_nlp.gazetteers.dbpedia_resources import as_dbpedia_writes, is_resource, title_of
from corago_nlp.spelling import plain
from corago_nlp.vocabulary import DBPEDIA_RESOURCE

_ADDRESS = re.compile(
    r"(?i)<?(?:(?:https?://)?(?:(?:www\.)?dbpedia\.org/(?:resource|page)|en\.(?:m\.)?wikipedia\.org/wiki)/|dbr:)"
    r"([^#?<>]+)(?:#[^<>]*)?>?"
)
_CHOICES = {"kind": ("toponym", "demonym"), "source": ("setting", "caption", "place")}


def edited_place(
    row: SheetRow, start: Fact | None, work: Work, catalogue: Catalogue, notices: list[str]
) -> Fact:
    """`start` is the fact that the row showed, or None for a new row."""
    changes, fact = set(row.changes), start or _new_mention(row, work, catalogue)
    if start and changes & {"mention", "subject", "subject_id"}:
        raise UnclearError("mention and character are as printed; for another name, add a row with no id")
    if "dbpedia" in changes or (not start and row.cell("dbpedia")):
        link = _link(row)
        if link != fact.dbpedia:
            lat, lon = _point_of(link, catalogue)
            fact = replace(fact, dbpedia=link, place=title_of(link).replace("_", " "), lat=lat, lon=lon)
    elif start and "place" in changes:
        raise UnclearError("place only names the link; put the new place's address in dbpedia")
    if not start and not fact.dbpedia:
        fact = replace(fact, place=row.cell("place") if row.is_changed("place") else "")
    is_same_link = row.stamp is not None and row.stamp.holds("dbpedia", fact.dbpedia)
    if changes & {"lat", "lon"} or (not start and is_same_link and fact.dbpedia):
        lat, lon = (_degrees(row, column, is_same_link) for column in ("lat", "lon"))
        if (lat is None) != (lon is None):
            raise UnclearError("only one of lat and lon is filled; give both or neither")
        fact = replace(fact, lat=lat, lon=lon) if lat is not None or is_same_link else fact
    if "dbpedia" in changes and fact.dbpedia and fact.lat is None:
        notices.append(f"{row.where}: no coordinates are known for {fact.place}; fill in lat and lon")
    return fact


def _new_mention(row: SheetRow, work: Work, catalogue: Catalogue) -> Fact:
    if not (mention := row.cell("mention")):
        raise UnclearError("mention is empty; give the name as it is printed")
    for column, allowed in _CHOICES.items():
        if plain(row.cell(column)) not in (*allowed, ""):
            raise UnclearError(f"{column} {shown(row.cell(column))} is unknown; use {' or '.join(allowed)}")
    source, name, id_ = plain(row.cell("source")), "", ""
    if row.cell("subject") or (row.cell("subject_id") and not (row.stamp and row.is_changed("subject"))):
        source, (name, id_) = "caption", person_in(row, "subject", work)
    elif source == "caption" and not row.stamp:
        raise UnclearError("the source is a caption but character is empty; give the name")
    fact = Fact(
        work.title,
        name,
        mention=mention,
        kind=plain(row.cell("kind")) or "toponym",
        source=source if id_ or source == "place" else "setting",
        work_id=work.work_id,
        subject_id=id_,
    )
    found = catalogue.row_stating(fact)
    return fact_of(found) if found else fact


def _link(row: SheetRow) -> str:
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


def _point_of(link: str, catalogue: Catalogue) -> tuple[float | None, float | None]:
    """The old place's coordinates never stay with a new link."""
    title = title_of(link)
    rows = catalogue.run.findings.places if link else []
    points = (place.point for place in core_places() if place.title == title and place.point)
    found = ((row.lat, row.lon) for row in rows if row.dbpedia == link and row.link_from != "guessed")
    return next(points, None) or next(found, (None, None))


def _degrees(row: SheetRow, column: str, is_same_link: bool) -> float | None:
    if row.stamp and not row.is_changed(column):
        if not is_same_link and row.cell(column):
            raise UnclearError(f"{column} is still that of the old place; change or empty both lat and lon")
        written: float | None = getattr(row.stamp, column)
        return written
    return read_degrees(row.cell(column), column)
