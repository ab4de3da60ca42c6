"""The kind `features`: each attribute that a cast line gives its character."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from corago_nlp.corpus.model import Character, Work
from corago_nlp.engine.inferences import Construct, Inferences, Nodes
from corago_nlp.findings.edited_row import EditedRow, one_of, person_in, printed_words
from corago_nlp.findings.index import RunIndex, name_of
from corago_nlp.findings.kind import Evidence, Fact, Finding, Findings, Kind, Label
from corago_nlp.findings.work_graph import Statement, WorkGraph, optional_text
from corago_nlp.support.keys import stable_id
from corago_nlp.support.rdf import describe, literal
from corago_nlp.support.spelling import plain, words_of
from corago_nlp.support.tables.cells import UnclearError, text_key

_KINDS = ("relation", "disguise", "rank", "occupation", "age", "origin", "trait")
_COMMONEST = 5


@dataclass(frozen=True, slots=True, kw_only=True)
class Feature(Finding):
    character: str
    text: str  # as printed: "regina di Siria"
    kind: str
    lemma: str  # of its head word: "regina"
    value: str  # what completes it: "Siria", the other person of a relation, the alias of a disguise
    line: str
    character_id: str


def feature_of(work: Work, character: Character, **cells: Any) -> Feature:
    parts = (cells[name] for name in ("kind", "lemma", "value", "text"))
    cells |= {"work_id": work.work_id, "character_id": character.character_id}
    id_ = stable_id(Features.id_prefix, character.character_id, *parts)
    return Feature(title=work.title, character=name_of(character), line=character.line, id=id_, **cells)


class Features(Kind[Feature]):
    name, noun, id_prefix = "features", "feature", "f"
    row_type = Feature
    judged = ("title", "subject", "mention", "kind", "lemma", "value", "caption", "work_id", "subject_id")
    renamed = {"subject": "character", "subject_id": "character_id", "mention": "text", "caption": "line"}
    editable = ("subject", "subject_id", "mention", "kind", "lemma", "value")
    aspects = {"kind": ("kind",), "lemma": ("lemma",), "value": ("value",)}
    label_columns, label_key = ("character_id", "kind", "word"), ("character_id", "kind")
    scored_by = ("kind",)

    def find(self, evidence: Evidence) -> list[Feature]:
        return _rows(evidence.inferences, evidence.nodes)

    def summary(self, rows: Sequence[Feature]) -> str:
        commonest = Counter(row.lemma for row in rows).most_common(_COMMONEST)
        return "commonest: " + ", ".join(f"{word} {count:,}" for word, count in commonest) if rows else ""

    def identity(self, fact: Fact) -> tuple[str, ...]:
        return fact["work_id"], fact["subject_id"], fact["kind"], plain(fact["lemma"]), plain(fact["value"])

    def wording(self, row: Feature) -> str:
        return f"{row.character} {row.kind} {row.lemma}" + (f" = {row.value}" if row.value else "")

    def triples(self, row: Feature, graph: WorkGraph, more: Iterable[Statement] = ()) -> str:
        node, character = graph.mint("feature", row.id), graph.characters[row.character_id]
        return describe(character, ("corago:CPC119_has_feature", node)) + describe(
            node,
            ("a", "corago:C17_Character_Feature"),
            ("rdfs:label", literal(row.text)),
            ("cn:lemma", literal(row.lemma)),
            ("cn:kind", literal(row.kind)),
            ("cn:value", optional_text(row.value)),
            *(graph.provenance(character, row.text, row.rule) if more else ()),
            *more,
        )

    def choices(self, index: RunIndex) -> dict[str, Sequence[str]]:
        return {"kind": _KINDS}

    def edited(self, row: EditedRow, start: Fact | None, work: Work, index: RunIndex) -> Fact:
        mention = printed_words(row, is_new=not start)
        if not (fact := start):
            name, id_ = person_in(row, "subject", work)
            whose = {"title": work.title, "work_id": work.work_id, "subject": name, "subject_id": id_}
            fact = Fact(self, whose | {"mention": mention})
        changed = [name for name in self.aspects if not start or row.is_changed(name)]
        fact = fact.but(
            **{name: one_of(row, name, _KINDS) if name == "kind" else row.cell(name) for name in changed}
        )
        if not fact["lemma"]:
            raise UnclearError("lemma is empty; give the dictionary form of the feature's main word")
        return fact

    def lack(self, fact: Fact, index: RunIndex) -> str:
        return "" if fact["subject_id"] else "it names nobody"

    def withheld(self, rows: Iterable[Feature], overruled: Findings) -> set[str]:
        """A feature that repeats a wrong relation or place is no truer than that row."""
        wrong = {("relation", row.subject_id, row.object) for row in overruled["relations"]}
        wrong |= {
            ("origin", row.character_id, row.mention)
            for row in overruled["places"]
            if row.decision == "reject"
        }
        return {row.id for row in rows if (row.kind, row.character_id, row.value or row.text) in wrong}

    def twin_key(self, row: Feature) -> tuple[object, ...]:
        return text_key(plain(row.line)), row.kind, row.lemma, row.value

    def fits(self, row: Feature, label: Label) -> bool:
        return set(words_of(label["word"])) <= set(words_of(row.text))


FEATURES = Features()


def _rows(inferences: Inferences, nodes: Nodes) -> list[Feature]:
    """Findings with the same head, kind and value make one row, whose text spans all their words."""
    groups: dict[tuple[str, str, str], list[Construct]] = {}
    for finding in inferences.findings["Feature"]:
        head = finding.require("head", nodes.tokens, "a token")
        kind = finding.require("kind", _KINDS, "one of " + ", ".join(_KINDS))
        groups.setdefault((head, kind, finding.get("value")), []).append(finding)
    rows = []
    for (head, kind, value), findings in groups.items():
        sentence, token = nodes.tokens[head]
        if (character := sentence.line.character) is None:
            continue
        bound = (each for finding in findings for values in finding.values.values() for each in values)
        words = [nodes.tokens[each][1] for each in bound if nodes.tokens.get(each, (None,))[0] is sentence]
        is_title = token.name and token.in_name and token.entry  # "Il conte Onofrio" has the rank "conte"
        title = [part for part in token.parts if part.text not in token.name.split()] if is_title else []
        row = feature_of(
            sentence.line.work,
            character,
            text=sentence.line.text[title[0].start : title[-1].end] if title else sentence.printed(*words),
            lemma=token.entry.lemma if token.entry else token.lemma.lower(),
            kind=kind,
            value=_text(value, nodes),
            rule=min(finding.rule.name for finding in findings),
        )
        rows.append(((character.position, character.character_id, token.index, kind, row.value), row))
    return list(dict.fromkeys(row for _, row in sorted(rows, key=lambda each: (each[0], each[1].text))))


def _text(value: str, nodes: Nodes) -> str:
    if value in nodes.characters:
        return name_of(nodes.characters[value])
    if value in nodes.tokens:
        sentence, token = nodes.tokens[value]
        return token.name or sentence.printed(token)
    return value
