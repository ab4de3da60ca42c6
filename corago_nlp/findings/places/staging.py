"""The rows of places.csv for cities of staging and of printing, which come with no sentence."""

import re
from collections.abc import Iterable, Iterator, Sequence

from corago_nlp.corpus.model import Work
from corago_nlp.findings.places.rows import NEAR_MATCH, PlaceMention, cells_of_choice
from corago_nlp.gazetteers.gazetteer import Gazetteer
from corago_nlp.gazetteers.homonyms import Clues, choose
from corago_nlp.gazetteers.theatres import theatre_named
from corago_nlp.support.keys import stable_id
from corago_nlp.support.spelling import plain

INFERRED = "theatre"  # in link_from
_OF_A_THEATRE = 0.9  # confidence
_NAME = re.compile(r"\W*(?:(?i:in|a) )?([^,;(\[\]]*)")  # of "[In Venezia], 1716"
_CITY = Clues(kind="city", era="modern", source="place")


def place_of(rows: Sequence[PlaceMention], source: str, city: str, theatre: str = "") -> PlaceMention | None:
    """The row for a city as written, or, with no city, the one that is inferred from the theatre."""
    own = (row for row in rows if row.source == source)
    if source == "place" and city:  # the premiere's place is parsed, and may hold more than the name
        return next(own, None)
    return next((row for row in own if plain(row.mention) == plain(city or theatre)), None)


def staging_rows(work: Work, on_title_page: dict[str, str], gazetteer: Gazetteer) -> Iterable[PlaceMention]:
    """`on_title_page` has the value of each field."""
    rows: dict[str, PlaceMention] = {}
    for source, city, theatre, text in _given(work, on_title_page):
        if row := _row(work, source, city, theatre, text, gazetteer):
            rows.setdefault(row.id, row)
    return rows.values()


def _given(work: Work, page: dict[str, str]) -> Iterator[tuple[str, str, str, str]]:
    if not work.place:
        yield "place", "", work.theatre, work.theatre
    yield "title_page", page.get("city", ""), page.get("theatre", ""), work.title_page
    yield from (
        ("performance", each.city, each.theatre, each.city or each.theatre) for each in work.performances
    )
    yield "printing", page.get("printing_city", ""), "", work.title_page
    yield from (("printing", each.city, "", each.city) for each in work.librettos)


def _row(
    work: Work, source: str, city: str, theatre: str, text: str, gazetteer: Gazetteer
) -> PlaceMention | None:
    house = theatre_named(theatre, city) if theatre else None
    if not (city or house):
        return None
    name = house.city if house else _NAME.findall(city)[0].strip(" .")
    listed = gazetteer.look_up(name).places
    choice = choose(listed or gazetteer.near(name).places, _CITY, gazetteer)
    cells = cells_of_choice(choice, gazetteer)
    doubt, ceiling = ("a near spelling", NEAR_MATCH) if choice.place and not listed else ("", 1.0)
    if not city:
        doubt, ceiling, cells["link_from"] = "inferred from the theatre", _OF_A_THEATRE, INFERRED
    return PlaceMention(
        title=work.title,
        character="",
        mention=city or theatre,
        text=text,
        confidence=min(ceiling, choice.confidence),
        warning="; ".join(filter(None, (doubt, choice.warning))),
        kind="toponym",
        source=source,
        evidence=city or theatre,
        rule="city" if city else "theatre",
        work_id=work.work_id,
        character_id="",
        id=stable_id("p", work.work_id, source, plain(city or theatre)),
        **cells,
    )
