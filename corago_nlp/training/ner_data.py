"""Lines labelled PER and LOC automatically: from casts and the gazetteer, or from the treebank."""

import random
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from corago_nlp.corpus.model import Work
from corago_nlp.gazetteers.bundled import core_places, town_lines, towns_named
from corago_nlp.gazetteers.gazetteer import Gazetteer
from corago_nlp.nlp.lexicon_tables import bundled_lexicon
from corago_nlp.nlp.sentence import PlaceName, Sentence
from corago_nlp.nlp.tokenise import tokenise
from corago_nlp.nlp.trees import Tree
from corago_nlp.pipeline.chunks import chunks_of
from corago_nlp.pipeline.extraction import Analyses, Extractor
from corago_nlp.support.workers import Workers
from corago_nlp.training.variation import bundled_trees, varied

_PERSONAL_FAMILIES = ("kin", "marriage", "love")
_DISGUISED = 0.35


class Labelled(NamedTuple):
    words: list[str]  # as the model reads them: see `ner_input`
    tags: list[str]  # O, B-PER, I-PER, B-LOC or I-LOC


def label_works(works: Sequence[Work], extractor: Extractor) -> dict[str, list[Labelled]]:
    """By work id. A line with a name that nothing explains is left out: a wrong O would teach a miss."""
    labelled: dict[str, list[Labelled]] = {work.work_id: [] for work in works}
    # No answer of an earlier NER model may reach the labels.
    analyses = Analyses(extractor.analyse(works, Workers(0)).parses, dict.fromkeys(labelled, {}))
    for chunk in chunks_of(works):
        for sentence in extractor.token_graph(chunk, analyses).sentences.values():
            # A bare town of staging would teach that a bare name is a place.
            if sentence.line.source in ("setting", "caption") and (line := _label(sentence)):
                labelled[sentence.line.work.work_id].append(line)
    return labelled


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
    """Lines of the treebank, with a place of the gazetteer wherever the tree calls for one."""
    if count:
        trees, names = bundled_trees(), _Names(seed)
        random.Random(seed).shuffle(trees)
        yield from map(names.fill, varied(trees, count, seed))


class _Names:
    def __init__(self, seed: int) -> None:
        self._chance, self._gazetteer = random.Random(seed), Gazetteer()
        self._core = [name for place in core_places() for name in place.names[:2]]
        towns = (town for key in town_lines() for town in towns_named(key))
        self._towns = [town.names[0] for town in towns if town.parent == "Italy"]
        self._people = [entry.lemma for entry in bundled_lexicon().entries if "name" in entry.classes]

    def fill(self, tree: Tree) -> Labelled:
        words, labels, located = list[str](), list[str](), set[int]()
        for place, (word, (tag, head, relation)) in enumerate(zip(tree.words, tree.parse, strict=True)):
            label, name = "", word.modern
            if relation.startswith("flat") and head - 1 in located:
                continue
            if tag == "PROPN" and not self._gazetteer.people(name):
                odds = _odds_of_place(tree, place, located)
                is_place = self._chance.random() < odds
                # Where the context decides, it must outweigh the look of the name.
                is_disguised = odds in (0, 1) and self._chance.random() < _DISGUISED
                label, name = "LOC" if is_place else "PER", self._name(name, is_place != is_disguised)
                located |= {place} if is_place else set()
            forms = [each.modern for each in tokenise(name)] if label == "LOC" else name.split()[-1:]
            words += forms
            labels += [label] * len(forms)
        return Labelled(words, _tags(labels))

    def _name(self, own: str, like_a_place: bool) -> str:
        choice = self._chance.choice
        return choice(choice((self._core, self._towns) if like_a_place else (self._people, [own])))


def _odds_of_place(tree: Tree, place: int, located: set[int]) -> float:
    """Between 0 and 1 where the context allows both, so that the look of the name must decide."""
    _, head, relation = tree.parse[place]
    pairs = zip(tree.words, tree.parse, strict=True)
    preposition = next((word.modern for word, row in pairs if row[1:] == (place + 1, "case")), "")
    readings = bundled_lexicon().readings(tree.words[head - 1].modern) if head else ()
    classes = readings[0].entry.classes if readings else frozenset()
    if preposition in ("in", "su", "presso") or (relation == "conj" and head - 1 in located):
        return 1
    if relation.startswith("flat"):
        return float("territory" in classes)
    if "territory" in classes or ("rank" in classes and "office" not in classes and preposition == "di"):
        return 1
    if "dwelling" in classes and preposition != "di":
        return 1
    if classes & {"dwelling", "guise"} or (
        readings and readings[0].entry.relation and "office" not in classes
    ):
        return 0
    if not preposition or not head or relation == "conj" or tree.parse[head - 1][0] in ("PROPN", "VERB"):
        return float(not tree.in_name)
    return 0.7 if "site" in classes else 0.2 if "office" in classes else 0.6
