"""Measuring the parser against the trees of a CoNLL-U file."""

import json
from dataclasses import dataclass
from pathlib import Path

from corago_nlp.nlp.model_cache import parse_texts, unpack
from corago_nlp.nlp.parser import Parse
from corago_nlp.nlp.parser_input import without_comma
from corago_nlp.nlp.trees import Tree, accuracy, read_trees, wrong_words
from corago_nlp.pipeline.extraction import Extractor
from corago_nlp.support.workers import Workers
from corago_nlp.workbench.terminal import aligned, section


@dataclass(frozen=True, slots=True)
class TreeEvaluation:
    trees: list[Tree]
    parses: list[Parse]
    notices: list[str]

    def as_json(self) -> str:
        return json.dumps({"trees": {"lines": len(self.trees)} | accuracy(self.trees, self.parses)}, indent=2)

    def as_text(self, with_errors: bool) -> str:
        scores = accuracy(self.trees, self.parses).items()
        rows = [("lines", f"{len(self.trees):,}")]
        rows += ((name.replace("_", " "), f"{share:.3f}") for name, share in scores)
        sections = [section("Trees, without punctuation or subtypes", aligned(rows))]
        if with_errors:
            errors = [line for pair in zip(self.trees, self.parses, strict=True) for line in _errors(*pair)]
            sections.append(section("Trees in error", errors))
        return "\n\n".join(sections)


def _errors(tree: Tree, parse: Parse) -> list[str]:
    def edge(row: tuple[str, int, str]) -> str:
        return f"{row[2]} of {tree.forms[row[1] - 1]}" if row[1] else "the root"

    wrong = [
        f"  {tree.forms[place]}: {edge(parse[place])}; the file has {edge(tree.parse[place])}"
        for place in wrong_words(tree, parse)
    ]
    return [" ".join(tree.forms), *wrong] if wrong else []


def evaluate_trees(path: Path, extractor: Extractor) -> TreeEvaluation:
    trees = read_trees(path)
    inputs = [extractor.parser_input.of(tree.words, tree.in_name) for tree in trees]
    stored = parse_texts(inputs, extractor.model, Workers(0), progress=True)
    parses = [
        without_comma(unpack(stored[text]), tree.words, tree.in_name)
        for tree, text in zip(trees, inputs, strict=True)
    ]
    return TreeEvaluation(trees, parses, extractor.notices)
