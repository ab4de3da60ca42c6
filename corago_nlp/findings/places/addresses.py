"""Addresses in the Italian Wikipedia and in Wikidata, and the few that we can resolve with no network."""

import re
from functools import cache
from typing import NamedTuple
from urllib.parse import unquote

from corago_nlp.gazetteers.bundled import core_places
from corago_nlp.gazetteers.dbpedia.resources import escaped, iri_of
from corago_nlp.gazetteers.gazetteer import Gazetteer, spells
from corago_nlp.gazetteers.place import Place
from corago_nlp.support.rdf import reference
from corago_nlp.support.spelling import plain

_ITALIAN = re.compile(
    r"(?i)<?(?:https?://)?it\.(?:(?:m\.)?wikipedia\.org/wiki|(dbpedia)\.org/(?:resource|page))/"
    r"(?!(?:categoria|file|portale|speciale|template|wikipedia)(?::|%3A))([^#?<>]+?)/?(?:[#?][^<>]*)?>?"
)
_WIKIDATA = re.compile(
    r"(?i)<?(?:(?:https?://)?(?:www\.|m\.)?wikidata\.org/(?:wiki|entity)/|wd:)?(Q[1-9][0-9]*)/?(?:[#?][^<>]*)?>?"
)
_QUALIFIED = re.compile(r"(.+) \((.+)\)")
_USUAL_MEANING = 3
# Librettos mean by these another place than today's encyclopedia does.
_SHIFTED = {"Benin", "Bosnia", "Cesarea", "Congo", "Mogol", "Olanda", "Persia", "Reggio", "Tolemaide"}


class Address(NamedTuple):
    link: str
    name: str  # empty for Wikidata, whose addresses hold none


@cache
def _gazetteer() -> Gazetteer:
    return Gazetteer()


def other_address(cell: str) -> Address | None:
    """In one spelling, however it was copied. None if `cell` is no such address."""
    if item := _WIKIDATA.fullmatch(cell):
        return Address(f"http://www.wikidata.org/entity/{item[1].upper()}", "")
    if not (page := _ITALIAN.fullmatch(cell)):
        return None
    site = "http://it.dbpedia.org/resource/" if page[1] else "https://it.wikipedia.org/wiki/"
    try:
        name = " ".join(unquote(page[2], errors="strict").replace("_", " ").split())
        name = name[:1].upper() + name[1:]
        reference(link := site + escaped(name.replace(" ", "_")))
    except ValueError:
        return None
    return Address(link, name) if name else None


def certain_link(title: str) -> str:
    """The DBpedia resource of an Italian article, or "" if the title may mean another place."""
    gazetteer, qualified = _gazetteer(), _QUALIFIED.fullmatch(title)
    name, area = qualified.groups() if qualified else (title, "")
    places = [each for each in gazetteer.look_up(name).places if spells(each, name)] if name else []
    if area:
        places = [each for each in places if any(spells(one, area) for one in gazetteer.ancestors(each))]
    elif places and places[0].weight == _USUAL_MEANING:  # a Roma in Lesotho casts no doubt
        places = [each for each in places if each.layer == "core" or each.parent == "Italy"]
    if len(places) != 1 or places[0].layer != "core" or not _is_titled(places[0], name, area):
        return ""
    return iri_of(places[0].title)


def _is_titled(place: Place, name: str, area: str) -> bool:
    """A poetic name has an article of its own (Partenope), and an ancient one a modern heir (Mauritania)."""
    title, main = plain(name), plain(place.names[0])
    if area or title.startswith(f"{main} d"):  # Tebe (Egitto), Alessandria d'Egitto
        return place.kind == "city" and title.startswith(main)
    is_lasting = place.era != "ancient" and (
        place.kind in ("city", "island", "country") or place.parent == "Italy"
    )
    is_usual = is_lasting and place.weight == _USUAL_MEANING and name not in _SHIFTED
    return title == main and (is_usual or place.label == name)


@cache
def region_of(link: str) -> str:
    """The areas that hold a place of the core, as the column `region` gives them."""
    place = next((each for each in core_places() if iri_of(each.title) == link), None)
    return " | ".join(area.label for area in _gazetteer().ancestors(place)) if place else ""
