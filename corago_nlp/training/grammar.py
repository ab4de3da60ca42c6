"""Derives UD trees from captions.grammar, whose head explains the notation."""

import random
import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from corago_nlp.nlp.lexicon import Entry
from corago_nlp.nlp.lexicon_tables import bundled_lexicon
from corago_nlp.support.inflection import inflect

_ONSETS = "b c d f g l m n p r s t v z br cl cr fl fr gr pr sc sp st tr gi ch".split()  # noqa: SIM905
_CODAS = ["", "", "", "", "l", "n", "r", "s"]
_ENDINGS = {
    "name": "o a e ino ina etta ante ario ia io one ella ide ea eo aldo erto indo ena ice i is or an on es ù",
    "noun": "o aio iere tore ista one ante ino ello aro olo etto zione ità ezza ura",
    "adjective": "o oso ale ano ese ico ivo ente ino abile issimo esco eo ile",
    "participle": "ato ato ito uto",
    "adverb": "amente",
    "verb": "a e isce ano ava",
}
_TAGS = {"name": "PROPN", "noun": "NOUN", "adjective": "ADJ", "participle": "VERB", "adverb": "ADV"}
_DETERMINERS = {
    "article": ("il", "la", "i", "le"),
    "a": ("un", "una", "alcuni", "alcune"),
    "possessive": ("suo", "sua", "suoi", "sue"),
}


@dataclass(slots=True, eq=False)
class Node:
    form: str
    upos: str
    label: str = "root"
    head: "Node | None" = field(default=None, repr=False)


class Agreement(NamedTuple):
    gender: str
    plural: bool


class Words:
    def __init__(self, generator: random.Random) -> None:
        self._random = generator
        self._pools: dict[str, list[Entry]] = {}

    def draw(self, what: str, agreement: Agreement) -> tuple[str, str]:
        """A form and its tag for a terminal of the grammar."""
        if what.startswith("<"):
            return self._from_lexicon(what, agreement)
        if not what.startswith("@"):
            forms, _, tag = what.rpartition("/")
            return self._random.choice(forms.split("|")), tag
        kind = what[1:]
        if kind == "possessive" and self._random.random() < 0.15:
            return "loro", "DET"
        if kind in _DETERMINERS:
            return _DETERMINERS[kind][2 * agreement.plural + (agreement.gender == "f")], "DET"
        if kind == "number":
            return str(self._random.randrange(2, 1920)), "NUM"
        if kind == "numeral":
            return self._random.choice(["II", "III", "IV", "V", "VIII", "XIII", "XV", "XVI", "XVIII"]), "NUM"
        if kind == "name" and self._random.random() < 0.2:
            return self._from_lexicon("<PROPN>", agreement)
        form = self._invent(kind.lower(), agreement)
        # Old printers capitalise any noun.
        is_capital = kind in ("name", "Adjective") or (kind == "noun" and self._random.random() < 0.15)
        return form.capitalize() if is_capital else form, _TAGS.get(kind.lower(), "VERB")

    def fit_articles(self, nodes: list[Node]) -> None:
        for article, word in zip(nodes, nodes[1:], strict=False):
            if article.upos == "DET" and word.form[0].lower() in "aeiou":
                article.form = {"il": "l'", "la": "l'", "i": "gli", "una": "un'"}.get(
                    article.form, article.form
                )
            elif article.upos == "DET" and word.form.lower().startswith(("z", "sc", "sp", "st")):
                article.form = {"il": "lo", "i": "gli", "un": "uno"}.get(article.form, article.form)

    def _invent(self, kind: str, agreement: Agreement) -> str:
        choice = self._random.choice
        opening = choice(["", "", "", "a", "e", "i", "o", "ar", "er", "al"])
        syllables = (choice(_ONSETS) + choice("aeiou") + choice(_CODAS) for _ in range(choice([1, 1, 2])))
        word = opening + "".join(syllables) + choice(_ONSETS) + choice(_ENDINGS[kind].split())
        return _agreeing(word, "", agreement) if kind in ("noun", "adjective", "participle") else word

    def _from_lexicon(self, what: str, agreement: Agreement) -> tuple[str, str]:
        tag, *wanted = what.strip("<>").split()
        if what not in self._pools:
            lexicon = bundled_lexicon()
            families = {name: relation.family for name, relation in lexicon.relations.items()}
            self._pools[what] = [
                entry
                for entry in lexicon.entries
                if entry.pos == tag
                and " " not in entry.lemma
                and (tag != "VERB" or entry.inflects)
                and set(wanted) <= {*entry.classes, families.get(entry.relation)}
            ]
        entry = self._random.choice(self._pools[what])
        return _agreeing(entry.lemma, entry.gender, agreement) if entry.inflects else entry.lemma, tag


def _agreeing(word: str, gender: str, agreement: Agreement) -> str:
    forms = list(inflect(word, gender))
    return max(
        forms, key=lambda form: (form.plural == agreement.plural, form.gender == agreement.gender)
    ).text


GRAMMAR_FILE = Path(__file__).with_name("captions.grammar")
_PART = re.compile(
    r"(?P<what><[^>]+>|@\w+|\S+/[A-Z]+|[A-Z]\w*)(?P<agreement>[!+-]?)"
    r"(?:\*|:(?P<label>[a-z:]+)(?:\?(?P<chance>\d+))?)(?=\s|$)"
)
_LONGEST_TREE = 45


class Grammar:
    def __init__(self, seed: int) -> None:
        self._random = random.Random(seed)
        self._words = Words(self._random)
        self._ways: dict[str, tuple[list[list[re.Match[str]]], list[int]]] = {}
        for line in GRAMMAR_FILE.read_text(encoding="utf-8").splitlines():
            if line.endswith("="):
                ways, weights = self._ways.setdefault(line.split()[0], ([], []))
            elif line.startswith(" "):
                weight, parts = line.split(maxsplit=1)
                if _PART.sub("", parts).strip():
                    raise ValueError(f"{GRAMMAR_FILE.name}: cannot read {line!r}")
                ways.append(list(_PART.finditer(parts)))
                weights.append(int(weight))

    def tree(self) -> list[Node]:
        while True:
            nodes, _ = self._derive("Text", Agreement("m", False))
            if len(nodes) <= _LONGEST_TREE:
                self._words.fit_articles(nodes)
                return nodes

    def _derive(self, what: str, agreement: Agreement) -> tuple[list[Node], Node]:
        if what not in self._ways:
            node = Node(*self._words.draw(what, agreement))
            return [node], node
        nodes: list[Node] = []
        heads: dict[Node, str | None] = {}
        for part in self._random.choices(*self._ways[what])[0]:
            if self._random.randrange(100) < int(part["chance"] or 100):
                derived, head = self._derive(part["what"], self._agreement(part["agreement"], agreement))
                nodes += derived
                heads[head] = part["label"]
        governor = next(head for head, label in heads.items() if label is None)
        for head, label in heads.items():
            if label:
                head.head, head.label = governor, label
        return nodes, governor

    def _agreement(self, mark: str, inherited: Agreement) -> Agreement:
        if not mark:
            return inherited
        plural = mark == "+" or (mark == "!" and self._random.random() < 0.08)
        return Agreement(self._random.choice("mf"), plural)
