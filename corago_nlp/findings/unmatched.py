"""The table `unmatched`: each word of a cast line that gave no relation, and why."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from corago_nlp.corpus.model import Work
from corago_nlp.engine.inferences import Inferences, Nodes
from corago_nlp.findings.edited_row import EditedRow
from corago_nlp.findings.index import RunIndex
from corago_nlp.findings.kind import Evidence, Fact, Finding, Reviewable
from corago_nlp.nlp.sentence import Sentence, Token
from corago_nlp.nlp.token_graph import token_iri
from corago_nlp.support.keys import stable_id
from corago_nlp.support.spelling import plain
from corago_nlp.support.tables.cells import UnclearError

NO_LEXICON = "the word is in no lexicon"
NO_RELATION = "the word has no relation in the lexicon"
NO_PATTERN = "no pattern fits this tree"
NOT_IN_CAST = "the object is not in the cast"
NO_OBJECT = "the line does not say of whom"
NO_ANTECEDENT = "the pronoun has no sure antecedent"
NOT_OF_SPEAKER = "the word is negated or only hoped for, or may be said of someone else"
SEVERAL_FIT = "the object fits several members of the cast"
UNEXPLAINED_NAME = "no word explains this name"

# Said of whom these are goes without saying, so they are no miss when they stand alone.
_COMPLETE_ALONE = ("occupation", "office", "prepositional", "requital")


@dataclass(frozen=True, slots=True, kw_only=True)
class Unmatched(Finding):
    name: str
    caption: str
    word: str
    reason: str
    character_id: str


def unmatched_id(work_id: str, character_id: str, word: str) -> str:
    return stable_id(UnmatchedWords.id_prefix, work_id, character_id, plain(word))


def unmatched_of(**cells: str) -> Unmatched:
    id_ = unmatched_id(cells["work_id"], cells["character_id"], cells["word"])
    return Unmatched(id=id_, rule="", **cells)  # type: ignore[arg-type]


class UnmatchedWords(Reviewable[Unmatched]):
    """A curator closes these and notes them. They state no fact, so nothing publishes or scores them."""

    name, noun, id_prefix = "unmatched", "unmatched word", "m"
    row_type = Unmatched
    judged = ("title", "subject", "mention", "caption", "work_id", "subject_id")
    renamed = {"subject": "name", "subject_id": "character_id", "mention": "word"}
    editable, aspects = (), {}
    closing_words = ("closed", "chiuso", "chiusa")

    @property
    def columns(self) -> list[str]:
        return [
            "title",
            "name",
            "caption",
            "word",
            "decision",
            "note",
            "reason",
            "work_id",
            "character_id",
            "id",
        ]

    def find(self, evidence: Evidence) -> Iterable[Unmatched]:
        rows = (
            unmatched_of(
                title=miss.sentence.line.work.title,
                name=character.name,
                caption=character.caption,
                word=miss.sentence.printed(miss.word),
                reason=miss.reason,
                work_id=miss.sentence.line.work.work_id,
                character_id=character.character_id,
            )
            for miss in misses_in(evidence)
            if (character := miss.sentence.line.character)
        )
        return {row.id: row for row in rows}.values()

    def summary(self, rows: Sequence[Unmatched]) -> str:
        return "words and names that gave no relation"

    def identity(self, fact: Fact) -> tuple[str, ...]:
        return fact["work_id"], fact["subject_id"], plain(fact["mention"])

    def edited(self, row: EditedRow, start: Fact | None, work: Work, index: RunIndex) -> Fact:
        raise UnclearError(
            "no row can be added here; add the tie in relations.csv, and write no under decision"
        )


UNMATCHED = UnmatchedWords()


@dataclass(frozen=True, slots=True)
class Miss:
    sentence: Sentence
    word: Token
    reason: str
    object: Token | None = None


def misses_in(evidence: Evidence) -> list[Miss]:
    relations = evidence.inferences.findings["Relation"]
    used = {each.get(name) for each in relations for name in ("term", "objectWord")}
    by_word: dict[Token, Miss] = {}
    for iri, sentence in evidence.sentences.items():
        if sentence.line.character:
            for miss in _Line(sentence, iri, evidence.inferences, evidence.nodes, used).misses():
                by_word.setdefault(miss.word, miss)
    return list(by_word.values())


def distance(term: Token, other: Token) -> tuple[bool, int]:
    """How unlikely `other` is as the term's object: most follow it closely."""
    return other.index < term.index, abs(other.index - term.index)


class _Line:
    def __init__(
        self, sentence: Sentence, iri: str, inferences: Inferences, nodes: Nodes, used: set[str]
    ) -> None:
        self._sentence, self._iri, self._inferences, self._nodes = sentence, iri, inferences, nodes
        self._units = sentence.units
        self._unused = [token for token in self._units if token_iri(iri, token) not in used]
        self._persons = [
            token
            for token in self._unused
            if _is_person(token) and (token.names or not token.in_name) and not self._has(token, "aliasOf")
        ]

    def _has(self, token: Token, mark: str) -> bool:
        return bool(self._inferences.marks(token_iri(self._iri, token), mark))

    def _marked(self, token: Token, mark: str) -> list[Token]:
        iris = self._inferences.marks(token_iri(self._iri, token), mark)
        return [self._nodes.tokens[each][1] for each in iris if each in self._nodes.tokens]

    def misses(self) -> Iterator[Miss]:
        for token in self._unused:
            if token.entry and token.entry.relation and not (token.name and token.in_name):
                yield from self._of_term(token)
            elif token in self._persons:
                yield from self._of_person(token)

    def _of_term(self, term: Token) -> Iterator[Miss]:
        objects, is_stated = self._marked(term, "pointsTo"), self._has(term, "states")
        pronoun = next((each for each in objects if each.has_class("pronoun", "possessive")), None)
        person = next((each for each in objects if _is_person(each) or _is_title(each)), None)
        others = (each for each in self._persons if each is not term)
        nearest = min(others, key=lambda each: distance(term, each), default=None)
        if objects and (self._has(term, "noTie") or not is_stated) and term.label != "amod":
            yield Miss(self._sentence, term, NOT_OF_SPEAKER, objects[0])
        elif person and len(person.names) > 1:
            yield Miss(self._sentence, term, SEVERAL_FIT, person)
        elif pronoun or person:
            yield Miss(self._sentence, term, NO_ANTECEDENT if pronoun else NOT_IN_CAST, pronoun or person)
        elif term.has_class(*_COMPLETE_ALONE):
            return
        elif not is_stated:
            if term.label != "amod":  # "figlio primogenito" is one tie
                yield Miss(self._sentence, term, NOT_OF_SPEAKER, nearest)
        elif objects and not (nearest and nearest.names):
            yield Miss(self._sentence, term, NOT_IN_CAST, objects[0])
        else:
            labels = (each.label for each in self._sentence.tokens if each.head == term.index)
            has_object = nearest or any(label.startswith(("nmod", "obl", "obj")) for label in labels)
            yield Miss(self._sentence, term, NO_PATTERN if has_object else NO_OBJECT, nearest)

    def _of_person(self, person: Token) -> Iterator[Miss]:
        place = self._units.index(person)
        before, after = self._units[:place], self._units[place + 1 :]
        if person.has_class("possessive"):
            unlike_adjectives = [each for each in after if not (each.entry and each.label == "amod")]
            head = _head(unlike_adjectives[:1]) or _head(before)
        elif prepositions := self._marked(person, "preposition"):
            head = _head([each for each in before if each.index < prepositions[0].index])
            if person.has_class("pronoun") and (head is None or head.name):  # "di lui pigionale"
                head = _head(after[:1]) or head
        elif person.names and before and before[-1].upos == "VERB" and not before[-1].entry:
            head = before[-1]  # "che protegge Lucia"
        else:
            return
        if head is None or (head.name and self._is_surely_name(head)):
            yield Miss(self._sentence, person, UNEXPLAINED_NAME)
        elif head.entry is None:
            yield Miss(self._sentence, head, NO_LEXICON, person)
        elif head.entry.relation:
            if person.names and head in self._unused and self._has(head, "states"):
                yield Miss(self._sentence, head, NO_PATTERN, person)
        elif person.names or not head.has_class("rank", "thing"):
            yield Miss(self._sentence, head, NO_RELATION, person)

    def _is_surely_name(self, token: Token) -> bool:
        """Any unknown word with a capital counts as a name, "Pigionale" too."""
        return bool(token.in_name or token.names or token.known_person or self._has(token, "preposition"))


def _is_person(token: Token) -> bool:
    is_pronoun = token.has_class("possessive") or (token.has_class("pronoun") and token.pos == "PRON")
    return bool(token.names or is_pronoun or (token.name and (token.known_person or token.ner != "LOC")))


def _is_title(token: Token) -> bool:
    return token.has_class("rank") and not token.plural


def _head(words: list[Token]) -> Token | None:
    """The last of `words` that may govern a complement."""
    words = [word for word in words if word.text[0].isalpha() or word.text in ",;:."]
    # The tagger often takes an unknown noun for an adjective.
    last = next(
        (each for each in words[-1:] if each.pos == "ADJ" or not each.entry and each.text.isalpha()), None
    )
    for word in reversed(words):
        if word.name and last and not last.entry and not last.demonym:
            break
        if word.pos in ("NOUN", "VERB", "PROPN") or word.has_class("governing"):
            return word
        if word.pos in ("PUNCT", "CCONJ", "ADP"):
            break
    return last
