"""What a kind of proposal declares, besides what every sheet does."""

from abc import abstractmethod
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, ClassVar, Generic, TypeVar

from corago_nlp.corpus.model import Work
from corago_nlp.corpus.resources import Resources
from corago_nlp.findings.edited_row import EditedRow
from corago_nlp.findings.index import RunIndex
from corago_nlp.findings.kind import Evidence, Fact, Finding, Findings, Reviewable
from corago_nlp.findings.work_graph import Statement
from corago_nlp.support.rdf import describe, reference
from corago_nlp.support.tables.cells import UnclearError


@dataclass(frozen=True, slots=True, kw_only=True)
class Proposed(Finding):
    """A row outlives its run, so it names the version of its work. Its id is for good."""

    rule: str = ""
    id: str = ""  # given when it enters a folder
    version: str = ""


Row = TypeVar("Row", bound=Proposed)


@dataclass(frozen=True, slots=True)
class Judged(Generic[Row]):
    row: Row  # with a curator's corrections
    proposed: Row
    review: Sequence[Statement] = ()  # who confirmed it and when, if it is being published


@dataclass(frozen=True, slots=True)
class RunGraph:
    """The nodes of a whole run, in Turtle."""

    works: Mapping[str, Work]
    resources: Resources
    findings: Mapping[str, Findings] = field(default_factory=dict)  # those in the same file, by work

    def work(self, work_id: str) -> str:
        return reference(self.resources.work(self.works[work_id]))

    def mint(self, kind: str, *ids: str) -> str:
        return reference(self.resources.mint(kind, *ids))

    def claim(self, judged: Judged[Any], subject: str, predicate: str, value: str) -> str:
        """A triple, and a statement about it that holds its review."""
        about = (("rdf:subject", subject), ("rdf:predicate", predicate), ("rdf:object", value))
        node, classes = self.mint("claim", judged.row.id), ("a", "rdf:Statement, prov:Entity")
        reviewed = describe(node, classes, *about, *judged.review) if judged.review else ""
        return describe(subject, (predicate, value)) + reviewed


class Proposal(Reviewable[Row]):
    """A sheet that a command after `annotate` fills. Only the rows that a curator confirms are published."""

    shown: ClassVar[tuple[str, ...]]  # its columns, in order
    aspects: ClassVar[Mapping[str, tuple[str, ...]]] = {}
    renewed: ClassVar[tuple[str, ...]] = ()  # what a decided row takes when it is proposed again

    @abstractmethod
    def published(self, rows: Sequence[Judged[Row]], graph: RunGraph) -> Iterable[str]:
        """Turtle for confirmed rows."""

    def draft(self, rows: Sequence[Judged[Row]], graph: RunGraph) -> Iterable[str] | None:
        """Turtle for NAME.ttl, from the rows that nobody rejected; None if there is no such file."""
        return None

    def corrected(self, row: EditedRow, start: Fact, index: RunIndex) -> Fact:
        """What a row states once cells of its `aspects` are changed."""
        return start

    def topic(self, row: Row) -> Hashable:
        """What two rows share when one decision settles both."""
        return self.fact_of(row).identity

    def of_today(self, row: Row, index: RunIndex) -> Row:
        """A row that has today's ids, with what it repeats of the export brought up to date."""
        return row

    def in_keeping(self, rows: list[Row], earlier: Sequence[Row], decided: Sequence[Fact]) -> list[Row]:
        """New rows, fitted to what curators have said of the `earlier` ones."""
        return rows

    def renew(self, decided: Row, new: Row) -> Row:
        return replace(decided, **{name: getattr(new, name) for name in self.renewed})

    @property
    def columns(self) -> list[str]:
        return list(self.shown)

    def find(self, evidence: Evidence) -> Iterable[Row]:
        """One work alone gives none."""
        return ()

    def edited(self, row: EditedRow, start: Fact | None, work: Work, index: RunIndex) -> Fact:
        if not start:
            raise UnclearError(f"{self.name}.csv takes no new rows; write no under decision to drop this one")
        open_to_change = {name for names in self.aspects.values() for name in names}
        if fixed := [name for name in row.changes if name not in open_to_change]:
            raise UnclearError(f"{row.column(fixed[0])} cannot be changed; restore it, and reject the row")
        return self.corrected(row, start, index)


class PairProposal(Proposal[Row]):
    """Its rows have `other_work_id` and `other_version` too."""

    def lack(self, fact: Fact, index: RunIndex) -> str:
        return "" if fact["other_work_id"] in index.works else "its other work is not in this run"
