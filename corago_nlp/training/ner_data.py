"""Lines labelled PER and LOC automatically: from casts and the gazetteer, or from the caption grammar."""

import random
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from corago_nlp.corpus.model import Work
from corago_nlp.gazetteers.bundled import core_places, town_lines, towns_named
from corago_nlp.nlp.lexicon_tables import bundled_lexicon
from corago_nlp.nlp.lines import lines_of
from corago_nlp.nlp.names import find_names
from corago_nlp.nlp.places.marking import PlaceMarker
from corago_nlp.nlp.sentence import PlaceName, Sentence, read_sentence
from corago_nlp.nlp.tokenise import tokenise
from corago_nlp.training.grammar import Grammar, Node

_PERSONAL_FAMILIES = ("kin", "marriage", "love")
_DISGUISED = 0.35


class Labelled(NamedTuple):
    words: list[str]  # as the model reads them: see `ner_input`
    tags: list[str]  # O, B-PER, I-PER, B-LOC or I-LOC


def label_work(work: Work, places: PlaceMarker) -> list[Labelled]:
    """Its lines, less those with a name that nothing explains: a wrong O would teach the model to miss it."""
    lexicon = bundled_lexicon()
    # Names are found by word order, so a flat tree serves and no parser is loaded.
    sentences = [
        read_sentence(line, [("X", 0, "root")] * len(line.words), lexicon)
        for line in lines_of(work)
        if line.source != "place"  # a bare town would teach that a bare name is a place
    ]
    places.mark(sentences, {})
    find_names(sentences)
    return [labelled for sentence in sentences if (labelled := _label(sentence))]


def _label(sentence: Sentence) -> Labelled | None:
    labels = []
    for token in sentence.tokens:
        unit = token.part_of or token
        is_name = token.capitalised and token.text in unit.name.split()
        labels.append("PER" if token.ner == "PER" or (is_name and unit.names_nearly) else "")
    for name in (token.place for token in sentence.tokens if token.place):
        if _is_place(name):
            labels[name.tokens[0].index - 1 : name.tokens[-1].index] = ["LOC"] * len(name.tokens)
    if any(
        token.name and not any(labels[part.index - 1] for part in token.parts or [token])
        for token in sentence.tokens
    ):
        return None
    return Labelled([word.modern for word in sentence.line.words], _tags(labels))


def _is_place(name: PlaceName) -> bool:
    governor = name.governor.entry if name.governor else None
    relation = bundled_lexicon().relations.get(governor.relation) if governor else None
    if name.standing not in ("major", "minor") or (relation and relation.family in _PERSONAL_FAMILIES):
        return False
    is_realm = (
        governor is not None and not relation and not governor.classes.isdisjoint(("rank", "territory"))
    )
    return name.also == "nothing" or (name.also != "person" and (is_realm or name.preposition == "in"))


def _tags(labels: Sequence[str]) -> list[str]:
    pairs = zip(["", *labels], labels, strict=False)
    return [f"{'I' if label == previous else 'B'}-{label}" if label else "O" for previous, label in pairs]


def generated_lines(count: int, seed: int) -> Iterator[Labelled]:
    """Trees of the caption grammar, with a place of the gazetteer wherever the tree calls for one."""
    if count:
        grammar, names = Grammar(seed), _Names(seed)
        yield from (names.fill(grammar.tree()) for _ in range(count))


class _Names:
    def __init__(self, seed: int) -> None:
        self._chance = random.Random(seed)
        self._core = [name for place in core_places() for name in place.names[:2]]
        towns = (town for key in town_lines() for town in towns_named(key))
        self._towns = [town.names[0] for town in towns if town.parent == "Italy"]
        self._people = [entry.lemma for entry in bundled_lexicon().entries if "name" in entry.classes]
        self._peoples = [each[:-1].capitalize() + "i" for place in core_places() for each in place.demonyms]

    def fill(self, nodes: Sequence[Node]) -> Labelled:
        words, labels, located = list[str](), list[str](), set[Node]()
        for previous, node in zip([None, *nodes], nodes, strict=False):
            label, name = "", node.form
            if node.label == "flat:name" and node.head in located:
                continue
            if node.upos == "PROPN" and previous and previous.form in ("i", "gli") and node.label == "nmod":
                name = self._chance.choice(self._peoples)
            elif node.upos == "PROPN" and not node.form.isupper():
                odds = _odds_of_place(node, nodes, located)
                is_place = self._chance.random() < odds
                # Where the context decides, it must outweigh the look of the name.
                is_disguised = odds in (0, 1) and self._chance.random() < _DISGUISED
                label, name = "LOC" if is_place else "PER", self._name(node, is_place != is_disguised)
                located |= {node} if is_place else set()
            forms = (
                [word.modern for word in tokenise(name)]
                if " " in name and label == "LOC"
                else name.split()[-1:]
            )
            words += forms
            labels += [label] * len(forms)
        return Labelled(words, _tags(labels))

    def _name(self, node: Node, like_a_place: bool) -> str:
        choice = self._chance.choice
        return choice(choice((self._core, self._towns) if like_a_place else (self._people, [node.form])))


def _odds_of_place(node: Node, nodes: Sequence[Node], located: set[Node]) -> float:
    """Between 0 and 1 where the context allows both, so that the look of the name must decide."""
    preposition = next((each.form for each in nodes if each.head is node and each.label == "case"), "")
    is_setting = any(each.form in ("scena", "azione", "favola", "luogo", "commedia") for each in nodes)
    readings = bundled_lexicon().readings(node.head.form.lower()) if node.head else ()
    classes = readings[0].entry.classes if readings else frozenset()
    if preposition in ("in", "su", "presso") or (node.label == "conj" and node.head in located):
        return 1
    if "territory" in classes or ("rank" in classes and "office" not in classes and preposition == "di"):
        return 1
    if "dwelling" in classes and preposition != "di":
        return 1
    if classes & {"dwelling", "guise"} or (
        readings and readings[0].entry.relation and "office" not in classes
    ):
        return 0
    is_bare = not preposition or node.head is None or node.label == "conj"
    if is_bare or (node.head and node.head.upos in ("PROPN", "VERB")):
        return float(is_setting)
    return 0.7 if "site" in classes else 0.2 if "office" in classes else 0.6
