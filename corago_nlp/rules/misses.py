"""Why a word of a cast line gave no relation."""

from collections.abc import Iterator
from dataclasses import dataclass

from corago_nlp.nlp.sentence import Sentence, Token
from corago_nlp.nlp.token_graph import token_iri
from corago_nlp.rules.inferences import Inferences, Nodes

NO_LEXICON = "the word is in no lexicon"
NO_RELATION = "the word has no relation in the lexicon"
NO_PATTERN = "no pattern fits this tree"
NOT_IN_CAST = "the object is not in the cast"
NO_ANTECEDENT = "the pronoun has no sure antecedent"
NOT_OF_SPEAKER = "the word is negated, or is said of someone else"
UNEXPLAINED_NAME = "no word explains this name"

# Said of whom these are goes without saying, so they are no miss when they stand alone.
_COMPLETE_ALONE = ("occupation", "office", "prepositional", "requital")


@dataclass(frozen=True, slots=True)
class Miss:
    sentence: Sentence
    word: Token
    reason: str
    object: Token | None = None


def misses_of(
    sentence: Sentence, iri: str, inferences: Inferences, nodes: Nodes, used: set[str]
) -> list[Miss]:
    """`used` holds the IRIs of the tokens that are in some relation."""
    by_word = {miss.word: miss for miss in _misses(sentence, iri, inferences, nodes, used)}
    return list(by_word.values())


def _misses(
    sentence: Sentence, iri: str, inferences: Inferences, nodes: Nodes, used: set[str]
) -> Iterator[Miss]:
    units = sentence.units
    for place, token in enumerate(units):
        node = token_iri(iri, token)
        if node in used:
            continue
        if token.entry and token.entry.relation and not (token.name and token.in_name):
            objects = [
                nodes.tokens[each][1] for each in inferences.marks(node, "pointsTo") if each in nodes.tokens
            ]
            yield from _of_term(sentence, token, objects, bool(inferences.marks(node, "states")))
        elif _is_person(token) and (prepositions := inferences.marks(node, "preposition")):
            if not inferences.marks(node, "aliasOf") and not (token.in_name and not token.names):
                before = units[: units.index(nodes.tokens[prepositions[0]][1])]
                yield from _of_head(sentence, _head(before), token)
        elif token.has_class("possessive"):
            yield from _of_head(sentence, _head(units[:place:-1]), token)


def _is_person(token: Token) -> bool:
    is_pronoun = token.has_class("pronoun") and token.pos == "PRON"
    return bool(token.names or is_pronoun or (token.name and (token.known_person or token.ner != "LOC")))


def _head(words: list[Token]) -> Token | None:
    """The last of `words` that may govern a complement."""
    for word in reversed(words):
        if word.pos in ("NOUN", "VERB", "PROPN") or word.has_class("governing"):
            return word
        if word.pos in ("PUNCT", "CCONJ", "ADP"):
            break
    return next((word for word in words[-1:] if word.pos == "ADJ"), None)


def _of_term(sentence: Sentence, term: Token, objects: list[Token], is_stated: bool) -> Iterator[Miss]:
    pronoun = next((each for each in objects if each.has_class("pronoun", "possessive")), None)
    person = next(filter(_is_person, objects), None)
    if pronoun or person:
        yield Miss(sentence, term, NO_ANTECEDENT if pronoun else NOT_IN_CAST, pronoun or person)
    elif not term.has_class(*_COMPLETE_ALONE):
        reason = NOT_IN_CAST if objects else NO_PATTERN if is_stated else NOT_OF_SPEAKER
        yield Miss(sentence, term, reason, next(iter(objects), None))


def _of_head(sentence: Sentence, head: Token | None, person: Token) -> Iterator[Miss]:
    if head is None or head.in_name and head.name:
        yield Miss(sentence, person, UNEXPLAINED_NAME)
    elif head.entry is None:
        yield Miss(sentence, head, NO_LEXICON, person)
    elif not head.entry.relation and (person.names or not head.has_class("rank", "thing")):
        yield Miss(sentence, head, NO_RELATION, person)
