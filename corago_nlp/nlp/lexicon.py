"""The words that rules know, and how a printed word finds its entry."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

from corago_nlp.support.inflection import Form, inflect, truncate
from corago_nlp.support.rdf import expand
from corago_nlp.support.spelling import fold, plain, plain_apostrophes

# Shorter words fold onto one another: "Anna" and "Ana", "Ero" and "erro".
_SHORTEST_FOLDED = 5
TITLE_PAGE = "title_page"  # the class of words that are known in title pages alone


@dataclass(frozen=True, slots=True)
class Entry:
    lemma: str
    forms: tuple[str, ...] = ()
    pos: str = "NOUN"
    gender: str = ""
    classes: frozenset[str] = frozenset()
    relation: str = ""
    predicate: str = ""
    takes: tuple[str, ...] = ()
    family: str = ""  # of the relation
    key: str = ""  # unique in a lexicon; names the entry in RDF

    @property
    def inflects(self) -> bool:
        is_participle = self.pos == "VERB" and self.lemma.endswith("o")
        return is_participle or self.pos in ("NOUN", "ADJ")


@dataclass(frozen=True, slots=True)
class RelationType:
    name: str
    family: str
    predicate: str


class Reading(NamedTuple):
    entry: Entry
    gender: str
    plural: bool
    modern: str  # the same form in today's spelling


class Lexicon:
    """Where two entries share a form, the earlier one comes first."""

    def __init__(
        self, entries: Sequence[Entry], relations: Iterable[RelationType], for_title_pages: bool = False
    ) -> None:
        self.entries = list(entries)
        self.relations = {relation.name: relation for relation in relations}
        ties = [(each.relation, each.predicate) for each in entries if each.relation]
        ties += ((each.name, each.predicate) for each in self.relations.values())
        # By full IRI: the relation that a property states, and the property as the lexicon writes it.
        self.predicates = {expand(written): (relation, written) for relation, written in ties}
        self.classes = {name for entry in entries for name in entry.classes}
        self.readings = lru_cache(maxsize=1 << 16)(self._readings)
        self._names: dict[str, Reading] = {}
        self._phrases: dict[str, list[tuple[tuple[str, ...], Entry]]] = {}
        self._by_spelling: tuple[dict[str, list[Reading]], ...] = ({}, {}, {})
        known = (entry for entry in entries if for_title_pages or TITLE_PAGE not in entry.classes)
        forms = (form for entry in known for form in self._forms(entry))
        ranked = sorted(forms, key=lambda form: (TITLE_PAGE not in form[2].entry.classes, form[0]))
        for _, text, reading in ranked:
            for index, key in zip(self._by_spelling, _keys(text), strict=False):
                index.setdefault(key, []).append(reading)
        for phrases in self._phrases.values():
            phrases.sort(key=lambda phrase: -len(phrase[0]))

    @cached_property
    def of_title_pages(self) -> "Lexicon":
        """Their own words come first. The phrases of casts would only hide words there."""
        words = [each for each in self.entries if TITLE_PAGE in each.classes or not _is_phrase(each)]
        return Lexicon(words, self.relations.values(), for_title_pages=True)

    def _forms(self, entry: Entry) -> Iterator[tuple[int, str, Reading]]:
        """Each spelling with its rank: listed, inflected, rarer (tempio has tempi too), truncated."""
        gender = "" if entry.gender == "mf" else entry.gender
        modern = {form[1:]: form.text for form in reversed([*inflect(entry.lemma.lower(), entry.gender)])}
        older = list(_older(entry))
        for text in (plain_apostrophes(each.lower()) for each in (entry.lemma, *entry.forms, *older)):
            if " " in text:
                stems = tuple(map(_stem, text.replace("d'", "di ").split()))
                self._phrases.setdefault(stems[0], []).append((stems, entry))
            elif entry.pos == "PROPN":
                self._names.setdefault(fold(text), Reading(entry, gender, False, entry.lemma))
            elif not entry.inflects:
                usual = entry.lemma if entry.pos in ("ADP", "ADV", "CCONJ") else text
                yield 0, text, Reading(entry, gender, "plural" in entry.classes, usual)
            else:
                for number, form in enumerate(inflect(text, entry.gender)):
                    reading = Reading(entry, form.gender, form.plural, _modern(form, modern, entry))
                    is_rarer = form.plural and (text.endswith("io") or text.endswith("a") and gender == "m")
                    yield 2 if is_rarer or text in older else min(number, 1), form.text, reading
                    if short := truncate(form.text) if not form.plural else None:
                        yield 3, short, reading

    def _readings(self, word: str) -> Sequence[Reading]:
        """What `word` may be, likeliest first. A listed name wins where the word has a capital."""
        text = plain_apostrophes(word.lower())
        name = self._names.get(fold(text)) if word[:1].isupper() else None
        if name and (text == name.modern.lower() or text not in self._by_spelling[0]):  # Età is not Eeta
            return [name]
        for spelling in dict.fromkeys((text, text.rstrip("'"))):
            for index, key in zip(self._by_spelling, _keys(spelling), strict=False):
                found = index.get(key, [])
                if _is_stressed_last(spelling) and index is not self._by_spelling[0]:  # Mimì is not "mimi"
                    found = [each for each in found if _is_stressed_last(each.modern)]
                if found:
                    return found
        # An elided vowel: "amic'", "moglier'".
        return self._by_spelling[0].get(text[:-1] + "o", []) if text.endswith("'") and len(text) > 4 else []

    def phrase_at(self, words: Sequence[str], start: int) -> tuple[Entry, int] | None:
        """The longest entry of several words that begins at `start`, with its length."""
        for stems, entry in self._phrases.get(_stem(words[start]), ()):
            if stems == tuple(map(_stem, words[start : start + len(stems)])):
                return entry, len(stems)
        return None


def _is_phrase(entry: Entry) -> bool:
    return " " in entry.lemma


def _older(entry: Entry) -> Iterator[str]:
    """Endings that any name of a calling may have: cavaliero, fornaro."""
    for modern, older in (("iere", "iero"), ("aio", "aro"), ("aia", "ara")):
        if entry.pos == "NOUN" and "occupation" in entry.classes and entry.lemma.endswith(modern):
            yield entry.lemma.removesuffix(modern) + older


def _keys(text: str) -> tuple[str, ...]:
    keys = (text, plain(text).replace("v", "u"))
    return (*keys, fold(text)) if len(text) >= _SHORTEST_FOLDED else keys


def _is_stressed_last(text: str) -> bool:
    """Old printers put an idle accent on words of one syllable: "rè", "frà"."""
    return len(text) > 3 and text[-1] in "àáèéìíòóùú"


def _modern(form: Form, modern: dict[tuple[str, bool], str], entry: Entry) -> str:
    return modern.get((form.gender, form.plural)) or modern.get(("m", form.plural), entry.lemma)


@lru_cache(maxsize=1 << 16)
def _stem(word: str) -> str:
    """A phrase agrees throughout (promessa sposa, promessi sposi), so its words are compared unended."""
    key = fold(word)
    return key.rstrip("aeio") if len(key) > 3 else key
