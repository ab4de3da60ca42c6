"""A parsed line: its tokens, with what the lexicon says of each."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from corago_nlp.corpus.model import Character
from corago_nlp.nlp.lexicon import Entry, Lexicon, Reading
from corago_nlp.nlp.lines import Line
from corago_nlp.nlp.parser import Parse
from corago_nlp.nlp.place_name import PlaceName
from corago_nlp.nlp.tokenise import spelling_of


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
    place: PlaceName | None = None  # on the first token of a name that may be a place or a people
    known_person: bool = False
    name: str = ""  # the proper name in this word or phrase, as printed
    name_keys: Sequence[str] = ()
    names: Sequence[Character] = ()  # the other members of the cast that it fits best
    names_nearly: Sequence[Character] = ()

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


def join(tokens: Sequence[Token], head: Token) -> None:
    head.parts = tokens
    for token in tokens:
        token.part_of = None if token is head else head


def read_sentence(line: Line, parse: Parse, lexicon: Lexicon) -> Sentence:
    tokens = []
    for index, (word, (upos, head, label)) in enumerate(zip(line.words, parse, strict=True), 1):
        spelling = spelling_of(word.text)
        token = Token(index, word.text, word.start, word.end, word.modern, upos, head, label, False)
        token.in_name = word.end <= line.name_end
        if reading := _best(lexicon.readings(spelling), upos):
            token.entry, token.gender, token.plural = reading.entry, reading.gender, reading.plural
            token.lemma = reading.entry.lemma
        tokens.append(token)
    _find_phrases(tokens, line, lexicon)
    return Sentence(line, tokens)


def _best(readings: Sequence[Reading], upos: str) -> Reading | None:
    return next((each for each in readings if each.entry.pos == upos), readings[0] if readings else None)


def _find_phrases(tokens: list[Token], line: Line, lexicon: Lexicon) -> None:
    words, start = [word.modern for word in line.words], 0
    while start < len(tokens):
        entry, length = lexicon.phrase_at(words, start) or (None, 1)
        parts = tokens[start : start + length]
        start += length
        if entry:
            inside = range(parts[0].index, parts[-1].index + 1)
            head = next(part for part in parts if part.head not in inside)
            gender = entry.gender if entry.gender in ("m", "f") else parts[0].gender
            for part in parts:
                part.entry = None
            head.entry, head.gender, head.plural = entry, gender, parts[0].plural
            join(parts, head)
