"""The sheet `rism`: a work's sources in RISM."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from corago_nlp.findings.kind import Fact
from corago_nlp.findings.proposals.proposal import Judged, Proposal, Proposed, RunGraph
from corago_nlp.support.rdf import reference


@dataclass(frozen=True, slots=True, kw_only=True)
class Candidate(Proposed):
    composer: str
    source_label: str
    source_composer: str
    score: float
    sure: bool
    rism: str


class RismSources(Proposal[Candidate]):
    name, noun, id_prefix = "rism", "RISM source", "rism"
    row_type = Candidate
    shown = (
        *("title", "source_label", "source_composer", "score", "sure", "decision", "note"),
        *("rism", "work_id", "id"),
    )
    judged = ("title", "caption", "rism", "work_id")
    renamed = {"caption": "source_label"}
    editable = ("rism",)
    renewed = ("score", "sure")

    def identity(self, fact: Fact) -> tuple[str, ...]:
        return fact["work_id"], fact["rism"]

    def draft(self, rows: Sequence[Judged[Candidate]], graph: RunGraph) -> Iterator[str]:
        return self.published([each for each in rows if each.row.sure or each.row.decision], graph)

    def published(self, rows: Sequence[Judged[Candidate]], graph: RunGraph) -> Iterator[str]:
        for each in rows:
            yield graph.claim(each, graph.work(each.row.work_id), "rdfs:seeAlso", reference(each.row.rism))


RISM = RismSources()
