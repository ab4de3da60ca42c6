import subprocess
import sys

import pytest

DBR = "http://dbpedia.org/resource/"


def titles(found):
    return [row.dbpedia.removeprefix(DBR) for row in found if row.kind == "toponym"]


def test_a_setting_gives_linked_and_located_rows(rows):
    found = rows(
        "l'azione si svolge a Brusselle e nel porto di Anversa, sulla riva della Schelda. Epoca: 1573"
    )
    assert [row.mention for row in found] == ["Brusselle", "Anversa", "Schelda"]
    assert titles(found) == ["Brussels", "Antwerp", "Scheldt"]
    antwerp = found[1]
    assert (antwerp.lat, antwerp.lon) == pytest.approx((51.22, 4.40), abs=0.05)
    assert (antwerp.source, antwerp.character_id, antwerp.evidence) == ("setting", "", "porto di Anversa")
    assert (antwerp.coordinates_from, antwerp.link_from, antwerp.confidence) == ("core", "core", 1.0)
    assert "Belgium" in antwerp.region.split(" | ")


@pytest.mark.parametrize(
    "lines",
    [
        ("", "LINCEO | figliuolo d'Egitto"),
        ("La scena è in casa di Zamaria.",),
        ("Scena, il palazzo di Cosimo",),
        ("Scena: tempio di Bacco; reggia di Nettuno; bosco di Diana.",),
        ("", "LESBO | servo", "NISO | amico di Lesbo"),
        ("", "Siora POLONIA | ", "ROMA | ", "CADMO | fratello d'Europa"),
        ("", "LORENZO de' Medici | ", "ZOPIRO | Prencipe del Sangue", "MARTE | dio della Guerra"),
        ("In Lontananza una Capanna, al tempo di Pertinace.",),
        ("", "AMORE | ", "FENICE | ", "PORO | re d'una parte del regno"),
    ],
)
def test_persons_and_things_are_not_places(rows, lines):
    assert rows(*lines) == []


@pytest.mark.parametrize(
    ("printed", "title"),
    [
        ("Hierusalemme", "Jerusalem"),
        ("Athene", "Athens"),
        ("Ephesso", "Ephesus"),
        ("Scythia", "Scythia"),
        ("Fiorenza", "Florence"),
        ("Mantoua", "Mantua"),
        ("SIRACVSA", "Syracuse,_Sicily"),
        ("FERARA", "Ferrara"),
        ("Edinburgo", "Edinburgh"),
        ("Monte Fiascone", "Montefiascone"),
        ("S. Gimignano", "San_Gimignano"),
        ("Castel Sant’Angelo", "Castel_Sant'Angelo"),
    ],
)
def test_old_spellings_are_folded(rows, printed, title):
    (row,) = rows(f"La scena è in {printed}.")
    assert (row.mention, row.dbpedia, row.warning) == (printed, DBR + title, "")


def test_a_near_spelling_is_placed_with_a_warning(rows):
    (row,) = rows("La scena è in Persepolli.")
    assert row.warning == ""  # a doubled letter is no slip
    (row,) = rows("La scena è in Perspoli.")
    assert (row.place, row.confidence, row.warning) == ("Persepolis", 0.54, "a near spelling")


@pytest.mark.parametrize("name", ["Corinbo", "Tebbea", "Valdoria"])
def test_the_near_match_is_guarded(rows, name):
    (row,) = rows(f"La scena è in {name}.")
    assert (row.mention, row.place, row.dbpedia, row.lat, row.lon) == (name, "", "", None, None)


def test_a_mythical_place_is_linked_and_has_no_point(rows):
    found = rows("La scena è ne' Campi Elisi, poi nell'Averno.")
    assert titles(found) == ["Elysium", "Greek_underworld"]
    assert [(row.lat, row.coordinates_from) for row in found] == [(None, "")] * 2


def test_a_modern_town_has_a_guessed_link(rows):
    (row,) = rows("La scena è in Poggibonsi.")
    assert (row.dbpedia, row.link_from, row.coordinates_from) == (DBR + "Poggibonsi", "guessed", "geonames")
    assert row.confidence < 0.8


@pytest.mark.parametrize(
    ("caption", "mention", "land"),
    [
        ("re de' Parti", "Parti", "Parthia"),
        ("Rè de Longobardi", "Longobardi", "Lombardy"),
        ("re de' Sardi", "Sardi", "Sardinia"),
        ("principe Tartaro", "Tartaro", "Tartary"),
        ("dama veneziana", "veneziana", "Venice"),
    ],
)
def test_peoples_are_tied_to_their_land(rows, caption, mention, land):
    (row,) = rows("", f"OSMIDA | {caption}")
    assert (row.kind, row.mention, row.place, row.character_id) == ("demonym", mention, land, "c1")


@pytest.mark.parametrize(
    ("place", "title"),
    [
        *(("Wien", "Vienna"), ("Wienn", "Vienna"), ("Vinegia", "Venice"), ("In Venetia", "Venice")),
        *(("[Roma]", "Rome"), ("Teatro di San Carlo, Napoli", "Naples"), ("Monaco", "Munich")),
        ("Alessandria", "Alessandria"),
    ],
)
def test_the_place_of_staging(rows, place, title):
    (row,) = rows(place=place)
    assert (row.source, row.dbpedia) == ("place", DBR + title)


@pytest.mark.parametrize(
    ("lines", "title"),
    [
        (("La scena è in Tebe.",), "Thebes,_Greece"),
        (("La scena è in Tebe d'Egitto.",), "Thebes,_Egypt"),
        (("La scena è a Tebe e a Menfi.",), "Thebes,_Egypt"),
        (("La scena è in Tebe.", "RAMSE | capo degli Egizi"), "Thebes,_Egypt"),
        (("La scena è in Salamina, città di Cipro.",), "Salamis,_Cyprus"),
        (("La scena è in Salamina.", "SOLONE | ateniese"), "Salamis_Island"),
        (("La scena è in Susa.",), "Susa"),
        (("La scena è in Susa, nel Piemonte.",), "Susa,_Piedmont"),
        (("La scena è in Seleucia.", "CLEONICE | regina di Siria"), "Seleucia_Pieria"),
        (("La scena è in Seleucia.", "COSROE | re di Persia"), "Seleucia"),
        (("La scena è in Alessandria. Epoca: 30 a.C.", "GALLO | duca di Milano"), "Alexandria"),
        (("La scena è in Alessandria. Epoca: 1821", "GALLO | duca di Milano"), "Alessandria"),
        (("La scena è in Menfi.",), "Memphis,_Egypt"),
        (("La scena è in Menfi, in Sicilia.",), "Menfi"),
        (("La scena è nell'isola di Candia.",), "Crete"),
        (("La scena è nella città di Candia.",), "Heraklion"),
    ],
)
def test_homonyms(rows, lines, title):
    assert titles(rows(*lines))[0] == title


def test_a_homonym_lists_its_rivals_and_evidence_raises_confidence(rows):
    bare, qualified = rows("La scena è in Tebe.")[0], rows("La scena è in Tebe, in Beozia.")[0]
    assert "Thebes,_Egypt" in bare.candidates.split(" | ")
    assert bare.dbpedia == qualified.dbpedia
    assert bare.confidence < qualified.confidence < 1


def test_the_place_of_staging_is_no_clue_to_the_setting(rows):
    assert titles(rows("La scena è in Alessandria.", place="Torino")) == ["Alexandria", "Turin"]


@pytest.mark.parametrize(
    "lines",
    [
        ("La scena è in Tortosa.",),
        ("La scena è in Poggibonsi. Epoca: 300 a.C.",),
        ("", "Il CONTE di Montelupone | "),
    ],
)
def test_with_no_good_candidate_the_place_is_empty(rows, lines):
    (row,) = rows(*lines)
    assert (row.place, row.dbpedia, row.lat) == ("", "", None)
    assert row.candidates and row.warning and row.confidence <= 0.3


def test_ids_are_distinct_and_do_not_depend_on_the_rest_of_the_line(rows):
    found = rows("La scena è in Roma, poi in Tebe d'Egitto, in Tebe di Beozia, e infine in Roma.")
    assert titles(found) == ["Rome", "Thebes,_Egypt", "Egypt", "Thebes,_Greece", "Boeotia"]
    assert len({row.id for row in found}) == 5
    assert rows("In Roma.")[0].id == found[0].id


def test_mentions_enter_the_token_graph(examine):
    graph = examine("La scena è in Valdoria e in Roma.", "TITO | ").graph
    labels = {token.text: token.ner for _, token in graph.nodes.tokens.values() if token.ner}
    assert labels == {"Roma": "LOC", "TITO": "PER"}
    assert graph.document.count('ud:NER "LOC"') == 1


def test_a_second_run_imports_no_model(examine):
    setting = "La scena è nella città di Valfiorita."
    examine(setting)
    script = (
        "import sys; from corago_nlp.pipeline.extraction import *;"
        f"found = Extractor(Setup()).examine([Work('w', setting={setting!r})]).findings['w'];"
        "print(found['places'][0].rule, {'spacy', 'torch'} & sys.modules.keys())"
    )
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True)
    assert done.stdout.strip() == "place-after-territory set()"
