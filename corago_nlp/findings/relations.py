"""The kind `relations`: who is what to whom."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from corago_nlp.corpus.model import Work
from corago_nlp.engine.inferences import Construct, Inferences, Nodes
from corago_nlp.engine.terms import STATUSES
from corago_nlp.findings.confidence import confidence, object_doubts, parse_doubts
from corago_nlp.findings.edited_row import EditedRow, one_of, person_in
from corago_nlp.findings.index import RunIndex, member, name_key, name_of
from corago_nlp.findings.kind import ROLES, Evidence, Fact, Finding, Kind, Label
from corago_nlp.findings.plain_triples import as_findings
from corago_nlp.findings.predicates import NEPHEW, fitting_words, for_a_curator, nipote_predicate
from corago_nlp.findings.work_graph import Statement, WorkGraph
from corago_nlp.nlp.gender import stated_gender
from corago_nlp.nlp.lexicon import Lexicon
from corago_nlp.nlp.sentence import Sentence
from corago_nlp.support.keys import grouped, stable_id
from corago_nlp.support.rdf import describe, expand, literal, reference
from corago_nlp.support.spelling import is_same_name, plain
from corago_nlp.support.tables.cells import UnclearError, text_key
from corago_nlp.support.text import shown

# These ties do not hold, or no longer, so no graph may assert them.
QUALIFIED_STATUSES = ("supposed", "former")
_MOST_CAUTIOUS_FIRST = ("supposed", "former", "secret", "stated")
_IRREVERSIBLE = ("child_of", "parent_of", "grandparent_of", "uncle_or_aunt_of", "guardian_of", "serves")
_CONTRADICTED = 0.4


@dataclass(frozen=True, slots=True, kw_only=True)
class Relation(Finding):
    subject: str
    relation: str
    object: str
    caption: str
    status: str = "stated"
    evidence: str
    term: str
    predicate: str  # prefixed (famtree:isSonOf) or a full IRI
    subject_id: str
    object_id: str  # empty for a person outside the cast, or a name that fits two


def relation_rows(inferences: Inferences, nodes: Nodes, lexicon: Lexicon) -> list[Relation]:
    """One row for each tie, with the most cautious status that any rule gave it."""
    findings = [*inferences.findings["Relation"], *as_findings(inferences, nodes, lexicon)]
    tied = {finding.get("subject") for finding in findings}
    found = [_row(finding, inferences, nodes, lexicon, tied) for finding in findings]
    found.sort(
        key=lambda each: (
            _MOST_CAUTIOUS_FIRST.index(each[1].status),
            -each[1].confidence,
            each[0],
            repr(each),
        )
    )
    best: dict[str, tuple[tuple[int, ...], Relation]] = {}
    for order, row in found:
        if row.subject_id != row.object_id:
            best.setdefault(row.id, (order, row))
    return [row for _, row in sorted(best.values(), key=lambda each: (each[0], each[1].id))]


def _doubts(finding: Construct, nodes: Nodes, tied: Collection[str]) -> Iterator[str]:
    """`tied` holds the IRIs of the characters who are the subject of a tie."""
    sentence, term = nodes.tokens[finding.get("term")]
    # A maintainer's rule need not say which word stands for the object.
    owner, word = nodes.tokens.get(finding.get("objectWord"), (None, term))
    yield from parse_doubts(sentence, term, word if owner is sentence else term)
    if owner and (speaker := owner.line.character):
        is_passive = nodes.characters.get(finding.get("object")) == speaker  # "amata da X"
        other = finding.get("subject" if is_passive else "object")
        yield from object_doubts(word, speaker, nodes.characters.get(other), other in tied)


def _row(
    finding: Construct, inferences: Inferences, nodes: Nodes, lexicon: Lexicon, tied: Collection[str]
) -> tuple[tuple[int, ...], Relation]:
    subject = nodes.characters[finding.require("subject", nodes.characters, "a character")]
    sentence, term = nodes.tokens[finding.require("term", nodes.tokens, "a token")]
    relation = finding.require("relation", lexicon.relations, "a relation of the lexicons")
    status = finding.require("status", (*STATUSES, ""), " or ".join(STATUSES)) or "stated"
    if finding.get("object"):
        member = nodes.characters[finding.require("object", nodes.characters, "a character")]
        object_id, name = member.character_id, name_of(member)
    else:
        object_sentence, word = nodes.tokens[finding.require("objectWord", nodes.tokens, "a token")]
        object_id, name = "", word.name or object_sentence.printed(word)
    bound = [
        nodes.tokens[value] for values in finding.values.values() for value in values if value in nodes.tokens
    ]
    words = sorted((token for owner, token in bound if owner is sentence), key=lambda token: token.index)
    rules = inferences.rules_behind(finding)
    work, speaker = sentence.line.work, sentence.line.character or subject
    own_predicate = term.entry.predicate if term.entry and term.entry.relation == relation else ""
    is_mixed = term.plural and term.gender == "m"  # "figli" may hold a daughter
    usual = own_predicate if own_predicate and not is_mixed else lexicon.relations[relation].predicate
    return (subject.position, term.index, words[-1].index), Relation(
        title=work.title,
        subject=name_of(subject),
        relation=relation,
        object=name,
        caption=speaker.caption if speaker is subject and not term.in_name else speaker.line,
        status=status,
        confidence=confidence(min(rule.confidence for rule in rules), _doubts(finding, nodes, tied)),
        warning="; ".join(dict.fromkeys(rule.warning for rule in rules if rule.warning)),
        evidence=sentence.printed(*words),
        term=term.text if term.name else sentence.printed(term),
        predicate=finding.get("predicate")
        or fitting_words(usual, relation, sentence.line.text, term.span[0], (subject.name, name)),
        rule="+".join(rule.name for rule in rules),
        work_id=work.work_id,
        subject_id=subject.character_id,
        object_id=object_id,
        # Not `fold`: an id must outlive any change to it.
        id=stable_id(
            "r", work.work_id, subject.character_id, relation, object_id, "" if object_id else plain(name)
        ),
    )


def _with_nieces(rows: list[Relation], lines: Mapping[str, Sentence]) -> list[Relation]:
    """Who is a `nipote` of which kind may show only in other ties."""
    by_subject = grouped(rows, lambda row: row.subject_id)

    def fitted(row: Relation) -> Relation:
        if row.predicate != NEPHEW or row.subject_id not in lines:
            return row
        back = {
            each.relation for each in by_subject.get(row.object_id, ()) if each.object_id == row.subject_id
        }
        terms = {each.term for each in by_subject[row.subject_id]}
        return replace(row, predicate=nipote_predicate(lines[row.subject_id], terms, back))

    return list(map(fitted, rows))


def flag_contradictions(rows: list[Relation], genders: dict[str, str]) -> list[Relation]:
    """Warn of ties of one work that cannot all hold. `genders` is by character id."""
    facts = [row for row in rows if row.object_id and row.status not in QUALIFIED_STATUSES]
    ties = {row.id: _tie(row) for row in facts}
    known = set(ties.values())
    parents = Counter(
        (child, genders.get(parent)) for child, relation, parent in known if relation == "child_of"
    )
    flagged = []
    for row in rows:
        subject, relation, other = ties.get(row.id, ("", "", ""))
        warnings = []
        if relation in _IRREVERSIBLE and (other, relation, subject) in known:
            warnings.append("contradiction: also stated the other way round")
        if relation == "child_of" and genders.get(other) and parents[subject, genders[other]] > 1:
            warnings.append(f"contradiction: two {'fathers' if genders[other] == 'm' else 'mothers'}")
        flagged.append(_warned(row, warnings) if warnings else row)
    return flagged


def _tie(row: Relation) -> tuple[str, str, str]:
    if row.relation == "parent_of":
        return row.object_id, "child_of", row.subject_id
    return row.subject_id, row.relation, row.object_id


def _warned(row: Relation, warnings: Iterable[str]) -> Relation:
    warning = "; ".join(filter(None, (*warnings, row.warning)))
    return replace(row, warning=warning, confidence=min(row.confidence, _CONTRADICTED))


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
    beside_decision = ("status",)
    label_columns = label_key = ("subject_id", "relation")
    scored_by = ("relation",)
    shares = {"status": "of the right rows have the label's status"}

    def find(self, evidence: Evidence) -> list[Relation]:
        speakers = ((each, each.line.character) for each in evidence.sentences.values())
        lines = {character.character_id: each for each, character in speakers if character}
        genders = {id_: stated_gender(each) for id_, each in lines.items()}
        rows = relation_rows(evidence.inferences, evidence.nodes, evidence.lexicon)
        return flag_contradictions(_with_nieces(rows, lines), genders)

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
            ("rdfs:label", literal(f"{row.subject} {row.relation} {row.object} ({row.status})")),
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
        for role in ROLES:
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
        is_name = name in ROLES
        return super().is_same(name, value, original) or (is_name and plain(value) == plain(original))

    def derived(self, fact: Fact, changed: Collection[str], index: RunIndex) -> dict[str, Any]:
        """The rules' predicate may tell the subject's gender, which says nothing of another subject."""
        if "relation" not in changed and "subject" not in changed:
            return {}
        subject = member(index.works[fact["work_id"]], fact["subject_id"])
        usual, line = index.predicates[fact["relation"]], subject.line if subject else ""
        return {"predicate": for_a_curator(usual, fact["relation"], line, (fact["subject"], fact["object"]))}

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
