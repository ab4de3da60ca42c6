import json
from pathlib import Path

import pandas
import pytest

import corago_nlp
from corago_nlp.nlp.parser import BUNDLED_MODEL
from corago_nlp.nlp.trees import read_trees
from corago_nlp.training.variation import bundled_trees, varied

HELD_OUT = Path(__file__).parents[2] / "evaluation/trees/held-out.conllu"

CAST = pandas.DataFrame({"work_id": "w", "name": ["OSROA", "EMIRENA"], "caption": ["re", "figlia d'Osroa"]})


def test_the_bundled_model_is_small():
    assert 0 < sum(path.stat().st_size for path in BUNDLED_MODEL.iterdir()) < 15_000_000


def test_variations_are_seeded_and_are_trees_of_other_words():
    trees = read_trees(HELD_OUT)[:40]
    first, again, other = (list(varied(trees, 400, seed)) for seed in (3, 3, 4))
    assert first == again != other
    assert first[:40] == trees
    assert len({tuple(tree.forms) for tree in first}) > 300
    for tree in first:
        heads = [head for _, head, _ in tree.parse]
        assert len(heads) == len(tree.forms) and heads.count(0) == 1 and max(heads) <= len(heads)


def test_no_held_out_tree_is_trained_on():
    learnt = {tuple(tree.forms) for tree in bundled_trees()}
    assert len(learnt) > 5000
    assert learnt.isdisjoint(tuple(tree.forms) for tree in read_trees(HELD_OUT))


def test_evaluate_scores_the_bundled_parser_on_held_out_trees(cli):
    scores = json.loads(cli("evaluate", HELD_OUT, "--json").stdout)["trees"]
    assert scores["labelled_heads"] > 0.94 and scores["lines_with_every_head"] > 0.7


def test_a_run_gives_trees_that_a_maintainer_can_correct_and_score(cli, tmp_path):
    corago_nlp.annotate(CAST, out=tmp_path)
    path = tmp_path / "parses.conllu"
    assert [tree.in_name for tree in read_trees(path)] == [1, 1]
    assert json.loads(cli("evaluate", path, "--json").stdout)["trees"]["labelled_heads"] == 1
    path.write_text(path.read_text("utf-8").replace("\t2\tnmod", "\t1\tnmod"), "utf-8")
    assert "Osroa: nmod of figlia; the file has nmod of EMIRENA" in cli("evaluate", path, "--misses").stdout


@pytest.mark.slow
def test_a_model_trained_with_the_users_trees_runs_the_rules(cli, tmp_path):
    trees, model = tmp_path / "own.conllu", tmp_path / "model"
    trees.write_text("\n\n".join(HELD_OUT.read_text("utf-8").split("\n\n")[:100]), "utf-8")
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
        (
            "".join(f"{n}\tre\t_\tNOUN\t_\t_\t{head}\tdep\t_\t_\n" for n, head in ((1, 0), (2, 3), (3, 2))),
            "circle",
        ),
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
