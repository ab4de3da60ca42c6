import json
from pathlib import Path

import pytest
import rdflib
from pyoxigraph import QueryResultsFormat, RdfFormat, Store

from corago_nlp import annotate
from corago_nlp.corpus.model import Character, Work
from corago_nlp.corpus.readers import read_export
from tests.corpus.samples import casts_in

TURTLE = Path(__file__).with_name("archive.ttl").read_text(encoding="utf-8")
BASE = "http://corago.unibo.it/resource/"
WORK = Work(
    "Z01",
    "L'eredità",
    setting="Roma",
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
