"""The archive's own paths, run on our graph. The facts are invented."""

import csv
from pathlib import Path

import pyshacl
import pytest
import rdflib

import corago_nlp
from corago_nlp.corpus.model import Performance, Work
from corago_nlp.curation.publishing.publish import publish
from corago_nlp.curation.review import review
from corago_nlp.findings.archive.stagings import stagings_of
from corago_nlp.findings.kind import Findings
from corago_nlp.output.run_folder import read_run
from corago_nlp.support.rdf import CN, DEFAULT_BASE_IRI, LAT_LON, PREFIXES

OUTPUT = Path(corago_nlp.__file__).with_name("output")
PAGE = (
    "Il Ciro, dramma per musica da rappresentarsi nel Teatro Grimani di S. Gio. Grisostomo nel carnevale "
    "dell'anno 1716. Musica del signor Antonio Caldara"
)
TABLES = {
    "works": f"""work_id,title,year,setting,composer,librettist,place,theatre,title_page
w1,Demofoonte,1733,La scena è in Roma,"Caldara, Antonio",Pietro Metastasio,Vienna,,
w2,"Oronte ""<b>"" }} .",1740,,Il Sig. Antonio Caldara di Venezia,Metastasio,,,
w3,,,,,,,,"{PAGE}"
""",
    "characters": """work_id,character_id,position,name,caption,singer
w1,c1,1,DEMOFOONTE,re di Tracia,Il Sig. Pio Neri di Roma
w1,c2,2,TIMANTE,figlio di Demofoonte,
w2,c3,1,ORONTE,,
""",
    "performances": """performance_id,work_id,date,season,city,theatre
p0,w1,1733-11-04,,Vienna,Teatro Rossi
p1,w1,1735,carnevale,Venetia,Teatro Grimano di S. Gio: Grisostomo
p2,w1,1738,,,Teatro di San Giovanni Grisostomo
p3,w2,1735,,Parma,Teatro Rossi
""",
    "singers": """performance_id,character_id,singer,voice
p1,c2,"Neri, Pio",tenore
""",
    "librettos": """libretto_id,work_id,performance_id,year,city,publisher,language,library,shelfmark
l1,w1,p1,1734,Bologna,Rossetti,italiano,I-Bc,Lo.1
l1,w1,p1,1734,Bologna,Rossetti,italiano,I-Vcg,57 A
""",
}
W1, W3 = (f"<{DEFAULT_BASE_IRI}BRANI/{each}>" for each in ("w1", "w3"))
PERFORMED = "frbroo:R9_is_realised_in/^frbroo:R25_performed"
AUTHOR = "frbroo:R16i_was_initiated_by/corago:CP2_carried_out_role/corago:CP3_carried_out_actor"


def annotated(folder):
    for name, text in TABLES.items():
        (folder / f"{name}.csv").write_text(text, encoding="utf-8")
    corago_nlp.annotate(*(folder / f"{name}.csv" for name in TABLES), out=folder / "out")
    return folder / "out"


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    return annotated(tmp_path_factory.mktemp("archive"))


@pytest.fixture(scope="module")
def graph(out):
    return rdflib.Graph().parse(out / "graph.ttl")


def rows(graph, names, pattern):
    found = graph.query(f"SELECT {names} {{ {pattern} }}", initNs=PREFIXES)
    return sorted(" | ".join(map(str, row)) for row in found)


def violations(graph, is_published):
    shapes = rdflib.Graph().parse(OUTPUT / "shapes.ttl")
    if not is_published:
        shapes.remove((rdflib.URIRef("urn:corago-nlp:shapes#Provenance"), None, None))
    conforms, _, text = pyshacl.validate(graph, shacl_graph=shapes)
    return "" if conforms else text


def test_one_author_is_one_node_and_a_bare_surname_another(graph):
    assert rows(graph, "?id ?name", f"?work dcterms:identifier ?id ; {AUTHOR}/rdfs:label ?name") == [
        *("w1 | Caldara, Antonio", "w1 | Metastasio, Pietro"),
        *("w2 | Caldara, Antonio", "w2 | Metastasio", "w3 | Caldara, Antonio"),
    ]
    spellings = '?who rdfs:label "Caldara, Antonio" ; crm:P131_is_identified_by/rdfs:label ?text'
    assert rows(graph, "?text", spellings) == ["Antonio Caldara", "Il Sig. Antonio Caldara di Venezia"]


def test_the_premiere_is_the_tables_performance_of_that_year_and_city(graph):
    pattern = f"""{W1} corago:CP9_first_performed_in/dcterms:identifier ?id ;
            frbroo:R16i_was_initiated_by ?k .
        ?k corago:CP13_first_performance_date/crm:P78_is_identified_by/rdfs:label ?date ;
           corago:CP11_first_performance_place/crm:P1_is_identified_by/rdfs:label ?city ;
           corago:CP12_first_performance_location/rdfs:label ?theatre"""
    assert rows(graph, "?id ?date ?city ?theatre", pattern) == ["p0 | 1733 | Vienna | Teatro Rossi"]


def test_what_played_in_a_region_in_a_year(graph):
    pattern = f"""?work rdfs:label ?title ; {PERFORMED} ?p .
        ?p crm:P4_has_time-span/cn:year 1735 ; crm:P117_occurs_during/rdfs:label ?season ;
           crm:P7_took_place_at ?at .
        ?at crm:P89_falls_within/rdfs:label "Veneto" ; rdfs:label ?city ; rdfs:seeAlso ?link"""
    assert rows(graph, "?title ?season ?city ?link", pattern) == [
        "Demofoonte | carnevale | Venezia | http://dbpedia.org/resource/Venice"
    ]


def test_theatres_and_inferred_cities(graph):
    house = "crm:P8_took_place_on_or_within"
    pair = f"?a dcterms:identifier ?x ; {house}/^{house}/dcterms:identifier ?y FILTER (?x < ?y)"
    assert rows(graph, "?x ?y", pair) == ["p1 | p2"]
    inferred = "?p dcterms:identifier ?id ; cn:cityInferredFrom [] ; crm:P7_took_place_at/rdfs:label ?city"
    assert rows(graph, "?id ?city", inferred) == ["p2 | Venezia"]


def test_a_singers_roles_have_their_time_and_source(graph):
    pattern = """?who rdfs:label "Neri, Pio" ; pro:holdsRoleInTime ?r .
        ?p corago:CP2_carried_out_role ?r ; frbroo:R25_performed ?plan .
        ?r a corago:C6_Performer_Role ; corago:CP3_carried_out_actor ?who ; corago:CP7_performed_part ?plan ;
           corago:CP8_performed_character/rdfs:label ?part ; pro:withRole/rdfs:label "singer" ;
           pro:relatesToEntity ?p ; tvc:atTime/cn:year ?year ;
           prov:wasDerivedFrom/dcterms:identifier ?source ; cn:singer ?printed"""
    assert rows(graph, "?year ?part ?source ?printed", pattern) == [
        "1733 | DEMOFOONTE | c1 | Il Sig. Pio Neri di Roma",
        "1735 | TIMANTE | p1 | Neri, Pio",
    ]


def test_a_libretto_is_printed_elsewhere_than_it_was_staged(graph):
    pattern = f"""?book frbroo:CLR6_should_carry ?text ; crm:P72_has_language/rdfs:label "italiano" ;
            crm:P67_refers_to/crm:P7_took_place_at/rdfs:label ?staged . ?text crm:P67_refers_to {W1} .
        ?printing crm:P94_has_created ?text ; crm:P7_took_place_at/rdfs:label ?printed ;
            crm:P14_carried_out_by/rdfs:label "Rossetti" ; crm:P4_has_time-span/rdfs:label "1734" .
        ?copy frbroo:R7_is_example_of ?book ; crm:P49_has_former_or_current_keeper/rdfs:label ?library ;
            crm:P1_is_identified_by/rdfs:label ?mark"""
    assert rows(graph, "?staged ?printed ?library ?mark", pattern) == [
        "Venezia | Bologna | I-Bc | Lo.1",
        "Venezia | Bologna | I-Vcg | 57 A",
    ]


@pytest.mark.parametrize(
    ("shortcut", "path"),
    [
        ("CPC1_concepted_by", AUTHOR),
        ("CPC4_has_character", "crm:P129_is_about"),
        ("CPC43_appears_in", "^crm:P129_is_about"),
        ("CPC2_performed_at", f"{PERFORMED}/crm:P7_took_place_at"),
        ("CPC5_played_by", "^corago:CP8_performed_character/corago:CP3_carried_out_actor"),
        ("CPC63_work_documented_in", "^crm:P67_refers_to/^frbroo:CLR6_should_carry"),
    ],
)
def test_a_shortcut_is_its_path(graph, shortcut, path):
    found = rows(graph, "?from ?label", f"?from corago:{shortcut} ?label")
    assert found == rows(graph, "DISTINCT ?from ?label", f"?from {path}/rdfs:label ?label") != []


def test_points_have_the_archives_datatype_and_are_still_text(graph):
    def datatypes(name):
        return rows(graph, "DISTINCT (datatype(?point) AS ?type)", f"?x corago:{name} ?point")

    both = [LAT_LON, str(rdflib.XSD.string)]
    assert datatypes("CDP15_location_from_scene_setting") == both
    assert datatypes("CDP16_location_from_description") == both
    assert datatypes("CDP17_location_from_performance") == [LAT_LON]


def test_a_title_page_feeds_the_same_shapes(graph):
    pattern = f"""?page a cn:TitlePage ; crm:P67_refers_to {W3} ; rdfs:label ?text .
        {W3} {PERFORMED} ?p ; ^pro:relatesToEntity [ prov:wasDerivedFrom ?page ; tvc:atTime/cn:year 1716 ] .
        ?p prov:wasDerivedFrom ?page ; crm:P4_has_time-span/cn:year 1716 ; cn:cityInferredFrom [] ;
           crm:P7_took_place_at/rdfs:label "Venezia" ; ^crm:P67_refers_to/prov:wasDerivedFrom ?page ."""
    assert rows(graph, "?text", pattern) == [PAGE]


def test_every_node_has_one_label_and_every_term_a_definition(graph):
    terms = {term for triple in graph for term in triple if isinstance(term, rdflib.URIRef)}
    nodes = {each for each in terms if each.startswith(DEFAULT_BASE_IRI)}
    assert [each for each in nodes if len(list(graph.objects(each, rdflib.RDFS.label))) != 1] == []
    defined = set(rdflib.Graph().parse(OUTPUT / "ontology.ttl").subjects(rdflib.RDFS.comment))
    assert {each for each in terms if each.startswith(CN)} <= defined


def test_the_shapes_accept_the_graph(graph):
    assert violations(graph, is_published=False) == ""


@pytest.mark.parametrize(
    "name", ["pro:holdsRoleInTime", "frbroo:R25_performed", "crm:P94_has_created", "crm:P78_is_identified_by"]
)
def test_the_shapes_catch_a_missing_link(graph, name):
    broken = graph + rdflib.Graph()
    broken.update(f"DELETE WHERE {{ ?s {name} ?o }}", initNs=PREFIXES)
    assert violations(broken, is_published=False)


def test_the_graph_reads_back_as_the_same_works(out, tmp_path):
    corago_nlp.annotate(out / "graph.ttl", out=tmp_path)
    assert read_run(tmp_path).works == read_run(out).works


def test_only_accepted_title_page_facts_and_places_are_published(tmp_path):
    out = annotated(tmp_path)

    def published(**options):
        publish(out, **options)
        graph = rdflib.Graph().parse(out / "published.ttl")
        assert violations(graph, is_published=True) == ""
        return graph

    graph = published()
    assert rows(graph, "?city", f"{W1} corago:CPC2_performed_at ?city") == ["Venetia", "Vienna"]
    assert rows(graph, "?who", "?c corago:CPC5_played_by ?who") == ["Neri, Pio", "Neri, Pio"]
    assert rows(graph, "?x", "?x geo:lat|cn:cityInferredFrom|cn:field ?any") == []

    sheet = list(csv.DictReader((out / "title-pages.csv").read_text("utf-8-sig").splitlines()))
    with (out / "title-pages.csv").open("w", encoding="utf-8-sig", newline="") as file:
        writer = csv.DictWriter(file, list(sheet[0]))
        writer.writeheader()
        writer.writerows(row | {"decision": "ok" if row["field"] == "composer" else ""} for row in sheet)
    review(out, [], curator="first")
    graph = published()
    assert rows(graph, "?who", f"{W3} corago:CPC1_concepted_by ?who") == ["Caldara, Antonio"]
    assert rows(graph, "?p", f"{W3} {PERFORMED} ?p") == []
    graph = published(include_unreviewed=True)
    assert rows(graph, "?city", f"{W3} corago:CPC2_performed_at ?city") == ["Venezia"]


@pytest.mark.parametrize(
    ("performances", "count"),
    [
        ([("1733-11-04", "", "Vienna", "")], 1),
        ([("1734", "", "Vienna", "")], 2),
        ([("1733", "", "Praga", "")], 2),
        ([("1733", "", "Vienna", "Teatro Bianchi")], 2),
        ([("", "", "Vienna", "")], 2),
    ],
)
def test_two_stagings_are_joined_only_if_nothing_tells_them_apart(performances, count):
    given = tuple(Performance(f"p{number}", *each) for number, each in enumerate(performances))
    work = Work("w", year="1733", place="Vienna", theatre="Teatro Rossi", performances=given)
    stagings = stagings_of(work, Findings())
    assert (len(stagings), sum(each.is_premiere for each in stagings)) == (count, 1)
