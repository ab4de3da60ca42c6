"""A parsed line: its tokens, with what the lexicon says of each."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from corago_nlp.corpus.model import Character
from corago_nlp.nlp.lexicon import Entry, Lexicon, Reading
from corago_nlp.nlp.lines import Line
from corago_nlp.nlp.parser import Parse
from corago_nlp.nlp.tokenise import spelling_of
from corago_nlp.support.spelling import plain


@dataclass(slots=True, eq=False)
class Token:
    index: int  # from 1
    text: str
    start: int
    end: int
    lemma: str
    upos: str
    head: int  # 0 for the root
    label: str
    in_name: bool  # in the name field
    entry: Entry | None = None
    gender: str = ""
    plural: bool = False
    # A phrase of the lexicon, or a name with its title, counts as one word: its head holds all its tokens.
    parts: Sequence["Token"] = ()
    part_of: "Token | None" = None
    ner: str = ""  # PER or LOC
    known_place: bool = False
    demonym: bool = False
    place: "PlaceName | None" = None  # on the first token of a name that may be a place or a people
    known_person: bool = False
    name: str = ""  # the proper name in this word or phrase, as printed
    name_keys: Sequence[str] = ()
    names: Sequence[Character] = ()  # the other members of the cast that it fits best
    names_nearly: Sequence[Character] = ()
    bearers: int = 0  # how many other members of the cast it fits at all
    says_more: bool = False  # it has a word that the member it fits best lacks: "Roberto Douglas" for ROBERTO
    says_less: bool = False  # it lacks a word of that member's name

    @property
    def capitalised(self) -> bool:
        return self.text[:1].isupper()

    @property
    def pos(self) -> str:
        """The lexicon's part of speech, which is surer than the tagger's."""
        return self.entry.pos if self.entry else self.upos

    @property
    def span(self) -> tuple[int, int]:
        return (self.parts[0].start, self.parts[-1].end) if self.parts else (self.start, self.end)

    def has_class(self, *names: str) -> bool:
        return self.entry is not None and not self.entry.classes.isdisjoint(names)

    def forget_entry(self) -> None:
        """For a name that only looks like a word of the lexicon."""
        self.entry, self.gender, self.plural = None, "", False


@dataclass(slots=True, eq=False)
class PlaceName:
    """A name that may be a place or a people, with its context in the tree."""

    tokens: list[Token]
    text: str  # as printed
    standing: str  # in the gazetteer: major, minor, town, near, none, or people for a demonym
    whole: str = ""  # "Tebe d'Egitto", where the gazetteer lists the name with its qualifier
    preposition: str = ""
    article: str = ""  # singular or plural
    before: Token | None = None  # the word before it, with no preposition or article between
    governor: Token | None = None  # the word whose complement it is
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

    def _is_given_name(self, token: Token) -> bool:
        """A well-known place is not lost to a name that it only folds onto: Lucca is not Luca."""
        if token.entry is None or not token.has_class("name"):
            return False
        spellings = map(plain, (token.entry.lemma, *token.entry.forms))
        return self.standing != "major" or plain(token.text) in spellings


def _names_person(word: Token) -> bool:
    """Whether the name after it is a person's: "re Ciro", "Don Alfeo", "Lucio Albano"."""
    if word.place and word.place.before and _names_person(word.place.before):  # "il cav. Marino Fano"
        return True
    if word.entry is None:
        return word.ner == "PER" or (word.index > 1 and word.capitalised and not word.known_place)
    is_title = word.has_class("honorific", "rank", "occupation", "name", "age") or bool(word.entry.relation)
    return is_title and not word.plural


@dataclass(slots=True, eq=False)
class Sentence:
    line: Line
    tokens: list[Token] = field(default_factory=list)

    @property
    def units(self) -> list[Token]:
        """The words in order, with each phrase as its head alone."""
        return [token for token in self.tokens if token.part_of is None]

    def printed(self, *tokens: Token) -> str:
        """The source's own words from the first of `tokens` to the last."""
        starts, ends = zip(*(token.span for token in tokens), strict=True)
        return self.line.text[min(starts) : max(ends)]


def head_of(parts: Sequence[Token], tokens: Sequence[Token]) -> Token:
    """Which of some words of a line is nearest to its root."""

    def depth(token: Token) -> int:
        steps = 0
        while token.head:
            token, steps = tokens[token.head - 1], steps + 1
        return steps

    return min(parts, key=lambda part: (part.label == "punct", depth(part))) if len(parts) > 1 else parts[0]


def join(parts: Sequence[Token], head: Token, tokens: Sequence[Token]) -> None:
    """Make one word of `parts`. What depends on any of them depends on that word."""
    head.parts, inside = parts, {part.index for part in parts}
    for token in tokens:
        if token.index in inside:
            token.part_of = None if token is head else head
        elif token.head in inside:
            token.head = head.index


def read_sentence(line: Line, parse: Parse, lexicon: Lexicon) -> Sentence:
    tokens: list[Token] = []
    for index, (word, (upos, head, label)) in enumerate(zip(line.words, parse, strict=True), 1):
        spelling = spelling_of(word.text)
        token = Token(index, word.text, word.start, word.end, word.modern, upos, head, label, False)
        token.in_name = word.end <= line.name_end
        if reading := _best(lexicon.readings(spelling), upos, tokens[-1] if tokens else None):
            token.entry, token.gender, token.plural = reading.entry, reading.gender, reading.plural
            token.lemma = reading.entry.lemma
        tokens.append(token)
    _find_phrases(tokens, line, lexicon)
    return Sentence(line, tokens)


def _best(readings: Sequence[Reading], upos: str, previous: Token | None) -> Reading | None:
    """The tag tells "le serve" from "che serve", and the article "le cameriere" from "il cameriere"."""
    is_plural = previous is not None and previous.text.lower() == "le"
    return min(
        readings, key=lambda each: (each.entry.pos != upos, is_plural and not each.plural), default=None
    )


def _find_phrases(tokens: list[Token], line: Line, lexicon: Lexicon) -> None:
    words, start = [word.modern for word in line.words], 0
    while start < len(tokens):
        entry, length = lexicon.phrase_at(words, start) or (None, 1)
        parts = tokens[start : start + length]
        start += length
        if entry:
            head = head_of(parts, tokens)
            gender = entry.gender if entry.gender in ("m", "f") else parts[0].gender
            for part in parts:
                part.entry = None
            head.entry, head.gender, head.plural = entry, gender, parts[0].plural
            join(parts, head, tokens)
