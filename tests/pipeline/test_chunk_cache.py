"""Stored results must be those of a fresh run, whatever has changed since."""

import shutil
from pathlib import Path

import pytest

from corago_nlp import annotate
from corago_nlp.engine.rulebook import BUNDLED_RULES
from corago_nlp.pipeline import annotate as pipeline
from corago_nlp.pipeline import chunk_cache
from corago_nlp.pipeline.extraction import Extractor
from corago_nlp.support.files import cache_folder

pytestmark = pytest.mark.slow

EXAMPLES = Path(__file__).parents[2] / "examples"
EXAMPLE = "- cast: [UGO]\n  relations: []\n"


def edited(name, old, new):
    text = next(BUNDLED_RULES.rglob(f"{name}.rq")).read_text("utf-8")
    assert old in text
    return {f"{name}.rq": text.replace(old, new)}


EDITS = {
    "a rule off": {"rulebook.yaml": "off: [next-line]"},
    "two stages": {"rulebook.yaml": "off: [by-title, status-cue]"},
    "a pattern": edited("calling", '"rank" "occupation" "age"', '"rank" "occupation"'),
    "a confidence": edited("outsider", "confidence: 0.95", "confidence: 0.1"),
    "a stage": edited("by-name", "stage: links", "stage: 400"),
    "a last stage": {
        "own.rq": "# stage: 400\nCONSTRUCT { [] a cn:Place ; cn:word ?word } "
        'WHERE { [] cn:relation "widow_of" ; cn:objectWord ?word }',
        "own.yaml": EXAMPLE,
    },
    "a place rule": {"rulebook.yaml": "off: [demonym]"},
    "a word": {"words.csv": "lemma,relation\namante,friend_of\n"},
    "a phrase": {"words.csv": "lemma,relation\npromessa sposa,rival_of\n"},
    "a word of title pages": {"words.csv": "lemma,gender,class\ndramma,m,title_page venue\n"},
    "a mark on the lexicon": {
        "own.rq": 'CONSTRUCT { ?entry cn:relation "rival_of" } WHERE { ?entry cn:lemma "sorella" }',
        "own.yaml": EXAMPLE,
    },
}


@pytest.fixture
def run(tmp_path, monkeypatch):
    """Gives the files of a run, and how many works it read afresh."""
    read, examine = [], Extractor.examine
    monkeypatch.setattr(pipeline, "worker_count", lambda *_: 0)
    monkeypatch.setattr(Extractor, "examine", lambda *given: read.extend(given[1]) or examine(*given))

    def run(afresh=False, source=EXAMPLES, **options):
        read.clear()
        shutil.rmtree(tmp_path / "out", ignore_errors=True)
        if afresh:
            shutil.rmtree(cache_folder() / "results", ignore_errors=True)
        annotate(source, out=tmp_path / "out", **options)
        return {path.name: path.read_bytes() for path in (tmp_path / "out").iterdir()}, len(read)

    return run


@pytest.mark.parametrize("edit", EDITS)
def test_an_edit_and_its_undoing_give_what_a_fresh_run_gives(run, tmp_path, edit):
    (rules := tmp_path / "rules").mkdir()
    for name, text in EDITS[edit].items():
        (rules / name).write_text(text, "utf-8")
    usual = run(afresh=True)[0]
    cached, fresh = run(rules=rules)[0], run(afresh=True, rules=rules)[0]
    assert cached == fresh
    assert fresh["findings.jsonl"] != usual["findings.jsonl"]
    assert run()[0] == usual


def test_only_the_works_that_an_edit_reaches_are_read_again(run, tmp_path):
    (tmp_path / "rules").mkdir()
    (tmp_path / "rules/rulebook.yaml").write_text("off: [status-cue]")
    assert run(afresh=True)[1] == 27
    assert run()[1] == 0
    assert 0 < run(rules=tmp_path / "rules")[1] < 15


def test_only_the_works_that_have_a_new_word_are_read_again(run, tmp_path):
    (tmp_path / "rules").mkdir()
    (tmp_path / "rules/words.csv").write_text("lemma,class\nbarbiere,rank\n")
    run(afresh=True)
    assert 0 < run(rules=tmp_path / "rules")[1] < 4


def test_only_a_changed_work_is_read_again(run, tmp_path):
    export = shutil.copytree(EXAMPLES, tmp_path / "export")
    run(afresh=True, source=export)
    cast = export / "characters.csv"
    cast.write_text(cast.read_text("utf-8").replace("sposa d'Orfeo", "sorella d'Orfeo"), "utf-8")
    files, read = run(source=export)
    assert read == 1 and files == run(afresh=True, source=export)[0]


def test_the_token_graph_can_be_left_out(run, tmp_path):
    usual = run()[0]
    annotate(EXAMPLES, out=tmp_path / "out", tokens=False)
    assert not (tmp_path / "out/tokens.ttl").exists()
    assert run(tokens=False)[0] == {name: text for name, text in usual.items() if name != "tokens.ttl"}


def test_a_changed_gazetteer_is_heeded(run, tmp_path):
    for latitude in ("10.125", "20.125"):
        (tmp_path / "own.csv").write_text(f"names,lat,lon\nRoma,{latitude},5\n")
        assert latitude.encode() in run(gazetteer=tmp_path / "own.csv")[0]["places.csv"]


@pytest.mark.parametrize("damage", [lambda x: b"", lambda x: x[:-9], lambda x: x[:5000] + b"x" + x[5000:]])
def test_a_damaged_entry_is_made_again(run, damage):
    usual = run(afresh=True)
    for path in (cache_folder() / "results").iterdir():
        path.write_bytes(damage(path.read_bytes()))
    assert run() == usual
    assert run()[1] == 0


def test_the_cache_keeps_to_its_size(run, monkeypatch):
    monkeypatch.setattr(chunk_cache, "_MOST_BYTES", 1000)
    run(afresh=True)
    assert not list((cache_folder() / "results").iterdir())
