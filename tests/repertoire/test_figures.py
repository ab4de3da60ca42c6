import pytest
import rdflib

from corago_nlp.repertoire.words import near_names, proper_name
from corago_nlp.support.rdf import PREFIXES


@pytest.fixture(scope="module")
def characters(compared, rows_of):
    return {row["character_id"]: row for row in rows_of(compared / "figures.csv")}


def test_a_figure_is_headed_by_its_earliest_and_undated_works_come_last(characters):
    figure = characters["knight-late.1"]["figure_id"]
    members = [
        (key, row["head"], row["works"]) for key, row in characters.items() if row["figure_id"] == figure
    ]
    assert members[:2] == [("knight-early.1", "true", "3"), ("knight-late.1", "false", "3")]
    assert members[2:] == [("knight-undated.1", "false", "3")]
    assert characters["knight-late.1"]["figure"] == "Don Micco Papera, cavaliere errante"


@pytest.mark.parametrize(
    ("first", "second", "is_one"),
    [
        pytest.param("0000030101", "0000070101", True, id="Xerse re, Serse sovrano"),
        pytest.param("0000050102", "0000060102", True, id="Bajazet, Baiazette"),
        pytest.param("0000030103", "0000070103", True, id="one disguise in other words"),
        pytest.param("knight-late.3", "thrace.3", True, id="a word that no lexicon has"),
        pytest.param("knight-early.1", "merchant.1", False, id="a knight and a merchant"),
        pytest.param("syria.1", "thrace.1", False, id="queens of two countries"),
        pytest.param("merchant.4", "syria.4", False, id="a bare name"),
        pytest.param("merchant.3", "aeneas.3", False, id="only old age in common"),
        pytest.param("syria.2", "syria.3", False, id="two of one cast"),
        pytest.param("merchant.2", "knight-early.2", False, id="nameless servants"),
        pytest.param("0000050101", "renamed.1", False, id="another name"),
    ],
)
def test_name_and_features_must_both_agree(characters, first, second, is_one):
    assert (characters[first]["figure_id"] == characters[second]["figure_id"]) is is_one


def test_groups_by_features_alone_and_by_name_alone(characters):
    knights = {row["name_group"] for row in characters.values() if row["archetype"] == "cavaliere errante"}
    assert knights == {"Micco Papera", "Orlando"}
    assert len({row["figure_id"] for row in characters.values() if row["name_group"] == "Enea"}) == 4
    assert characters["merchant.1"]["name_group"] == "Micco Papera"
    assert characters["0000020107"]["archetype"] == "vecchia nutrice"


def test_the_graph_joins_the_characters_of_the_run_as_the_table_does(compared, characters):
    graph = rdflib.Graph().parse(compared / "figures.ttl").parse(compared / "graph.ttl")
    query = """SELECT ?id ?figure ?head ?label { ?figure a corago:C22_Dramatic_Figure ; rdfs:label ?label ;
        cn:headedBy ?head . ?character crm:P67_refers_to ?figure ; dcterms:identifier ?id }"""
    found = {str(row.id): row for row in graph.query(query, initNs=PREFIXES)}
    assert {key: row.figure.rpartition("/")[2] for key, row in found.items()} == {
        key: row["figure_id"] for key, row in characters.items()
    }
    assert found["knight-late.1"].head.endswith("/knight-early.1")
    assert str(found["thrace.2"].label) == 'ZOTO, mago "><x> .'


@pytest.mark.parametrize(
    ("field", "name"),
    [
        ("La contessa BEATRICE.", "Beatrice"),
        ("IL CONTE D'ALMAVIVA", "Conte d'Almaviva"),
        ("MADAMA CORTESE", "Cortese"),
        ("Servitore di Pantalone", ""),
        ("Il grande SACERDOTE", ""),
        ("SOLDATI PERSIANI", ""),
        ("Coro di Ninfe", ""),
        ("", ""),
    ],
)
def test_a_name_is_told_from_titles_and_crowds(field, name):
    assert proper_name(field).printed == name


def test_near_names_differ_by_one_letter_but_not_by_sex():
    names = ["lizio", "licio", "flavio", "flavia", "osroa", "osrhoa", "ismen", "ismne", "ero", "eco"]
    pairs = {tuple(sorted((name, *others))) for name, others in near_names(names).items()}
    assert pairs == {("licio", "lizio"), ("osrhoa", "osroa"), ("ismen", "ismne")}
