import re

from corago_nlp.nlp.lexicon_tables import bundled_lexicon
from corago_nlp.training.title_page_trees import GRAMMAR, generated_trees
from corago_nlp.training.title_page_words import word_sources


def test_the_grammar_names_only_phrases_and_words_that_exist():
    lines = [line for line in GRAMMAR.read_text("utf-8").splitlines() if not line.startswith("#")]
    defined = {line for line in lines if line[:1].isalpha()}
    used = set(re.findall(r"<([^<>]+)>", "\n".join(lines)))
    assert used - defined <= word_sources(None).keys()
    assert defined - used == {"page"}


def test_each_page_is_one_tree_under_its_first_word_and_the_seed_decides():
    trees = list(generated_trees(100, seed=3))
    for tree in trees:
        heads = [head for _, head, _ in tree.parse]
        assert heads[0] == 0 and heads.count(0) == 1
        assert all(head != index for index, head in enumerate(heads, 1))
    assert trees == list(generated_trees(100, seed=3))


def test_words_of_title_pages_are_unknown_in_casts():
    lexicon = bundled_lexicon()
    assert not lexicon.readings("melodramma")
    assert "genre" in lexicon.of_title_pages.readings("melodramma")[0].entry.classes
