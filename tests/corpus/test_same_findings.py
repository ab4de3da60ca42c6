"""Every route into the pipeline gives the same findings."""

from pathlib import Path

import pytest
import rdflib

from corago_nlp import annotate
from corago_nlp.corpus.readers import read_export
from tests.corpus.samples import EXAMPLES, as_csv

SHARED = Path(__file__).parents[3] / "shared"
ARCHIVE = Path(__file__).with_name("archive.ttl")
needs_shared = pytest.mark.skipif(not (SHARED / "tei").is_dir(), reason="../shared is absent")


def test_our_own_graph_reads_back(tmp_path):
    first = annotate(EXAMPLES, out=tmp_path / "first")
    again = annotate(tmp_path / "first" / "graph.ttl", out=tmp_path / "again")
    assert len(first.relations) > 100
    assert (again.problems, again.notices) == ([], [])
    for name in ("graph.ttl", "findings.jsonl", "relations.csv", "places.csv"):
        assert (tmp_path / "again" / name).read_bytes() == (tmp_path / "first" / name).read_bytes()


def test_what_we_inferred_is_not_read_back_as_given(save, tmp_path):
    page = "Ciro, dramma da rappresentarsi nel Teatro Formagliari di Bologna l'anno 1716. Musica di Pio Neri"
    tables = {
        "works": [
            ["work_id", "year", "theatre", "title_page", "name", "singer"],
            ["ciro", "", "", page, "", ""],
            ["ada", "1690", "Teatro S. Gio. Grisostomo", "", "ADA", "La Sig. Anna Bianchi di Roma"],
            ["ugo", "1851", "La Fenice", "", "UGO", "Il Sig. Pio Neri"],
        ],
        "performances": [["performance_id", "work_id", "date", "city"], ["p", "ugo", "1851", "Venetia"]],
        "singers": [["performance_id", "singer", "voice"], ["p", "Sig. Ugo Verdi", "buffo caricato"]],
    }
    paths = [save(as_csv(rows), f"{name}.csv") for name, rows in tables.items()]
    annotate(*paths, out=tmp_path / "o")
    again = read_export([tmp_path / "o" / "graph.ttl"])
    assert (again.works, again.problems, again.notices) == (read_export(paths).works, [], [])


def test_relations_join_the_iris_of_the_source():
    role = rdflib.Namespace("http://corago.unibo.it/resource/PERSONAG/")
    is_daughter_of = rdflib.URIRef("http://www.co-ode.org/roberts/family-tree.owl#isDaughterOf")
    assert (role["0001"], is_daughter_of, role["0002"]) in annotate(ARCHIVE).graph


def test_whole_lines_pasted_from_a_web_page(save):
    lines = ["DON UGO, re di Tracia", "ADA figlia di Don Ugo"]
    rows = [["opera", "personaggio"], *(["Ada", line.replace(" ", "\xa0")] for line in lines)]
    found = annotate(save(as_csv(rows))).relations
    assert found[["subject_id", "relation", "object_id"]].values.tolist() == [
        ["ada.ada", "child_of", "ada.don-ugo"]
    ]


@pytest.fixture(scope="module")
def both_routes():
    """The works that are both among the TEI plays and in the tables."""
    tables = read_export([SHARED / "casts" / "characters.csv", SHARED / "casts" / "works.csv"])
    listed = {work.work_id: work for work in tables.works}
    plays = read_export([SHARED / "tei"])
    assert plays.problems == []
    pairs = [(play, listed[play.work_id]) for play in plays.works if play.work_id in listed]
    assert pairs
    return pairs


@needs_shared
def test_tei_and_tables_give_the_same_casts(both_routes):
    def facts(work):
        # Of "MATANNO E MELOSSO", the tables keep the conjunction as the start of both captions.
        cast = [(c.character_id, c.position, c.name, c.caption.removeprefix("E ")) for c in work.cast]
        return work.title, work.year, work.setting, cast

    for play, listed in both_routes:
        assert facts(play) == facts(listed)


@needs_shared
def test_tei_and_tables_give_the_same_relations(both_routes, save):
    rows = [["work_id", "title", "setting", "character_id", "position", "name", "caption"]] + [
        [work.work_id, work.title, work.setting, c.character_id, c.position, c.name, c.caption]
        for _, work in both_routes
        for c in work.cast
    ]
    from_tei = annotate(*(SHARED / "tei" / f"{play.work_id}.xml" for play, _ in both_routes)).relations
    assert len(from_tei) > 40
    assert from_tei.to_dict("records") == annotate(save(as_csv(rows))).relations.to_dict("records")
