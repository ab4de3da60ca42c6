"""The places of a work: mentions for the token graph before the rules run, and rows after."""

import csv
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from corago_nlp.corpus.findings import PlaceMention
from corago_nlp.nlp.lines import Line
from corago_nlp.nlp.sentence import Sentence
from corago_nlp.rules.inferences import Inferences, Nodes
from corago_nlp.spelling import fold
from corago_nlp.workers import Workers


class Places:
    def __init__(self, gazetteers: Sequence[Path] = ()) -> None:
        self._names: set[str] = set()
        self._demonyms: set[str] = set()
        for path in Path(__file__).with_name("core").glob("*.tsv"):
            for row in csv.DictReader(path.read_text(encoding="utf-8").splitlines(), delimiter="\t"):
                self._names.update(map(fold, row["names"].split("|")))
                self._demonyms.update(fold(each)[:-1] for each in row["demonyms"].split("|") if each)

    def texts_to_recognise(self, lines: Sequence[Line]) -> list[str]:
        """The texts of those lines of one work that the NER model must read."""
        return []

    def recognise(self, texts: Iterable[str], workers: Workers, progress: bool) -> dict[str, str]:
        """The NER model's answer for each text."""
        return {}

    def mark(self, sentences: Sequence[Sentence], entities: Mapping[str, str]) -> None:
        """Set `known_place`, `demonym` and `ner` on the tokens of one work, before names are found."""
        for token in (token for sentence in sentences for token in sentence.tokens):
            token.known_place = token.capitalised and fold(token.text) in self._names
            token.demonym = not token.known_place and fold(token.text)[:-1] in self._demonyms
            token.ner = "LOC" if token.known_place else ""

    def rows(self, inferences: Inferences, nodes: Nodes) -> list[PlaceMention]:
        return []
