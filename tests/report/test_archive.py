"""The questions about people, stagings and librettos, on the examples and a few invented works."""

import shutil
from dataclasses import replace

import pytest

from corago_nlp.corpus.model import Copy, Libretto, Performance, Singer, Work
from corago_nlp.curation.review import review
from corago_nlp.findings.kind import Findings
from corago_nlp.findings.places.staging import staging_rows
from corago_nlp.findings.title_pages import TitlePageFact
from corago_nlp.gazetteers.gazetteer import Gazetteer
from corago_nlp.output.run_folder import read_run
from corago_nlp.pipeline.annotate import annotate
from corago_nlp.repertoire.output import write_related
from corago_nlp.report.page import page_of, write_report
from tests.curation.conftest import Sheet
from tests.report.conftest import EXAMPLES

BARBIERE, TRAVIATA = "0000001201", "0000002001"
GRIMANI = "Teatro Grimani di S. Gio. Grisostomo"
VIEWS = ("works", "stagings", "librettos", "ties", "reworkings", "word")


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    out = tmp_path_factory.mktemp("archive") / "out"
    annotate(EXAMPLES, out=out)
    return write_report(out).parent


@pytest.fixture
def show(page, folder, tmp_path):
    """Reports on these works alone. Each comes with the facts of its title page; `rejected` are values."""
    gazetteer = Gazetteer()

    def show(*works, rejected=(), delimiter=","):
        found = Findings()
        for work, facts in works:
            found["places"] += (
                replace(row, decision="reject" if row.place in rejected else "")
                for row in staging_rows(work, facts, gazetteer)
            )
            found["title-pages"] += (
                TitlePageFact(
                    **{"title": "", "rule": "test", "work_id": work.work_id, "id": work.work_id + field},
                    **{"field": field, "value": value, "title_page": work.title_page},
                    decision="reject" if value in rejected else "",
                )
                for field, value in facts.items()
            )
        run = read_run(folder)
        run = replace(run, settings=run.settings | {"delimiter": delimiter}, findings=found)
        page.report = tmp_path / "report.html"
        page.report.write_text(page_of(replace(run, works=[work for work, _ in works]), {}), encoding="utf-8")

    return show


def titled(id_, **facts):
    return Work(id_, title_page=" ".join(facts.values())), facts


def test_a_work_travels_along_a_route_with_its_years(page):
    page.open(work=BARBIERE)
    page.click("#work-stagings a", "Follow")
    assert page.texts("#labels text") == ["Rome 1816", "London 1818", "Paris 1819", "New York City 1825"]
    assert len(page.texts("#route path")) == 3
    page.click("#unchoose")
    assert page.texts("#route path") == []
    assert "La traviata" in page.titles


def test_a_singers_career_has_its_parts_and_its_address(page, tmp_path):
    page.open(view="stagings")
    page.click("#results a", "Ronconi")
    page.browser.refresh()
    page.settle()
    assert page.column("Singers") == [
        f"Ronconi, Giorgio as {part} (baritono)" for part in ("NABUCCO", "RIGOLETTO")
    ]
    assert len(page.texts("#route path")) == 1
    rows = [(row["year"], row["city"], row["part"]) for row in page.saved(tmp_path)]
    assert rows == [("1842", "Milano", "NABUCCO"), ("1853", "Londra", "RIGOLETTO")]
    page.browser.back()
    page.settle()
    assert page.one("#singer").get_property("value") == ""


def test_namesakes_make_no_route(page, show):
    def sung(city, year):
        performance = Performance(city, year, city=city, singers=(Singer("Sig. Neri"),))
        return Work(city, "Ciro", performances=(performance,)), {}

    show(sung("Roma", "1720"), sung("Napoli", "1721"))
    for view in ({"singer": "neri"}, {"title": "ciro"}):
        page.open(view="stagings", **view)
        assert (page.titles, page.texts("#route path")) == (["Ciro", "Ciro"], [])


def test_what_played_in_a_region_in_a_year(page):
    page.click("#view-stagings")
    page.type(area="Italy", to="1853", **{"from": "1853"})
    assert page.titles == ["La traviata"]
    page.open(source="place", area="New York City")
    assert page.titles == ["Il barbiere di Siviglia"]


def test_a_theatres_seasons_are_in_order_under_any_spelling(page, show):
    show(
        titled("a", title="Ciro", theatre=GRIMANI, season="autunno", year="1716"),
        titled(
            "b", title="Dario", theatre="Teatro di S. Giovanni Grisostomo", season="carnevale", year="1716"
        ),
        titled("c", title="Serse", theatre="Teatro Nuovo", city="Padova", year="1715"),
        titled("d", title="Ezio", theatre="Teatro Nuovo", city="Napoli", year="1730"),
    )
    page.open(view="stagings", theatre="grimani")
    assert page.titles == ["Dario", "Ciro"]
    assert page.one("#question").text.startswith("2 seasons at")
    page.open(view="stagings")
    page.click("#results a[data-view]", "Nuovo")
    assert page.titles == ["Serse"]


def test_a_title_page_alone_gives_a_work_and_an_inferred_city(page, show, tmp_path):
    show(
        titled("a", title="Ciro", theatre=GRIMANI, year="1716", composer="Pio Neri"), titled("b", city="Roma")
    )
    page.open(work="a", to=1716)
    assert (page.titles, page.one("#work-authors").text) == (["Ciro"], "Music by Neri, Pio")
    assert page.texts("#work-title-page mark") == ["Ciro", GRIMANI, "1716", "Pio Neri"]
    assert page.column("Where", "#work-stagings")[0].startswith("Venezia (inferred)")
    assert {"title page: year", "composer"} <= {row["kind"] for row in page.saved(tmp_path, "#save-work")}
    page.open(view="stagings")
    assert page.texts("#markers title") == [
        "Venice: 1 staging, 1 inferred from the theatre",
        "Rome: 1 staging",
    ]
    assert len(page.texts("#markers .inferred")) == 1
    assert [row["city_inferred"] for row in page.saved(tmp_path)] == ["yes", ""]


def test_rejected_facts_and_cities_are_listed_but_not_used(page, show):
    work = titled("a", title="Ciro", theatre=GRIMANI, year="1716", composer="Pio Neri")
    show(work, rejected=("1716", "Pio Neri", "Venice"))
    page.open(view="stagings", work="a")
    assert (page.texts("#markers > g"), page.texts("#bars > g"), page.one("#work-authors").text) == (
        [],
        [],
        "",
    )
    assert "Venezia" not in page.one("#results").text
    assert len(page.texts("#work tr.rejected")) == 3


def test_a_crowd_in_venice_does_not_hide_the_other_cities(page, show):
    cities = ["Venezia"] * 300 + ["Roma"] * 30 + ["Bologna", "Milano", "Verona", "Napoli"] * 10 + ["Lisbona"]
    show(*(titled(str(number), city=city, year="1750") for number, city in enumerate(cities)))
    page.open(view="stagings")
    assert {"Venice 300", "Rome 30", "Bologna 10", "Verona 10"} <= set(page.texts("#labels text"))
    assert page.one("#zoom-fit").text == "Show 1 more"
    page.click("#narrowing button", "Rome")
    assert page.one("#count").text == "30 of 371 stagings"


def test_two_librettists_side_by_side(page, folder, tmp_path):
    page.click("#view-ties")
    page.click("#narrowing button", "Piave")
    assert page.texts("#results th") == ["Tie", "Piave, Francesco Maria", "All works"]
    page.click("#narrowing button", "Da Ponte")
    run, rows = read_run(folder), page.saved(tmp_path)
    for name in ("Piave", "Da Ponte"):
        works = {work.work_id for work in run.works if name in work.librettist}
        ties = [row for row in run.findings["relations"] if row.work_id in works]
        counts = {row["tie"]: int(row["count"]) for row in rows if name in row["librettist"]}
        assert sum(counts.values()) == len(ties)
        assert counts["serves"] == sum((row.relation, row.status) == ("serves", "stated") for row in ties)


def test_librettos_are_mapped_where_printed_and_name_their_keepers(page):
    page.open(work=TRAVIATA)
    page.click("#work-librettos a", "printed")
    assert sorted(page.texts("#labels text")) == ["London", "Milan", "Venice"]
    assert page.column("For the staging")[1].startswith("Venezia, 1854")
    page.click("#results a", "della Torre")
    assert page.titles == ["L'incoronazione di Poppea", *["Il barbiere di Siviglia"] * 2, "La traviata"]


def test_a_word_is_shown_with_the_part_that_it_plays(page):
    page.click("#view-word")
    page.type(word="venezia")
    assert set(page.column("As")) == {"setting", "origin", "place of staging", "place of printing"}
    page.click("#narrowing button", "origin")
    page.browser.refresh()
    page.settle()
    assert page.texts("#results mark") == ["Venezia", "veneziano"]
    page.open(view="word", word="Norma")
    assert page.column("As")[:2] == ["title", "character"]


def test_reworkings_follow_the_curators(page, folder, tmp_path):
    page.open(view="reworkings", title="bajazet")
    assert (page.titles, page.column("Review")) == (["Bajazet", "Tamerlano"], ["unreviewed"])
    out = shutil.copytree(folder, tmp_path / "out")
    write_related(out)
    sheet = Sheet(out / "related.csv")
    rows = {row["title"]: row for row in sheet.rows}
    rows["Tamerlano"].update(decision="accept", derivation="revisione", reversed="yes")
    rows["Il Xerse"].update(decision="reject")
    sheet.save()
    review(out, (), curator="first")
    page.report = write_report(out)
    page.open(view="reworkings", work="0000000501")
    assert (page.titles[:2], page.column("Review")[0]) == (["Tamerlano", "Bajazet"], "revisione accepted")
    assert page.texts("#results .rejected a") == ["Serse", "Il Xerse"]
    assert "its source: revisione" in page.one("#work-related").text


@pytest.mark.parametrize("delimiter", [",", ";"])
def test_users_text_is_neither_markup_nor_formula(page, show, tmp_path, markup, delimiter):
    title, libretto = (
        '=1+1, "o"; =2\n@x',
        Libretto("l", "", "1716", "Lisbona", "+39", "", (Copy(markup, "-1"),)),
    )
    show((Work("w", title, librettos=(libretto,)), {}), delimiter=delimiter)
    page.open(view="librettos")
    assert markup in page.column("Kept by")[0]
    (row,) = page.saved(tmp_path, delimiter=delimiter)
    cells = [row[name] for name in ("title", "publisher", "shelfmark", "library")]
    assert cells == [f"'{title}", "'+39", "'-1", markup]
    assert row["lon"].startswith("-9." if delimiter == "," else "-9,")


def test_every_view_saves_its_rows_and_fits_a_telephone(page, tmp_path):
    metrics = {"width": 380, "height": 700, "deviceScaleFactor": 1, "mobile": False}
    page.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", metrics)
    overflow = "return [document.documentElement, arguments[0]].map((n) => n.scrollWidth - n.clientWidth)"
    try:
        for view in VIEWS:
            page.open(view=view, word="Venezia")
            assert page.one("nav [aria-current]").get_attribute("id") == f"view-{view}"
            assert page.browser.execute_script(overflow, page.one("#scroller")) == [0, 0], view
            assert len(page.saved(tmp_path)) >= len(page.texts("#results :is(li, tbody tr)")) > 0
    finally:
        page.browser.execute_cdp_cmd("Emulation.clearDeviceMetricsOverride", {})
