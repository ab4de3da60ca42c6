"""Works' authors, performances and librettos as Turtle, in the shapes that docs/graph.md lists."""

from collections.abc import Iterator, Mapping, Sequence

from corago_nlp.corpus.model import Work
from corago_nlp.corpus.resources import Resources
from corago_nlp.findings.archive.librettos import libretto_of_title_page, libretto_turtle
from corago_nlp.findings.archive.people import credits_of, person_key, person_labels
from corago_nlp.findings.archive.shared_nodes import SharedNodes
from corago_nlp.findings.archive.stagings import Staging, stagings_of
from corago_nlp.findings.archive.title_page import TITLE_PAGE, first_printed
from corago_nlp.findings.kind import Findings
from corago_nlp.findings.work_graph import Statement, WorkGraph, optional_text
from corago_nlp.support.keys import grouped
from corago_nlp.support.rdf import describe, literal, point, reference

_IN_ITALIAN = {"composer": "compositore", "librettist": "librettista"}  # as the archive labels its roles


def archive_turtle(
    works: Sequence[Work], by_work: Mapping[str, Findings], resources: Resources
) -> Iterator[str]:
    """All the works at once, so that a person or a place has one label however they spell it."""
    shared = SharedNodes(resources, person_labels(works, by_work))
    for work in works:
        findings = by_work.get(work.work_id, Findings())
        yield "".join(_History(WorkGraph(work, resources), findings, shared).turtle())
    yield from shared.turtle()


class _History:
    def __init__(self, graph: WorkGraph, findings: Findings, shared: SharedNodes) -> None:
        self._graph, self._findings, self._shared = graph, findings, shared
        self._work = work = graph.work
        self._title = work.title or first_printed(work, findings, "title") or work.work_id

    def turtle(self) -> Iterator[str]:
        graph, work, title = self._graph, self._work, literal(self._title)
        if not work.title:
            yield describe(graph.node, ("rdfs:label", title), ("cn:untitled", "true"))
        names = dict.fromkeys(literal(each.name) for each in work.cast)
        yield describe(graph.node, ("corago:CPC4_has_character", ", ".join(names)))
        yield from (describe(each, ("corago:CPC43_appears_in", title)) for each in graph.characters.values())
        stagings = stagings_of(work, self._findings)
        yield from self._conception(next((each for each in stagings if each.is_premiere), None))
        for staging in stagings:
            yield from self._performance(staging)
        announced = next((each.id for each in stagings if each.is_on_title_page), "")
        nodes = {each.id: self._node(each) for each in stagings}
        for each in filter(None, (*work.librettos, libretto_of_title_page(work, self._findings, announced))):
            yield from libretto_turtle(each, self._title, graph, self._findings, nodes, self._shared)

    def _conception(self, premiere: Staging | None) -> Iterator[str]:
        graph, work, shared = self._graph, self._work, self._shared
        authors = grouped(
            credits_of(work, self._findings), lambda each: (each.role, person_key(each.printed, work.work_id))
        )
        if not (authors or premiere or work.year):
            return
        node, first = graph.mint("conception", work.work_id), premiere or Staging("", "")
        dated = "corago:CP13_first_performance_date" if premiere else "corago:CP14_conception_date"
        yield describe(graph.node, ("frbroo:R16i_was_initiated_by", node))
        yield describe(
            node,
            ("a", "frbroo:F27_Work_Conception"),
            ("rdfs:label", literal(self._title)),
            (dated, shared.date(work.year)),
            ("corago:CP11_first_performance_place", shared.place(first.city, first.place)),
            ("corago:CP12_first_performance_location", shared.theatre(first, work.work_id)),
        )
        for (role, key), mentions in authors.items():
            person, *_ = (shared.person(each.printed, work.work_id) for each in mentions)
            sources = [graph.title_page if each.source == TITLE_PAGE else graph.node for each in mentions]
            printed_year = first_printed(work, self._findings, "year") if graph.title_page in sources else ""
            yield describe(graph.node, ("corago:CPC1_concepted_by", literal(shared.labels[person])))
            yield from self._role(
                graph.mint("author-role", work.work_id, role, key),
                node,
                person,
                ("a", "corago:C18_Author_Role"),
                ("rdfs:label", literal(_IN_ITALIAN[role])),
                ("crm:P2_has_type", shared.role(role)),
                ("pro:withRole", shared.role(role)),
                ("pro:relatesToEntity", graph.node),
                ("tvc:atTime", shared.date(work.year or printed_year)),
                ("prov:wasDerivedFrom", ", ".join(dict.fromkeys(sources))),
            )

    def _node(self, staging: Staging) -> str:
        if staging.given and staging.given.iri:
            return reference(staging.given.iri)
        return self._graph.mint("SPETTACOLI", self._work.work_id, staging.id)

    def _performance(self, staging: Staging) -> Iterator[str]:
        graph, work, shared, row = self._graph, self._work, self._shared, staging.place
        node, plan = self._node(staging), graph.mint("plan", work.work_id, staging.id)
        place, theatre = shared.place(staging.city, row), shared.theatre(staging, work.work_id)
        occasion = ", ".join(filter(None, (shared.labels.get(place), staging.date)))
        label = literal(f"{self._title} ({occasion})" if occasion else self._title)
        located = point(row.lat, row.lon) if row else None
        yield describe(
            graph.node,
            ("frbroo:R9_is_realised_in", plan),
            ("corago:CP9_first_performed_in", node if staging.is_premiere else None),
            ("corago:CPC2_performed_at", place and literal(shared.labels[place])),
            ("corago:CDP17_location_from_performance", located),
        )
        yield describe(
            plan,
            ("a", "frbroo:F25_Performance_Plan"),
            ("rdfs:label", label),
            ("prov:wasDerivedFrom", graph.title_page if staging.source == TITLE_PAGE else None),
        )
        yield describe(
            node,
            ("a", "frbroo:F31_Performance"),
            ("rdfs:label", label),
            ("frbroo:R25_performed", plan),
            ("crm:P4_has_time-span", shared.date(staging.date)),
            ("crm:P117_occurs_during", shared.season(staging, work.work_id)),
            ("crm:P7_took_place_at", place),
            ("crm:P8_took_place_on_or_within", theatre),
            ("cn:cityInferredFrom", theatre if place and not staging.city else None),
            ("corago:CDP17_location_from_performance", located),
            ("prov:wasDerivedFrom", graph.title_page if staging.is_on_title_page else None),
            *_as_written(staging),
        )
        yield from self._singers(staging, node, plan)

    def _singers(self, staging: Staging, performance: str, plan: str) -> Iterator[str]:
        graph, work_id, shared = self._graph, self._work.work_id, self._shared
        for number, part in enumerate(staging.parts, 1):
            singer = part.singer
            person, character = shared.person(singer.name, work_id), graph.characters.get(singer.character_id)
            if character:
                yield describe(character, ("corago:CPC5_played_by", literal(shared.labels[person])))
            yield from self._role(
                graph.mint("singer-role", work_id, staging.id, str(number)),
                performance,
                person,
                ("a", "corago:C6_Performer_Role"),
                ("rdfs:label", literal(singer.name)),
                ("cn:singer", literal(singer.name)),
                ("crm:P2_has_type", shared.named("crm:E55_Type", singer.voice, "voice", singer.voice)),
                ("corago:CP8_performed_character", character),
                ("corago:CP7_performed_part", plan),
                ("pro:withRole", shared.role("singer")),
                ("pro:relatesToEntity", performance),
                ("tvc:atTime", shared.date(staging.date)),
                ("prov:wasDerivedFrom", character if part.is_from_cast else performance),
            )

    def _role(self, node: str, event: str, person: str, *statements: Statement) -> Iterator[str]:
        yield describe(event, ("corago:CP2_carried_out_role", node))
        yield describe(person, ("pro:holdsRoleInTime", node))
        yield describe(node, *statements, ("a", "pro:RoleInTime"), ("corago:CP3_carried_out_actor", person))


def _as_written(staging: Staging) -> Iterator[Statement]:
    if given := staging.given:
        yield "dcterms:identifier", literal(given.performance_id)
        yield "dcterms:date", optional_text(given.date)
        yield "cn:season", optional_text(given.season)
        yield "cn:city", optional_text(given.city)
        yield "cn:theatre", optional_text(given.theatre)
