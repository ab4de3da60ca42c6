"""The treebank that a parser is trained on: generated trees, and any that the user adds."""

from collections.abc import Iterable
from pathlib import Path

import conllu
from conllu.exceptions import ParseException

from corago_nlp.nlp.tokenise import tokenise
from corago_nlp.support.errors import InputError
from corago_nlp.support.text import decode, read_bytes
from corago_nlp.training.grammar import Grammar

Tree = list[tuple[str, str, int, str]]  # form, tag, head, label


def generated_trees(count: int, seed: int) -> list[Tree]:
    grammar = Grammar(seed)
    return [
        [(node.form, node.upos, nodes.index(node.head) + 1 if node.head else 0, node.label) for node in nodes]
        for nodes in (grammar.tree() for _ in range(count))
    ]


def read_trees(path: Path) -> list[Tree]:
    """A user's trees, with their words spelt as the parser will meet them."""
    text = decode(read_bytes(path), str(path), None, []).replace("\r\n", "\n")
    trees = []
    try:
        for number, sentence in enumerate(conllu.parse(text), 1):
            words = [word for word in sentence if isinstance(word["id"], int)]
            heads = [word.get("head") for word in words]
            if heads.count(0) != 1 or not all(head in range(len(words) + 1) for head in heads):
                raise InputError(
                    f"{path}, sentence {number}: not a tree; give each word a head, and one root"
                )
            trees.append([(_modern(w["form"]), w["upos"], w["head"], w["deprel"]) for w in words])
    except (ParseException, KeyError) as error:
        raise InputError(f"{path}: not CoNLL-U ({error}); give ten tab-separated columns") from None
    if not trees:
        raise InputError(f"{path}: no sentence in this file; give a CoNLL-U treebank")
    return trees


def _modern(form: str) -> str:
    words = tokenise(form)
    return words[0].modern if len(words) == 1 else form


def write_trees(path: Path, trees: Iterable[Tree]) -> None:
    with path.open("w", encoding="utf-8") as file:
        for tree in trees:
            for index, (form, tag, head, label) in enumerate(tree, 1):
                file.write(f"{index}\t{form}\t_\t{tag}\t_\t_\t{head}\t{label}\t_\t_\n")
            file.write("\n")
