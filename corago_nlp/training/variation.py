"""The bundled treebank, and variations on its trees, so that a few thousand lines teach many words."""

import random
from collections.abc import Iterator, Sequence
from itertools import cycle, islice
from pathlib import Path

from corago_nlp.gazetteers.bundled import core_places
from corago_nlp.gazetteers.gazetteer import Gazetteer
from corago_nlp.nlp.lexicon import TITLE_PAGE
from corago_nlp.nlp.lexicon_tables import bundled_lexicon
from corago_nlp.nlp.tokenise import spelling_of
from corago_nlp.nlp.trees import Tree, read_trees
from corago_nlp.support.inflection import inflect

BUNDLED_TREEBANK = Path(__file__).with_name("treebank")
_LONGEST_LENGTHENED, _LONGEST_ADDED = 12, 8  # words
_OPEN_CLASSES = ("NOUN", "ADJ", "VERB", "PROPN")

# The odds of each change: to a word, and to a line.
_SWAPPED, _HIDDEN, _UNLISTED_HIDDEN = 0.35, 0.06, 0.4
_LENGTHENED, _ANOTHERS = 0.3, 0.35
_NO_COMMAS, _COMMA_BEFORE_AND, _CAPITALS, _OTHER_NAME_FIELD = 0.25, 0.15, 0.08, 0.06


def bundled_trees() -> list[Tree]:
    return [tree for path in sorted(BUNDLED_TREEBANK.glob("*.conllu")) for tree in read_trees(path)]


def varied(trees: Sequence[Tree], count: int, seed: int) -> Iterator[Tree]:
    """`count` trees: each of `trees` as it is, and then again and again with changes."""
    variation = _Variation(trees, seed)
    for number, tree in enumerate(islice(cycle(trees), count)):
        yield tree if number < len(trees) else variation.of(tree)


class _Variation:
    def __init__(self, trees: Sequence[Tree], seed: int) -> None:
        self._chance = random.Random(seed)
        self._lexicon, self._gazetteer = bundled_lexicon(), Gazetteer()
        forms = [name for place in core_places() for name in place.names[:1]]
        forms += (
            form.text for place in core_places() for each in place.demonyms for form in inflect(each, "")
        )
        for entry in (each for each in self._lexicon.entries if TITLE_PAGE not in each.classes):
            forms += (each.text for each in inflect(entry.lemma, entry.gender) if entry.inflects)
            forms += [entry.lemma] * (entry.pos == "PROPN")
        self._forms = [form for form in forms if form.isalpha()]
        self._alike: dict[object, list[str]] = {}
        for form in self._forms:
            self._alike.setdefault(self._behaviour(form), []).append(form)
        self._descriptions: dict[str, list[Tree]] = {"m": [], "f": [], "": []}
        for tree in trees:
            self._descriptions[self._gender(tree)] += filter(self._is_tie, _descriptions(tree))

    def _gender(self, tree: Tree) -> str:
        """Of the speaker, by the first description that tells."""
        readings = (each for own in _descriptions(tree) for each in self._lexicon.readings(_head(own))[:1])
        return next((each.gender for each in readings if each.gender and not each.plural), "")

    def _is_tie(self, description: Tree) -> bool:
        readings = self._lexicon.readings(_head(description))
        return len(description.forms) <= _LONGEST_ADDED and any(each.entry.relation for each in readings)

    def _lengthened(self, tree: Tree) -> Tree:
        """With a tie from another line. Its sex tells whether it is the speaker's or the last name's."""
        gender, size = self._gender(tree), len(tree.forms)
        # What follows "creduto Alceste" describes Alceste.
        is_open = tree.forms[-1].isalpha() and all(label != "xcomp" for _, _, label in tree.parse)
        if not gender or not self._descriptions[gender] or size > _LONGEST_LENGTHENED or not is_open:
            return tree
        root = owner = [head for _, head, _ in tree.parse].index(0) + 1
        is_person = tree.parse[-1][::2] == ("PROPN", "nmod") and not self._gazetteer.is_core(tree.forms[-1])
        last = {"o": "m", "a": "f"}.get(tree.forms[-1][-1], gender)
        if is_person and last != gender and self._descriptions[last] and self._odds(_ANOTHERS):
            owner, gender = size, last
        added = self._chance.choice(self._descriptions[gender])
        rows = [(tag, head + size + 1 if head else owner, label) for tag, head, label in added.parse]
        parse = [*tree.parse, ("PUNCT", root, "punct"), *rows]
        return Tree([*tree.forms, ",", *added.forms], parse, tree.in_name)

    def _behaviour(self, form: str) -> object:
        """The same for words that can take one another's place; None for a word that nothing lists."""
        if readings := self._lexicon.readings(spelling_of(form)):
            return tuple(
                (each.entry.pos, each.entry.classes, each.entry.relation, each.gender, each.plural)
                for each in readings
            )
        if form[0].isupper() and self._gazetteer.is_core(form):
            return "place"
        return ("people", form[-1].lower()) if self._gazetteer.people(form) else None

    def _odds(self, odds: float) -> bool:
        return self._chance.random() < odds

    def of(self, tree: Tree) -> Tree:
        tree = self._lengthened(tree) if self._odds(_LENGTHENED) else tree
        forms = [self._word(form, tag) for form, (tag, _, _) in zip(tree.forms, tree.parse, strict=True)]
        if self._odds(_CAPITALS):  # as old printers give them
            tags = (tag for tag, _, _ in tree.parse)
            forms = [
                form.capitalize() if tag in ("NOUN", "ADJ") and self._odds(0.8) else form
                for form, tag in zip(forms, tags, strict=True)
            ]
        in_name = tree.in_name
        if in_name and self._odds(0.3):
            forms[:in_name] = map(self._chance.choice((str.upper, _not_upper)), forms[:in_name])
        if in_name and self._odds(_OTHER_NAME_FIELD):  # an export with the whole line in one column
            in_name = self._chance.choice((0, len(forms), len(forms)))
        return self._punctuated(Tree(forms, tree.parse, in_name))

    def _word(self, form: str, tag: str) -> str:
        if tag not in _OPEN_CLASSES or not form.isalpha() or len(form) < 4:
            return form
        behaviour = self._behaviour(form)
        if self._odds(_HIDDEN if behaviour else _UNLISTED_HIDDEN):
            other = self._chance.choice(self._forms)[:4] + form[-4:]
        elif behaviour and self._odds(_SWAPPED):
            other = self._chance.choice(self._alike.get(behaviour, [form]))
        else:
            return form
        return other.upper() if form.isupper() else other.capitalize() if form.istitle() else other.lower()

    def _punctuated(self, tree: Tree) -> Tree:
        """Without its commas, or with one before "e"."""
        drops, adds = self._odds(_NO_COMMAS), self._odds(_COMMA_BEFORE_AND)
        heads = [head for _, head, _ in tree.parse]
        rows = []  # each with its old number; 0 for a new comma
        for number, (form, row) in enumerate(zip(tree.forms, tree.parse, strict=True), 1):
            if adds and row[2] == "cc" and number > tree.in_name + 1 and tree.forms[number - 2] != ",":
                rows.append((0, ",", ("PUNCT", heads.index(0) + 1, "punct")))
            # Before an adjective or a participle, the comma decides the tree.
            is_idle = form == "," and all(tag not in ("ADJ", "VERB") for tag, _, _ in tree.parse[number:][:1])
            if not (drops and is_idle and number not in heads and self._odds(0.8)):
                rows.append((number, form, row))
        new = {number: place for place, (number, _, _) in enumerate(rows, 1)} | {0: 0}
        parse = [(tag, new[head], label) for _, _, (tag, head, label) in rows]
        in_name = sum(0 < number <= tree.in_name for number, _, _ in rows)
        return Tree([form for _, form, _ in rows], parse, in_name)


def _descriptions(tree: Tree) -> Iterator[Tree]:
    """The appositions of a cast line's name, each as a tree whose top has the head 0."""
    for top, (_, head, label) in enumerate(tree.parse, 1):
        if tree.in_name and label == "appos" and head and not tree.parse[head - 1][1]:
            inside = {top}
            while more := {n for n, row in enumerate(tree.parse, 1) if row[1] in inside} - inside:
                inside |= more
            new = {old: number for number, old in enumerate(sorted(inside), 1)}
            rows = [tree.parse[old - 1] for old in new]
            parse = [(tag, new.get(own, 0), edge) for tag, own, edge in rows]
            yield Tree([tree.forms[old - 1] for old in new], parse, 0)


def _head(tree: Tree) -> str:
    return next(form for form, (_, head, _) in zip(tree.forms, tree.parse, strict=True) if not head).lower()


def _not_upper(form: str) -> str:
    return form.capitalize() if form.isupper() and len(form) > 3 else form
