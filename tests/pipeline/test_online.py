import csv

import pytest

pytestmark = pytest.mark.usefixtures("own_cache")


@pytest.fixture
def annotate(cli, tmp_path):
    (tmp_path / "characters.csv").write_text("work_id,character_id,position,name,caption\nw,c,1,TITO,\n")
    (tmp_path / "works.csv").write_text("work_id,title,year,setting\nw,T,,In Anversa e in Nessundove\n")

    def run(endpoint):
        tables = (tmp_path / "characters.csv", tmp_path / "works.csv")
        done = cli("annotate", *tables, "--out", tmp_path / "out", "--online", "--endpoint", endpoint)
        assert done.returncode == 0, done.stderr
        with (tmp_path / "out" / "places.csv").open(encoding="utf-8-sig", newline="") as file:
            return list(csv.DictReader(file)), done.stderr

    return run


def test_answers_reach_the_table_and_the_graph(annotate, virtuoso, tmp_path):
    (known, unknown), warnings = annotate(virtuoso)
    assert (known["lat"], known["coordinates_from"], known["link_from"]) == ("51.21778", "dbpedia", "core")
    assert (unknown["dbpedia"], unknown["link_from"]) == ("http://dbpedia.org/resource/Nowhere", "dbpedia")
    assert "51.21778#4.40028" in (tmp_path / "out" / "graph.ttl").read_text("utf-8")
    assert "warning" not in warnings


def test_a_failing_endpoint_leaves_the_offline_rows_and_one_warning(annotate, serve):
    (known, unknown), warnings = annotate(serve(lambda _: (502, {}, "Bad Gateway")).url)
    assert (known["place"], known["coordinates_from"], unknown["dbpedia"]) == ("Antwerp", "core", "")
    assert warnings.count("warning:") == 1
