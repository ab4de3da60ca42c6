import csv
import json
from urllib.parse import urlencode

import pytest
from rdflib import RDFS, Graph, URIRef

from corago_nlp.corpus.model import Work
from corago_nlp.corpus.resources import Resources
from corago_nlp.findings.kind import Findings
from corago_nlp.output.graph import turtle_of
from corago_nlp.output.run_folder import FORMAT_VERSION, record_of
from corago_nlp.repertoire.rism import client as rism_client
from corago_nlp.repertoire.rism.client import RismClient, Source
from corago_nlp.repertoire.rism.links import link_rism
from corago_nlp.repertoire.rism.matching import candidates_for
from corago_nlp.support.errors import InputError
from corago_nlp.support.files import RECORDS_FILE, RUN_FILE
from corago_nlp.support.rdf import TURTLE_HEADER

pytestmark = pytest.mark.usefixtures("own_cache")

BASE = "https://example.org/operas/"
SOURCES = "https://example.org/sources/"
CATALOGUE = [
    ("Adriano in Siria; Manuscript copy; I-Nc 1", "Pergolesi, Giovanni Battista (1710-1736)"),
    ("Adriano in Siria; Manuscript copy; A-Wn 2", "Caldara, Antonio"),
    ("Adriano in Siria–Excerpts; Print", "Pergolesi, Giovanni Battista"),
    ("Adriano in Siria", ""),
    ("=Adriano in Siria", "Anonymus"),
    *[("Armida", "Gluck, Christoph Willibald")] * 249,
    ("Armida", "Salieri, Antonio"),
]
ADRIANO = Work("001", "Adriano in Siria", composer="G. B. Pergolesi")
ARMIDA = Work("002", "L'*Armida", composer="Antonio Salieri")


def api(catalogue):
    """Answers as the search of RISM Online is documented to."""

    def item(number, label, composer):
        value = {"label": {"en": ["Composer/Author"]}, "value": {"none": [composer]}}
        summary = {"summary": {"sourceComposer": value}} if composer else {}
        return {"id": f"{SOURCES}{number}", "type": "rism:Source", "label": {"en": [label]}} | summary

    def respond(request):
        asked = request.parameters
        if request.headers["Accept"] != "application/ld+json":
            return 406, {}, ""
        if (
            request.path != "/search"
            or asked["mode"] != "sources"
            or asked["rows"] not in ("20", "40", "100")
        ):
            return 400, {}, ""
        hits = [
            item(number, *entry)
            for number, entry in enumerate(catalogue)
            if all(word in " ".join(entry) for word in asked["q"].split())
        ]
        rows, page = int(asked["rows"]), int(asked["page"])
        answer = {"totalItems": len(hits), "view": {"thisPage": page}}
        if hits:
            answer["items"] = hits[rows * (page - 1) : rows * page]
        if rows * page < len(hits):
            following = urlencode(asked | {"page": page + 1})
            answer["view"]["next"] = f"http://{request.headers['Host']}/search?{following}"
        return 200, {"Content-Type": "application/ld+json"}, json.dumps(answer)

    return respond


@pytest.fixture
def run(tmp_path):
    def write(*works, delimiter=","):
        folder = tmp_path / "out"
        folder.mkdir(exist_ok=True)
        settings = {"format": FORMAT_VERSION, "base_iri": BASE, "relations": {}, "delimiter": delimiter}
        (folder / RUN_FILE).write_text(json.dumps(settings))
        (folder / RECORDS_FILE).write_text("".join(record_of(work, Findings()) for work in works), "utf-8")
        turtle = "".join(turtle_of(work, Findings(), Resources(BASE)) for work in works)
        (folder / "graph.ttl").write_text(TURTLE_HEADER + turtle, "utf-8")
        return folder

    return write


def quick(url, **more):
    return RismClient(url, **{"pace": 0, "pause": 0} | more)


def table(folder, delimiter=","):
    with (folder / "rism.csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file, delimiter=delimiter))


@pytest.mark.parametrize(
    ("title", "composer", "label", "source_composer", "score"),
    [
        ("L’*Olimpiade", "Antonio Vivaldi", "Olimpiade; Autograph", "Vivaldi, Antonio (1678-1741)", 1),
        ("IL GIASONE", "Cavalli, Francesco", "Il Giasone", "Cavalli, Pier Francesco", 1),
        ("La Calisto", "Cavalli", "Callisto", "Cavalli, Francesco", 1),
        ("Il dissoluto punito, o sia Il Don Giovanni", "W. A. Mozart", "Don Giovanni", "Mozart, Wolfgang", 1),
        ("Ezio", "Gluck Christoph von", "Ezio", "Gluck, Christoph Willibald", 1),
        ("Tancredi", "Gioacchino Rossini", "Tancredi", "Rossini, Gioachino", 1),
        ("Crispino e la comare", "Luigi Ricci e Federico Ricci", "Crispino e la comare", "Ricci, Luigi", 1),
        ("Ezio", "Hasse", "Ezio. Excerpts; Print", "Hasse, Johann Adolf", 0.9),
        ("Ezio", "Hasse", "Ezio (Inserts); Print", "Hasse, Johann Adolf", 0.9),
        ("Ezio", "Hasse", "Ezio (Inserts)–B♭ major; Print", "Hasse, Johann Adolf", 0.9),
        ("Ezio", "Hasse", "Ezio–D major; Print", "Hasse, Johann Adolf", 1),
        ("Ezio", "Hasse", "Ezio–E-flat major", "Hasse, Johann Adolf", 1),
        ("Ezio", "Hasse", "Ezio–E poi Fulvia", "Hasse, Johann Adolf", 0.8),
        ("Catone", "Johann Christian Bach", "Catone", "Bach, Johann Sebastian", 0.8),
        ("Orlando", "Antonio Vivaldi", "Orlando furioso", "Vivaldi, Antonio", 0.8),
        ("Ifigenia in Aulide", "Gluck", "Ifigenia in Tauride", "Gluck, Christoph Willibald", 0.92),
        ("Ezio", "", "Ezio", "Hasse, Johann Adolf", 0.7),
        ("Ezio", "Anonimo", "Ezio", "Anonymus", 0.7),
        ("Ezio", "Leonardo Vinci", "Ezio", "Leo, Leonardo", 0.4),
        ("Ezio", "Hasse", "Sonatas", "Hasse, Johann Adolf", None),
    ],
)
def test_only_the_same_title_by_the_same_composer_is_sure(title, composer, label, source_composer, score):
    rows = candidates_for(Work("w", title, composer=composer), [Source(SOURCES, label, source_composer)])
    assert [(row.score, row.sure) for row in rows] == ([(score, score == 1)] if score else [])


def test_a_surname_that_fits_two_composers_is_not_sure():
    sources = [Source(SOURCES + name, "Tito", f"Scarlatti, {name}") for name in ("Alessandro", "Domenico")]
    assert [row.sure for row in candidates_for(Work("w", "Tito", composer="Scarlatti"), sources)] == [
        False
    ] * 2
    rows = candidates_for(Work("w", "Tito", composer="D. Scarlatti"), sources)
    assert [row.source_composer for row in rows if row.sure] == ["Scarlatti, Domenico"]


def test_the_command_writes_candidates_and_links_that_join_the_graph(cli, serve, run):
    folder = run(ADRIANO, Work("003", "Bengodi"), Work("004"))
    result = cli("link-rism", folder, "--endpoint", serve(api(CATALOGUE)).url)
    assert (result.returncode, result.stderr) == (0, "")
    assert "sure source: 1 of 3" in result.stdout and "want of a title: 1" in result.stdout
    assert [(row["rism"][-1], row["score"], row["sure"]) for row in table(folder)] == [
        ("0", "1.0", "true"),
        ("2", "0.9", "false"),
        ("3", "0.7", "false"),
        ("4", "0.7", "false"),
        ("1", "0.4", "false"),
    ]
    assert table(folder)[3]["source_label"] == "'=Adriano in Siria"
    graph = Graph().parse(folder / "graph.ttl").parse(folder / "rism.ttl")
    ((work, source),) = graph.subject_objects(RDFS.seeAlso)
    assert (str(graph.value(work, RDFS.label)), source) == ("Adriano in Siria", URIRef(f"{SOURCES}0"))


def test_pages_are_followed_paced_and_asked_once(serve, run, monkeypatch):
    waits = []
    monkeypatch.setattr(rism_client.time, "sleep", waits.append)
    server, folder = serve(api(CATALOGUE)), run(ARMIDA, Work("005", "Armida"), delimiter=";")
    for endpoint in (server.url, f"{server.url}/search/"):
        link_rism(folder, quick(endpoint, pace=1000))
        assert [request.parameters["page"] for request in server.requests] == ["1", "2", "3"]
    assert [wait > 0 for wait in waits] == [False, True, True]
    rows = table(folder, ";")
    assert (rows[0]["rism"], rows[0]["score"], len(rows)) == (f"{SOURCES}254", "1,0", 41)


def test_a_very_common_title_is_narrowed_by_its_composer(serve, run):
    server = serve(api([("Armida", "Gluck, Christoph")] * 1200 + [("Armida", "Salieri, Antonio")]))
    links = link_rism(run(ARMIDA, Work("005", "Armida")), quick(server.url))
    assert [row.rism for row in links.candidates if row.sure] == [f"{SOURCES}1200"]
    assert links.warnings == ["work 005: only the first 1,000 sources were read"]
    assert len(server.requests) == 11


def test_a_title_is_sent_as_plain_words(serve, run):
    server = serve(api([]))
    link_rism(run(Work("w", 'Chi "soffre": speri?&rows=7 ~2')), quick(server.url))
    assert [request.parameters["q"] for request in server.requests] == ["Chi soffre speri rows 7 2"]


def page(**content):
    return 200, {}, json.dumps(content)


def test_a_composer_may_be_a_bare_language_map(serve):
    item = {"id": SOURCES, "label": {"none": ["Ezio"]}, "summary": {"sourceComposer": {"none": ["Leo, L."]}}}
    server = serve(lambda request: page(totalItems=1, items=[item]))
    assert quick(server.url).search("Ezio") == [Source(SOURCES, "Ezio", "Leo, L.")]


@pytest.mark.parametrize(
    ("answer", "cause", "requests"),
    [
        ((502, {}, ""), "HTTP 502", 2),
        ((429, {"Retry-After": "3600"}, ""), "HTTP 429", 1),
        ((404, {}, ""), "HTTP 404", 1),
        ((400, {}, ""), "HTTP 400", 1),
        ((200, {}, "<html>Maintenance</html>"), "other than search results", 2),
        (page(message="Maintenance"), "other than search results", 2),
        (page(items=[{"id": "x> <y"}]), "other than search results", 2),
        (page(totalItems=7, items=[{"id": SOURCES}]), "1 of its 7 sources", 1),
        (page(totalItems=7, items=[{"id": SOURCES}], view={"next": "/search"}), "1 of its 7 sources", 2),
        (None, "no answer in 0.5 seconds", 2),
    ],
)
def test_a_failure_keeps_earlier_files_and_is_not_cached(serve, run, own_cache, answer, cause, requests):
    server, folder = serve(lambda request: answer), run(ADRIANO)
    (folder / "rism.csv").write_text("earlier")
    with pytest.raises(InputError, match=cause):
        link_rism(folder, quick(server.url, timeout=0.5 if answer is None else 30, attempts=2))
    assert len(server.requests) == requests
    assert (folder / "rism.csv").read_text() == "earlier"
    assert not (folder / "rism.ttl").exists() and not own_cache.exists()


def test_a_next_page_on_another_server_is_not_fetched(serve, run):
    other = serve(api(CATALOGUE))
    server = serve(lambda request: page(items=[{"id": SOURCES}], view={"next": f"{other.url}/search"}))
    with pytest.raises(InputError, match="another server"):
        link_rism(run(ADRIANO), quick(server.url))
    assert other.requests == []


def test_a_passing_failure_is_retried_and_a_refused_title_is_skipped(serve, run):
    answers = [(503, {}, ""), (400, {}, "")]
    server = serve(lambda request: answers.pop(0) if answers else api(CATALOGUE)(request))
    links = link_rism(run(ADRIANO, ARMIDA), quick(server.url))
    assert [row.work_id for row in links.candidates if row.sure] == ["002"]
    assert len(links.warnings) == 1 and "work 001 was left out" in links.warnings[0]


def test_a_server_that_is_down_gives_one_line(run, closed_address):
    with pytest.raises(InputError, match="the connection failed; nothing was written"):
        link_rism(run(ADRIANO), quick(closed_address))


@pytest.mark.parametrize("endpoint", ["", "no address", "http://", "http://["])
def test_a_mistyped_endpoint_is_named(endpoint):
    with pytest.raises(InputError, match="--endpoint"):
        RismClient(endpoint)
