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
NO_OBJECT = "the line does not say of whom"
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
    unused = [
        each
        for each in units
        if (_is_person(each) or each.has_class("possessive"))
        and token_iri(iri, each) not in used
        and not (each.in_name and not each.names)
        and not inferences.marks(token_iri(iri, each), "aliasOf")
    ]
    for place, token in enumerate(units):
        node = token_iri(iri, token)
        if node in used:
            continue
        if token.entry and token.entry.relation and not (token.name and token.in_name):
            objects = [
                nodes.tokens[each][1] for each in inferences.marks(node, "pointsTo") if each in nodes.tokens
            ]
            is_stated = bool(inferences.marks(node, "states"))
            if is_stated or not inferences.marks(node, "skipsTo"):  # "figlio primogenito" is one tie
                yield from _of_term(sentence, token, objects, unused, is_stated)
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


def _of_term(
    sentence: Sentence, term: Token, objects: list[Token], unused: list[Token], is_stated: bool
) -> Iterator[Miss]:
    """`objects` are what the term points to; `unused` are the line's persons that are in no relation."""
    pronoun = next((each for each in objects if each.has_class("pronoun", "possessive")), None)
    person = next(filter(_is_person, objects), None)
    if pronoun or person:
        yield Miss(sentence, term, NO_ANTECEDENT if pronoun else NOT_IN_CAST, pronoun or person)
    elif not term.has_class(*_COMPLETE_ALONE):
        others = [each for each in unused if each is not term]
        nearest = min(others, key=lambda each: distance(term, each), default=None)
        if objects:
            yield Miss(sentence, term, NOT_IN_CAST, objects[0])
        elif not is_stated:
            yield Miss(sentence, term, NOT_OF_SPEAKER, nearest)
        else:
            yield Miss(
                sentence,
                term,
                NO_PATTERN if nearest or _has_complement(sentence, term) else NO_OBJECT,
                nearest,
            )


def distance(term: Token, other: Token) -> tuple[bool, int]:
    """How unlikely `other` is as the term's object: most follow it closely."""
    return other.index < term.index, abs(other.index - term.index)


def _has_complement(sentence: Sentence, term: Token) -> bool:
    return any(
        each.head == term.index and each.label.startswith(("nmod", "obl", "obj")) for each in sentence.tokens
    )


def _of_head(sentence: Sentence, head: Token | None, person: Token) -> Iterator[Miss]:
    if head is None or head.in_name and head.name:
        yield Miss(sentence, person, UNEXPLAINED_NAME)
    elif head.entry is None:
        yield Miss(sentence, head, NO_LEXICON, person)
    elif not head.entry.relation and (person.names or not head.has_class("rank", "thing")):
        yield Miss(sentence, head, NO_RELATION, person)
