"""explain, gaps, diff, evaluate and query."""

import json
from pathlib import Path

import pytest
import rdflib

from corago_nlp import annotate
from corago_nlp.curation.review import review

LODGER = "lemma,gender,relation\npigionale,mf,ward_of\n"
LABELS = """subject_id,relation,object_id,status,optional
typed.1,child_of,typed.2,supposed,
typed.5,serves,typed.2,stated,yes
typed.3,ward_of,typed.2,stated,
typed.4,ward_of,typed.1,stated,
"""


def words_of(result):
    assert result.returncode == 0, result.stderr
    return " ".join(result.stdout.split())


@pytest.fixture
def out(export, tmp_path):
    annotate(export, out=tmp_path / "out")
    return tmp_path / "out"


def test_explain_shows_tree_mentions_triples_and_rules(cli):
    text = words_of(cli("explain", "Silvio, di lui figliuolo", "--after", "Il Dottore Lombardi"))
    for part in (
        "`- lui/3 nmod PRON",
        "lui is Il Dottore Lombardi",
        'ud:word "figliuolo" ; ud:lemma "figlio"',
        "pronoun-above lui/3 cn:denotes <Il Dottore Lombardi>",
        "Silvio child_of Il Dottore Lombardi",
    ):
        assert part in text


@pytest.mark.parametrize(
    ("caption", "reason"),
    [
        ("subaffittante di Lucia", "subaffittante: the word is in no lexicon"),
        ("marito per procura di Lucia", "marito: no pattern fits this tree"),
        ("figlio del sultano", "figlio: the object is not in the cast"),
    ],
)
def test_explain_says_why_a_line_is_missed(cli, caption, reason):
    assert reason in words_of(cli("explain", f"Taddeo, {caption}", "--after", "Lucia"))


def test_explain_takes_a_line_of_an_export(cli, export):
    assert "LUCIA child_of BORTOLO" in words_of(cli("explain", export, "--character", "typed.1"))
    assert cli("explain", export, "--character", "nobody").returncode == 2


def test_gaps_ranks_the_commonest_first(cli, export):
    assert words_of(cli("rules", "gaps", export)).startswith("Head words that gave nothing 2 pigionale")


def test_diff_shows_gains_and_losses_and_a_second_try_loads_no_parser(cli, export, folder_of):
    command = (
        "rules",
        "diff",
        export,
        "--rules",
        folder_of(words_csv=LODGER, rulebook_yaml="off: [by-near-name]"),
    )
    text = words_of(cli(*command))
    assert "+ TADDEO ward_of BORTOLO" in text
    assert "relations: 2 gained, 0 lost" in text
    again = cli(*command, env={"PYTHONPROFILEIMPORTTIME": "1"})
    assert "pyoxigraph" in again.stderr
    assert "torch" not in again.stderr
    lost = words_of(cli("rules", "diff", export, "--rules", folder_of(rulebook_yaml="off: [complement]")))
    assert "- LUCIA child_of BORTOLO" in lost


def test_evaluate_against_labels(cli, out, tmp_path):
    (tmp_path / "labels.csv").write_text(LABELS)
    scores = json.loads(cli("evaluate", out, "--labels", tmp_path / "labels.csv", "--json").stdout)[
        "relations"
    ]
    assert [scores[key] for key in ("right", "wrong", "missed", "status")] == [1, 1, 2, 0]
    assert [scores[key] for key in ("precision", "recall", "f1")] == [0.5, 0.3333, 0.4]
    assert scores["by_relation"]["ward_of"]["recall"] == 0
    assert scores["by_rule"]["complement"]["precision"] == 0.5


def test_evaluate_against_decisions_gives_precision_only(cli, out):
    sheet = (out / "relations.csv").read_text("utf-8")
    sheet = sheet.replace("figlia di Bortolo,,", "figlia di Bortolo,no,").replace('Lucja",,', 'Lucja",ok,')
    (out / "relations.csv").write_text(sheet, "utf-8")
    review(out, curator="first")
    scores = json.loads(cli("evaluate", out, "--json").stdout)["relations"]
    assert (scores["precision"], scores["recall"]) == (0.6667, None)


@pytest.mark.parametrize("name", ["tuned", "untuned"])
def test_the_projects_own_sets_hold_the_figures_asked_of_unseen_casts(cli, name):
    scores = json.loads(cli("evaluate", Path(__file__).parents[2] / "evaluation" / name, "--json").stdout)
    assert scores["relations"]["precision"] >= 0.98
    assert scores["relations"]["recall"] >= 0.93
    assert scores["places"]["precision"] >= 0.96
    assert scores["places"]["placed"] >= 0.88


def test_query_joins_tokens_and_results(cli, out, tmp_path):
    where = "{ ?c famtree:isDaughterOf ?p ; corago:hasSentence/ud:hasToken [ cn:index 2 ; ud:word ?word ] }"
    query = tmp_path / "query.rq"
    query.write_text(f'SELECT ?word ("=1" AS ?sum) {where}')
    assert cli("query", out, query, "--format", "csv").stdout == "word,sum\nfiglia,'=1\n"
    assert words_of(cli("query", out, query)) == "word sum figlia =1"
    query.write_text(f"CONSTRUCT {{ ?c rdfs:comment ?word }} {where}")
    assert list(map(str, rdflib.Graph().parse(data=cli("query", out, query).stdout).objects())) == ["figlia"]
    query.write_text("DELETE WHERE { ?s ?p ?o }")
    assert "only reads" in cli("query", out, query).stderr
