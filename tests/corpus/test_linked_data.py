import json
from pathlib import Path

import pytest
import rdflib
from pyoxigraph import QueryResultsFormat, RdfFormat, Store

from corago_nlp import annotate
from corago_nlp.corpus.model import Character, Copy, Libretto, Performance, Singer, Work
from corago_nlp.corpus.readers import read_export
from tests.corpus.samples import casts_in

TURTLE = Path(__file__).with_name("archive.ttl").read_text(encoding="utf-8")
BASE = "http://corago.unibo.it/resource/"
WORK = Work(
    "Z01",
    "L'eredità",
    setting="Roma; Epoca: secolo XV",
    cast=(
        Character("0002", 9, "Ugo", "podestà", f"{BASE}PERSONAG/0002"),
        Character("0001", 10, "Ada", "figlia di Ugo", f"{BASE}PERSONAG/0001"),
    ),
    iri=f"{BASE}BRANI/Z01",
)


def written_as(syntax):
    return rdflib.Graph().parse(data=TURTLE).serialize(format=syntax)


@pytest.mark.parametrize("syntax", ["turtle", "nt", "xml", "pretty-xml"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_files_keep_their_iris(syntax, encoding, read):
    export = read(written_as(syntax).encode(encoding), "dump")
    assert (export.works, export.problems, export.notices) == ([WORK], [], [])


def test_long_file_of_accented_text(read):
    export = read(TURTLE.replace("work:Z01 a", f"# {'è’' * 100_000}\nwork:Z01 a"))
    assert export.works == [WORK]


def test_several_files_make_one_graph(save, tmp_path):
    lines = written_as("nt").splitlines(keepends=True)
    for name, is_wanted in (("a.nt", True), ("b.nt", False)):
        save("".join(line for line in lines if ("has_note" in line) == is_wanted), name)
    assert read_export([tmp_path]).works == [WORK]


def test_character_of_two_works_and_of_none(read):
    more = "work:Z02 crm:P129_is_about role:0001 ; a frbroo:F1_Work . role:0003 a frbroo:F38_Character ."
    export = read(TURTLE + more)
    assert casts_in(export) == {"Z01": ["Ugo", "Ada"], "Z02": ["Ada"]}
    assert len({each.character_id for work in export.works for each in work.cast}) == 3
    assert ["0003>: a character of no work" in problem for problem in export.problems] == [True]


def test_rdf_xml_entities_may_only_name_namespaces(save, read, refusal):
    def declaring(entities):
        body = written_as("xml").partition("?>")[2].replace(BASE, "&base;")
        return f"<!DOCTYPE rdf:RDF [{entities}]>{body}"

    assert read(declaring(f'<!ENTITY base "{BASE}">')).works == [WORK]
    for entities in ('<!ENTITY a "x"><!ENTITY base "&a;&a;">', '<!ENTITY base SYSTEM "base.txt">'):
        assert "XML entity" in refusal(save(declaring(entities)))


def test_graph_of_another_shape(save, refusal):
    assert "Corago shape" in refusal(
        save(TURTLE.replace("erlangen-crm.org", "example.org").split("note:setting")[0])
    )


@pytest.fixture
def endpoint(serve):  # noqa: F811
    """A server that cuts its answers at `cap` rows, and says so as Virtuoso does if `is_frank`."""

    def start(turtle, cap, is_frank=True):
        store = Store()
        store.load(turtle, RdfFormat.TURTLE)

        def respond(request):
            answer = json.loads(
                store.query(request.parameters["query"]).serialize(format=QueryResultsFormat.JSON)
            )
            rows = answer["results"]["bindings"]
            headers = {"X-SPARQL-MaxRows": cap} if is_frank and len(rows) >= cap else {}
            del rows[cap:]
            return 200, headers | {"Content-Type": "application/sparql-results+json"}, json.dumps(answer)

        return serve(respond)

    return start


@pytest.mark.parametrize("is_frank", [True, False])
def test_paged_endpoint_gives_what_its_dump_gives(is_frank, endpoint, read):
    turtle = TURTLE + "".join(
        f"work:W{n // 4} a frbroo:F1_Work ; crm:P129_is_about role:c{n} . role:c{n} a frbroo:F38_Character ;"
        f' rdfs:label "Nome {n}" ; crm:P3_has_note "servo {n}" ; corago:CPAN1_priority {n % 4 + 1} .\n'
        for n in range(24)
    )
    server = endpoint(turtle, 10, is_frank)
    export = read_export([server.url])
    assert (export, export.works[-1], len(export.works)) == (read(turtle), WORK, 7)
    assert any(not request.parameters["query"].endswith(("OFFSET 0", "}")) for request in server.requests)


HISTORY = """
@base <http://corago.unibo.it/resource/> .
work:Z01 frbroo:R16i_was_initiated_by <CON/1> ; frbroo:R9_is_realised_in <PLAN/1> .
<CON/1> corago:CP13_first_performance_date <ANNO/1> ; corago:CP11_first_performance_place <LUOGO/1> ;
    corago:CP12_first_performance_location [ rdfs:label "Teatro di Corte" ] ;
    corago:CP2_carried_out_role <AUT/1>, <AUT/2>, <AUT/3> .
<ANNO/1> crm:P78_is_identified_by <DATA/1> . <DATA/1> rdfs:label "1733" . <LUOGO/1> rdfs:label "Vienna" .
<AUT/1> rdfs:label "compositore" ; corago:CP3_carried_out_actor <RESPONS/1> .
<AUT/2> crm:P2_has_type <TIPO/l> ; corago:CP3_carried_out_actor <RESPONS/2> .
<AUT/3> crm:P2_has_type <TIPO/l> ; corago:CP3_carried_out_actor <RESPONS/1> .
<TIPO/l> rdfs:label "librettista" .
<RESPONS/1> rdfs:label "Neri, Pio" . <RESPONS/2> rdfs:label "Bianchi, Anna" .
role:0001 crm:P2_has_type <VOCE/s> . <VOCE/s> rdfs:label "soprano" .
[] a corago:C11_Chorus_Description ; crm:P67_refers_to work:Z01 ; rdfs:label "Coro di pastori" .
<SPET/7> a frbroo:F31_Performance ; frbroo:R25_performed <PLAN/1> ; crm:P4_has_time-span <ANNO/1> ;
    crm:P117_occurs_during [ rdfs:label "autunno" ] ; crm:P7_took_place_at <LUOGO/1> ;
    corago:CP2_carried_out_role <INT/1> .
<INT/1> corago:CP3_carried_out_actor <RESPONS/2> ; corago:CP8_performed_character role:0001 .
<DOC/3> a frbroo:F3_Manifestation_Product_Type ; crm:P72_has_language [ rdfs:label "italiano" ] ;
    crm:P67_refers_to <SPET/7> ; frbroo:CLR6_should_carry <TESTO/3> .
<TESTO/3> crm:P67_refers_to work:Z01 .
<STAMPA/3> crm:P94_has_created <TESTO/3> ; crm:P4_has_time-span "1732" ;
    crm:P7_took_place_at [ rdfs:label "Venezia" ] ; crm:P14_carried_out_by [ rdfs:label "Rossi" ] .
<COPIA/1> a frbroo:F5_Item ; frbroo:R7_is_example_of <DOC/3> ;
    crm:P49_has_former_or_current_keeper [ rdfs:label "Civica" ] ;
    crm:P1_is_identified_by [ rdfs:label "A 1" ] .
"""


def test_premiere_authors_performances_and_librettos(read, endpoint):
    export = read(TURTLE + HISTORY)
    (work,) = export.works
    assert (work.year, work.place, work.theatre) == ("1733", "Vienna", "Teatro di Corte")
    assert (work.composer, work.librettist) == ("Neri, Pio", "Bianchi, Anna; Neri, Pio")
    assert [(each.name, each.voice) for each in work.cast[1:]] == [
        ("Ada", "soprano"),
        ("Coro di pastori", ""),
    ]
    singers = (Singer("Bianchi, Anna", "0001"),)
    assert work.performances == (Performance("7", "1733", "autunno", "Vienna", "", singers, f"{BASE}SPET/7"),)
    copies = (Copy("Civica", "A 1"),)
    assert work.librettos == (
        Libretto("3", "7", "1732", "Venezia", "Rossi", "italiano", copies, f"{BASE}DOC/3"),
    )
    assert (export.problems, export.notices) == ([], [])
    assert read_export([endpoint(TURTLE + HISTORY, 1000).url]) == export


@pytest.mark.parametrize(
    ("more", "said"),
    [
        ('role:0001 crm:P3_has_note <PERSONAG/NOTE/1> . <PERSONAG/NOTE/1> rdfs:label "zia" .', "cataloguer"),
        ("<SPET/8> a frbroo:F31_Performance .", "a performance of no work"),
        ("<DOC/4> a frbroo:F3_Manifestation_Product_Type .", "a libretto of no work"),
        ("<COPIA/2> a frbroo:F5_Item .", "a copy of no libretto"),
        ('<CON/1> corago:CP2_carried_out_role <AUT/4> . <AUT/4> rdfs:label "coreografo" .', "an author"),
        ("<SPET/7> crm:P8_took_place_on_or_within <EDIFICIO/1> .", "no rdfs:label"),
        ("<SEZ/1> a frbroo:F23_Expression_Fragment .", "F23_Expression_Fragment"),
    ],
)
def test_what_is_not_read_is_named(more, said, read, endpoint):
    works = read(TURTLE + HISTORY).works
    for export in (read(TURTLE + HISTORY + more), read_export([endpoint(TURTLE + HISTORY + more, 1000).url])):
        assert (export.works, [said in each for each in export.notices]) == (works, [True])


def test_each_work_of_a_double_bill_has_its_own_singers(read):
    more = """work:Z02 frbroo:R9_is_realised_in <PLAN/1> ; crm:P129_is_about role:9 .
        role:9 a frbroo:F38_Character ; rdfs:label "Momo" ; corago:CPAN1_priority 1 ."""
    export = read(TURTLE + HISTORY + more)
    staged = [(each.performance_id, len(each.singers)) for work in export.works for each in work.performances]
    assert (staged, export.problems) == ([("7@Z01", 1), ("7@Z02", 0)], [])


def test_endpoint_that_fails_or_is_empty(endpoint, serve, refusal):  # noqa: F811
    assert "HTTP 404" in refusal(serve(lambda request: (404, {}, "")).url)
    assert "Corago shape" in refusal(endpoint("", 10).url)


def test_a_character_of_two_works_has_its_own_master_in_each(save):
    roles = [("a", "ORONTE", "re", 1), ("b", "TIRSI", "pastore", 1), ("s", "MOMO", "suo servo", 2)]
    turtle = TURTLE + "work:1 crm:P129_is_about role:a, role:s . work:2 crm:P129_is_about role:b, role:s ."
    for node, name, caption, position in roles:
        turtle += f'role:{node} a frbroo:F38_Character ; rdfs:label "{name}" ; crm:P3_has_note "{caption}" ; '
        turtle += f"corago:CPAN1_priority {position} ."
    rows = annotate(save(turtle, "graph.ttl")).relations.query("subject == 'MOMO'")
    assert rows[["work_id", "object"]].to_numpy().tolist() == [["1", "ORONTE"], ["2", "TIRSI"]]
