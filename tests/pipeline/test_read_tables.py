"""works-read.csv and characters-read.csv: written, mended and given back."""

import csv
import shutil
import subprocess
from pathlib import Path

import pytest

from corago_nlp import InputError, annotate
from corago_nlp.curation.review import review
from corago_nlp.support.rdf import PREFIXES

EXAMPLES = Path(__file__).parents[2] / "examples"
PAGE = """IL RE GELOSO

PERSONAGGI

ORONTE, re di Tracia, tenore. Il Sig. Pio Neri di Roma
TIRSI, figlio d'Oronte
NISA, sorella di Tirsi

La scena è in Corinto.
"""
CAST = """work_id,title,year,setting,character_id,name,caption
007,Oronte,1733,"In Tebe; nel 1200",0071,ORONTE,re di Tracia
007,Oronte,1733,,0072,NICOLÒ,figlio d'Oronte
"""


def tables(out):
    return out / "characters-read.csv", out / "works-read.csv"


def results(out):
    return [(out / name).read_text("utf-8") for name in ("findings.jsonl", "graph.ttl")]


def mend(path, old, new):
    assert old.encode() in path.read_bytes()
    path.write_bytes(path.read_bytes().replace(old.encode(), new.encode()))


@pytest.fixture
def page(tmp_path):
    (path := tmp_path / "geloso.txt").write_text(PAGE, "utf-8")
    return path


@pytest.fixture
def cast(tmp_path):
    (path := tmp_path / "cast.csv").write_text(CAST, "utf-8")
    return path


@pytest.fixture
def out(tmp_path):
    return tmp_path / "out"


def test_they_show_what_was_made_of_a_page_and_the_voice_is_in_the_graph(page, out):
    graph = annotate(page, out=out, delimiter=";").graph
    assert tables(out)[0].read_text("utf-8").splitlines()[:2] == [
        "\ufeffwork_id;character_id;position;name;caption;voice;singer",
        "geloso;geloso.oronte;1;ORONTE;re di Tracia;tenore;Il Sig. Pio Neri di Roma",
    ]
    assert "La scena è in Corinto" in tables(out)[1].read_text("utf-8")
    voices = graph.query(
        "SELECT ?n ?v { ?c a frbroo:F38_Character ; rdfs:label ?n ; crm:P2_has_type/rdfs:label ?v }",
        initNs=PREFIXES,
    )
    assert [tuple(map(str, row)) for row in voices] == [("ORONTE", "tenore")]
    assert "Neri, Pio" in results(out)[1]


@pytest.mark.parametrize("delimiter", [",", ";", "\t"])
def test_given_back_they_give_the_same(page, out, tmp_path, delimiter):
    annotate(page, EXAMPLES / "characters.csv", EXAMPLES / "works.csv", out=out, delimiter=delimiter)
    before = results(out)
    annotate(*(shutil.copy(each, tmp_path) for each in tables(out)), out=tmp_path / "other")
    again = annotate(*tables(out), out=out)
    assert (again.notices, again.problems) == ([], [])
    assert results(out) == results(tmp_path / "other") == before
    assert not (out / "taken-in").exists()


def test_performances_singers_and_librettos_are_given_back_too(out):
    annotate(*EXAMPLES.glob("*.csv"), out=out)
    before, written = results(out), sorted(out.glob("*-read.csv"))
    again = annotate(*written, out=out)
    assert (len(written), again.notices, again.problems, results(out)) == (5, [], [], before)
    notices = annotate(*tables(out), out=out.with_name("other")).notices
    assert ["not given with the other tables" in each for each in notices] == [True] * 3


def test_linked_data_keeps_its_iris(out):
    annotate(Path(__file__).parents[1] / "corpus/archive.ttl", out=out)
    before = results(out)
    annotate(*tables(out), out=out)
    assert results(out) == before


def test_settings_alone_can_be_given_back(cast, out):
    cast.write_text("work_id,setting\nw,La scena è in Roma\n", "utf-8")
    annotate(cast, out=out)
    assert list(annotate(*tables(out), out=out).places.mention) == ["Roma"]


def test_no_text_is_a_formula(cast, out):
    mend(cast, "re di Tracia", "=1+1")
    annotate(cast, out=out)
    with tables(out)[0].open(encoding="utf-8-sig") as file:
        assert next(csv.DictReader(file))["caption"] == "'=1+1"


@pytest.mark.parametrize("times_given_back", [0, 1, 2])
def test_a_mended_table_is_never_lost_in_silence(page, out, times_given_back):
    annotate(page, out=out)
    mend(tables(out)[0], "sorella", "moglie")
    for _ in range(times_given_back):
        result = annotate(*tables(out), out=out)
        assert "spouse_of" in set(result.relations.relation) and not result.notices
    (notice,) = annotate(page, out=out).notices
    (copy,) = (out / "taken-in").iterdir()
    assert str(copy) in notice and "moglie" in copy.read_text("utf-8")
    assert annotate(page, out=out).notices == []


def test_review_does_not_take_them_for_sheets(page, out):
    annotate(page, out=out)
    mend(tables(out)[0], "sorella", "moglie")
    outcome = review(out, curator="ada").outcome
    assert (outcome.recorded, outcome.problems, outcome.notices) == ([], [], [])
    for table in tables(out):
        with pytest.raises(InputError):
            review(out, [table], curator="ada")
    assert "moglie" in tables(out)[0].read_text("utf-8")


def test_ids_that_lost_their_zeros_get_them_back(cast, out):
    annotate(cast, out=out)
    before = results(out)
    for table in tables(out):
        mend(table, "007", "7")
    annotate(*tables(out), out=out)
    assert results(out) == before


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("soffice"), reason="needs LibreOffice Calc")
def test_saved_through_libreoffice(page, cast, out, tmp_path):
    annotate(page, cast, out=out, delimiter=";")
    before = results(out)
    office = ["soffice", f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}", "--headless"]
    options = ["--infilter=CSV:59,34,76,1,,1040", "--convert-to", "ods", "--outdir", out]
    subprocess.run([*office, *options, *tables(out)], check=True, capture_output=True)
    annotate(*(each.with_suffix(".ods") for each in tables(out)), out=out)
    assert results(out) == before


def test_the_command_points_to_them_after_a_page_and_not_after_a_plain_table(cli, page, cast, out):
    assert "characters-read.csv" in cli("annotate", page, "--out", out).stdout.splitlines()[-1]
    assert "-read.csv" not in cli("annotate", cast, "--out", out).stdout


def test_guarded_text_is_read_back_as_it_was(cast, out):
    mend(cast, "re di Tracia", "=re di Tracia")
    annotate(cast, out=out)
    before = results(out)
    annotate(*tables(out), out=out)
    assert results(out) == before


def test_a_folder_that_is_both_input_and_output_is_read_without_them(cast, tmp_path):
    annotate(tmp_path, out=tmp_path)
    before = results(tmp_path)
    mend(tables(tmp_path)[0], "figlio", "padre")
    for _ in range(2):
        assert annotate(tmp_path, out=tmp_path).problems == []
    assert results(tmp_path) == before
