"""Running the rules over a token graph, stage by stage."""

import threading
from collections.abc import Sequence
from itertools import groupby, islice

from pyoxigraph import Quad, QueryTriples, RdfFormat, Store, Triple

from corago_nlp.errors import InputError
from corago_nlp.rules.rule import Rule

SECONDS_A_RULE = 20
TRIPLES_A_RULE = 200_000

Made = dict[Rule, list[Triple]]


def run_rules(turtle: str, rules: Sequence[Rule]) -> Made:
    """What each of `rules`, which come in the order of their stages, constructs."""
    store = Store()
    store.load(turtle, RdfFormat.TURTLE, lenient=True)  # its IRIs were checked when they were minted
    made: Made = {}
    last: list[Triple] = []
    for _, stage in groupby(rules, lambda rule: rule.stage):
        store.extend([Quad(triple.subject, triple.predicate, triple.object) for triple in last])
        results = {rule: (_construct if rule.is_bundled else _guarded)(store, rule) for rule in stage}
        last = [triple for triples in results.values() for triple in triples]
        made |= results
    return made


def _construct(store: Store, rule: Rule, most: int | None = None) -> list[Triple]:
    result = store.query(rule.query)
    if not isinstance(result, QueryTriples):
        raise InputError(f"{rule.path}: not a CONSTRUCT query; a rule must construct triples")
    return list(islice(result, most))


def _guarded(store: Store, rule: Rule) -> list[Triple]:
    """The engine cannot be interrupted: a late rule is left to end with its process."""
    outcome: list[list[Triple] | Exception] = []

    def run() -> None:
        try:
            outcome.append(_construct(store, rule, TRIPLES_A_RULE + 1))
        except Exception as error:
            outcome.append(error.with_traceback(None))

    thread = threading.Thread(target=run, daemon=True)
    thread.start()
    thread.join(SECONDS_A_RULE)
    remedy = "make sure that every pattern in it shares a variable with another"
    if not outcome:
        raise InputError(
            f"{rule.path}: rule {rule.name} was stopped after {SECONDS_A_RULE} seconds; {remedy}"
        )
    if isinstance(result := outcome[0], Exception):
        raise result if isinstance(result, InputError) else InputError(f"{rule.path}: {result}")
    if len(result) > TRIPLES_A_RULE:
        raise InputError(f"{rule.path}: rule {rule.name} was stopped at {TRIPLES_A_RULE:,} triples; {remedy}")
    return result
