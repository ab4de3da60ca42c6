"""The kind `relations`."""

from collections.abc import Collection, Iterable, Sequence
from typing import Any

from corago_nlp.corpus.model import Work
from corago_nlp.engine.terms import STATUSES
from corago_nlp.findings.edited_row import EditedRow, one_of, person_in
from corago_nlp.findings.index import RunIndex, member, name_key
from corago_nlp.findings.kind import Evidence, Fact, Kind, Label
from corago_nlp.findings.relations.rows import (
    QUALIFIED_STATUSES,
    Relation,
    flag_contradictions,
    relation_rows,
)
from corago_nlp.findings.work_graph import Statement, WorkGraph
from corago_nlp.nlp.gender import stated_gender
from corago_nlp.support.rdf import describe, expand, literal, reference
from corago_nlp.support.spelling import is_same_name, plain
from corago_nlp.support.tables.cells import UnclearError, text_key
from corago_nlp.support.text import shown


class Relations(Kind[Relation]):
    name, noun, id_prefix = "relations", "relation", "r"
    row_type = Relation
    judged = (
        "title",
        "subject",
        "relation",
        "object",
        "status",
        "caption",
        "work_id",
        "subject_id",
        "object_id",
    )
    editable = ("subject", "subject_id", "relation", "object", "object_id", "status")
    aspects = {
        "subject": ("subject", "subject_id"),
        "relation": ("relation",),
        "object": ("object", "object_id"),
        "status": ("status",),
    }
    label_columns = label_key = ("subject_id", "relation")
    scored_by = ("relation",)
    shares = {"status": "of the right rows have the label's status"}

    def find(self, evidence: Evidence) -> list[Relation]:
        lines = ((each, each.line.character) for each in evidence.sentences.values())
        genders = {character.character_id: stated_gender(each) for each, character in lines if character}
        return flag_contradictions(
            relation_rows(evidence.inferences, evidence.nodes, evidence.lexicon), genders
        )

    def summary(self, rows: Sequence[Relation]) -> str:
        return f"{sum(bool(row.warning) for row in rows):,} with a warning"

    def identity(self, fact: Fact) -> tuple[str, ...]:
        outsider = "" if fact["object_id"] else plain(fact["object"])
        return fact["work_id"], fact["subject_id"], fact["relation"], fact["object_id"], outsider

    def wording(self, row: Relation) -> str:
        notes = ["outside"] * (not row.object_id) + [row.status] * (row.status != "stated")
        return f"{row.subject} {row.relation} {row.object}" + (f" ({', '.join(notes)})" if notes else "")

    def triples(self, row: Relation, graph: WorkGraph, more: Iterable[Statement] = ()) -> str:
        subject, predicate = graph.characters[row.subject_id], reference(expand(row.predicate))
        if row.object_id:
            target, turtle = graph.characters[row.object_id], ""
        else:
            target = graph.mint("person", row.work_id, row.object)
            turtle = describe(target, ("a", "cn:NamedPerson"), ("rdfs:label", literal(row.object)))
        if row.status not in QUALIFIED_STATUSES:
            turtle += describe(subject, (predicate, target))
        return turtle + describe(
            graph.mint("relation", row.id),
            ("a", "cn:RelationStatement, rdf:Statement, prov:Entity"),
            ("rdf:subject", subject),
            ("rdf:predicate", predicate),
            ("rdf:object", target),
            ("cn:relation", literal(row.relation)),
            ("cn:status", literal(row.status)),
            *graph.provenance(
                graph.characters[graph.speaker(row.subject_id, row.caption).character_id],
                row.evidence,
                row.rule,
            ),
            *more,
        )

    def source_text(self, fact: Fact, work: Work) -> str:
        character = member(work, fact["subject_id"])
        return character.caption or character.line if character else ""

    def source_line(self, row: Relation, graph: WorkGraph) -> str:
        return graph.speaker(row.subject_id, row.caption).line

    def choices(self, index: RunIndex) -> dict[str, Sequence[str]]:
        return {"relation": list(index.predicates), "status": STATUSES}

    def edited(self, row: EditedRow, start: Fact | None, work: Work, index: RunIndex) -> Fact:
        changes, fact = set(row.changes), start or Fact(self, {"title": work.title, "work_id": work.work_id})
        if not start or "relation" in changes:
            fact = fact.but(relation=one_of(row, "relation", list(index.predicates)))
        for role in ("subject", "object"):
            if not start or changes & {role, f"{role}_id"}:
                name, id_ = person_in(row, role, work)
                fact = fact.but(**{role: name, f"{role}_id": id_})
                if not id_:
                    row.tell(f"{shown(name)} is taken as a person outside the cast")
        if "status" in changes or (not start and row.cell("status")):
            fact = fact.but(status=one_of(row, "status", STATUSES))
        if fact["subject_id"] == fact["object_id"]:
            raise UnclearError(f"{fact['subject']} is both subject and object; change one of them")
        if not fact["status"]:
            found = self.row_stating(fact, index)
            fact = fact.but(status=found.status if found else "stated")
        return fact

    def is_same(self, name: str, value: Any, original: Any) -> bool:
        is_name = name in ("subject", "object")
        return super().is_same(name, value, original) or (is_name and plain(value) == plain(original))

    def derived(self, fact: Fact, changed: Collection[str], index: RunIndex) -> dict[str, Any]:
        """The rules' predicate may tell the subject's gender, which says nothing of another subject."""
        is_new = "relation" in changed or "subject" in changed
        return {"predicate": index.predicates[fact["relation"]]} if is_new else {}

    def lack(self, fact: Fact, index: RunIndex) -> str:
        if fact["relation"] not in index.predicates:
            return f"this run has no relation {fact['relation']}"
        return "" if fact["subject_id"] and fact["object"] else "it names nobody"

    def twin_key(self, row: Relation) -> tuple[object, ...]:
        return (
            name_key(row.subject),
            text_key(plain(row.caption)),
            row.relation,
            name_key(row.object),
            row.status,
        )

    def checked_label(self, label: Label) -> Label:
        status = label["status"].lower() or "stated"
        if not (label["object_id"] or label["object"]):
            raise UnclearError("incomplete; fill in subject_id, relation, and object_id or object")
        if status not in STATUSES:
            raise UnclearError(f"unknown status {shown(status)}; use one of {', '.join(STATUSES)}")
        return label | {"status": status, "relation": label["relation"].lower()}

    def fits(self, row: Relation, label: Label) -> bool:
        if label["object_id"]:
            return row.object_id == label["object_id"]
        return label["object"] == "?" or (not row.object_id and is_same_name(row.object, label["object"]))

    def share(self, name: str, right: Sequence[tuple[Relation, Label]], labels: int) -> tuple[int, int]:
        return sum(row.status == label["status"] for row, label in right), len(right)


RELATIONS = Relations()
