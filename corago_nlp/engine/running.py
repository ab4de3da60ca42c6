"""Running the rules over a token graph, stage by stage."""

from collections.abc import Sequence
from itertools import groupby, islice

from pyoxigraph import Quad, QueryTriples, RdfFormat, Store, Triple

from corago_nlp.engine.rule import Rule
from corago_nlp.engine.time_limit import LimitPassed, within_limits
from corago_nlp.support.errors import InputError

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
        # What a maintainer's rule made can send a bundled one running too.
        fed_by = [rule for rule in made if made[rule] and not rule.is_bundled]
        results = {rule: run_rule(store, rule, fed_by) for rule in stage}
        last = [triple for triples in results.values() for triple in triples]
        made |= results
    return made


def run_rule(store: Store, rule: Rule, fed_by: list[Rule]) -> list[Triple]:
    """`fed_by` are the maintainer's rules that have made something so far."""
    return _guarded(store, rule, fed_by) if fed_by or not rule.is_bundled else _construct(store, rule)


def _construct(store: Store, rule: Rule, most: int | None = None) -> list[Triple]:
    result = store.query(rule.query)
    if not isinstance(result, QueryTriples):
        raise InputError(f"{rule.path}: not a CONSTRUCT query; a rule must construct triples")
    return list(islice(result, most))


def _guarded(store: Store, rule: Rule, fed_by: list[Rule]) -> list[Triple]:
    try:
        triples = within_limits(lambda: _construct(store, rule, TRIPLES_A_RULE + 1))
        if len(triples) > TRIPLES_A_RULE:
            raise LimitPassed(f"at {TRIPLES_A_RULE:,} triples")
    except LimitPassed as limit:
        suspects = fed_by if rule.is_bundled else [rule]
        stopped = f"made too much: {rule.name} was stopped" if rule.is_bundled else "was stopped"
        raise InputError(
            f"{suspects[0].path}: rule {' or '.join(each.name for each in suspects)} {stopped} {limit}; "
            "make sure that every pattern in it shares a variable with another"
        ) from None
    except (OSError, RuntimeError, SyntaxError, ValueError) as error:
        cause = str(error).partition("\n")[0][:200]
        raise InputError(f"{rule.path}: rule {rule.name} failed ({cause}); mend it, or its SERVICE") from None
    return triples
