"""The kind `title-pages`: what a title page says of a work, its authors and its performance."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from corago_nlp.corpus.model import Work
from corago_nlp.engine.inferences import Construct
from corago_nlp.findings.edited_row import EditedRow, one_of
from corago_nlp.findings.index import RunIndex
from corago_nlp.findings.kind import Evidence, Fact, Finding, Kind, Label
from corago_nlp.findings.work_graph import Statement, WorkGraph
from corago_nlp.nlp.sentence import Sentence, Token
from corago_nlp.support.keys import stable_id
from corago_nlp.support.rdf import describe, literal
from corago_nlp.support.spelling import is_same_name, plain, words_of
from corago_nlp.support.tables.cells import UnclearError

SCORED = ("title", "genre", "theatre", "city", "season", "year", "composer", "librettist")
FIELDS = (*SCORED, "printing_city", "printing_year")
SEASONS = ("carnevale", "quaresima", "primavera", "ascensione", "estate", "fiera", "autunno", "inverno")


@dataclass(frozen=True, slots=True, kw_only=True)
class TitlePageFact(Finding):
    field: str
    value: str  # as printed, but for a season and a year
    title_page: str


class TitlePages(Kind[TitlePageFact]):
    name, noun, id_prefix = "title-pages", "title-page", "b"
    row_type = TitlePageFact
    judged = ("title", "field", "value", "caption", "work_id")
    renamed = {"caption": "title_page"}
    editable = ("field", "value")
    aspects = {"field": ("field",), "value": ("value",)}
    label_columns, label_key = ("work_id", "field", "value"), ("work_id", "field")
    scored_by = ("field",)

    def find(self, evidence: Evidence) -> list[TitlePageFact]:
        return list(_rows(evidence))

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
            *graph.provenance(graph.mint("title-page", row.work_id), row.value, row.rule),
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


def _rows(evidence: Evidence) -> Iterator[TitlePageFact]:
    groups: dict[tuple[str, str], list[Construct]] = {}
    for finding in evidence.inferences.findings["TitlePageFact"]:
        head = finding.require("head", evidence.nodes.tokens, "a token")
        field = finding.require("field", FIELDS, "one of " + ", ".join(FIELDS))
        groups.setdefault((head, field), []).append(finding)
    for (head, field), findings in groups.items():
        sentence, token = evidence.nodes.tokens[head]
        yield _row(sentence, token, field, findings[0])


def _row(sentence: Sentence, token: Token, field: str, finding: Construct) -> TitlePageFact:
    work, value = sentence.line.work, sentence.printed(token)
    return TitlePageFact(
        title=work.title,
        field=field,
        value=value,
        title_page=work.title_page,
        rule=finding.rule.name,
        work_id=work.work_id,
        id=stable_id(TitlePages.id_prefix, work.work_id, field, plain(value)),
    )
