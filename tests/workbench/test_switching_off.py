"""`rules list EXPORT` takes short cuts, which must not change its counts."""

from pathlib import Path

import pytest

from corago_nlp.corpus.model import Work
from corago_nlp.corpus.readers import read_export
from corago_nlp.engine.running import run_rules
from corago_nlp.findings.registry import KINDS
from corago_nlp.pipeline.extraction import Extractor, Setup
from corago_nlp.workbench import sharing
from corago_nlp.workbench.changes import usage
from corago_nlp.workbench.gaps import gaps
from corago_nlp.workbench.switching_off import Switchboard

pytestmark = pytest.mark.slow

EXAMPLES = Path(__file__).parents[2] / "examples"
PAGE = Work("page", title_page="Lisaura, dramma per musica da rappresentarsi in Venezia l'anno 1720")
# It reads cn:states without naming it.
ANY_PROPERTY = """# stage: 200
CONSTRUCT { [] a cn:Place ; cn:word ?word }
WHERE { ?word ud:lemma "figlio" ; ?property ?value . FILTER (STRENDS(STR(?property), "states")) }
"""


@pytest.fixture(scope="module")
def works():
    return [*read_export([EXAMPLES], None, None).works[:4], PAGE]


@pytest.mark.parametrize("has_own_rule", [False, True])
def test_the_findings_are_those_of_a_whole_run_without_the_rule(works, has_own_rule, tmp_path):
    (tmp_path / "mine.rq").write_text(ANY_PROPERTY, "utf-8")
    (tmp_path / "mine.yaml").write_text('- cast: ["TITO | re"]\n  places: []\n', "utf-8")
    extractor = Extractor(Setup(rules=(tmp_path,) * has_own_rule))
    examination = extractor.examine(works)
    graph, made = examination.graph, examination.inferences.made
    switchboard, fired = Switchboard(extractor, examination), list(filter(made.get, made))
    assert len(fired) > 15 and has_own_rule == any(rule.name == "mine" for rule in fired)
    for off in fired:
        whole = extractor.interpret(graph, run_rules(graph.document, [rule for rule in made if rule != off]))
        quick = examination.findings | switchboard.findings_without(off)
        for id_, own in whole.findings.items():
            assert [quick[id_][kind] for kind in KINDS] == [own[kind] for kind in KINDS], off.name


def test_several_processes_print_what_one_does(works, monkeypatch):
    extractor, printed = Extractor(Setup()), []
    monkeypatch.setattr(sharing, "chunks_of", lambda works: (works[:3], works[3:]))
    for count in (0, 2):
        monkeypatch.setattr(sharing, "worker_count", lambda *_, count=count: count)
        printed.append((usage(extractor, works), gaps(extractor, works, 20)))
    assert printed[0] == printed[1] and "never fires" in printed[0][0]
