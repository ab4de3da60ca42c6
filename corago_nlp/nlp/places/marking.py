"""Marking the names of a work that may be places, from the gazetteers and the user's NER model, if any."""

from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from corago_nlp.gazetteers.gazetteer import Gazetteer
from corago_nlp.gazetteers.theatres import theatre_named
from corago_nlp.gazetteers.user_table import read_gazetteers
from corago_nlp.nlp.lexicon import Entry
from corago_nlp.nlp.lexicon_tables import bundled_lexicon
from corago_nlp.nlp.lines import Line
from corago_nlp.nlp.places.mentions import find_mentions
from corago_nlp.nlp.places.ner import NO_NER, NerModel, labels_of, ner_input, recognise_texts
from corago_nlp.nlp.sentence import PlaceName, Sentence
from corago_nlp.support.spelling import fold
from corago_nlp.support.workers import Workers

_PREPOSITIONS = frozenset(("di", "a", "da", "in", "su", "presso", "verso", "sotto"))
_ARTICLES = frozenset(("il", "lo", "la", "l'"))


class PlaceMarker:
    """Checks the user's tables and the NER model at once, and reads the rest when it is first needed."""

    def __init__(self, gazetteers: Sequence[Path] = (), ner: Path | None = None) -> None:
        own, self.notices = read_gazetteers(gazetteers)
        self.gazetteer = Gazetteer(own)
        self.ner = NerModel.find(ner) if ner else NO_NER

    def texts_to_recognise(self, lines: Sequence[Line]) -> list[str]:
        """The texts of those lines of one work that the NER model must read."""
        if self.ner is NO_NER:
            return []
        cast = {fold(word) for line in lines for word in _own_name(line)}
        return [
            ner_input(line.words)
            for line in lines
            if not line.is_title_page and self._is_doubtful(line, cast)
        ]

    def _is_doubtful(self, line: Line, cast: set[str]) -> bool:
        """Whether a name after a preposition is explained by neither lexicon, cast nor gazetteer."""
        words, readings = [word.modern for word in line.words], bundled_lexicon().readings
        for place, word in enumerate(words):
            if not place or not word[0].isupper():
                continue
            link = place - 1 - (words[place - 1] in _ARTICLES)
            if link < 0 or words[link] not in _PREPOSITIONS or fold(word) in cast or readings(word):
                continue
            governors = readings(words[link - 1]) if link else ()
            if words[link] == "di" and any(_settles_it(each.entry) for each in governors):
                continue
            standing = self.gazetteer.look_up(word).standing
            if standing in ("none", "town") and not self.gazetteer.people(word):
                return True
        return False

    def recognise(self, texts: Iterable[str], workers: Workers, progress: bool) -> dict[str, str]:
        """The NER model's answer for each text."""
        distinct = set(texts)
        return recognise_texts(distinct, self.ner, workers, progress) if distinct else {}

    def mark(self, sentences: Sequence[Sentence], entities: Mapping[str, str]) -> None:
        """Set `place`, `known_place`, `demonym` and `ner` on one work's tokens, before names are found."""
        for sentence in sentences:
            if stored := entities and entities.get(ner_input(sentence.line.words)):
                for token, label in zip(sentence.tokens, labels_of(stored), strict=True):
                    token.ner = label if token.capitalised else ""
            for name in find_mentions(sentence, self.gazetteer):
                first = name.tokens[0]
                is_speaker = first.index == 1 and first.in_name and name.standing == "none"
                # The realms of a title page's dedicatee are no places of the work.
                if not (is_speaker or sentence.line.is_title_page):
                    first.place = name
                is_known = self._is_known(name) and (not sentence.line.is_title_page or self._is_city(name))
                for token in name.tokens:
                    token.known_place = is_known and token.capitalised
                    if name.standing in ("major", "minor", "people"):
                        token.ner = "LOC" if is_known else ""

    def _is_city(self, name: PlaceName) -> bool:
        """A village is not meant where a known theatre has its name."""
        if name.standing == "town" and theatre_named(f"Teatro {name.text}"):
            return False
        return any(place.kind == "city" for place in self.gazetteer.look_up(name.text).places)

    def _is_known(self, name: PlaceName) -> bool:
        if name.standing == "town":
            return any(town.parent == "Italy" for town in self.gazetteer.look_up(name.text).places)
        return name.standing in ("major", "minor") and any(token.capitalised for token in name.tokens)


def _settles_it(governor: Entry) -> bool:
    """Whatever a model says, "figlia di" leads to a person and "re di" to a place."""
    is_plain = bool(governor.relation) or not governor.classes.isdisjoint(("rank", "dwelling", "guise"))
    return is_plain and "office" not in governor.classes


def _own_name(line: Line) -> Iterable[str]:
    for word in line.words:
        if word.end > line.name_end or word.modern in _PREPOSITIONS:
            return
        yield word.modern
