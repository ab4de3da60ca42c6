import pytest
from hypothesis import given
from hypothesis import strategies as st
from pyoxigraph import RdfFormat, parse

from corago_nlp.corpus.model import Character, Work
from corago_nlp.corpus.resources import Resources
from corago_nlp.findings.archive.names import names_in
from corago_nlp.findings.archive.people import person_key, person_labels, person_name, proposals
from corago_nlp.findings.archive.turtle import archive_turtle
from corago_nlp.findings.kind import Findings
from corago_nlp.support.rdf import TURTLE_HEADER


def works_by(*composers):
    return [Work(f"w{number}", composer=name) for number, name in enumerate(composers)]


@pytest.mark.parametrize(
    ("printed", "label"),
    [
        ("Il Sig. Antonio Caldara di Venezia", "Caldara, Antonio"),
        ("ANTONIO CALDARA", "Caldara, Antonio"),
        ("Caldara Antonio", "Caldara, Antonio"),
        ("Sig. Caldara di Venezia", "Caldara"),
        ("La Sig.ra Francesca Cuzzoni Sandoni, virtuosa di S.A.", "Cuzzoni Sandoni, Francesca"),
        ("Il Signor Francesco Bernardi detto il Senesino", "Bernardi, Francesco"),
        ("Antonio Bernacchi Bolognese", "Bernacchi, Antonio"),
        ("Pio Neri, di Roma", "Neri, Pio"),
        ("dell'ab. Pietro Metastasio", "Metastasio, Pietro"),
        ("Carlo Francesco Pollaroli", "Pollaroli, Carlo Francesco"),
        ("Lorenzo Da Ponte", "Da Ponte, Lorenzo"),
        ("Rinaldo di Capua", "di Capua, Rinaldo"),
        ("Benedetto Marcello", "Marcello, Benedetto"),
        ("Felice Romani", "Romani, Felice"),
        ("Conte, Carlo", "Conte, Carlo"),
        ("Gio. Battista Pergolesi", "Pergolesi, Gio. Battista"),
        ("Johann Strauss (figlio)", "Strauss, Johann (figlio)"),
        ("Antonio conte Zaniboni", "Zaniboni, Antonio"),
        ("Polisseno Fegejo P.A.", "Fegejo, Polisseno"),
        ("Giacinto Andrea Cicognini. Fiorentino", "Cicognini, Giacinto Andrea"),
        ("Anna Maria", "Anna Maria"),
        ("N. N.", ""),
        ("Il Sig. N.N.", ""),
        ("un accademico Quirino", ""),
    ],
)
def test_a_name_is_cleaned_and_turned(printed, label):
    assert person_name(printed) == label
    assert person_key(label, "w") == person_key(printed, "w")


@pytest.mark.parametrize(
    ("one", "other", "is_one"),
    [
        ("Caldara, Antonio", "Il Sig. Antonio Caldara di Venezia", True),
        ("Calzabigi, Ranieri de'", "Ranieri de’ Calzabigi", True),
        ("Niccolò Jommelli", "NICCOLO JOMMELLI", True),
        ("Caldara", "Caldara", False),
        ("A. Caldara", "A. Caldara", False),
        ("Anna Maria", "Anna Maria", False),
        ("La Romanina", "La Romanina", False),
        ("Antonio Caldara", "Antonio Caldarra", False),
        ("Strauss, Johann <1804-1849>", "Strauss, Johann <1825-1899>", False),
    ],
)
def test_two_works_share_a_person_only_if_that_is_sure(one, other, is_one):
    assert (person_key(one, "w1") == person_key(other, "w2")) == is_one


@pytest.mark.parametrize(
    ("cell", "labels"),
    [
        ("Luigi e Federico Ricci", ["Ricci, Luigi", "Ricci, Federico"]),
        ("Illica, Luigi; Giacosa, Giuseppe", ["Illica, Luigi", "Giacosa, Giuseppe"]),
        ("Luigi Illica, Giuseppe Giacosa", ["Illica, Luigi", "Giacosa, Giuseppe"]),
        ("Illica e Giacosa", ["Illica", "Giacosa"]),
        ("Il Sig. Pio Neri, virtuoso del duca di Parma e Piacenza", ["Neri, Pio"]),
        ("autori vari", []),
    ],
)
def test_a_cell_may_name_several(cell, labels):
    assert [person_name(each) for each in names_in(cell)] == labels


def test_the_catalogues_spelling_is_the_label():
    works = works_by("Lorenzo da Ponte", "Lorenzo da Ponte", "Da Ponte, Lorenzo")
    assert person_labels(works, Findings()) == {"lorenzo-da-ponte": "Da Ponte, Lorenzo"}


@pytest.mark.parametrize(
    ("one", "other", "reasons"),
    [
        ("Caldara", "Antonio Caldara", ["a bare surname"]),
        ("A. Caldara", "Antonio Caldara", ["initials"]),
        ("Nicola Vaccai", "Niccola Vaccaj", ["a near spelling"]),
        ("Carlo Pollaroli", "Carlo Pollarolo", ["a near spelling"]),
        ("Pietro Ziani", "Pietro Andrea Ziani", ["a forename more"]),
        ("Rossi", "Rossi", ["the same short name in another work"]),
        ("Caldara, Antonio", "Antonio Caldara", []),
        ("G. Caldara", "Antonio Caldara", []),
        ("Antonia Merighi", "Antonio Merighi", []),
        ("Alessandro Scarlatti", "Domenico Scarlatti", []),
        ("Johann Strauss (padre)", "Johann Strauss (figlio)", []),
    ],
)
def test_what_is_not_sure_is_proposed(one, other, reasons):
    assert [each.reason for each in proposals(works_by(one, other), Findings())] == reasons


PIECES = st.sampled_from(
    ["Sig.", "Pio", "Neri", "di", "Roma", "e", ",", ";", "(", "d'", "A.", "figlio", ":", "<"]
)


@given(st.lists(PIECES | st.text(max_size=4), max_size=7).map(" ".join))
def test_any_name_gives_a_graph_that_parses(name):
    works = [Work("w", cast=(Character("c", 1, "X", singer=name),), composer=name, place=name, theatre=name)]
    turtle = TURTLE_HEADER + "".join(archive_turtle(works, {}, Resources()))
    assert list(parse(turtle, RdfFormat.TURTLE))
    assert all(each.key != each.other_key for each in proposals(works, Findings()))
