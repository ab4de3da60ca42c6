"""Every staging of a work, each once: the premiere, the table's performances and the title page's."""

import re
from dataclasses import dataclass, replace

from corago_nlp.corpus.model import Performance, Singer, Work, year_in
from corago_nlp.findings.archive.names import names_in
from corago_nlp.findings.archive.people import person_key, person_name
from corago_nlp.findings.archive.title_page import TITLE_PAGE, first_printed
from corago_nlp.findings.kind import Findings
from corago_nlp.findings.places.rows import PlaceMention
from corago_nlp.findings.places.staging import place_of
from corago_nlp.gazetteers.theatres import Theatre, theatre_named
from corago_nlp.support.spelling import letters_of

PREMIERE, PERFORMANCE = "place", "performance"  # as sources, named as in places.csv
_DAY = re.compile(r"\d{4}-\d\d-\d\d")


@dataclass(frozen=True, slots=True)
class Part:
    """A singer as printed, and whether the cast list or the table of singers says so."""

    singer: Singer
    is_from_cast: bool


@dataclass(frozen=True, slots=True)
class Staging:
    id: str
    source: str  # "place" (the works table), "performance" or "title_page"
    date: str = ""
    season: str = ""
    city: str = ""  # as written; empty if it is only inferred
    theatre: str = ""  # as written
    place: PlaceMention | None = None
    parts: tuple[Part, ...] = ()
    is_premiere: bool = False
    is_on_title_page: bool = False
    given: Performance | None = None  # its row in the table of performances

    @property
    def year(self) -> int | None:
        return year_in(self.date)

    @property
    def singers(self) -> tuple[Singer, ...]:
        return tuple(replace(each.singer, name=person_name(each.singer.name)) for each in self.parts)

    @property
    def known_theatre(self) -> Theatre | None:
        return theatre_named(self.theatre, self.city) if self.theatre else None


def stagings_of(work: Work, findings: Findings) -> list[Staging]:
    """By year. `findings` should be the work's own. What two sources tell of one staging is joined."""
    places = [row for row in findings.get("places", ()) if row.work_id == work.work_id]

    def staging(source: str, row: Performance) -> Staging:
        place = place_of(places, source, row.city, row.theatre) if row.city or row.theatre else None
        parts = tuple(
            Part(replace(each, name=name), source == PREMIERE)
            for each in row.singers
            for name in names_in(each.name)
        )
        return Staging(
            *(row.performance_id, source, row.date, row.season, row.city, row.theatre, place, parts),
            is_premiere=source == PREMIERE,
            is_on_title_page=source == TITLE_PAGE,
            given=row if source == PERFORMANCE else None,
        )

    stagings = [staging(PERFORMANCE, each) for each in work.performances]
    cast = tuple(Singer(each.singer, each.character_id, each.voice) for each in work.cast if each.singer)
    if work.place or work.theatre or cast:  # a year alone need not be that of a staging
        row = Performance(f"premiere@{work.work_id}", work.year, "", work.place, work.theatre, cast)
        _add(staging(PREMIERE, row), stagings, work)
    year, season, city, theatre = (
        first_printed(work, findings, each) for each in ("year", "season", "city", "theatre")
    )
    if year or season or city or theatre:
        row = Performance(f"title-page@{work.work_id}", year, season, city, theatre)
        _add(staging(TITLE_PAGE, row), stagings, work)
    return sorted(stagings, key=lambda each: (each.year is None, each.year, not each.is_premiere))


def _add(new: Staging, stagings: list[Staging], work: Work) -> None:
    same = [each for each in stagings if _is_same(each, new)]
    if len(same) != 1:
        stagings.append(new)
        return
    old = same[0]
    sung = {_sung(each, work) for each in old.parts}
    stagings[stagings.index(old)] = replace(
        old,
        season=old.season or new.season,
        city=old.city or new.city,
        theatre=old.theatre or new.theatre,
        place=(old.place or new.place) if old.city or not new.city else new.place,
        parts=(*old.parts, *(each for each in new.parts if _sung(each, work) not in sung)),
        is_premiere=old.is_premiere or new.is_premiere,
        is_on_title_page=new.is_on_title_page,
    )


def _sung(part: Part, work: Work) -> tuple[str, str]:
    return person_key(part.singer.name, work.work_id), part.singer.character_id


def _is_same(one: Staging, other: Staging) -> bool:
    """The same year and the same city or theatre, with nothing that tells them apart."""
    links = [each.place.dbpedia if each.place else "" for each in (one, other)]
    cities = links if all(links) else [letters_of(each.city) for each in (one, other)]
    theatres = [
        known.key if (known := each.known_theatre) else letters_of(each.theatre) for each in (one, other)
    ]
    seasons = [letters_of(each.season)[:4] for each in (one, other)]  # carnevale, carnovale 1732
    days = [each.date if _DAY.fullmatch(each.date) else "" for each in (one, other)]
    if any(a and b and a != b for a, b in (cities, theatres, seasons, days)):
        return False
    return one.year is not None and one.year == other.year and (all(cities) or all(theatres))
