import json
from dataclasses import replace

import pytest
import requests

from corago_nlp.findings.places.online import consult, consult_dbpedia
from corago_nlp.findings.places.rows import PlaceMention
from corago_nlp.support.online.sparql_client import SparqlClient

pytestmark = pytest.mark.usefixtures("own_cache")

DBR = "http://dbpedia.org/resource/"
NO_ROWS = json.dumps({"results": {"bindings": []}})


def unplaced(mention, **more):
    row = PlaceMention(
        **dict.fromkeys(("title", "character", "place", "character_id"), ""),
        **dict.fromkeys(("mention", "text", "evidence", "id"), mention),
        confidence=0.0,
        kind="toponym",
        source="setting",
        rule="setting-place",
        work_id="w",
    )
    return replace(row, **more)


def core(title, lat, lon, **more):
    known = {"dbpedia": DBR + title, "coordinates_from": "core", "link_from": "core", "confidence": 0.9}
    return unplaced(title, **{"place": title, "lat": lat, "lon": lon} | known | more)


def guessed(title, lat, lon):
    return core(title, lat, lon, coordinates_from="geonames", link_from="guessed")


def facts(row):
    return row.dbpedia.removeprefix(DBR), row.lat, row.lon, row.link_from, row.coordinates_from


@pytest.fixture
def update(virtuoso):
    def one(row):
        (updated,), warning = consult_dbpedia([row], virtuoso)
        assert warning is None
        return updated

    return one


@pytest.fixture
def relay(virtuoso):
    def respond(request):
        answer = requests.post(virtuoso, data=request.parameters, timeout=30)
        flags = {name: value for name, value in answer.headers.items() if name.startswith("X-")}
        return answer.status_code, flags, answer.content.decode()

    return respond


@pytest.mark.parametrize(
    ("mention", "title", "lat", "lon", "confidence"),
    [
        ("Anversa", "Antwerp", 51.21778, 4.40028, 0.7),
        ("ANVERSA", "Antwerp", 51.21778, 4.40028, 0.7),
        ("Anvers", "Antwerp", 51.21778, 4.40028, 0.5),
        ("Antwerp", "Antwerp", 51.21778, 4.40028, 0.5),
        ("Antwerpen", "Antwerp", 51.21778, 4.40028, 0.5),
        ("Amberes", "Antwerp", 51.21778, 4.40028, 0.5),
        ("Antorff", "Antwerp", 51.21778, 4.40028, 0.5),
        ("Cefalu\u0300", "Cefalù", 38.03, 14.02, 0.7),
        ("Łańcut", "Łańcut", 50.07, 22.23, 0.5),
        ("castel dell’Ovo", "Castel_dell'Ovo", 40.828, 14.248, 0.7),
        ("Porta Capuana", "Porta_Capuana", 40.855, 14.265, 0.7),
        ("Reading", "Reading_Berkshire", 51.454, -0.973, 0.7),
    ],
)
def test_a_name_that_fits_one_place_is_placed(update, mention, title, lat, lon, confidence):
    row = update(unplaced(mention))
    assert facts(row) == (title, lat, lon, "dbpedia", "dbpedia")
    assert (row.mention, row.confidence) == (mention, confidence)


@pytest.mark.parametrize(
    ("mention", "warning"),
    [
        ("Avalon", "mythical"),
        ("Sarmati", "no usable coordinates"),
        ("Tanaro", "no usable coordinates"),
        ("Nessundove", "no usable coordinates"),
        ("Danubio", "conflict: DBpedia puts it at 45.22, 29.76 and 48.09, 8.15"),
    ],
)
def test_a_place_with_no_trustworthy_point_is_linked_only(update, mention, warning):
    row = update(unplaced(mention))
    assert facts(row)[1:] == (None, None, "dbpedia", "")
    assert warning in row.warning


@pytest.mark.parametrize(
    ("mention", "candidates"),
    [("Castro", "Castro_Apulia | Castro_Lazio"), ("Belmonte", "Belmonte_Portugal | Belmonte_Spain")],
)
def test_homonyms_are_listed_and_none_is_chosen(update, mention, candidates):
    row = update(unplaced(mention))
    assert (facts(row), row.candidates) == (("", None, None, "", ""), candidates)


@pytest.mark.parametrize(
    "row",
    [
        *map(unplaced, ["Lepanto", "Zamaria", "Giravolta", "Antuérpia", "Bengodi", ""]),
        *map(unplaced, ['Anversa"@it } #', "Anversa\\u0022", "KEYS {x}\n<a> %s", "A\0", "A" * 5000]),
        unplaced("Anversa", kind="demonym"),
        unplaced("Anversa", candidates="Antwerp | Anversa_degli_Abruzzi"),
        core("Elysium", None, None, coordinates_from=""),
        core("Antwerp", 51.2, 4.4, link_from="user", coordinates_from="user"),
        core("Antorff", 1.0, 2.0, link_from="user", coordinates_from="user"),
        core("Sarmatians", 48.0, 40.0, kind="demonym"),
    ],
    ids=lambda row: ascii(row.mention[:20]),
)
def test_rows_that_dbpedia_must_leave_alone(update, row):
    assert update(row) == row


@pytest.mark.parametrize(
    ("row", "expected"),
    [
        (core("Antwerp", 51.2, 4.4), ("Antwerp", 51.21778, 4.40028, "core", "dbpedia")),
        (core("Antorff", 51.2, 4.4), ("Antwerp", 51.21778, 4.40028, "dbpedia", "dbpedia")),
        (core("Persia", 32.0, 53.0), ("Persia", 35.68, 51.42, "core", "dbpedia")),
        (core("Danube", 45.0, 29.0), ("Danube", 45.22, 29.76, "core", "dbpedia")),
        (core("Castro", 42.5, 11.6), ("Castro_Lazio", 42.53, 11.65, "dbpedia", "dbpedia")),
        (core("Castro", 45.8, 10.1), ("", 45.8, 10.1, "", "core")),
        (guessed("Antwerp", 51.2, 4.4), ("Antwerp", 51.21778, 4.40028, "dbpedia", "dbpedia")),
        (guessed("Antorff", 51.2, 4.4), ("Antwerp", 51.21778, 4.40028, "dbpedia", "dbpedia")),
        (guessed("Cefal%C3%B9", 38.0, 14.0), ("Cefalù", 38.03, 14.02, "dbpedia", "dbpedia")),
        (guessed("Reading", 51.45, -0.97), ("Reading_Berkshire", 51.454, -0.973, "dbpedia", "dbpedia")),
        (guessed("Reading", 40.3, -75.9), ("", 40.3, -75.9, "", "geonames")),
        (guessed("Toledo", 39.86, -4.03), ("", 39.86, -4.03, "", "geonames")),
        (guessed("Tanaro", 44.5, 8.0), ("Tanaro", 44.5, 8.0, "guessed", "geonames")),
        (guessed("Bengodi", 43.0, 11.0), ("Bengodi", 43.0, 11.0, "guessed", "geonames")),
    ],
)
def test_links_are_confirmed_redirected_or_dropped(update, row, expected):
    assert facts(update(row)) == expected


@pytest.mark.parametrize(
    ("row", "warning", "confidence"),
    [
        (core("Toledo", 39.86, -4.03), "conflict: DBpedia puts Toledo at 41.65, -83.54, 6", 0.5),
        (core("Seville", 37.39, -5.99), "a lost minus sign", 0.9),
        (core("London", 51.51, -0.13), "a lost minus sign", 0.9),
        (core("Bengodi", 43.0, 11.0), "DBpedia has no Bengodi", 0.9),
    ],
)
def test_a_far_off_answer_is_shown_and_not_taken(update, row, warning, confidence):
    updated = update(replace(row, warning="near match"))
    assert (facts(updated), updated.confidence) == (facts(row), confidence)
    assert updated.warning.startswith("near match; ") and warning in updated.warning


TITLES = ["Antwerp", "Danube", "Tanaro", "Castro", "Nowhere", "Avalon", "Seville", "London", "Cefalù"]
TITLES += ["Persia", "Reading", "Toledo", "Reading_Berkshire", "Belmonte_Spain"]
MANY = [core(title, 45.0, 9.0) for title in TITLES] + [unplaced(f"Anversa {n}") for n in range(100)]
MANY += [unplaced("Anversa"), unplaced("Anversa", id="again")]


def test_rows_are_batched_and_split_when_the_answer_is_cut(serve, relay, update):
    answers = []
    server = serve(lambda request: answers.append(relay(request)) or answers[-1])
    rows, warning = consult_dbpedia(MANY, server.url)
    assert warning is None and len(answers) < 15
    assert any("X-SPARQL-MaxRows" in headers for _, headers, _ in answers)
    assert [row.id for row in rows] == [row.id for row in MANY]
    assert rows[: len(TITLES)] == [update(row) for row in MANY[: len(TITLES)]]
    assert rows[-1].dbpedia == rows[-2].dbpedia == DBR + "Antwerp"


def test_a_second_run_asks_nothing(serve, relay):
    server = serve(relay)
    first = consult_dbpedia(MANY, server.url)
    server.requests.clear()
    assert consult_dbpedia(MANY[::-1], server.url) == (first[0][::-1], None)
    assert server.requests == []


STRAY_ROW = json.dumps({"results": {"bindings": [{"s": {"type": "uri", "value": DBR}}]}})
FAILURES = {
    "HTTP 502": (502, {}, "Bad Gateway"),
    "HTTP 403": (403, {}, ""),
    "part of its answer": (206, {}, NO_ROWS),
    "ran out of time": (200, {"X-SQL-State": "S1TAT"}, NO_ROWS),
    "cut its answer": (200, {"X-SPARQL-MaxRows": "10000"}, NO_ROWS),
    "other than SPARQL results": (200, {"Content-Type": "text/html"}, "<html>Under maintenance</html>"),
    "did not answer the query": (200, {}, STRAY_ROW),
    "timed out": None,
}


@pytest.mark.parametrize("cause", FAILURES)
def test_a_failure_gives_the_offline_rows_and_is_not_cached(serve, own_cache, cause):
    server = serve(lambda request: FAILURES[cause])
    rows, warning = consult(MANY, SparqlClient(server.url, timeout=1, attempts=2, pause=0))
    assert rows == MANY
    assert cause in warning and "offline" in warning and "\n" not in warning
    assert len(server.requests) <= 5
    assert not own_cache.exists()


def test_a_failure_halfway_changes_no_row_and_the_next_run_resumes(serve, relay):
    rows = [core("Antwerp", 51.2, 4.4), unplaced("Porta Capuana")]
    server = serve(lambda request: relay(request) if len(server.requests) == 1 else (403, {}, ""))
    assert consult_dbpedia(rows, server.url)[0] == rows
    server.respond = relay
    updated, warning = consult_dbpedia(rows, server.url)
    assert ([row.coordinates_from for row in updated], warning) == (["dbpedia", "dbpedia"], None)
    assert sum("Antwerp" in request.parameters["query"] for request in server.requests) == 1
