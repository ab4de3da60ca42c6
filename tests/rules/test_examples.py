"""Every bundled rule's examples, on the real parser and the real engine."""

import pytest
import rdflib
from pyoxigraph import RdfFormat, serialize
from rdflib.compare import isomorphic

from corago_nlp.engine.examples import read_examples
from corago_nlp.engine.rulebook import read_rulebook
from corago_nlp.engine.running import run_rules
from corago_nlp.findings.registry import KINDS
from corago_nlp.pipeline.extraction import Extractor, Setup
from corago_nlp.support.workers import Workers
from corago_nlp.workbench.example_runs import found_for

RULES = read_rulebook(KINDS).rules
EXAMPLES = [example for rule in RULES for example in read_examples(rule, KINDS)]
each_rule = pytest.mark.parametrize("rule", RULES, ids=lambda rule: rule.name)


@pytest.fixture(scope="module")
def extractor():
    return Extractor(Setup())


@pytest.fixture(scope="module")
def analyses(extractor):
    return extractor.analyse([example.work for example in EXAMPLES], Workers(0))


@pytest.fixture(scope="module")
def findings(extractor, analyses):
    return extractor.examine([example.work for example in EXAMPLES], analyses).findings


def own_graph(rule, extractor, analyses):
    return extractor.token_graph([example.work for example in read_examples(rule, KINDS)], analyses)


def as_rdflib(triples):
    return rdflib.Graph().parse(data=serialize(triples, format=RdfFormat.N_TRIPLES), format="nt")


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda example: example.work.work_id)
def test_example(example, findings):
    assert found_for(example, findings[example.work.work_id]) == example.expected


@each_rule
def test_no_rule_is_idle(rule, extractor, analyses):
    examples, graph = read_examples(rule, KINDS), own_graph(rule, extractor, analyses)
    others = [each for each in RULES if each is not rule]
    without = extractor.interpret(graph, run_rules(graph.document, others)).findings
    assert len(examples) > 1
    assert any(found_for(each, without[each.work.work_id]) != each.expected for each in examples)


@each_rule
def test_rdflib_gives_the_same_triples(rule, extractor, analyses):
    document = own_graph(rule, extractor, analyses).document
    made = run_rules(document, RULES)
    earlier = [triple for each in RULES if each.stage < rule.stage for triple in made[each]]
    graph = as_rdflib(earlier).parse(data=document, format="turtle")
    assert isomorphic(graph.query(rule.query).graph, as_rdflib(made[rule]))
