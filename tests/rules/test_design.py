"""The rules stay readable, and the tree decides."""

import json
import random
from pathlib import Path

import pytest

from corago_nlp.corpus.readers import read_export
from corago_nlp.engine.rule import STAGES
from corago_nlp.engine.rulebook import bundled_rules
from corago_nlp.nlp.model_cache import unpack
from corago_nlp.pipeline.extraction import Analyses, Extractor, Setup
from corago_nlp.support.workers import Workers

RULES = bundled_rules()


def test_the_rules_are_few_and_in_the_named_stages():
    of_casts = [rule for rule in RULES if rule.path.parent.name != "title-pages"]
    assert len(of_casts) <= 50
    assert {rule.stage for rule in RULES} == set(STAGES.values())
    assert sum(rule.text.count("NOT EXISTS") + rule.text.count("MINUS") for rule in of_casts) < 60


@pytest.mark.parametrize("rule", RULES, ids=lambda rule: rule.name)
def test_a_rule_fits_a_screen(rule):
    lines = rule.text.splitlines()
    assert len(lines) <= 20 and max(map(len, lines)) <= 110


def with_random_heads(stored, chance):
    """The tags and labels stay right, so only the edges are lost."""
    parse = unpack(stored)
    order = chance.sample(range(1, len(parse) + 1), len(parse))
    heads = {word: chance.choice(order[:place]) if place else 0 for place, word in enumerate(order)}
    return json.dumps([(tag, heads[word], label) for word, (tag, _, label) in enumerate(parse, 1)])


def test_with_random_trees_most_relations_are_lost():
    extractor, chance = Extractor(Setup()), random.Random(1)
    works = read_export([Path(__file__).parents[2] / "examples"]).works
    real = extractor.analyse(works, Workers(0))
    parses = {id_: [with_random_heads(each, chance) for each in own] for id_, own in real.parses.items()}
    usual, left = (
        {row.id for found in extractor.examine(works, each).findings.values() for row in found["relations"]}
        for each in (real, Analyses(parses, real.entities))
    )
    assert len(usual) > 100
    assert len(usual & left) < len(usual) / 10
