"""The figures that the project holds, on real casts that it may not ship."""

import json
import subprocess
import sys
from pathlib import Path

import pytest

import corago_nlp
from corago_nlp.findings.registry import KINDS
from corago_nlp.pipeline.extraction import Setup
from corago_nlp.workbench.evaluation.evaluate import evaluate
from corago_nlp.workbench.evaluation.scores import ranking

SHARED = Path(__file__).parents[3] / "shared"
CASTS = SHARED / "casts"

pytestmark = pytest.mark.skipif(not CASTS.is_dir(), reason="needs ../shared/casts")


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    folder = tmp_path_factory.mktemp("casts")
    corago_nlp.annotate(CASTS / "characters.csv", CASTS / "works.csv", out=folder)
    return folder


@pytest.fixture(scope="module")
def figures(out):
    command = [sys.executable, SHARED / "score", CASTS, out, "--json"]
    return json.loads(subprocess.run(command, capture_output=True, check=True).stdout)


@pytest.mark.parametrize(
    ("table", "measure", "least"),
    [
        ("relations", "precision", 0.985),
        ("relations", "recall", 0.96),
        ("relations", "status", 0.98),
        ("places", "precision", 0.98),
        ("places", "recall", 0.97),
        ("places", "placed", 0.96),
        ("places", "linked", 0.95),
    ],
)
def test_figure(figures, table, measure, least):
    assert figures[table][measure] >= least


def test_no_supposed_tie_passes_for_a_fact(figures):
    assert figures["relations"]["supposed_as_fact"] == 0


@pytest.mark.parametrize("table", ["relations", "places"])
def test_errors_gather_among_the_least_confident_rows(out, table):
    judged = evaluate(out, [CASTS], Setup(), only_labelled=False).kinds[KINDS[table]]
    counts = ranking([row for row, _ in judged.right], judged.wrong)
    assert counts["errors_in_lowest_fifth"] == counts["errors"]
    assert all(row.warning for row in judged.wrong)
