"""Confidence follows the evidence, and never exceeds that of a rule."""

from pathlib import Path
from types import SimpleNamespace

import pytest

from corago_nlp.corpus.readers import read_export
from corago_nlp.findings.confidence import confidence
from corago_nlp.pipeline.extraction import Extractor, Setup
from corago_nlp.workbench.evaluation.scores import ranking

UGO, ADA = "UGO | re", "ADA | figlia di Ugo"


@pytest.mark.parametrize(
    ("surer", "doubtful"),
    [
        ([UGO, ADA], ["UGO NERI | re", ADA]),
        (["UGO NERI | re", ADA], [UGO, "UGO NERI | duca", ADA]),
        (["UGO NERI | re", ADA], [UGO, "ADA | figlia di Ugo Neri"]),
        ([UGO, ADA], [ADA]),
        ([UGO, ADA], [UGO, "ADA | figlia del re"]),
        ([UGO, ADA], [UGO, "ADA | sua figlia"]),
        ([UGO, "ADA | sua figlia"], [UGO, "IDA | sua moglie", "ADA | sua figlia"]),
        ([UGO, "IVO | suo servo"], ["UGO | fratello di Carlo", "IVO | suo servo"]),
        ([UGO, ADA], [UGO, "ADA | sbrindellona, figlia di Ugo"]),
        ([UGO, "IVO | capitano di Ugo"], [UGO, "IVO | capitano delle guardie di Ugo"]),
        ([UGO, "IVO | padre di Ada, amico di Ugo"], [UGO, "IVO | padre di Carlo amico di Ugo"]),
    ],
    ids=lambda cast: " / ".join(cast),
)
def test_a_doubt_lowers_a_tie(examine, surer, doubtful):
    high, low = (examine("", *cast).findings["w"]["relations"][-1] for cast in (surer, doubtful))
    assert high.relation == low.relation
    assert high.confidence > low.confidence


def test_a_plain_tie_leaves_no_doubt(examine):
    found = examine("", UGO, ADA, "IDA | amata da Ugo").findings["w"]["relations"]
    assert [row.confidence for row in found] == [1, 1]


@pytest.mark.parametrize("setting", ["Anversa.", "In Anversa e in Pechino.", "Dal duca di Anversa."])
def test_a_doubt_lowers_a_place(rows, setting):
    assert rows(setting)[0].confidence < rows("La scena è in Anversa.")[0].confidence == 1


def test_no_row_is_surer_than_a_rule_behind_it():
    extractor = Extractor(Setup())
    ceilings = {rule.name: rule.confidence for rule in extractor.rulebook.rules}
    ceilings |= {"city": 1, "theatre": 0.9}  # of the places that are given, and need no rule
    found = extractor.examine(read_export([Path(__file__).parents[2] / "examples"]).works).findings
    rows = [row for own in found.values() for row in (*own["relations"], *own["places"])]
    assert len({row.confidence for row in rows}) > 15
    assert all(0 < row.confidence <= ceilings[name] for row in rows for name in row.rule.split("+"))


def test_rounding_neither_passes_the_ceiling_nor_reaches_nought():
    assert confidence(0.879, []) == 0.879
    assert confidence(1, ["line passed"] * 500) == 0.01


def test_in_the_least_confident_fifth_a_tie_counts_against_the_ranking():
    right = [SimpleNamespace(confidence=value) for value in (0.5, *[1] * 7)]
    wrong = [SimpleNamespace(confidence=value) for value in (0.2, 0.5)]
    assert ranking(right, wrong) == {
        "rows": 10,
        "errors": 2,
        "rows_in_lowest_fifth": 2,
        "errors_in_lowest_fifth": 1,
        "distinct_values": 3,
        "rows_with_commonest_value": 7,
    }
    assert not any(ranking([], []).values())
