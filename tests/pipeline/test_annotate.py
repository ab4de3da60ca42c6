"""The main job, as a researcher runs it."""

import csv
import json
import random
from pathlib import Path

import conllu
import pandas
import pytest
import rdflib
from rdflib.compare import isomorphic

import corago_nlp
from corago_nlp.nlp import model_cache
from corago_nlp.pipeline import chunks
from corago_nlp.support.rdf import PREFIXES

EXAMPLES = Path(__file__).parents[2] / "examples"
TABLES = (EXAMPLES / "characters.csv", EXAMPLES / "works.csv")
RELATION_COLUMNS = {"id", "work_id", "subject_id", "subject", "relation", "object_id", "object", "status"}
RELATION_COLUMNS |= {"term", "predicate", "evidence", "rule", "decision", "note"}
CAST = [
    ("0000050806", "DEMOFOONTE", "re di Tracia"),
    ("0000050807", "CHERINTO", "FIGLIUOL DI DEMOFOONTE, amante d´Arpalice"),
    ("0000050808", "TIMANTE", "creduto figlio del re"),
    ("0000050809", "NA", "di lui moglie"),
]


def rows_of(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def contents(folder):
    return {
        path.name: path.read_bytes() for path in folder.iterdir() if path.is_file() and path.name[0] != "."
    }


def ask(graph, pattern):
    return graph.query(f"ASK {{ {pattern} }}", initNs=PREFIXES).askAnswer


@pytest.fixture(scope="module")
def out(cli, tmp_path_factory):
    folder = tmp_path_factory.mktemp("annotate") / "out"
    result = cli("annotate", *TABLES, "--out", folder)
    assert (result.returncode, result.stderr) == (0, "")
    assert f"{len(rows_of(folder / 'relations.csv'))}" in result.stdout
    assert "commonest: " in result.stdout
    return folder


@pytest.fixture(scope="module")
def small(tmp_path_factory):
    folder = tmp_path_factory.mktemp("small")
    frame = pandas.DataFrame(CAST, columns=["character_id", "name", "caption"]).assign(work_id="Z1")
    return corago_nlp.annotate(frame, out=folder, base_iri="http://example.net/opera"), folder


def test_relations_have_the_agreed_columns_and_the_sources_own_words(out):
    lines = [(row["work_id"], f"{row['name']} {row['caption']}") for row in rows_of(TABLES[0])]
    rows = rows_of(out / "relations.csv")
    assert len(rows) > 80
    assert set(rows[0]) >= RELATION_COLUMNS
    assert len({row["id"] for row in rows}) == len(rows)
    for row in rows:
        assert any(row["evidence"] in line for work_id, line in lines if work_id == row["work_id"])
        assert row["term"] in row["evidence"]


def test_python_takes_a_frame_and_gives_frames(small):
    columns = ["subject_id", "relation", "object_id", "object", "status", "term", "predicate", "evidence"]
    assert small[0].relations[columns].to_numpy().tolist() == [
        [
            *("0000050807", "child_of", "0000050806", "DEMOFOONTE", "stated"),
            *("FIGLIUOL", "famtree:isSonOf", "FIGLIUOL DI DEMOFOONTE"),
        ],
        [
            *("0000050807", "lover_of", "", "Arpalice", "stated"),
            *("amante", "relationship:lifePartnerOf", "amante d´Arpalice"),
        ],
        [
            *("0000050808", "child_of", "0000050806", "DEMOFOONTE", "supposed"),
            *("figlio", "famtree:isSonOf", "creduto figlio del re"),
        ],
        [
            *("0000050809", "spouse_of", "0000050808", "TIMANTE", "stated"),
            *("moglie", "famtree:isWifeOf", "di lui moglie"),
        ],
    ]


def test_the_graph_asserts_stated_ties_and_only_describes_supposed_ones(small):
    result, folder = small
    king, son, supposed = (f"<http://example.net/opera/PERSONAG/{id_}>" for id_, *_ in CAST[:3])
    assert ask(result.graph, f"?work crm:P129_is_about {son} . {son} famtree:isSonOf {king}")
    assert not ask(result.graph, f"{supposed} famtree:isSonOf {king}")
    statement = (
        f"?s a prov:Entity ; rdf:subject {supposed} ; cn:status 'supposed' ; prov:wasInfluencedBy ?rule"
    )
    assert ask(result.graph, statement + " ; cn:evidence 'creduto figlio del re'")
    assert ask(result.graph, f"{king} corago:CPC119_has_feature [ rdfs:label 're di Tracia' ]")
    assert isomorphic(result.graph, rdflib.Graph().parse(folder / "graph.ttl"))


def test_the_token_graph_is_in_the_archives_terms(small):
    assert ask(
        rdflib.Graph().parse(small[1] / "tokens.ttl"),
        """?character corago:hasSentence/ud:hasToken ?name .
        ?name a ud:TOKEN ; ud:word "CHERINTO" ; ud:POS "PROPN" ; ud:NER "PER" ;
              corago:CNLP1_refers_to_character ?character ; ud:appos ?term .
        ?term ud:word "FIGLIUOL" ; ud:lemma "figlio" ; ud:nmod [ ud:word "DEMOFOONTE" ; ud:case ?di ] .""",
    )


def test_every_parse_is_a_tree_that_spells_its_text(out):
    sentences = conllu.parse((out / "parses.conllu").read_text(encoding="utf-8"))
    assert len(sentences) >= len(rows_of(TABLES[0]))
    for sentence in sentences:
        words = sentence.filter(id=lambda id_: isinstance(id_, int))
        assert [word["head"] for word in words].count(0) == 1
        assert words.to_tree().serialize().count("\n") > len(words)
        printed = "".join(token["form"] for token in sentence if "TokenRange" in (token["misc"] or {}))
        assert printed.replace(" ", "") == sentence.metadata["text"].replace(" ", "")


def test_run_json_names_the_versions(out):
    about = json.loads((out / "run.json").read_text(encoding="utf-8"))
    assert (about["format"], about["package"]["version"]) == (3, corago_nlp.__version__)
    assert len(about["model"]["version"]) == len(about["rules"]["version"]) == 16


def test_neither_the_order_of_rows_nor_the_size_of_batches_matters(out, tmp_path, monkeypatch):
    monkeypatch.setenv("CORAGO_NLP_CACHE", str(tmp_path / "cache"))
    monkeypatch.setattr(model_cache, "_LARGEST_BATCH", 7)
    monkeypatch.setattr(chunks.chunks_of, "__defaults__", (20,))
    frames = [pandas.DataFrame(random.Random(1).sample(rows, len(rows))) for rows in map(rows_of, TABLES)]
    corago_nlp.annotate(*reversed(frames), out=tmp_path / "out")
    assert contents(tmp_path / "out") == contents(out)


def test_neither_jobs_nor_the_state_of_the_cache_matters(cli, out, tmp_path):
    def run(name, *options):
        env = {"CORAGO_NLP_CACHE": str(tmp_path / "cache")}
        assert cli("annotate", *TABLES, "--out", tmp_path / name, *options, env=env).returncode == 0
        return contents(tmp_path / name)

    assert run("cold", "--jobs", 2) == contents(out)
    stored = next((tmp_path / "cache").glob("parses-*"))
    stored.write_bytes(stored.read_bytes().replace(b'"nmod"', b'"conj"'))
    assert run("altered", "--jobs", 1) == contents(out)
    stored.write_bytes(b"not a database")
    assert run("damaged", "--jobs", 1) == contents(out)


def test_a_failed_run_leaves_the_earlier_files_whole(tmp_path, monkeypatch):
    corago_nlp.annotate(*TABLES, out=tmp_path)
    before = contents(tmp_path)

    def fail(*_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr("corago_nlp.output.graph._geojson", fail)
    with pytest.raises((OSError, corago_nlp.InputError)):
        corago_nlp.annotate(*TABLES, out=tmp_path, base_iri="http://example.net/other/")
    assert contents(tmp_path) == before
    assert not list(tmp_path.rglob("*.part"))


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (["--base-iri", "no iri"], "not an absolute IRI"),
        (["--model", "nowhere"], "no model here"),
        (["--jobs", "0"], "1 or more"),
        (["--delimiter", "ab"], "--delimiter"),
        (["--endpoint", "http://127.0.0.1:9/sparql"], "--online"),
    ],
)
def test_a_bad_option_gets_one_line_and_no_folder(cli, tmp_path, options, words):
    result = cli("annotate", *TABLES, "--out", tmp_path / "out", *options)
    assert (result.returncode, result.stderr.count("\n")) == (2, 1)
    assert words in result.stderr
    assert not (tmp_path / "out").exists()


def test_contradictions_are_flagged():
    lines = [
        "UGO",
        "ODO | re",
        "IVO | duca",
        "ADA | figlia d'Odo e d'Ivo",
        "LEO | padre di Pio",
        "PIO | padre di Leo",
    ]
    frame = pandas.DataFrame([(*line.split(" | "), "")[:2] for line in lines], columns=["name", "caption"])
    found = corago_nlp.annotate(frame.assign(work_id="w")).relations
    assert list(found.warning) == [
        *["contradiction: two fathers"] * 2,
        *["contradiction: also stated the other way round"] * 2,
    ]
    assert found.confidence.max() < 0.5
