"""From the `cn:Relation` nodes that rules made to the rows of relations.csv."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, replace

from corago_nlp.engine.inferences import Finding, Inferences, Nodes
from corago_nlp.engine.terms import STATUSES
from corago_nlp.findings.index import name_of
from corago_nlp.nlp.lexicon import Lexicon
from corago_nlp.support.keys import stable_id
from corago_nlp.support.spelling import plain

# These ties do not hold, or no longer, so no graph may assert them.
QUALIFIED_STATUSES = ("supposed", "former")
_MOST_CAUTIOUS_FIRST = ("supposed", "former", "secret", "stated")
_IRREVERSIBLE = ("child_of", "parent_of", "grandparent_of", "uncle_or_aunt_of", "guardian_of", "serves")
_CONTRADICTED = 0.4


@dataclass(frozen=True, slots=True, kw_only=True)
class Relation:
    title: str
    subject: str
    relation: str
    object: str
    caption: str
    decision: str = ""
    note: str = ""
    status: str = "stated"
    confidence: float = 1.0
    warning: str = ""
    evidence: str
    term: str
    predicate: str  # prefixed (famtree:isSonOf) or a full IRI
    rule: str  # the rules that led to it, joined by "+"
    work_id: str
    subject_id: str
    object_id: str  # empty for a person outside the cast, or a name that fits two
    id: str


def relation_rows(inferences: Inferences, nodes: Nodes, lexicon: Lexicon) -> list[Relation]:
    """One row for each tie, with the most cautious status that any rule gave it."""
    found = [_row(finding, inferences, nodes, lexicon) for finding in inferences.findings["Relation"]]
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


def _row(
    finding: Finding, inferences: Inferences, nodes: Nodes, lexicon: Lexicon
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
    return (subject.position, term.index, words[-1].index), Relation(
        title=work.title,
        subject=name_of(subject),
        relation=relation,
        object=name,
        caption=speaker.caption if speaker is subject and not term.in_name else speaker.line,
        status=status,
        confidence=min(rule.confidence for rule in rules),
        warning="; ".join(dict.fromkeys(rule.warning for rule in rules if rule.warning)),
        evidence=sentence.printed(*words),
        term=term.text if term.name else sentence.printed(term),
        predicate=own_predicate if own_predicate and not is_mixed else lexicon.relations[relation].predicate,
        rule="+".join(rule.name for rule in rules),
        work_id=work.work_id,
        subject_id=subject.character_id,
        object_id=object_id,
        # Not `fold`: an id must outlive any change to it.
        id=stable_id(
            "r", work.work_id, subject.character_id, relation, object_id, "" if object_id else plain(name)
        ),
    )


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
