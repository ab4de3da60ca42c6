"""The named questions on examples/, and the store that they run over."""

import csv
import io
import shutil
from pathlib import Path

import pytest

from corago_nlp import annotate
from corago_nlp.curation.opening import open_for_review
from corago_nlp.curation.publishing.publish import publish
from corago_nlp.engine.syntax import lexemes_of
from corago_nlp.repertoire.output import write_related
from corago_nlp.support.errors import InputError
from corago_nlp.support.files import cache_folder
from corago_nlp.workbench.query.named import listing, questions
from corago_nlp.workbench.query.running import run_query
from corago_nlp.workbench.query.sources import needs_tokens

ROOT = Path(__file__).parents[2]


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    folder = tmp_path_factory.mktemp("questions") / "out"
    annotate(*sorted(ROOT.glob("examples/*.csv")), out=folder)
    write_related(folder)
    return folder


@pytest.fixture
def own(out, tmp_path):
    return shutil.copytree(out, tmp_path / "out")


def ask(folder, question, *typed, columns, **options):
    run_query(folder, str(question), typed, answer := io.StringIO(), "csv", **options)
    rows = csv.DictReader(io.StringIO(answer.getvalue()))
    return [" | ".join(row[name] for name in columns.split()) for row in rows]


def decide(path, where, **cells):
    rows = list(csv.DictReader(io.StringIO(path.read_text("utf-8-sig"))))
    with path.open("w", encoding="utf-8-sig", newline="") as file:
        writer = csv.DictWriter(file, rows[0])
        writer.writeheader()
        writer.writerows(row | cells if where.items() <= row.items() else row for row in rows)
    with open_for_review(path.parent, [path.name], "Ada"):
        pass


def test_works_with_all_the_characters(out):
    figaro = ["Le nozze di Figaro", "Il barbiere di Siviglia"]
    assert ask(out, "characters", "figaro", "ROSINA", "character=Bartolo", columns="title") == figaro
    assert ask(out, "characters", "Figaro", "figaro", "Susanna", columns="title") == figaro[:1]
    assert ask(out, "characters", "Figaro", "Rosina", "Norma", columns="title") == []


@pytest.mark.parametrize("work", ["barbiere", "work=0000001201"])
def test_stagings_of_a_work(out, work):
    route = ["1816 | Roma | yes", "1818 | Londra | ", "1819 | Parigi | ", "1825 | Nuova York | "]
    assert ask(out, "stagings", work, columns="year city premiere") == route


def test_what_played(out):
    assert ask(out, "playing", "place=Veneto", "year=1853", columns="title") == ["La traviata"]
    assert ask(out, "playing", "London", "year=1850-1859", columns="title") == ["Rigoletto", "La traviata"]
    assert ask(out, "playing", "theatre=S. Benedetto", columns="year season") == ["1854 | primavera"]


@pytest.mark.parametrize("name", ["Felice Varesi", "VARESI, Felice", "F. Varési", "varesi"])
def test_a_singers_career(out, name):
    career = ["1851 | Venezia | Rigoletto | baritono", "1853 | Venezia | La traviata | baritono"]
    assert ask(out, "career", name, columns="year city title voice") == career


def test_ties_of_two_librettists(out):
    ties = ask(out, "ties", "Da Ponte", "Piave", columns="librettist relation ties")
    assert ties[:2] == ["Da Ponte, Lorenzo | serves | 4", "Da Ponte, Lorenzo | betrothed_to | 3"]
    assert "Piave, Francesco Maria | child_of | 2" in ties
    assert ask(out, "ties", "Verdi", columns="relation") == []


def test_librettos_and_their_keepers(out):
    assert ask(out, "librettos", "traviata", columns="year printed_in library") == [
        "1853 | Venezia | Archivio inventato della Torre",
        "1853 | Venezia | Biblioteca inventata del Ponte",
        "1854 | Milano | Biblioteca inventata del Ponte",
        "1856 | Londra | ",
    ]


@pytest.mark.parametrize("name", ["Venezia", "venice"])
def test_a_place_and_its_parts(out, name):
    found = ask(out, "place", name, columns="occurs_as title written")
    assert [each for each in found if not each.startswith("staging")] == [
        "origin | I due Foscari | Venezia",
        "origin | I due Foscari | veneziano",
        "printing | L'incoronazione di Poppea | Venezia",
        "printing | La traviata | Venezia",
        "setting | I due Foscari | Venezia",
    ]
    assert found.count("staging | La traviata | Venezia") == 2


def test_reworkings_follow_the_curator(own):
    columns = "title reworks status derivation"
    assert ask(own, "reworkings", "Tamerlano", columns=columns) == ["Bajazet | Tamerlano | proposed | "]
    decide(own / "related.csv", {"title": "Tamerlano"}, decision="yes", derivation="revisione")
    decide(own / "related.csv", {"title": "Le nozze di Figaro"}, decision="no")
    assert ask(own, "reworkings", columns=columns) == [
        "Bajazet | Tamerlano | confirmed | revisione",
        "Serse | Il Xerse | proposed | ",
        "Orfeo ed Euridice | L'Orfeo | proposed | ",
    ]


def test_a_rejected_fact_is_in_no_answer_even_if_it_was_published(own, tmp_path):
    decide(own / "relations.csv", {"relation": "serves"}, decision="yes")
    publish(own)
    (query := tmp_path / "all.rq").write_text(
        'SELECT * { BIND (EXISTS { [] cn:review "accepted" ; cn:relation "serves" } AS ?published) '
        "BIND (EXISTS { [] a corago:C22_Dramatic_Figure } AS ?figures) }"
    )
    assert ask(own, query, columns="published figures") == ["true | true"]
    decide(own / "relations.csv", {"relation": "serves"}, decision="no")
    decide(own / "places.csv", {"mention": "veneziano"}, decision="no")
    assert ask(own, "ties", "Da Ponte", columns="relation")[0] == "betrothed_to"
    assert "veneziano" not in ask(own, "place", "Venezia", columns="written")


def test_a_value_is_only_text(out):
    assert ask(out, "stagings", 'Norma") || true) } #', columns="title") == []


@pytest.mark.parametrize(
    ("arguments", "complaint"),
    [
        (["carrer"], "did you mean career"),
        (["career"], "needs singer="),
        (["career", "siger=Pasta"], "did you mean singer"),
        (["career", "singer="], "give a value"),
        (["playing", "year=Settecento"], "is no year"),
    ],
)
def test_mistakes_are_explained(out, arguments, complaint):
    with pytest.raises(InputError, match=complaint):
        ask(out, *arguments, columns="")


def test_the_store_is_kept_and_survives_damage(own, tmp_path, monkeypatch):
    monkeypatch.setenv("CORAGO_NLP_CACHE", str(tmp_path / "cache"))

    def tables_after_asking():
        assert ask(own, "career", "Pasta", columns="year") == ["1831", "1833"]
        return {each: each.stat().st_mtime_ns for each in cache_folder().rglob("*.sst")}

    tables = tables_after_asking()
    assert tables and tables_after_asking() == tables
    for each in tables:
        half = each.stat().st_size // 2
        each.write_bytes(bytes(half) + each.read_bytes()[half:])
    tables_after_asking()
    monkeypatch.setenv("CORAGO_NLP_CACHE", str(own / "run.json"))  # where no folder can be made
    (own / "figures.ttl").write_text("<a")
    (notice,) = run_query(own, "career", ["Pasta"], answer := io.StringIO())
    assert "figures.ttl: damaged" in notice and "Norma" in answer.getvalue()


@pytest.mark.parametrize(
    ("query", "is_needed"),
    [
        ("SELECT * { ?t ud:word ?w }", True),
        ("SELECT * { ?c cn:gender ?g }", True),
        ("SELECT * { ?s ?p ?o }", True),
        ("SELECT ?a ?b ?c { ?a cn:relation ?b ; rdfs:label ?c . FILTER (!BOUND(?c)) }", False),
    ],
)
def test_the_token_graph_is_loaded_only_if_needed(query, is_needed):
    assert needs_tokens(lexemes_of(query)) == is_needed


def test_the_list_and_the_manual_have_every_question():
    page = (ROOT / "docs/questions.md").read_text("utf-8")
    assert len(questions()) == 8
    assert all(f"{name}: " in listing() and f"query out {name}" in page for name in questions())


def test_a_large_run_is_read_in_another_process(own, monkeypatch):
    monkeypatch.setattr("corago_nlp.workbench.query.sources._LARGE", 0)
    assert ask(own, "career", "Pasta", columns="year") == ["1831", "1833"]
    (own / "findings.jsonl").write_text("{")
    with pytest.raises(InputError, match=r"findings.jsonl: missing or damaged; [^;]*$"):
        ask(own, "career", "Pasta", columns="year")
