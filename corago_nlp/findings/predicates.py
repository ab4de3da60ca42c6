"""The RDF property of a tie: the archive's own, unless the line makes it false by its vocabulary's axioms.

`isSiblingOf` is transitive, `lifePartnerOf` is mutual, and only a man `isNephewOf`. The words that contradict
a property are patterns in predicates.csv. They are no classes of the lexicon, which the parser would see.
"""

import csv
import re
from collections.abc import Collection
from functools import cache
from pathlib import Path

from corago_nlp.nlp.gender import likely_gender, stated_gender
from corago_nlp.nlp.lexicon_tables import bundled_lexicon
from corago_nlp.nlp.sentence import Sentence
from corago_nlp.support.spelling import is_same_name, words_of

NEPHEW, _NIECE = "famtree:isNephewOf", "famtree:isNieceOf"
_GRANDCHILD, _EITHER = "relationship:grandchildOf", "cn:nephewOrGrandchildOf"
_WORD = re.compile(r"\w+|[,;:.]")
_BREAKS = (",", ";", ":", ".", "e", "ed")
_NEGATIONS = ("non", "mai", "mal", "né", "poco", "esserne", "essere", "esser", "lo", "la", "l")
_BY_SOMEONE = re.compile(r"\w+ da ([A-Z]\w+)")


@cache
def _exceptions() -> list[dict[str, str]]:
    with Path(__file__).with_suffix(".csv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def fitting_words(predicate: str, relation: str, line: str, start: int, people: Collection[str]) -> str:
    """`start` is where the tie's word stands in the line, and `people` are the two whom it ties."""
    for each in (each for each in _exceptions() if each["relation"] == relation):
        stretch = " ".join((*_before(line[:start]), *_after(line[start:], relation, each["reach"])))
        # "sprezzata da Ali" says nothing of her love for another.
        stretch = _BY_SOMEONE.sub(lambda by: by[0] if _is_among(by[1], people) else "", stretch)
        if re.search(rf"\b(?:{each['words']})\b", " ".join(words_of(stretch))):
            return each["predicate"]
    return predicate


def nipote_predicate(line: Sentence, terms: Collection[str], back: Collection[str]) -> str:
    """`terms` are the words of all the subject's ties, and `back` is what the object is to the subject."""
    if "grandparent_of" in back:
        return _GRANDCHILD
    heads = {token.index for token in line.tokens if line.printed(token) in terms}
    own = (x for x in line.tokens if x.index in heads or (x.head in heads and x.label in ("amod", "acl")))
    said = (x.gender for x in own if x.gender and not x.has_class("passive", "thing"))
    if gender := stated_gender(line) or next(said, ""):
        return _NIECE if gender == "f" else NEPHEW
    # The ending of a name is enough to doubt a nephew, and too little to assert a niece.
    return _EITHER if any(likely_gender(x) == "f" for x in line.units[:1] if x.in_name) else NEPHEW


def for_a_curator(predicate: str, relation: str, line: str, people: tuple[str, str]) -> str:
    """A curator's tie has no parse, and no word of its own: any word for its relation may contradict it."""
    starts = (word.start() for word in _WORD.finditer(line) if relation in relations_of(word[0]))
    fitted = (fitting_words(predicate, relation, line, start, people) for start in starts)
    predicate = next((each for each in fitted if each != predicate), predicate)
    readings = (each for word in people[0].split() for each in bundled_lexicon().readings(word.title()))
    gender = next((each.gender for each in readings if each.gender), "")
    is_a_man = gender == "m" if gender else people[0].lower().endswith("o")
    return _EITHER if predicate == NEPHEW and not is_a_man else predicate


def _is_among(name: str, people: Collection[str]) -> bool:
    return any(is_same_name(name, word) for each in people for word in each.split())


def relations_of(word: str) -> set[str]:
    return {each.entry.relation for each in bundled_lexicon().readings(word.lower())} - {""}


def _before(text: str) -> list[str]:
    words = _WORD.findall(text)
    return words[max((at + 1 for at, word in enumerate(words) if word in _BREAKS), default=0) :][-2:]


def _after(text: str, relation: str, reach: str) -> list[str]:
    """To the end of the phrase or, if the reach is the line, to the next tie of the same relation."""
    words = _WORD.findall(text)
    for at in range(1, len(words)):
        is_next = relation in relations_of(words[at]) and words[at - 1].lower() not in _NEGATIONS
        if is_next or (reach == "phrase" and words[at] in _BREAKS):
            return words[:at]
    return words
