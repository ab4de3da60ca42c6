import json

import pandas
import pytest

import corago_nlp
from corago_nlp.nlp.parser import BUNDLED_MODEL
from corago_nlp.training.treebank import generated_trees, read_trees, write_trees

CAST = pandas.DataFrame({"work_id": "w", "name": ["OSROA", "EMIRENA"], "caption": ["re", "figlia d'Osroa"]})


def test_the_bundled_model_is_small():
    assert 0 < sum(path.stat().st_size for path in BUNDLED_MODEL.iterdir()) < 15_000_000


def test_the_treebank_is_seeded():
    assert generated_trees(50, seed=3) == generated_trees(50, seed=3) != generated_trees(50, seed=4)


def test_a_model_trained_with_the_users_trees_runs_the_rules(cli, tmp_path):
    trees, model = tmp_path / "own.conllu", tmp_path / "model"
    write_trees(trees, generated_trees(100, seed=9))
    result = cli("train", "parser", trees, "--generated", 400, "--steps", 250, "--out", model)
    assert result.returncode == 0, result.stderr
    about = json.loads((model / "model.json").read_text())
    assert about["treebanks"] == ["own.conllu"]
    assert about["held_out"]["heads"] > 0.6
    found = corago_nlp.annotate(CAST, model=model, out=tmp_path / "out").relations
    assert list(found.evidence) == ["figlia d'Osroa"]
    assert json.loads((tmp_path / "out/run.json").read_text())["model"]["name"] == "model"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "is empty"),
        ("just words\n", "not CoNLL-U"),
        ("1\tre\t_\tNOUN\t_\t_\t5\troot\t_\t_\n", "not a tree"),
    ],
)
def test_a_bad_treebank_is_named(tmp_path, text, cause):
    (tmp_path / "bad.conllu").write_text(text)
    with pytest.raises(corago_nlp.InputError, match=f"bad.conllu.*{cause}"):
        read_trees(tmp_path / "bad.conllu")


def test_a_damaged_model_gets_a_clear_error(tmp_path):
    for name in ("tagger.pt", "parser.pt"):
        (tmp_path / name).write_bytes(b"damaged")
    with pytest.raises(corago_nlp.InputError, match="Stanza cannot load it"):
        corago_nlp.annotate(CAST, model=tmp_path)
