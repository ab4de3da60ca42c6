"""Looking a name up in the user's places, the core and the towns, in that order."""

from collections.abc import Iterator, Sequence
from functools import cached_property, lru_cache
from typing import NamedTuple

from rapidfuzz import process
from rapidfuzz.distance import OSA

from corago_nlp.gazetteers.bundled import core_places, towns_called, towns_named
from corago_nlp.gazetteers.keys import key_of, keys_of
from corago_nlp.gazetteers.place import Place, distance
from corago_nlp.support.inflection import inflect, truncate
from corago_nlp.support.spelling import plain

_SHORTEST_NEAR, _SHORTEST_CHANGED, _SHORTEST_TWO_OFF = 6, 8, 13
_SIZEABLE_IN_ITALY, _SIZEABLE_IN_EUROPE = 15_000, 100_000
_SAME_TOWN_KM = 30


class Listing(NamedTuple):
    """What the gazetteer says of a name."""

    standing: str  # major, minor, town, near or none; docs/places.md explains them
    places: tuple[Place, ...] = ()


class People(NamedTuple):
    plural: bool
    places: list[Place]


class Gazetteer:
    def __init__(self, own: Sequence[Place] = ()) -> None:
        self._places = [*own, *core_places()]
        self._by_title = {place.title: place for place in reversed(self._places) if place.title}
        self.look_up = lru_cache(maxsize=1 << 16)(self._look_up)
        self.near = lru_cache(maxsize=1 << 14)(self._near)
        self.ancestors = lru_cache(maxsize=1 << 14)(self._ancestors)

    @cached_property
    def _by_key(self) -> dict[str, list[Place]]:
        named = [(name, place) for place in self._places for name in place.names]
        by_key: dict[str, list[Place]] = {}
        for key, (_, place) in zip(keys_of(name for name, _ in named), named, strict=True):
            if _may_join(known := by_key.setdefault(key, []), place):
                known.append(place)
        return by_key

    @cached_property
    def openings(self) -> set[str]:
        """The keys of the words that begin a name of the core or of the user."""
        return {key.partition(" ")[0] for key in self._by_key}

    @cached_property
    def _peoples(self) -> dict[str, People]:
        forms = [(*form, place) for place in self._places for each in place.demonyms for form in _forms(each)]
        peoples: dict[str, People] = {}
        for key, (_, plural, place) in zip(keys_of(form[0] for form in forms), forms, strict=True):
            if _may_join(known := peoples.setdefault(key, People(plural, [])).places, place):
                known.append(place)
        return peoples

    def people(self, word: str) -> People | None:
        return self._peoples.get(key_of(word))

    def is_core(self, name: str) -> bool:
        """Whether the user or the core has it, which needs no table of towns."""
        return key_of(name) in self._by_key

    def _look_up(self, name: str) -> Listing:
        key = key_of(name)
        core = self._by_key.get(key) or self._by_key.get(key.replace(" ", ""), [])
        if core and core[0].layer == "user":
            return Listing("major", tuple(core))
        # Folding brings Canne and Cane together; the very spelling counts for more.
        core = [place for place in core if spells(place, name)] or core
        named = towns_named(key) or towns_named(key.replace(" ", ""))
        called = (
            town
            for town in towns_called(key.replace(" ", ""))
            if all(town.title != each.title for each in named)
        )
        towns = [
            town for town in (*named, *called) if all(distance(town, place) > _SAME_TOWN_KM for place in core)
        ]
        if core:
            return Listing("major" if max(place.weight for place in core) > 1 else "minor", (*core, *towns))
        is_sizeable = any(map(self.is_sizeable, named))
        return Listing("minor" if is_sizeable else "town" if towns else "none", (*towns,))

    def _near(self, name: str) -> Listing:
        """The one name of the core that is a slip away, with the same first letter."""
        key = key_of(name)
        if len(key) < _SHORTEST_NEAR:
            return Listing("none")
        allowed = 2 if len(key) >= _SHORTEST_TWO_OFF else 1
        alike = self._by_initial.get(key[0], [])
        found = process.extract(key, alike, scorer=OSA.distance, score_cutoff=allowed, limit=None)
        best = {tuple(self._by_key[each]) for each, _, _ in found if _may_be_slip(key, each)}
        return Listing("near", best.pop()) if len(best) == 1 else Listing("none")

    @cached_property
    def _by_initial(self) -> dict[str, list[str]]:
        """Rare places are left out: a name one letter from one is likelier a place that we lack."""
        keys: dict[str, list[str]] = {}
        for key, places in self._by_key.items():
            if any(place.weight > 1 or place.layer == "user" for place in places):
                keys.setdefault(key[:1], []).append(key)
        return keys

    def _ancestors(self, place: Place) -> list[Place]:
        """The areas that hold a place, innermost first."""
        chain = [place]
        while (parent := self._by_title.get(chain[-1].parent)) and parent not in chain:
            chain.append(parent)
        return chain[1:]

    def holds(self, area: Place, place: Place) -> bool:
        return any(each.title == area.title for each in self.ancestors(place))

    def is_sizeable(self, town: Place) -> bool:
        """Far-off towns are left out: Olinda, Aurora and Orlando are people long before they are places."""
        if town.parent == "Italy":
            return town.population >= _SIZEABLE_IN_ITALY
        return town.population >= _SIZEABLE_IN_EUROPE and self.holds(self._by_title["Europe"], town)


def spells(place: Place, name: str) -> bool:
    return plain(name) in map(plain, place.names)


def _may_be_slip(key: str, listed: str) -> bool:
    """In a short name, another letter in the middle makes another name: Canissa is not Canossa."""
    is_changed = len(key) == len(listed) and key[:-1] != listed[:-1] and sorted(key) != sorted(listed)
    return not is_changed or len(key) >= _SHORTEST_CHANGED


def _may_join(known: list[Place], place: Place) -> bool:
    """The user's places come first, and shut the bundled ones out."""
    return not known or (known[0].layer == place.layer and place not in known)


def _forms(demonym: str) -> Iterator[tuple[str, bool]]:
    for form in inflect(demonym, ""):
        yield form.text, form.plural
    if len(demonym) > 7 and (short := truncate(demonym)):
        yield short, False
