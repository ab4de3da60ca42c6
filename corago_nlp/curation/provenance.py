"""published.ttl: each fact with its source line, its rules, its curators and the date."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from corago_nlp.corpus.findings import Relation
from corago_nlp.corpus.graph import Statement, WorkGraph
from corago_nlp.corpus.run_folder import Run
from corago_nlp.curation.catalogue import grouped
from corago_nlp.curation.entry import Entry
from corago_nlp.curation.standing import VALIDATED, Standing
from corago_nlp.spelling import plain
from corago_nlp.vocabulary import TURTLE_HEADER, Resources, describe, literal, reference

UNREVIEWED = "unreviewed"


def review_of(standing: Standing) -> str:
    return standing.state if standing.state in VALIDATED else UNREVIEWED


def validators(standing: Standing) -> list[Entry]:
    deciders = standing.deciders if standing.state in VALIDATED else []
    return [each for each in deciders if each.curator] or deciders


def published_turtle(run: Run, facts: Sequence[Standing]) -> Iterator[str]:
    resources, by_work = run.resources, grouped(facts, lambda each: each.row.work_id)
    yield TURTLE_HEADER
    for work in (each for each in run.works if each.work_id in by_work):
        graph = WorkGraph(work, resources)
        yield from graph.source()
        for each in by_work[work.work_id]:
            row = each.row if each.found else replace(each.row, rule="")
            if isinstance(row, Relation):
                speaker = graph.speaker(each.found if isinstance(each.found, Relation) else row)
                yield graph.relation(row, _review(each, speaker.line, resources))
            else:
                yield graph.place(row, _review(each, row.text, resources))
    curators = {_curator(entry, resources): entry.name for each in facts for entry in validators(each)}
    for node, name in sorted(curators.items()):
        yield describe(node, ("a", "prov:Agent, prov:Person"), ("rdfs:label", literal(name)))
    for rule in sorted({name for each in facts if each.found for name in each.row.rule.split("+") if name}):
        node = reference(resources.mint("rule", rule))
        yield describe(node, ("a", "cn:Rule, prov:Plan"), ("rdfs:label", literal(rule)))


def _curator(entry: Entry, resources: Resources) -> str:
    return reference(resources.mint("curator", "-".join(plain(entry.name).split())))


def _review(standing: Standing, line: str, resources: Resources) -> Iterator[Statement]:
    yield "cn:sourceLine", literal(line)
    yield "cn:review", literal(review_of(standing))
    if entries := validators(standing):
        yield "prov:wasAttributedTo", ", ".join(dict.fromkeys(_curator(each, resources) for each in entries))
        yield "prov:generatedAtTime", f"{literal(max(each.date for each in entries))}^^xsd:dateTime"
