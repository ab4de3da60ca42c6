"""Derives UD trees from captions.grammar, whose head explains the notation."""

import random
import re
from pathlib import Path

from corago_nlp.training.words import Agreement, Node, Words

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
