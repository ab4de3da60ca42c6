"""The texts of a work that are parsed, and the form in which the parser gets them."""

from collections.abc import Iterator
from dataclasses import dataclass

from corago_nlp.corpus.model import Character, Work
from corago_nlp.nlp.lexicon_tables import bundled_lexicon
from corago_nlp.nlp.parser import Parse
from corago_nlp.nlp.tokenise import Word, tokenise

# Which name a line opens with makes no difference to its tree, so one parse serves a caption's every bearer.
_ANY_NAME = "Orlando"


@dataclass(frozen=True, slots=True)
class Line:
    work: Work
    source: str  # caption (a whole cast line), setting or place
    text: str
    words: list[Word]
    character: Character | None = None

    @property
    def name_end(self) -> int:
        return len(self.character.name) if self.character else 0

    @property
    def parser_input(self) -> str:
        """Modern words, parted by spaces, with the comma that a table drops between name and caption."""
        words = [word.modern for word in self.words]
        comma = self._comma()
        if comma == 1 and words[0].istitle():
            words[0] = _ANY_NAME
        return " ".join([*words[:comma], ",", *words[comma:]] if comma else words)

    def own_parse(self, parse: Parse) -> Parse:
        """The parse of `parser_input` without the added comma."""
        comma = self._comma() + 1
        if comma == 1:
            return parse
        orphans = [index for index, (_, head, _) in enumerate(parse, 1) if head == comma]
        stand_in = parse[comma - 1][1] or orphans[0]
        kept = []
        for index, (tag, head, label) in enumerate(parse, 1):
            if head == comma:
                head, label = (0, "root") if index == stand_in else (stand_in, label)
            if index != comma:
                kept.append((tag, head - (head > comma), label))
        return kept

    def _comma(self) -> int:
        """How many words come before the added comma; 0 where the caption runs on from the name."""
        count = sum(word.end <= self.name_end for word in self.words)
        if count in (0, len(self.words)):
            return 0
        last, first = self.words[count - 1].modern, self.words[count].modern
        readings = bundled_lexicon().readings(last)
        is_honorific = count == 1 and bool(readings) and "honorific" in readings[0].entry.classes
        runs_on = "di" in (first, last) or (is_honorific and first.istitle())
        return 0 if runs_on or not last[-1].isalnum() or first in ",;:.-" else count


def lines_of(work: Work) -> Iterator[Line]:
    texts = [("setting", work.setting, None), ("place", work.place, None)]
    for source, text, character in [*texts, *(("caption", each.line, each) for each in work.cast)]:
        if words := _words(text, len(character.name) if character else 0):
            yield Line(work, source, text, words, character)


def _words(text: str, name_end: int) -> list[Word]:
    # Cut apart, so that no word straddles the two fields.
    caption = tokenise(text[name_end:], offset=name_end, opens_line=not name_end)
    return tokenise(text[:name_end]) + caption
