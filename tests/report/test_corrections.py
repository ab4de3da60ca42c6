"""The page shows what curators made of the findings, and no longer what the rules gave."""

import pytest

from corago_nlp.report.page import write_report
from tests.curation.conftest import Archive

WORK = "0000000071"


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    archive = Archive(tmp_path_factory.mktemp("corrected"))
    archive.annotate()
    relations = archive.sheet().edit("MOMO", object="ORONTE")
    relations.add(title="Oronte", subject="CLORI", relation="amica di", object="LICORI").save()
    places = archive.sheet("places").edit("Tebe", dbpedia="it.wikipedia.org/wiki/Tebe_(Egitto)")
    places.edit("Lisbona", "Il re di Siria", dbpedia="Q597").save()
    archive.sheet("periods").edit("nel 1573", start="-1300", end="-1250").save()
    features = archive.sheet("features").edit("re di Siria", kind="mestiere", lemma="faraone")
    features.add(
        title="Oronte", character="TIRSI", text="amante", kind="disguise", lemma="nome", value="Silvio"
    )
    features.save()
    assert archive.review().outcome.problems == []
    return write_report(archive.out).parent


def test_relations(page):
    page.open(work=WORK)
    rows = page.texts("#work-ties tbody tr")
    assert [row for row in rows if row.startswith("MOMO")] == ["MOMO serves ORONTEservo di Tirsicorrected"]
    assert any(row.startswith("CLORI friend of LICORI") and row.endswith("added") for row in rows)
    assert "friend of" in page.texts("#drawing .label")
    assert page.one("#work-review").text.endswith("4 corrected, 2 added.")


def test_a_place_moves_on_the_map_and_in_the_search(page):
    page.open(area="Africa", work=WORK)
    assert page.titles == ["Oronte"]
    assert "Thebes, Egypt" in page.texts("#labels text")
    assert "Thebes, Greece" not in page.texts("#labels text") + page.texts("#work-places a")
    assert "Warning" not in page.one("#work-places").text
    page.open(area="Greece")
    assert page.titles == ["Il re di Siria"]


def test_a_kept_address_is_linked_and_off_the_map(page):
    page.open(area="Portugal", work="0000000072")
    assert page.titles == []
    assert page.one("#work-places a[href='http://www.wikidata.org/entity/Q597']").text == "Lisbona"
    assert "not on the map" in page.texts("#work-places small")


def test_periods_and_features(page):
    for view, titles in (
        ({"time": "action", "from": -1280, "to": -1270}, ["Oronte"]),
        ({"time": "action", "from": 1500, "to": 1600}, []),
        ({"feature": "faraone"}, ["Oronte"]),
        ({"feature": "rank"}, ["Il re di Siria"]),
        ({"character": "Silvio"}, ["Oronte"]),
    ):
        page.open(**view)
        assert page.titles == titles, view
    page.open(work=WORK)
    assert "1300" in page.one("#work-setting").text
    assert page.texts("#work-others .verdict") == ["corrected", "corrected", "added"]
    assert "periods and features" in page.one("footer").text
