"""The findings of a chunk with one rule switched off, redoing only what that rule can reach."""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import replace
from functools import cache
from itertools import groupby

from pyoxigraph import BlankNode, NamedNode, Quad, RdfFormat, Store, Triple

from corago_nlp.engine.rule import Rule
from corago_nlp.engine.running import Made, run_rule
from corago_nlp.engine.syntax import lexemes_of, template_of
from corago_nlp.findings.kind import Findings
from corago_nlp.nlp.token_graph import owners_in
from corago_nlp.pipeline.extraction import Examination, Extractor, TokenGraph
from corago_nlp.support.rdf import expand

_TYPE = NamedNode(expand("rdf:type"))
_ANY_WORK = ""


class Switchboard:
    def __init__(self, extractor: Extractor, examination: Examination) -> None:
        self._extractor, self._graph = extractor, examination.graph
        self._owners = owners_in(self._graph.works, extractor.resources)
        self._made = {rule: self._by_work(triples) for rule, triples in examination.inferences.made.items()}

    def findings_without(self, off: Rule) -> dict[str, Findings]:
        """Those of each work that may differ, by its id."""
        reached = set(self._made[off])
        if any(_ANY_WORK in own for own in self._made.values()):
            reached = {_ANY_WORK, *self._graph.turtles}
        before = {
            rule: [triple for id_, triples in own.items() if id_ in reached for triple in triples]
            for rule, own in self._made.items()
        }
        graph = _part(self._graph, reached)
        return self._extractor.interpret(graph, _run_without(off, graph, before)).findings

    def _by_work(self, triples: list[Triple]) -> dict[str, list[Triple]]:
        """A mark belongs to the work of its subject, and a finding to that of the nodes it names."""
        works: dict[object, str | None] = {}
        for subject, predicate, value in triples:
            node = value if isinstance(subject, BlankNode) else subject
            if not works.get(subject) and isinstance(node, NamedNode) and predicate != _TYPE:
                # A token's IRI is its sentence's and a number.
                works[subject] = self._owners.get(node.value) or self._owners.get(
                    node.value.rpartition("/")[0]
                )
        by_work = defaultdict(list)
        for triple in triples:
            by_work[works.get(triple.subject) or _ANY_WORK].append(triple)
        return by_work


def _part(graph: TokenGraph, ids: Collection[str]) -> TokenGraph:
    return replace(
        graph,
        works=[work for work in graph.works if work.work_id in ids],
        sentences={iri: each for iri, each in graph.sentences.items() if each.line.work.work_id in ids},
        turtles={id_: turtle for id_, turtle in graph.turtles.items() if id_ in ids},
    )


def _run_without(off: Rule, graph: TokenGraph, before: Made) -> Made:
    """As `run_rules`, but a rule runs again only if a property that it names has changed."""
    made: Made = {}
    store, unstored = None, list[Triple]()
    changed: set[str] = set()
    for _, stage in groupby(before, lambda rule: rule.stage):
        rules = list(stage)
        fed_by = [rule for rule in made if made[rule] and not rule.is_bundled]
        made |= {rule: before[rule] for rule in rules if rule != off}
        # A maintainer's rule may read properties that it does not name.
        again = [rule for rule in rules if changed and (not rule.is_bundled or changed & _named_by(rule))]
        if again:
            if store is None:
                store = Store()
                store.load(graph.document, RdfFormat.TURTLE, lenient=True)
            store.extend([Quad(*triple) for triple in unstored])
            unstored = []
            made |= {rule: run_rule(store, rule, fed_by) for rule in again}
        if rules[-1].stage < next(reversed(before)).stage:
            now = [triple for rule in rules for triple in made.get(rule, ())]
            unstored += now
            if again or off in rules:
                was = {triple for rule in rules for triple in before[rule]}
                changed |= {triple.predicate.value for triple in was.symmetric_difference(now)}
    return made


@cache
def _named_by(rule: Rule) -> frozenset[str]:
    lexemes = lexemes_of(rule.text)
    pattern = lexemes[len(template_of(lexemes)) :]
    iris = (_TYPE.value if each.is_a("A") else each.value for each in pattern if each.kind in ("iri", "word"))
    return frozenset(iris)
