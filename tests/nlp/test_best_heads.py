import numpy
import pytest
from stanza.models.common.chuliu_edmonds import chuliu_edmonds_one_root

from corago_nlp.nlp.best_heads import best_tree


@pytest.mark.parametrize("size", [2, 3, 5, 9])
def test_the_shortcut_finds_the_tree_that_stanza_finds(size):
    chance = numpy.random.default_rng(size)
    for _ in range(100):
        scores = numpy.log(chance.dirichlet([0.3] * size, size) + 1e-9)
        numpy.fill_diagonal(scores, -numpy.inf)
        assert best_tree(scores)[1:].tolist() == chuliu_edmonds_one_root(scores)[1:].tolist()
