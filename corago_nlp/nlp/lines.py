"""The texts of a work that are parsed."""

from collections.abc import Iterator
from dataclasses import dataclass

from corago_nlp.corpus.model import Character, Work
from corago_nlp.nlp.lexicon import TITLE_PAGE
from corago_nlp.nlp.tokenise import Word, tokenise


@dataclass(frozen=True, slots=True)
class Line:
    work: Work
    source: str  # caption (a whole cast line), setting, place or title_page
    text: str
    words: list[Word]
    character: Character | None = None

    @property
    def is_title_page(self) -> bool:
        return self.source == TITLE_PAGE

    @property
    def name_end(self) -> int:
        return len(self.character.name) if self.character else 0

    @property
    def in_name(self) -> int:
        """How many of the words are in the name field."""
        return sum(word.end <= self.name_end for word in self.words)


def lines_of(work: Work) -> Iterator[Line]:
    texts = [("setting", work.setting, None), ("place", work.place, None)]
    texts.append((TITLE_PAGE, work.title_page, None))
    for source, text, character in [*texts, *(("caption", each.line, each) for each in work.cast)]:
        if words := _words(text, len(character.name) if character else 0):
            yield Line(work, source, text, words, character)


def _words(text: str, name_end: int) -> list[Word]:
    # Cut apart, so that no word straddles the two fields.
    caption = tokenise(text[name_end:], offset=name_end, opens_line=not name_end)
    return tokenise(text[:name_end]) + caption
