"""The published facts as Turtle, each with its provenance, and the ties as a network for Gephi."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from corago_nlp.corpus.model import Work
from corago_nlp.corpus.resources import Resources
from corago_nlp.curation.decision import Entry
from corago_nlp.curation.reviewed_row import VALIDATED, ReviewedRow
from corago_nlp.findings.kind import Findings
from corago_nlp.findings.proposals.proposal import Judged, RunGraph
from corago_nlp.findings.registry import KINDS, PROPOSALS
from corago_nlp.findings.relations import Relation
from corago_nlp.findings.work_graph import Statement, WorkGraph
from corago_nlp.output.graph import closing_turtle
from corago_nlp.output.run_folder import Run
from corago_nlp.support.keys import grouped
from corago_nlp.support.rdf import TURTLE_HEADER, describe, literal, reference
from corago_nlp.support.spelling import plain

UNREVIEWED = "unreviewed"


def review_of(reviewed: ReviewedRow) -> str:
    if reviewed.is_by_sample:
        return "accepted by sample"
    return reviewed.state if reviewed.state in VALIDATED else UNREVIEWED


def validators(reviewed: ReviewedRow) -> list[Entry]:
    deciders = reviewed.deciders if reviewed.state in VALIDATED else []
    return [each for each in deciders if each.curator] or deciders


def signature(reviewed: ReviewedRow) -> tuple[str, str]:
    """Who validated it, and when."""
    entries = validators(reviewed)
    names = dict.fromkeys(each.name for each in entries)
    return " & ".join(names), max((each.date for each in entries), default="")


def published_turtle(run: Run, facts: Sequence[ReviewedRow]) -> Iterator[str]:
    resources, by_work = run.resources, grouped(facts, lambda each: each.row.work_id)
    for each in facts:  # a pair of works needs both
        by_work.setdefault(getattr(each.row, "other_work_id", each.row.work_id), [])
    yield TURTLE_HEADER
    works = [each for each in run.works if each.work_id in by_work or _has_history(each)]
    published = {work.work_id: Findings() for work in works}
    for work in works:
        graph = WorkGraph(work, resources)
        yield from graph.source()
        for each in (each for each in by_work.get(work.work_id, ()) if each.kind.name in KINDS):
            row = each.row if each.found else replace(each.row, rule="")
            kind = KINDS[each.kind.name]
            line = kind.source_line(each.found or row, graph)
            yield kind.triples(row, graph, list(_review(each, line, resources)))
            published[work.work_id][kind.name].append(row)
    yield from closing_turtle(works, published, resources)
    for proposal in PROPOSALS.values():
        confirmed = (each for each in facts if each.kind is proposal)
        rows = [Judged(each.row, each.found, list(_review(each, "", resources))) for each in confirmed]
        yield from proposal.published(
            rows, RunGraph({work.work_id: work for work in works}, resources, published)
        )
    curators = {_curator(entry, resources): entry.name for each in facts for entry in validators(each)}
    for node, name in sorted(curators.items()):
        yield describe(node, ("a", "prov:Agent, prov:Person"), ("rdfs:label", literal(name)))


def _has_history(work: Work) -> bool:
    """The input's own performances, singers and librettos wait for no curator."""
    return bool(work.performances or work.librettos or any(each.singer for each in work.cast))


def _curator(entry: Entry, resources: Resources) -> str:
    return reference(resources.mint("curator", "-".join(plain(entry.name).split())))


def _review(reviewed: ReviewedRow, line: str, resources: Resources) -> Iterator[Statement]:
    yield "cn:sourceLine", line and literal(line)
    yield "cn:review", literal(review_of(reviewed))
    if reviewed.is_by_sample:
        yield "cn:sample", literal(reviewed.deciders[-1].note)
    if entries := validators(reviewed):
        yield "prov:wasAttributedTo", ", ".join(dict.fromkeys(_curator(each, resources) for each in entries))
        yield "prov:generatedAtTime", f"{literal(max(each.date for each in entries))}^^xsd:dateTime"


def write_network(path: Path, format_name: str, run: Run, facts: Sequence[ReviewedRow]) -> None:
    import networkx

    network: networkx.MultiDiGraph[str] = networkx.MultiDiGraph()
    resources = run.resources
    characters = {(work.work_id, each.character_id): each for work in run.works for each in work.cast}

    def node(row: Relation, name: str, character_id: str) -> str:
        character = characters.get((row.work_id, character_id))
        iri = resources.character(character) if character else resources.mint("person", row.work_id, name)
        network.add_node(iri, label=name, title=row.title, work_id=row.work_id, in_cast=bool(character))
        return iri

    for each in facts:
        if isinstance(row := each.row, Relation):
            curator, date = signature(each)
            network.add_edge(
                node(row, row.subject, row.subject_id),
                node(row, row.object, row.object_id),
                key=row.id,
                id=row.id,
                label=row.relation if row.status == "stated" else f"{row.relation} ({row.status})",
                relation=row.relation,
                status=row.status,
                review=review_of(each),
                caption=row.caption,
                rule=row.rule,
                curator=curator,
                date=date,
            )
    with path.open("wb") as file:
        (networkx.write_gexf if format_name == "gexf" else networkx.write_graphml)(network, file)
