"""The kind `title-pages`: what a title page says of a work, its authors and its performance."""

import re
from collections.abc import Iterable, Sequence

from corago_nlp.corpus.model import Work
from corago_nlp.findings.edited_row import EditedRow, one_of
from corago_nlp.findings.index import RunIndex
from corago_nlp.findings.kind import Evidence, Fact, Kind, Label
from corago_nlp.findings.title_page_rows import FIELDS, ID_PREFIX, SCORED, TitlePageFact, title_page_facts
from corago_nlp.findings.work_graph import Statement, WorkGraph
from corago_nlp.support.rdf import describe, literal
from corago_nlp.support.spelling import is_same_name, plain, words_of
from corago_nlp.support.tables.cells import UnclearError

SEASONS = ("carnevale", "quaresima", "primavera", "ascensione", "estate", "fiera", "autunno", "inverno")


class TitlePages(Kind[TitlePageFact]):
    name, noun, id_prefix = "title-pages", "title-page", ID_PREFIX
    row_type = TitlePageFact
    judged = ("title", "field", "value", "caption", "work_id")
    renamed = {"caption": "title_page"}
    editable = ("field", "value")
    aspects = {"field": ("field",), "value": ("value",)}
    label_columns, label_key = ("work_id", "field", "value"), ("work_id", "field")
    scored_by = ("field",)

    def find(self, evidence: Evidence) -> list[TitlePageFact]:
        return title_page_facts(evidence)

    def identity(self, fact: Fact) -> tuple[str, ...]:
        return fact["work_id"], fact["field"], plain(fact["value"])

    def wording(self, row: TitlePageFact) -> str:
        return f"{row.field} = {row.value}"

    def triples(self, row: TitlePageFact, graph: WorkGraph, more: Iterable[Statement] = ()) -> str:
        return describe(
            graph.mint("title-page-fact", row.id),
            ("a", "cn:TitlePageFact"),
            ("crm:P67_refers_to", graph.node),
            ("cn:field", literal(row.field)),
            ("rdfs:label", literal(row.value)),
            *graph.provenance(graph.title_page, row.value, row.rule),
            *more,
        )

    def choices(self, index: RunIndex) -> dict[str, Sequence[str]]:
        return {"field": FIELDS}

    def edited(self, row: EditedRow, start: Fact | None, work: Work, index: RunIndex) -> Fact:
        fact = start or Fact(self, {"title": work.title, "work_id": work.work_id})
        if not start or row.is_changed("field"):
            fact = fact.but(field=one_of(row, "field", FIELDS))
        if not start or row.is_changed("value"):
            fact = fact.but(
                value=one_of(row, "value", SEASONS) if fact["field"] == "season" else row.cell("value")
            )
        if not fact["value"]:
            raise UnclearError("value is empty; give the words of the title page, or reject the row")
        if fact["field"].endswith("year") and not re.fullmatch(r"[12]\d{3}", fact["value"]):
            raise UnclearError("a year has four digits; write it like 1716")
        return fact

    def source_text(self, fact: Fact, work: Work) -> str:
        return work.title_page

    def lack(self, fact: Fact, index: RunIndex) -> str:
        return "" if index.works[fact["work_id"]].title_page else "its work has no title page"

    def twin_key(self, row: TitlePageFact) -> tuple[object, ...]:
        return row.field, plain(row.value)

    def is_scored(self, row: TitlePageFact) -> bool:
        return row.field in SCORED

    def fits(self, row: TitlePageFact, label: Label) -> bool:
        if row.field in ("title", "year", "season"):
            return set(words_of(row.value)) == set(words_of(label["value"]))
        return is_same_name(row.value, label["value"])


TITLE_PAGES = TitlePages()
