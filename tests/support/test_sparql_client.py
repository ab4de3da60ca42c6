import json
import os
import time
from email.utils import formatdate

import pytest

from corago_nlp.support.online import retries
from corago_nlp.support.online.answer_cache import AnswerCache
from corago_nlp.support.online.sparql_client import EndpointFailure, PartialAnswer, SparqlClient

pytestmark = pytest.mark.usefixtures("own_cache")

QUERY = "SELECT ?s WHERE { ?s ?p ?o }"
TRIPLES = "GRAPH <http://dbpedia.org> { ?s ?p ?o FILTER(isIRI(?o) || LANG(?o) != '') }"
BINDINGS = [{"s": {"type": "literal", "value": "Cefalù"}}, {"s": {"type": "bnode", "value": "b"}}, {}]
BODY = json.dumps({"results": {"bindings": BINDINGS}})
ROWS = [{"s": "Cefalù"}, {"s": "_:b"}, {}]


@pytest.fixture
def waits(monkeypatch):
    asked = []
    monkeypatch.setattr(retries.time, "sleep", asked.append)
    return asked


def test_an_answer_cut_by_virtuoso_is_refused(virtuoso):
    with pytest.raises(PartialAnswer) as caught:
        SparqlClient(virtuoso).select(f"SELECT * WHERE {{ {TRIPLES} }}")
    assert caught.value.row_limit == 50


def test_pages_add_up_to_more_than_the_cap(virtuoso):
    client = SparqlClient(virtuoso)
    rows = client.select_all(["s", "p", "o"], TRIPLES, most=1000)
    assert len(rows) > 50
    assert {"Anversa", "Łańcut"} <= {row["o"] for row in rows}
    with pytest.raises(EndpointFailure, match=f"holds {len(rows)} rows, over the limit of 10"):
        client.select_all(["s", "p", "o"], TRIPLES, most=10)


def test_a_bad_query_is_not_retried(virtuoso, waits):
    with pytest.raises(EndpointFailure, match="HTTP 400"):
        SparqlClient(virtuoso).select("SELECT nonsense")
    assert waits == []


def test_pages_that_fall_short_of_the_count_are_refused(serve):
    count = json.dumps({"results": {"bindings": [{"total": {"type": "literal", "value": "6"}}]}})
    server = serve(lambda request: (200, {}, count if "COUNT" in request.parameters["query"] else BODY))
    with pytest.raises(PartialAnswer, match="3 distinct rows, but counts 6"):
        SparqlClient(server.url).select_all(["s"], "?s ?p ?o", most=10)


@pytest.mark.parametrize(
    "failure",
    [
        *[(status, {}, "") for status in (429, 500, 502, 503, 504)],
        (206, {}, BODY),
        (200, {"X-SQL-State": "S1TAT"}, BODY),
        (200, {"Content-Type": "text/html"}, "<html>Maintenance</html>"),
        (200, {"Content-Length": 9999}, BODY[:20]),
    ],
)
def test_a_passing_failure_is_retried_with_a_growing_pause(serve, waits, failure):
    server = serve(lambda request: failure if len(server.requests) < 3 else (200, {}, BODY))
    assert SparqlClient(server.url).select(QUERY) == ROWS
    assert waits == [1, 2]


@pytest.mark.parametrize(
    ("status", "retry_after", "expected"),
    [
        (429, "7", [7, 7]),
        (429, "soon", [1, 2]),
        (503, "3600", []),
        (503, formatdate(time.time() + 86400, usegmt=True), []),
        *[(status, "", []) for status in (401, 403, 404)],
    ],
    ids=["seconds", "unreadable", "an hour", "tomorrow", "401", "403", "404"],
)
def test_retries_are_bounded_and_heed_the_server(serve, waits, status, retry_after, expected):
    server = serve(lambda request: (status, {"Retry-After": retry_after}, ""))
    with pytest.raises(EndpointFailure, match=f"HTTP {status}"):
        SparqlClient(server.url).select(QUERY)
    assert (waits, len(server.requests)) == (expected, len(expected) + 1)


def test_half_a_second_is_still_a_time_limit(serve):
    with pytest.raises(EndpointFailure, match="timed out"):
        SparqlClient(serve(lambda request: None).url, timeout=0.5, attempts=1).select(QUERY)


def test_a_closed_port_and_a_mistyped_address_are_failures(closed_address):
    with pytest.raises(EndpointFailure, match="no answer"):
        SparqlClient(closed_address, attempts=1).select(QUERY)
    with pytest.raises(EndpointFailure, match="not a valid"):
        SparqlClient("no address").select(QUERY)


@pytest.mark.parametrize(
    ("suffix", "query", "method"),
    [("", QUERY, "GET"), ("", QUERY + " " * 2000, "POST"), ("/?g=1", QUERY, "POST")],
)
def test_the_query_arrives_whole(serve, suffix, query, method):
    server = serve(lambda request: (200, {}, BODY))
    SparqlClient(server.url + suffix).select(query)
    assert [(request.method, request.parameters["query"]) for request in server.requests] == [(method, query)]


def test_cached_answers_belong_to_one_server_and_expire(own_cache):
    answers = AnswerCache("service", "one server", columns=1)
    answers.put("Tebe", [["Thebes"]])
    assert answers.get("Tebe") == [["Thebes"]]
    assert AnswerCache("service", "another", columns=1).get("Tebe") is None
    (path,) = own_cache.glob("service/*")
    os.utime(path, (0, time.time() - 31 * 86400))
    assert answers.get("Tebe") is None


@pytest.mark.parametrize("damage", [b"", b'[["The', b"\xff", b"{}", b"[[1]]", b'[["a", "b"]]'])
def test_a_damaged_answer_is_asked_again(own_cache, damage):
    answers = AnswerCache("service", "", columns=1)
    answers.put("Tebe", [])
    (path,) = own_cache.glob("service/*")
    path.write_bytes(damage)
    assert answers.get("Tebe") is None


def test_a_cache_that_cannot_be_written_stops_nothing(own_cache):
    own_cache.write_text("a file where the folder should be")
    answers = AnswerCache("service", "", columns=1)
    answers.put("Tebe", [])
    assert answers.get("Tebe") is None
