"""Choosing among the eras that share a name."""

from collections.abc import Sequence
from functools import cache

from corago_nlp.gazetteers.bundled import core_places
from corago_nlp.gazetteers.gazetteer import Gazetteer
from corago_nlp.gazetteers.place import Place
from corago_nlp.nlp.dates.eras import Era
from corago_nlp.nlp.dates.names import Naming


def choose(
    naming: Naming, places: Sequence[Place], is_dated: bool, gazetteer: Gazetteer
) -> tuple[Era, str] | None:
    """The era and a warning, or None if the setting seems to mean one that the table lacks.

    `is_dated` says that a date beside the name agrees with all of `naming.eras`.
    """
    areas = [_areas(place, gazetteer) for place in naming.lands or places]
    nearness = {
        era: max((_nearness(era.land, each, gazetteer) for each in areas), default=0) for era in naming.eras
    }
    best = max(nearness.values(), default=0)
    tied = [era for era in naming.eras if nearness[era] == best]
    if not tied:
        return None
    era = tied[0]
    if naming.lands and not best and (era.land or era.kind != "age"):  # any land may have a Medio Evo
        return None
    rivals = [each for each in tied if each.end < era.start or each.start > era.end]
    if areas and not best and era.land and not is_dated:
        # Many lands had a Restaurazione or a Carlo II; there was one Nerone.
        if rivals or (era.kind != "reign" and len(naming.key) == 1):
            return None
        if naming.key[-1].isdecimal():
            return era, f"taken for the ruler of {era.land}, though the action is elsewhere"
    if rivals and not era.is_own:
        others = ", ".join(f"{each.start} to {each.end} ({each.land})" for each in rivals)
        return era, f"the name may also mean {others}"
    return era, ""


def _areas(place: Place, gazetteer: Gazetteer) -> set[str]:
    """The titles of a place and of what holds it, up to its country."""
    titles = set()
    for area in (place, *gazetteer.ancestors(place)):
        titles.add(area.title)
        if area.kind == "country":
            break
    return titles


def _nearness(land: str, areas: set[str], gazetteer: Gazetteer) -> int:
    """Sorrento shares two areas with Naples, and one with Tuscany."""
    place = _lands().get(land)
    return len(_areas(place, gazetteer) & areas) if place else 0


@cache
def _lands() -> dict[str, Place]:
    return {place.title: place for place in core_places()}
