"""A shortcut in Stanza's search for the best tree, which otherwise takes two fifths of its time."""

from typing import Any

from stanza.models.common.chuliu_edmonds import chuliu_edmonds_one_root
from stanza.models.depparse import model

from corago_nlp.nlp.heads import is_tree


def best_tree(scores: Any) -> Any:
    """Where each word's best head makes a tree, no tree is better. Row and column 0 stand for the root."""
    heads = scores.argmax(axis=1)
    heads[0] = 0
    return heads if is_tree(heads[1:].tolist()) else chuliu_edmonds_one_root(scores)


def try_best_heads_first() -> None:
    """Stanza has no option for it. A release that decodes elsewhere is only slower."""
    model.chuliu_edmonds_one_root = best_tree
