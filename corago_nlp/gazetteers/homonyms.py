"""Choosing among the places of one name: by qualifier, by the work's other places, and by period."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from corago_nlp.gazetteers.gazetteer import Gazetteer
from corago_nlp.gazetteers.place import REACH, Place, distance

# Points are on the scale of a core entry's weight, which runs from 1 to 3.
_QUALIFIED, _RIGHT_KIND, _IN_COMPANY, _WRONG_ERA, _ON_THE_CIRCUIT = 6.0, 2.5, 2.5, -1.5, 1.5
_COMPANY_KM, _SAME_COUNTRY = 600, 0.7
_LEAST_LEAD = 0.06  # between two towns, four times the population
_ONE_SPOT_KM = 40
_LARGE_TOWN, _FAMOUS_FIEF = 500_000, 5_000


@dataclass(frozen=True, slots=True)
class Clues:
    qualifiers: Sequence[Place] = ()  # "città di Cipro"
    kind: str = ""  # "il fiume ..."
    company: Sequence[Place] = ()  # the work's other places
    era: str = ""
    source: str = "caption"
    is_fief: bool = False  # "conte di ...", which librettists like to invent


class Choice(NamedTuple):
    place: Place | None
    others: list[Place]
    confidence: float
    warning: str = ""


def choose(places: Sequence[Place], clues: Clues, gazetteer: Gazetteer) -> Choice:
    if not places:
        return Choice(None, [], 0.3, "in no gazetteer")
    has_core = places[0].layer != "geonames"
    scored = sorted(
        ((_score(place, clues, has_core, gazetteer), place) for place in places), key=lambda each: -each[0]
    )
    (top, best), others = scored[0], [place for _, place in scored[1:]]
    rivals = [(score, place) for score, place in scored[1:] if distance(place, best) > _ONE_SPOT_KM]
    if best.weight:  # a town that is only called so for short casts no doubt on one that has the name
        rivals = [(score, place) for score, place in rivals if place.weight]
    lead = top - rivals[0][0] if rivals else top
    if rivals and lead < _LEAST_LEAD:
        return Choice(None, [best, *others], 0.2, "nothing tells the places of this name apart")
    if best.layer == "geonames":
        if doubt := _doubt(best, clues, gazetteer):
            return Choice(None, [best, *others], 0.2, doubt)
        is_backed = _is_qualified(best, clues, gazetteer) or _closeness(best, clues, gazetteer) > 0.5
        confidence = 0.5 + 0.2 * is_backed + 0.1 * gazetteer.is_sizeable(best) - 0.1 * bool(rivals)
        return Choice(best, others, round(confidence, 2), "a modern town of this name; the link is a guess")
    if best.weight == 1 and is_far(best, clues, gazetteer):
        return Choice(best, others, 0.6, "a little-known place, far from the work's others")
    if not any(place.layer != "geonames" for _, place in rivals):
        return Choice(best, others, 0.95 if rivals else 1.0)
    confidence = round(min(0.95, 0.5 + lead / 8), 2)
    return Choice(best, others, confidence, "a homonym: see candidates" if confidence < 0.75 else "")


def is_far(place: Place, clues: Clues, gazetteer: Gazetteer) -> bool:
    """Whether the work has other places, and this one is near none of them."""
    return bool(place.point and clues.company) and not _closeness(place, clues, gazetteer)


def _score(place: Place, clues: Clues, has_core: bool, gazetteer: Gazetteer) -> float:
    score = place.weight + _QUALIFIED * _is_qualified(place, clues, gazetteer)
    if has_core and place.layer == "geonames":  # only a qualifier lifts a town over the core
        return score - 2
    score += _RIGHT_KIND * (place.kind == clues.kind) + _IN_COMPANY * _closeness(place, clues, gazetteer)
    if clues.source == "place":  # operas were staged and printed in towns, most of them Italian
        is_italian = any(area.title == "Italy" for area in gazetteer.ancestors(place))
        score += _ON_THE_CIRCUIT * (is_italian and place.weight >= 2)
    return score + _WRONG_ERA * bool(clues.era and place.era and place.era != clues.era)


def _is_qualified(place: Place, clues: Clues, gazetteer: Gazetteer) -> bool:
    return any(
        gazetteer.holds(area, place) or (area != place and distance(area, place) <= REACH[area.kind])
        for area in clues.qualifiers
        # All Italy is "in Europa": a town needs a narrower word.
        if area.kind != "continent" or place.layer != "geonames"
    )


def _closeness(place: Place, clues: Clues, gazetteer: Gazetteer) -> float:
    """From 0, far from every other place of the work, to 1."""
    return max((_bond(place, other, gazetteer) for other in clues.company), default=0.0)


def _bond(place: Place, other: Place, gazetteer: Gazetteer) -> float:
    if (other.kind != "continent" and gazetteer.holds(other, place)) or gazetteer.holds(place, other):
        return 1.0
    # Rome is in most casts, whatever their scene, so to share Italy counts for nothing.
    countries = (
        area for area in gazetteer.ancestors(place) if area.kind == "country" and area.title != "Italy"
    )
    is_compatriot = any(gazetteer.holds(country, other) for country in countries)
    return max(_SAME_COUNTRY * is_compatriot, 1 - distance(place, other) / _COMPANY_KM)


def _doubt(town: Place, clues: Clues, gazetteer: Gazetteer) -> str:
    """Why a modern town is no good candidate, though it has the name."""
    if _is_qualified(town, clues, gazetteer):
        return ""
    closeness = _closeness(town, clues, gazetteer)
    if clues.kind not in ("", "city", "island"):
        return f"only a town has this name, and the text speaks of a {clues.kind}"
    if any(
        area.kind in ("region", "island", "country") and distance(area, town) > _COMPANY_KM
        for area in clues.qualifiers
    ):
        return "the town of this name is not where the text puts it"
    if clues.era == "ancient" and closeness < 0.8:
        return "only a modern town has this name"
    if gazetteer.is_sizeable(town) or closeness > 0.6:
        return ""
    if clues.is_fief and (town.parent != "Italy" or town.population < _FAMOUS_FIEF):
        return "a small town has this name, but the fief may be invented"
    is_remote = town.parent != "Italy" and town.population < _LARGE_TOWN and not closeness
    if (is_remote and clues.source == "caption") or (
        clues.company and not closeness and town.population < _LARGE_TOWN
    ):
        return "the town of this name is far from the work's other places"
    return ""
