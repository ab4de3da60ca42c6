"""Trees from a CoNLL-U file, and how many of them a parser gets right."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import conllu
from conllu.exceptions import ParseException

from corago_nlp.nlp.heads import is_tree
from corago_nlp.nlp.parser import Parse
from corago_nlp.nlp.tokenise import Word, as_words, tokenise
from corago_nlp.support.errors import InputError
from corago_nlp.support.text import decode, read_bytes


@dataclass(frozen=True)
class Tree:
    forms: list[str]
    parse: Parse
    in_name: int  # how many of the words are in the name field; 0 for a setting

    @cached_property
    def words(self) -> list[Word]:
        return as_words(self.forms, self.in_name)


def read_trees(path: Path) -> list[Tree]:
    text = decode(read_bytes(path), str(path), None, []).replace("\r\n", "\n")
    try:
        sentences = [each for each in conllu.parse(text) if each]
        trees = [_tree(each, f"{path}, sentence {number}") for number, each in enumerate(sentences, 1)]
    except (ParseException, KeyError) as error:
        raise InputError(f"{path}: not CoNLL-U ({error}); give ten tab-separated columns") from None
    if not trees:
        raise InputError(f"{path}: no sentence in this file; give a CoNLL-U treebank")
    return trees


def _tree(sentence: conllu.TokenList, where: str) -> Tree:
    words = [word for word in sentence if isinstance(word["id"], int)]
    if not is_tree([word.get("head") for word in words]) or not all(word["form"] for word in words):
        raise InputError(f"{where}: not a tree; give each word a head, with one root and no circle")
    in_name = len(tokenise(sentence.metadata.get("name") or ""))
    parse = [(word["upos"], word["head"], word["deprel"]) for word in words]
    return Tree([word["form"] for word in words], parse, min(in_name, len(words)))


def wrong_words(tree: Tree, parse: Parse, with_labels: bool = True) -> list[int]:
    """Their places, from 0. Punctuation and the subtypes of labels do not count."""
    return [
        place
        for place, ((_, head, label), found) in enumerate(zip(tree.parse, parse, strict=True))
        if label != "punct"
        and (head != found[1] or with_labels and label.partition(":")[0] != found[2].partition(":")[0])
    ]


def accuracy(trees: Sequence[Tree], parses: Sequence[Parse]) -> dict[str, float]:
    pairs = list(zip(trees, parses, strict=True))
    tags = [
        wanted[0] == found[0]
        for tree, parse in pairs
        for wanted, found in zip(tree.parse, parse, strict=True)
        if wanted[2] != "punct"
    ]
    wrong_heads = [len(wrong_words(tree, parse, with_labels=False)) for tree, parse in pairs]
    shares = {
        "tags": sum(tags) / len(tags),
        "heads": 1 - sum(wrong_heads) / len(tags),
        "labelled_heads": 1 - sum(len(wrong_words(*pair)) for pair in pairs) / len(tags),
        "lines_with_every_head": wrong_heads.count(0) / len(pairs),
    }
    return {name: round(share, 4) for name, share in shares.items()}
