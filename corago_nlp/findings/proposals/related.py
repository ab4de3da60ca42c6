"""The sheet `related`: which work reworks which, and how much."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from corago_nlp.findings.edited_row import EditedRow, one_of
from corago_nlp.findings.index import RunIndex
from corago_nlp.findings.kind import Fact
from corago_nlp.findings.proposals.proposal import Judged, PairProposal, Proposed, RunGraph
from corago_nlp.support.rdf import describe, literal
from corago_nlp.support.tables.cells import read_flag

# The archive's words, from least changed to most. The last is for a pair that nobody has compared.
DERIVATIONS = ("ripresa", "revisione", "rielaborazione", "rifacimento", "da accertare")
_YES = "yes"


@dataclass(frozen=True, slots=True, kw_only=True)
class RelatedPair(Proposed):
    year: str
    other_title: str
    other_year: str
    score: float
    evidence: str
    derivation: str = ""
    reversed: str = ""  # "yes" if the first work reworks the other
    other_work_id: str
    other_version: str = ""


class RelatedWorks(PairProposal[RelatedPair]):
    name, noun, id_prefix = "related", "pair of works", "rel"
    row_type = RelatedPair
    shown = (
        *("title", "other_title", "other_year", "score", "evidence", "decision", "derivation", "reversed"),
        *("note", "work_id", "other_work_id", "id"),
    )
    judged = ("title", "caption", "derivation", "reversed", "work_id", "other_work_id", "other_version")
    renamed = {"caption": "other_title"}
    editable = ("derivation", "reversed", "other_work_id")
    aspects = {"derivation": ("derivation",), "reversed": ("reversed",)}
    renewed = ("score", "evidence")

    def identity(self, fact: Fact) -> tuple[str, ...]:
        return fact["work_id"], fact["other_work_id"]

    def topic(self, row: RelatedPair) -> frozenset[str]:
        """A mended year may turn a pair round, but not one whose direction a curator has seen to."""
        return frozenset((row.work_id, row.other_work_id))

    def of_today(self, row: RelatedPair, index: RunIndex) -> RelatedPair:
        work, other = index.works[row.work_id], index.works[row.other_work_id]
        return replace(row, year=work.year, other_title=other.title, other_year=other.year)

    def choices(self, index: RunIndex) -> dict[str, Sequence[str]]:
        return {"derivation": DERIVATIONS, "reversed": (_YES,)}

    def corrected(self, row: EditedRow, start: Fact, index: RunIndex) -> Fact:
        if "derivation" in row.changes:
            start = start.but(derivation=row.cell("derivation") and one_of(row, "derivation", DERIVATIONS))
        if "reversed" in row.changes:
            start = start.but(reversed=_YES if read_flag(row.cell("reversed"), "reversed") else "")
        return start

    def draft(self, rows: Sequence[Judged[RelatedPair]], graph: RunGraph) -> Iterator[str]:
        for row in (each.row for each in rows if not each.row.decision):
            earlier, later = _in_order(row, graph)
            yield describe(
                graph.mint("related", row.id),
                ("a", "cn:RelatedWorksProposal"),
                ("cn:earlierWork", earlier),
                ("cn:laterWork", later),
                ("cn:score", f"{row.score:.3f}"),
                ("cn:evidence", literal(row.evidence)),
            )

    def published(self, rows: Sequence[Judged[RelatedPair]], graph: RunGraph) -> Iterator[str]:
        for each in rows:
            (earlier, later), link = _in_order(each.row, graph), graph.mint("related", each.row.id)
            pair = (graph.works[id_] for id_ in (each.row.work_id, each.row.other_work_id))
            labels = [literal(work.title or work.work_id) for work in pair]  # a shortcut ends in a label
            old, new = reversed(labels) if each.row.reversed else labels
            yield describe(later, ("corago:CP5_refers_with", link), ("corago:CPC82_work_ancestors", old))
            yield describe(earlier, ("corago:CPC83_work_discendents", new))
            yield describe(
                link,
                ("a", "corago:C5_Link, prov:Entity"),
                ("rdfs:label", literal(each.row.derivation or DERIVATIONS[-1])),
                ("corago:CP6_refers_to", earlier),
                ("cn:score", f"{each.row.score:.3f}"),
                ("cn:evidence", literal(each.row.evidence)),
                *each.review,
            )


def _in_order(row: RelatedPair, graph: RunGraph) -> tuple[str, str]:
    first, other = graph.work(row.work_id), graph.work(row.other_work_id)
    return (other, first) if row.reversed else (first, other)


RELATED = RelatedWorks()
