import json
from dataclasses import replace
from pathlib import Path

import pytest

from corago_nlp.corpus.model import Character, Work
from corago_nlp.corpus.readers import read_export
from corago_nlp.nlp.lines import lines_of
from corago_nlp.nlp.places.marking import PlaceMarker
from corago_nlp.nlp.places.ner import NerModel, labels_of, ner_input
from corago_nlp.pipeline.extraction import Extractor, Setup
from corago_nlp.support.errors import InputError
from corago_nlp.support.workers import Workers
from corago_nlp.training.ner import train_ner
from corago_nlp.training.ner_data import generated_lines, label_works

pytestmark = pytest.mark.slow

EXAMPLES = [Path(__file__).parents[2] / "examples" / name for name in ("characters.csv", "works.csv")]


def work(*cast, setting=""):
    members = (Character(str(n), n, *line.split(" | ")) for n, line in enumerate(cast))
    return Work("w", setting=setting, cast=tuple(members))


def labelled(line):
    return [f"{word}/{tag}" for word, tag in zip(*line, strict=True) if tag != "O"]


@pytest.fixture(scope="module")
def trained(cli, tmp_path_factory):
    out = tmp_path_factory.mktemp("ner")
    done = cli("train", "ner", *EXAMPLES, "--out", out, "--epochs", 10)
    assert done.returncode == 0, done.stderr
    return out, done.stdout


def test_labels_come_from_the_cast_and_the_gazetteer():
    cast = ("ARBACE | re di Lidia", "ELMIRENA | ninfa", "ZOPIRO | amante d'Elmerena", "NISO | servo di Zurlo")
    lines = label_works([work(*cast, setting="Sul Mar Rosso")], Extractor(Setup()))["w"]
    assert list(map(labelled, lines)) == [
        ["mare/B-LOC", "Rosso/I-LOC"],
        ["Arbace/B-PER", "Lidia/B-LOC"],
        ["Elmirena/B-PER"],
        ["Zopiro/B-PER", "Elmerena/B-PER"],
    ]


def test_a_father_is_never_labelled_a_place():
    cast = work("LINCEO | figliuolo d'Egitto", "DANAO | re d'Argo")
    lines = label_works([cast], Extractor(Setup()))["w"]
    assert list(map(labelled, lines)) == [["Danao/B-PER", "Argo/B-LOC"]]


def test_generated_lines_are_seeded():
    lines = list(generated_lines(50, 3))
    assert lines == list(generated_lines(50, 3)) != list(generated_lines(50, 4))
    assert {"B-PER", "B-LOC", "O"} <= {tag for line in lines for tag in line.tags}


def test_the_two_forms_of_a_set_agree(trained):
    import spacy
    from spacy.tokens import DocBin

    for stem in ("train", "held-out"):
        docs = DocBin().from_disk(trained[0] / f"{stem}.spacy").get_docs(spacy.blank("it").vocab)
        rows = [f"{word.text}\t{word.ent_iob_}-{word.ent_type_}".rstrip("-") for doc in docs for word in doc]
        assert rows == list(filter(None, (trained[0] / f"{stem}.tsv").read_text("utf-8").splitlines()))
        assert len(rows) > 100


def test_it_reports_on_held_out_works_and_its_model_loads(trained):
    out, printed = trained
    assert "Works held out: 5" in printed
    recall = float(printed.split("PER: ")[1].split("recall ")[1].split()[0])
    assert recall > 0.7 and "LOC: precision" in printed
    text = "la scena è in Roma ."
    assert labels_of(PlaceMarker(ner=out / "model").recognise([text], Workers(0), False)[text])[4] == "LOC"


def test_annotate_takes_the_trained_model(cli, trained, tmp_path):
    assert cli("annotate", *EXAMPLES, "--ner", trained[0], "--out", tmp_path).returncode == 0
    used = json.loads((tmp_path / "run.json").read_text("utf-8"))["ner"]["version"]
    assert used == NerModel.find(trained[0] / "model").fingerprint


def test_the_same_seed_gives_the_same_model_and_a_rerun_replaces_it(tmp_path):
    works, prints = read_export(EXAMPLES, None, None).works[:4], []
    for seed in (1, 1, 2):
        train_ner(works, tmp_path, generated=0, epochs=1, seed=seed)
        prints.append(NerModel.find(tmp_path / "model").fingerprint)
    assert prints[0] == prints[1] != prints[2]


def test_what_cannot_be_trained_or_loaded_is_refused(tmp_path):
    with pytest.raises(InputError, match="needs two works"):
        train_ner([work("TITO | re")], tmp_path, generated=0, epochs=1, seed=1)
    (tmp_path / "model").mkdir()
    with pytest.raises(InputError, match="exists and is no NER model"):
        train_ner(read_export(EXAMPLES, None, None).works, tmp_path, generated=0, epochs=1, seed=1)
    with pytest.raises(InputError, match="no NER model here"):
        PlaceMarker(ner=tmp_path / "model")


def test_the_model_reads_only_what_nothing_else_explains(trained):
    cast = (
        "TITO | re di Valdoria",
        "NISO | figlio di Zurlo",
        "IDA | ninfa di Sciro",
        "UGO | oste di Valdoria",
    )
    lines = list(lines_of(work(*cast, setting="Nel bosco di Niso")))
    assert PlaceMarker(ner=trained[0]).texts_to_recognise(lines) == ["Ugo oste di Valdoria"]
    assert PlaceMarker().texts_to_recognise(lines) == []


def test_the_rules_heed_the_model_for_an_unlisted_name_after_a_wood():
    extractor, works = Extractor(Setup()), [work(setting="Nel bosco di Valfiorita")]
    unaided = extractor.analyse(works, Workers(0))
    aided = replace(unaided, entities={"w": {ner_input(next(iter(lines_of(works[0]))).words): "    LOC"}})
    found = [extractor.examine(works, each).findings["w"]["places"] for each in (unaided, aided)]
    assert [[row.mention for row in rows] for rows in found] == [[], ["Valfiorita"]]
