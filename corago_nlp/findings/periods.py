"""The kind `periods`: when a setting says that the action is."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from corago_nlp.corpus.model import Work
from corago_nlp.findings.edited_row import EditedRow, printed_words
from corago_nlp.findings.index import RunIndex
from corago_nlp.findings.kind import Evidence, Fact, Finding, Kind, Label
from corago_nlp.findings.work_graph import Statement, WorkGraph
from corago_nlp.nlp.dates.setting import find_times
from corago_nlp.support.keys import stable_id
from corago_nlp.support.rdf import describe, literal
from corago_nlp.support.spelling import plain, words_of
from corago_nlp.support.tables.cells import UnclearError, read_flag, read_year

_YEARS = ("start", "end")
_YEARS_OFF, _YEARS_OFF_IF_VAGUE = 1, 15  # between a row and its label
_IN_DOUBT = 0.5


@dataclass(frozen=True, slots=True, kw_only=True)
class Period(Finding):
    text: str  # as printed
    start: int | None  # negative before Christ
    end: int | None
    approximate: bool
    setting: str


def period_of(work: Work, text: str, rule: str = "date", **cells: Any) -> Period:
    id_ = stable_id(Periods.id_prefix, work.work_id, text)
    return Period(
        title=work.title, text=text, setting=work.setting, rule=rule, work_id=work.work_id, id=id_, **cells
    )


class Periods(Kind[Period]):
    name, noun, id_prefix = "periods", "period", "t"
    row_type = Period
    judged = ("title", "mention", "start", "end", "approximate", "caption", "work_id")
    renamed = {"mention": "text", "caption": "setting"}
    editable = ("mention", "start", "end", "approximate")
    aspects = {"years": _YEARS, "approximate": ("approximate",)}
    label_columns, label_key = ("work_id", "text"), ("work_id",)

    def find(self, evidence: Evidence) -> Iterator[Period]:
        for work in evidence.works:
            for time in find_times(work.setting, work.first_year, evidence.eras, evidence.gazetteer):
                cells = {name: value for name, value in time._asdict().items() if name != "at"}
                yield period_of(work, confidence=_IN_DOUBT if time.warning else 1.0, **cells)

    def identity(self, fact: Fact) -> tuple[str, ...]:
        return fact["work_id"], plain(fact["mention"])

    def wording(self, row: Period) -> str:
        years = "?" if row.start is None else " to ".join(map(str, dict.fromkeys((row.start, row.end))))
        return f"{row.text} = {years}" + (" (approximate)" if row.approximate else "")

    def triples(self, row: Period, graph: WorkGraph, more: Iterable[Statement] = ()) -> str:
        return describe(
            graph.mint("period", row.id),
            ("a", "crm:E52_Time-Span"),
            ("crm:P67_refers_to", graph.node),
            ("rdfs:label", literal(row.text)),
            ("cn:startYear", _as_text(row.start)),
            ("cn:endYear", _as_text(row.end)),
            ("cn:approximate", _as_text(row.approximate)),
            *(graph.provenance(graph.setting, row.text, row.rule) if more else ()),
            *more,
        )

    def fact_of(self, row: Period) -> Fact:
        return Fact(self, {name: _as_text(value) for name, value in super().fact_of(row).values.items()})

    def cells_of(self, fact: Fact) -> dict[str, Any]:
        return super().cells_of(fact) | {name: _read(name, fact[name]) for name in (*_YEARS, "approximate")}

    def key(self, name: str, cell: str) -> str:
        with suppress(UnclearError):
            return (
                _as_text(_read(name, cell)) if name in (*_YEARS, "approximate") else super().key(name, cell)
            )
        return cell

    def is_same(self, name: str, value: Any, original: Any) -> bool:
        return self.key(name, value) == self.key(name, original)

    def edited(self, row: EditedRow, start: Fact | None, work: Work, index: RunIndex) -> Fact:
        mention = printed_words(row, is_new=not start)
        fact = start or Fact(self, {"title": work.title, "work_id": work.work_id, "mention": mention})
        names = (each for each in (*_YEARS, "approximate") if not start or row.is_changed(each))
        fact = fact.but(**{name: _as_text(_read(name, row.cell(name))) for name in names})
        first, last = (read_year(fact[name], name) for name in _YEARS)
        if (first is None) != (last is None) or (first and last and first > last):
            raise UnclearError("start and end make no span; give both, the earlier year first")
        return fact

    def lack(self, fact: Fact, index: RunIndex) -> str:
        return "" if index.works[fact["work_id"]].setting else "its work has no setting"

    def twin_key(self, row: Period) -> tuple[object, ...]:
        return plain(row.text), row.start, row.end

    def checked_label(self, label: Label) -> Label:
        if any(name not in label for name in _YEARS):
            raise UnclearError("no years; add the columns start and end")
        years = {name: _as_text(read_year(label[name], name)) for name in _YEARS}
        return label | years | {"kind": label["kind"].lower()}

    def fits(self, row: Period, label: Label) -> bool:
        is_exact = label["kind"] == "date" and label["start"] == label["end"]
        allowed = _YEARS_OFF if is_exact else _YEARS_OFF_IF_VAGUE
        ends = ((getattr(row, name), int(label[name])) for name in _YEARS if label[name])
        is_near = all(found is not None and abs(found - wanted) <= allowed for found, wanted in ends)
        return is_near and not set(words_of(row.text)).isdisjoint(words_of(label["text"]))


def _as_text(value: object) -> str:
    return "" if value is None else str(value).lower() if isinstance(value, bool) else str(value)


def _read(name: str, cell: str) -> int | None:
    return read_year(cell, name) if name in _YEARS else read_flag(cell, name)


PERIODS = Periods()
