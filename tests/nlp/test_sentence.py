import pytest

from corago_nlp.corpus.model import Work
from corago_nlp.pipeline.extraction import Extractor, Setup


@pytest.fixture(scope="module")
def extractor():
    return Extractor(Setup())


@pytest.mark.parametrize(
    ("text", "word", "lemma"),
    [
        ("In Roma, ai tempi di Nerone", "tempi", "tempo"),
        ("Il campo dei duci greci", "duci", "duce"),
        ("La sala dei pari di Francia", "pari", "pari"),
        ("La stanza delle cameriere", "cameriere", "cameriera"),
        ("La stanza del cameriere", "cameriere", "cameriere"),
        ("La reggia degli dei", "dei", "dio"),
        ("La scena è realmente in Roma", "Roma", "Roma"),
    ],
)
def test_a_word_gets_its_lemma(extractor, text, word, lemma):
    (sentence,) = extractor.examine([Work("w", setting=text)]).graph.sentences.values()
    assert next(token.lemma for token in reversed(sentence.tokens) if token.text == word) == lemma
