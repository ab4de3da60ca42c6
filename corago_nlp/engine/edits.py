"""Which works an edit of the rules reaches, so that the others need not be read again."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby

from pyoxigraph import BlankNode, NamedNode, RdfFormat, Triple, serialize

from corago_nlp.engine.rule import Rule
from corago_nlp.engine.running import Made, run_rules
from corago_nlp.support.rdf import expand

_TYPE = NamedNode(expand("rdf:type"))
_Act = tuple[object, tuple[str, ...]]  # a mark or a whole finding, and the IRIs that tell whose it is


@dataclass(frozen=True, slots=True)
class Trace:
    """The rules of a run, and what they made before the last stage."""

    rules: list[Rule]
    marks: list[tuple[int, str]]  # a stage, and its N-Triples


def trace_of(made: Made) -> Trace:
    stages = groupby(made, lambda rule: rule.stage)
    triples = [(stage, [triple for rule in rules for triple in made[rule]]) for stage, rules in stages]
    marks = [
        (stage, (serialize(own, format=RdfFormat.N_TRIPLES) or b"").decode()) for stage, own in triples[:-1]
    ]
    return Trace(list(made), marks)


def works_affected(turtle: str, old: Trace, new: Sequence[Rule], owners: Mapping[str, str]) -> set[str]:
    """Run both versions of each edited rule, and see where they part.

    Where they do not, every later rule sees the same graph as before. `owners` gives the work id of each
    work, character and sentence in `turtle`.
    """
    before, after = ({(rule.name, rule.text): rule for rule in rules} for rules in (old.rules, new))
    removed = [before[key] for key in sorted(before.keys() - after.keys())]
    added = [after[key] for key in sorted(after.keys() - before.keys())]
    if not removed and not added:
        return set()
    edited = [rule.stage for rule in (*removed, *added)]
    known = {stage: text for stage, text in old.marks if stage < min(edited)}
    earlier = (rule for rule in new if rule.stage < max(edited) and rule.stage not in known)
    needed = dict.fromkeys((*removed, *added, *earlier))
    made = run_rules(turtle + "".join(known.values()), sorted(needed, key=lambda rule: rule.stage))
    was, now = (
        {(_header(rule), act) for rule in rules for act in _acts(made[rule])} for rules in (removed, added)
    )
    reached: set[str] = set()
    for _, (_, iris) in was ^ now:
        # A token's IRI is its sentence's and a number.
        works = [owners.get(iri) or owners.get(iri.rpartition("/")[0]) for iri in iris]
        if not works or None in works:
            return set(owners.values())
        reached.update(filter(None, works))
    return reached


def _header(rule: Rule) -> tuple[object, ...]:
    return rule.name, rule.stage, rule.confidence, rule.warning


def _acts(triples: list[Triple]) -> Iterator[_Act]:
    findings = defaultdict(set)
    for triple in triples:
        subject, predicate, value = triple
        if isinstance(subject, BlankNode):
            findings[subject].add((predicate, value))
        else:
            yield triple, (subject.value,)
    for values in findings.values():
        nodes = (value for predicate, value in values if isinstance(value, NamedNode) and predicate != _TYPE)
        yield frozenset(values), tuple(sorted(each.value for each in nodes))
