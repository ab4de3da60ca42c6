"""The words and names of a cast line, under keys that survive a change of spelling."""

import re
from collections import defaultdict
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from rapidfuzz.distance import OSA

from corago_nlp.nlp.lexicon import Entry, Reading
from corago_nlp.nlp.lexicon_tables import bundled_lexicon
from corago_nlp.support.spelling import fold

_WORD = re.compile(r"[^\W\d_]+")
_FOREIGN_LETTERS = str.maketrans("xkw", "scu")
_FUNCTION_WORDS = ("ADP", "DET", "PRON", "CCONJ", "AUX", "NUM")
_TITLES = frozenset({"honorific", "rank", "occupation", "age", "person", "group"})
# di, and di joined to an article: the tokeniser splits these, so the lexicon does not list them.
_OF = re.compile(r"d|di|de|del|dell[aeo]?|dei|degli?")
_JOINED = re.compile(r"(a|da|ne|su|co)(l|ll[aeo]?|i|gli?)|l|gl|un")


class Name(NamedTuple):
    printed: str  # without articles and titles: "Pasquale" of "DON PASQUALE"
    keys: tuple[str, ...]  # empty for a nameless part, such as "Un servo"


def words_in(text: str) -> list[str]:
    return _WORD.findall(text)


@lru_cache(maxsize=1 << 17)
def name_key(word: str) -> str:
    """Xerse is Serse and Bajazet is Baiazette, but Giulio is not Giulia."""
    key = fold(word).translate(_FOREIGN_LETTERS)
    return key.removesuffix("e") if len(key) > 4 else key


def name_keys(text: str) -> tuple[str, ...]:
    return tuple(name_key(word) for word in words_in(text) if meaning_of(word))


def _reading(word: str) -> Reading | None:
    return next(iter(bundled_lexicon().readings(word.capitalize())), None)


@lru_cache(maxsize=1 << 17)
def _entry(word: str) -> Entry | None:
    reading = _reading(word)
    return reading.entry if reading else None


@lru_cache(maxsize=1 << 16)
def modern_form(lemma: str, text: str) -> str:
    """The word of `text` that has this lemma, in today's spelling but with its own gender and number."""
    readings = (each for word in words_in(text) for each in bundled_lexicon().readings(word.lower()))
    return next((each.modern for each in readings if each.entry.lemma == lemma), lemma)


@lru_cache(maxsize=1 << 16)
def is_employment(lemma: str) -> bool:
    """Whether a word of relation is also a station in life, as "nutrice" is and "figlia" is not."""
    entry = _entry(lemma)
    return entry is not None and entry.relation in ("serves", "guardian_of", "confidant_of")


@lru_cache(maxsize=1 << 17)
def meaning_of(word: str) -> str:
    """One key for figlio, figliuolo and FIGLI; empty for an article, a preposition and the like."""
    entry, lower = _entry(word), word.lower()
    if _OF.fullmatch(lower) or _JOINED.fullmatch(lower) or (entry and entry.pos in _FUNCTION_WORDS):
        return ""
    return name_key(entry.lemma if entry and entry.pos != "PROPN" else word)


def _is_title(word: str) -> bool:
    entry = _entry(word)
    return entry is not None and entry.pos == "NOUN" and bool(entry.relation or entry.classes & _TITLES)


def _has_class(word: str, *classes: str) -> bool:
    entry = _entry(word)
    return entry is not None and not entry.classes.isdisjoint(classes)


@lru_cache(maxsize=1 << 16)
def proper_name(name_field: str) -> Name:
    words = words_in(name_field)
    if not words or words[0].lower() in ("un", "uno", "una") or _has_class(words[0], "group"):
        return Name("", ())
    own = next((place for place, word in enumerate(words) if _OF.fullmatch(word.lower())), len(words))
    kept = [word for word in words[:own] if is_distinctive(word)]
    if titles := [word for word in words[:own] if _is_title(word) and not _has_class(word, "honorific")]:
        is_crowd = any(reading.plural for reading in map(_reading, titles) if reading)
        kept = [word for word in kept if not (is_crowd or _describes(word, name_field))]
    # The Conte d'Almaviva is known by his title, but the Servo di Pantalone is not Pantalone.
    if not kept and 0 < own < len(words) and _has_class(words[own - 1], "rank", "apparition"):
        kept = [words[own - 1]]
    if not kept:
        return Name("", ())
    kept += words[own:]
    printed = " ".join(word.capitalize() if meaning_of(word) else word.lower() for word in kept)
    return Name(re.sub(r"\b(d|dell) ", r"\1'", printed), name_keys(printed))


def _describes(word: str, name_field: str) -> bool:
    """Beside a title, "grande" and "PRIMO" are no names."""
    entry = _entry(word)
    return (word.islower() and not name_field.islower()) or (entry is not None and entry.pos == "ADJ")


@lru_cache(maxsize=1 << 17)
def is_distinctive(word: str) -> bool:
    """Whether a word of a name tells people apart, as "Almaviva" does and "Conte" does not."""
    return bool(meaning_of(word)) and not _is_title(word)


_SHORTEST = 5
_LONGEST = 30


def are_near(first: str, second: str) -> bool:
    """Lizio and Licio; but Flavio and Flavia are two people, and so are Clistene and Plistene."""
    if min(len(first), len(second)) < _SHORTEST or {first[-1], second[-1]} == {"o", "a"}:
        return False
    return first[0] == second[0] and OSA.distance(first, second, score_cutoff=1) == 1


def near_names(keys: Iterable[str]) -> dict[str, list[str]]:
    """Two names one edit apart become equal when each loses at most one letter."""
    by_remainder: dict[str, list[str]] = defaultdict(list)
    for key in keys:
        if _SHORTEST <= len(key) <= _LONGEST:
            for remainder in {key[:place] + key[place + 1 :] for place in range(len(key) + 1)}:
                by_remainder[remainder].append(key)
    near: dict[str, set[str]] = defaultdict(set)
    for alike in by_remainder.values():
        for place, key in enumerate(alike):
            for other in alike[:place]:
                if are_near(key, other):
                    near[key].add(other)
                    near[other].add(key)
    return {key: sorted(others) for key, others in near.items()}
