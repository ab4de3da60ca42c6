"""Italian words and addresses in the cells of a sheet."""

from types import SimpleNamespace

import pytest
from rdflib import RDFS, URIRef

from corago_nlp.engine.terms import STATUSES
from corago_nlp.findings.edited_row import one_of
from corago_nlp.findings.places.addresses import certain_link, other_address
from corago_nlp.nlp.lexicon_tables import bundled_lexicon
from corago_nlp.support.rdf import DBPEDIA_RESOURCE
from corago_nlp.support.tables.cells import UnclearError

WIKI = "https://it.wikipedia.org/wiki/"


def read(cell, name="relation", allowed=()):
    row = SimpleNamespace(cell=lambda _: cell, column=str)
    return one_of(row, name, allowed or list(bundled_lexicon().relations))


@pytest.mark.parametrize(
    ("cell", "relation"),
    [
        ("figlia di", "child_of"),
        ("Figliuolo d’", "child_of"),
        ("è la madre del", "parent_of"),
        ("tutore", "guardian_of"),
        ("PROMESSA SPOSA DI", "betrothed_to"),
        ("serva", "serves"),
        ("al servizio di", "serves"),
        ("cavalier servente", "lover_of"),
        ("allevata da", "ward_of"),
        ("nipote", "nephew_or_grandchild_of"),
    ],
)
def test_a_relation_in_italian(cell, relation):
    assert read(cell) == relation


@pytest.mark.parametrize(
    ("cell", "message"),
    [
        ("amata da", "swap the two, and write lover_of"),
        ("amata", "swap the two"),
        ("promessa da", "who is what to whom"),
        ("allevato", "who is what to whom"),
        ("capo di", "who is what to whom"),
        ("compagna di", "friend_of or lover_of"),
        ("creduta figlia di", "supposed under status"),
        ("ex moglie", "former under status"),
        ("servita da", "is unknown"),
        ("padrone di", "is unknown"),
        ("non amante", "is unknown"),
        ("di", "is unknown"),
        ("", "is empty"),
    ],
)
def test_a_doubtful_relation_is_never_guessed(cell, message):
    with pytest.raises(UnclearError, match=message):
        read(cell)


def test_only_the_values_of_the_column_and_the_run_are_taken():
    cells = ("Dichiarato", "creduta", "segreto", "GIA'")
    assert tuple(read(cell, "status", STATUSES) for cell in cells) == STATUSES
    for arguments in (
        ("serva", "relation", ["child_of"]),
        ("rango", "status", STATUSES),
        ("ignoto", "status", STATUSES),
    ):
        with pytest.raises(UnclearError, match="is unknown"):
            read(*arguments)


def test_italian_goes_from_the_sheets_to_the_graph(archive):
    sheet = (
        archive.sheet().edit("MOMO", relation="Tutore di", status="già").edit("TIRSI", relation="amato da")
    )
    sheet.add(title="Oronte", subject="CLORI", relation="serva", object="LICORI").save()
    archive.sheet("features").edit("re di Siria", kind="Mestiere").save()
    archive.sheet("places").add(title="Oronte", mention="scena", kind="etnico").save()
    (problem,) = archive.review().outcome.problems
    assert "'amato da' runs from object to subject" in problem
    assert archive.ties() == ["CLORI serves LICORI: added", "MOMO guardian_of TIRSI: corrected"]
    assert archive.sheet().row("MOMO")["status"] == "former"
    assert archive.sheet("features").row("re di Siria")["kind"] == "occupation"
    assert archive.sheet("places").row("scena")["kind"] == "demonym"


@pytest.mark.parametrize(
    ("cell", "title"),
    [
        ("it.wikipedia.org/wiki/Venezia", "Venice"),
        ("https://it.m.wikipedia.org/wiki/roma?wprov=sfti1#Storia", "Rome"),
        ("http://it.dbpedia.org/resource/Napoli", "Naples"),
        (f"{WIKI}Forl%C3%AC", "Forlì"),
        (f"{WIKI}Tebe_%28Egitto%29", "Thebes,_Egypt"),
        (f"{WIKI}Alessandria_d%27Egitto", "Alexandria"),
        *((WIKI + each, "") for each in ("Tebe", "Alessandria", "Troia_(Italia)", "Partenope", "Olanda")),
        *((WIKI + each, "") for each in ("Mauritania", "Macedonia_(Grecia)", "Venezia_(film)", "(x)")),
        ("Q641", ""),
    ],
)
def test_an_address_is_resolved_only_where_certain(cell, title):
    assert certain_link(other_address(cell).name).removeprefix(DBPEDIA_RESOURCE) == title


@pytest.mark.parametrize(
    "cell", [WIKI, f"{WIKI}Categoria:Roma", f"{WIKI}Forl%EC", "Q0", "wikidata.org/wiki/P31"]
)
def test_what_names_no_article_is_no_address(cell):
    assert other_address(cell) is None


def test_a_resolved_address_brings_its_point_and_region(archive):
    archive.sheet("places").edit("Tebe", dbpedia=f"{WIKI}Tebe_(Egitto)").save()
    archive.review()
    row = archive.sheet("places").row("Tebe")
    assert (row["place"], row["lat"], row["region"][:5]) == ("Thebes, Egypt", "25.72", "Egypt")


@pytest.mark.parametrize(
    ("cell", "link", "name"),
    [
        ("it.m.wikipedia.org/wiki/Tebe_Ftia", f"{WIKI}Tebe_Ftia", "Tebe Ftia"),
        ("https://www.wikidata.org/wiki/Q101583", "http://www.wikidata.org/entity/Q101583", ""),
        ("q101583", "http://www.wikidata.org/entity/Q101583", ""),
    ],
)
def test_another_address_is_kept_with_nothing_of_the_old_place(archive, cell, link, name):
    archive.sheet("places").edit("Tebe", dbpedia=cell).save()
    notices = " ".join(archive.review().outcome.notices)
    assert "kept as the link" in notices and "fill in lat and lon" in notices
    archive.annotate()
    row = archive.sheet("places").row("Tebe")
    assert [row[each] for each in ("dbpedia", "place", "lat", "lon", "region")] == [link, name, "", "", ""]
    assert list(archive.published().objects(None, RDFS.seeAlso)) == [URIRef(link)]
    assert "38.32" not in (archive.out / "published.ttl").read_text("utf-8")
    archive.sheet("places").edit("Tebe", lat="39,27", lon="22,76").save()
    archive.review()
    archive.published()
    (row,) = archive.sheet("published-places").rows
    assert (row["dbpedia"], row["place"], row["lat"]) == (link, name, "39.27")
