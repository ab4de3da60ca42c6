"""A name that may be a place's or a people's, and what the token graph says of it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING

from corago_nlp.spelling import plain
from corago_nlp.vocabulary import literal

if TYPE_CHECKING:
    from corago_nlp.nlp.sentence import Token


@dataclass(slots=True, eq=False)
class PlaceName:
    """Its context is read from word order alone, so it holds where the parser errs."""

    tokens: list["Token"]
    text: str  # as printed
    standing: str  # in the gazetteer: major, minor, town, near, none, or people for a demonym
    whole: str = ""  # "Tebe d'Egitto", where the gazetteer lists the name with its qualifier
    preposition: str = ""
    article: str = ""  # singular or plural
    before: "Token | None" = None  # the word before it, with no preposition or article between
    governor: "Token | None" = None  # the word before its preposition, adjectives apart
    listed_after: "PlaceName | None" = None  # "di Svezia e di Norvegia"
    is_word: bool = False  # a common word of the lexicon too
    is_numbered: bool = False  # "Baldovino IV"

    @property
    def also(self) -> str:
        """What else it may be. Known only once the names of the cast are found."""
        first = self.tokens[0]
        unit = first.part_of or first
        if self.standing == "people":
            return "cast" if first.capitalised and unit.names and not self.article else "nothing"
        is_own_name = first.in_name and first.ner == "PER" and not self.preposition
        if is_own_name or self.is_numbered or (self.before and _names_person(self.before)):
            return "person"
        is_alone = len(self.tokens) == 1 or self.standing == "none"
        if is_alone and (unit.names or (unit.names_nearly and self.standing not in ("major", "minor"))):
            return "cast"
        if is_alone and any(map(self._is_given_name, self.tokens)):
            return "given name"
        if not any(token.capitalised for token in self.tokens):
            return "lower case"
        return "word" if self.is_word else "nothing"

    def _is_given_name(self, token: "Token") -> bool:
        """A well-known place is not lost to a name that it only folds onto: Lucca is not Luca."""
        if token.entry is None or not token.has_class("name"):
            return False
        spellings = map(plain, (token.entry.lemma, *token.entry.forms))
        return self.standing != "major" or plain(token.text) in spellings


def _names_person(word: "Token") -> bool:
    """Whether the name after it is a person's: "re Ciro", "Don Alfeo", "Lucio Albano"."""
    if word.entry is None:
        return word.ner == "PER" or (word.index > 1 and word.capitalised and not word.known_place)
    is_title = word.has_class("honorific", "rank", "name", "age") or bool(word.entry.relation)
    return is_title and not word.plural


def place_facts(name: PlaceName, source: str, nodes: Mapping["Token", str]) -> Iterator[str]:
    """Statements about the name's first token. None is optional that a rule would have to ask for twice."""
    also = name.also
    if also in ("person", "cast") and name.standing == "none" and not name.preposition:
        return  # most names are such, and no rule can want them
    kind = "peopleName" if name.standing == "people" else "placeName"
    yield (
        f'cn:{kind} {literal(name.text)} ; cn:standing "{name.standing}" ; cn:foundIn "{source}" ; '
        f'cn:also "{also}" ; cn:introducedBy {literal(name.preposition)} ; cn:article "{name.article}"'
    )
    for predicate, word in (("follows", name.before), ("governor", name.governor)):
        if word:
            yield f"cn:{predicate} {nodes[word.part_of or word]}"
    if name.listed_after:
        yield f"cn:listedAfter {nodes[name.listed_after.tokens[0]]}"
