"""The sheet `figures`: each character's dramatic figure, and the archetype above that."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from corago_nlp.corpus.model import Character, Work
from corago_nlp.findings.edited_row import EditedRow
from corago_nlp.findings.index import RunIndex
from corago_nlp.findings.kind import Fact
from corago_nlp.findings.proposals.proposal import Judged, Proposal, Proposed, RunGraph
from corago_nlp.findings.work_graph import optional_text
from corago_nlp.support.keys import grouped, stable_id
from corago_nlp.support.rdf import describe, literal, reference
from corago_nlp.support.spelling import plain
from corago_nlp.support.tables.cells import UnclearError
from corago_nlp.support.text import shown


@dataclass(frozen=True, slots=True, kw_only=True)
class Member(Proposed):
    name: str
    caption: str
    figure: str
    archetype: str
    name_group: str
    figure_id: str
    character_id: str


class Figures(Proposal[Member]):
    name, noun, id_prefix = "figures", "member of a figure", "fig"
    row_type = Member
    shown = (
        *("title", "name", "caption", "figure", "archetype", "decision", "note", "name_group"),
        *("figure_id", "work_id", "character_id", "id"),
    )
    tallied = ("works", "head")
    judged = ("title", "subject", "figure", "figure_id", "archetype", "caption", "work_id", "subject_id")
    renamed = {"subject": "name", "subject_id": "character_id"}
    editable = ("subject", "subject_id", "figure", "figure_id", "archetype")
    aspects = {"figure": ("figure", "figure_id"), "archetype": ("archetype",)}

    def identity(self, fact: Fact) -> tuple[str, ...]:
        return fact["work_id"], fact["subject_id"]

    def of_today(self, row: Member, index: RunIndex) -> Member:
        return replace(row, caption=_character(row, index.works).caption)

    def tally(self, rows: Iterable[Member], index: RunIndex) -> dict[str, dict[str, Any]]:
        cells: dict[str, dict[str, Any]] = {}
        for members in grouped((each for each in rows if each.decision != "reject"), _figure_id).values():
            works, head = len({each.work_id for each in members}), _head(members, index.works)
            cells |= {each.id: {"works": works, "head": each is head} for each in members}
        return cells

    def in_keeping(
        self, rows: list[Member], earlier: Sequence[Member], decided: Sequence[Fact]
    ) -> list[Member]:
        """A figure of which a curator has spoken keeps its id and name, even if it gains an earlier head."""
        held = {fact["figure_id"] for fact in decided}
        before = {(each.work_id, each.character_id): each for each in earlier if each.figure_id in held}
        kept = []
        for id_, members in grouped(rows, _figure_id).items():
            known = next(filter(None, (before.get((x.work_id, x.character_id)) for x in members)), None)
            cells: dict[str, Any] = {}
            if known:
                cells = {name: getattr(known, name) for name in ("figure", "figure_id", "archetype")}
            elif id_ in held:  # the export's ids have changed hands
                cells = {"figure_id": stable_id("g", id_, members[0].version)}
            kept += [replace(each, **cells) for each in members]
        return kept

    def corrected(self, row: EditedRow, start: Fact, index: RunIndex) -> Fact:
        if {"figure", "figure_id"} & set(row.changes):
            label, id_ = self._figure_named(row, index)
            start = start.but(figure=label, figure_id=id_)
        return start.but(archetype=row.cell("archetype")) if "archetype" in row.changes else start

    def _figure_named(self, row: EditedRow, index: RunIndex) -> tuple[str, str]:
        """By a changed id, or else by name. A name that no figure has makes a new one."""
        label, id_ = row.cell("figure"), row.cell("figure_id").lower()
        own_id = stable_id("g", _key(label))
        if id_ and row.is_changed("figure_id") and id_ != own_id:
            if not (members := index.rows_by(self.name, _figure_id).get(id_)):
                raise UnclearError(
                    f"figure_id {shown(id_)} is unknown; copy the figure's name and id together"
                )
            return members[0].figure, id_
        if not label:
            raise UnclearError("figure is empty; give a figure's name, or reject the row")
        named = {x.figure_id: x.figure for x in index.rows_by(self.name, _figure_key).get(_key(label), ())}
        if len(named) > 1:
            raise UnclearError(f"{len(named)} figures are called {shown(label)}; copy the figure_id too")
        if not named:
            row.tell(f"{shown(label)} is taken as a figure of your own")
        id_, label = next(iter(named.items()), (own_id, label))
        return label, id_

    def draft(self, rows: Sequence[Judged[Member]], graph: RunGraph) -> Iterator[str]:
        return self.published(rows, graph)

    def published(self, rows: Sequence[Judged[Member]], graph: RunGraph) -> Iterator[str]:
        def character(row: Member) -> str:
            return reference(graph.resources.character(_character(row, graph.works)))

        labels: dict[str, str] = {}  # of the archetypes, by node
        for id_, members in grouped(rows, lambda each: each.row.figure_id).items():
            node, head = graph.mint("figure", id_), _head([each.row for each in members], graph.works)
            above = {graph.mint("archetype", _key(each)): each for each in _archetypes(members) if each}
            labels |= {each: label for each, label in above.items() if each not in labels}
            yield describe(
                node,
                ("a", "corago:C22_Dramatic_Figure"),
                ("rdfs:label", literal(head.figure)),
                ("cn:headedBy", character(head)),
                ("cn:nameGroup", optional_text(head.name_group)),
                ("cn:archetype", ", ".join(map(literal, above.values()))),
                ("cn:hasArchetype", ", ".join(above)),
            )
            yield from (graph.claim(each, character(each.row), "crm:P67_refers_to", node) for each in members)
        for node, label in labels.items():
            yield describe(node, ("a", "corago:C23_Archetype"), ("rdfs:label", literal(label)))


def _archetypes(members: Sequence[Judged[Member]]) -> list[str]:
    """What a curator wrote on any row counts for the whole figure. A newcomer brings none of its own."""
    written = [each.row.archetype for each in members if each.row.archetype != each.proposed.archetype]
    natives = [each for each in members if each.row.figure_id == each.proposed.figure_id]
    return written or [(natives or members)[0].row.archetype]


def _character(row: Member, works: Mapping[str, Work]) -> Character:
    return next(each for each in works[row.work_id].cast if each.character_id == row.character_id)


def _head(members: Sequence[Member], works: Mapping[str, Work]) -> Member:
    return min(members, key=lambda each: (works[each.work_id].first_year or 9999, each.work_id))


def _key(label: str) -> str:
    return "-".join(plain(label).split())


def _figure_id(row: Member) -> str:
    return row.figure_id


def _figure_key(row: Member) -> str:
    return _key(row.figure)


FIGURES = Figures()
