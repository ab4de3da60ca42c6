"""A row's confidence: that of its weakest rule, times a factor for each doubt in its evidence."""

from collections.abc import Iterable, Iterator
from math import prod

from corago_nlp.corpus.model import Character
from corago_nlp.nlp.sentence import PlaceName, Sentence, Token

# Errors are too few to estimate these from, so they only put the doubts in order.
# docs/evaluation.md explains each.
FACTORS = {
    # how a tie's object was found
    "name fits several": 0.7,
    "name says more": 0.7,
    "outside the cast": 0.8,
    "object has a tie": 0.85,
    "title": 0.92,
    "other line": 0.96,
    "name says less": 0.97,
    "line passed": 0.97,
    # how hard the line is to parse
    "straight after a name": 0.8,
    "in the name field": 0.85,
    "tagged otherwise": 0.9,
    "unknown word": 0.95,
    "edge": 0.98,
    "word between": 0.99,
    # whether a name is a place's
    "other meaning": 0.85,
    "no preposition": 0.9,
    "little known": 0.9,
    "far from the others": 0.95,
    "after a title": 0.97,
    # where a name on a title page ends
    "broken name": 0.6,
}
_LEAST = 0.01


def confidence(ceiling: float, doubts: Iterable[str]) -> float:
    """Two decimals: an Italian spreadsheet would read 0.875 as 875."""
    return min(ceiling, max(_LEAST, round(ceiling * prod(FACTORS[doubt] for doubt in doubts), 2)))


def object_doubts(word: Token, speaker: Character, other: Character | None, has_tie: bool) -> Iterator[str]:
    """`word` stands for `other`. If that one has a tie too, a pronoun may mean the person at its far end."""
    if word.bearers > 1:
        yield "name fits several"
    if other is None:
        yield "outside the cast"
    elif word.name:
        yield from ["name says more"] * word.says_more + ["name says less"] * word.says_less
    elif word.pos == "NOUN":
        yield "title"
    else:
        yield "other line"
        yield from ["line passed"] * (abs(speaker.position - other.position) - 1)
        yield from ["object has a tie"] * (has_tie and not word.plural and other.position < speaker.position)


def parse_doubts(sentence: Sentence, term: Token, word: Token) -> Iterator[str]:
    """Stanza's public API gives no probability for an edge, so the tree and the words must tell."""
    units = sentence.units
    before = next((each for each in reversed(units) if each.index < term.index), None)
    if before and before.name and not before.in_name:  # "padre d'Arpalice amica di Mandane"
        yield "straight after a name"
    if term.in_name:
        yield "in the name field"
    if term.pos != term.upos:
        yield "tagged otherwise"
    # "X, figlio di Y" has two edges and one word between, and leaves no doubt.
    yield from ["edge"] * (len(_way_up(term, sentence) | _way_up(word, sentence)) - 2)
    first, last = sorted((term.index, word.index))
    yield from ["word between"] * (sum(first < each.index < last for each in units) - 1)
    for each in units:
        if each.index < last and each.text.isalpha() and not (each.entry or each.capitalised):
            yield "unknown word"


def _way_up(token: Token, sentence: Sentence) -> set[int]:
    """The words from `token` up to the root, less the root: one for each edge."""
    way: set[int] = set()
    while token.head and token.index not in way:
        way.add(token.index)
        token = sentence.tokens[token.head - 1]
    return way


def place_doubts(name: PlaceName, source: str, is_far: bool) -> Iterator[str]:
    if source == "place":  # this column holds little else
        return
    if name.also != "nothing":
        yield "other meaning"
    if name.standing == "people":
        return
    if is_far:
        yield "far from the others"
    if name.standing != "major":
        yield "little known"
    if not (name.preposition or name.before or name.listed_after):
        yield "no preposition"
    if name.tokens[0].in_name:
        yield "in the name field"
    if name.governor and name.governor.has_class("rank"):  # "duca d'Este" names a house
        yield "after a title"
