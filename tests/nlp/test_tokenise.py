import pytest

from corago_nlp.nlp.tokenise import tokenise


@pytest.mark.parametrize(
    ("text", "modern"),
    [
        ("amante d'Irene", "amante di Irene"),
        ("amante d’Irene", "amante di Irene"),
        ("AMANTE D´IRENE", "amante di Irene"),
        ("amante d 'Irene", "amante di Irene"),
        ("re de' Parti", "re di i parti"),
        ("duce de gl'Argivi", "duce di gli Argivi"),
        ("FIGLIUOLO DEL RE", "figlio di il re"),
        ("figliuol, prencipe, nudrice, ajo", "figlio , principe , nutrice , aio"),
        ("lor figlia (soprano)", "loro figlia ( soprano )"),
        ("moglie di Nello", "moglie di Nello"),
        ("servo del Sig. Tritemio", "servo di il signore Tritemio"),
    ],
)
def test_the_parser_gets_modern_words(text, modern):
    assert " ".join(word.modern for word in tokenise(text)) == modern
