"""The main historical theatres, known by any of their spellings. docs/questions.md describes the tables."""

import csv
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cache, lru_cache
from pathlib import Path

from corago_nlp.gazetteers.bundled import core_places
from corago_nlp.gazetteers.keys import key_of
from corago_nlp.support.spelling import fold, words_of

THEATRES = Path(__file__).with_name("data") / "theatres.tsv"
WORDS = THEATRES.with_name("theatre-words.tsv")
_MISPRINT = 0.92  # one letter lost or added, in a word of seven or more
_LONGEST_NAME = 300

Words = frozenset[str]


@dataclass(frozen=True, slots=True)
class Theatre:
    key: str
    name: str
    city: str


@dataclass(frozen=True, slots=True)
class _Entry:
    theatre: Theatre
    names: tuple[Words, ...]  # which tell it anywhere
    names_in_city: tuple[Words, ...]  # which other cities have too
    words: Words  # all that may stand in its name

    def fits(self, text: str, city: str) -> bool:
        """One of its names is there, and no word that is foreign to it: that may tell another house."""
        cities = _names_of_city(self.theatre.city)
        if city and key_of(city) not in cities.values():
            return False
        named = next((each for each in cities if each in text), "")
        words = _words(text)
        rest = _words(text.replace(named, " ")) if named else words
        names = self.names + self.names_in_city if city or named else self.names
        # "Nuovo" may adorn San Carlo, but a "Real Teatro Nuovo" need not be the Teatro Nuovo.
        return any(
            name <= words and rest - self.words <= (_epithets() if name - _epithets() else frozenset())
            for name in names
        )


@lru_cache(maxsize=1 << 12)
def theatre_named(text: str, city: str = "") -> Theatre | None:
    """None if it is unknown, or if several cities have such a theatre and neither argument says which."""
    if len(text) > _LONGEST_NAME:
        return None
    spaced = _spaced(text)
    words = _words(spaced)
    found = [entry for entry in _entries() if words & entry.words and entry.fits(spaced, city.strip())]
    if len(found) > 1:  # the Malibran stands at S. Giovanni Grisostomo, and is named by the longer name
        found = [entry for entry in found if all(words & entry.words >= words & e.words for e in found)]
    return found[0].theatre if len(found) == 1 else None


def theatres() -> list[Theatre]:
    return [entry.theatre for entry in _entries()]


def _spaced(text: str) -> str:
    return f" {' '.join(words_of(text))} "


@lru_cache(maxsize=1 << 12)
def _words(text: str) -> Words:
    """The words of a user's text, with misprints mended."""
    return frozenset(filter(None, (_standard().get(word, word) for word in map(_mended, _folded(text)))))


@lru_cache(maxsize=1 << 12)
def _mended(word: str) -> str:
    known = _vocabulary()
    return word if word in known else next(iter(get_close_matches(word, known, 1, _MISPRINT)), word)


def _folded(text: str) -> list[str]:
    return [fold(word) for word in words_of(text)]


def _rows(path: Path) -> list[dict[str, str]]:
    lines = path.read_text("utf-8-sig").splitlines()
    return list(csv.DictReader(lines, delimiter="\t", quoting=csv.QUOTE_NONE, restval=""))


@cache
def _standard() -> dict[str, str]:
    """The word for which each spelling stands; none for particles and honorifics."""
    return {each: fold(row["word"]) for row in _rows(WORDS) for each in _folded(row["spellings"])}


@cache
def _epithets() -> Words:
    return frozenset(fold(row["word"]) for row in _rows(WORDS) if row["kind"] == "epithet")


@cache
def _vocabulary() -> Words:
    return frozenset(_standard()).union(*(entry.words for entry in _entries()))


@cache
def _entries() -> list[_Entry]:
    entries = []
    for row in _rows(THEATRES):
        names, in_city, others = (_names(row[each]) for each in ("names", "names_in_city", "other_words"))
        words = frozenset[str]().union(*names, *in_city, *others)
        entries.append(_Entry(Theatre(row["key"], row["name"], row["city"]), names, in_city, words))
    return entries


def _names(cell: str) -> tuple[Words, ...]:
    names = (frozenset(_standard().get(w, w) for w in _folded(name)) - {""} for name in cell.split("|"))
    return tuple(filter(None, names))


@cache
def _names_of_city(city: str) -> dict[str, str]:
    """Its names, the longest first, with their keys. They are not folded, or Reggio would be "regio"."""
    places = [place for place in core_places() if place.kind in ("city", "island") and city in place.names]
    names = {city, *(name for place in places for name in (*place.names, place.label))}
    return {_spaced(name): key_of(name) for name in sorted(names, key=lambda name: (-len(name), name))}
