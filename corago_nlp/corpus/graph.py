"""Works and findings as Turtle, in the Corago shape."""

from collections.abc import Iterable, Iterator
from itertools import chain

from corago_nlp.corpus.findings import (
    QUALIFIED_STATUSES,
    Feature,
    Findings,
    Period,
    PlaceMention,
    Relation,
    stable_id,
)
from corago_nlp.corpus.model import Character, Work
from corago_nlp.vocabulary import Resources, describe, expand, literal, reference

Statement = tuple[str, str | None]


def _text(value: str) -> str | None:
    return literal(value) if value else None


class WorkGraph:
    """Turtle for one work. `more` adds statements to a finding, such as who accepted it."""

    def __init__(self, work: Work, resources: Resources) -> None:
        self.work = work
        self._resources = resources
        self.node = reference(resources.work(work))
        self.characters = {each.character_id: reference(resources.character(each)) for each in work.cast}
        self._cast = {each.character_id: each for each in work.cast}
        self._setting = self._mint("setting", work.work_id)

    def _mint(self, kind: str, *ids: str) -> str:
        return reference(self._resources.mint(kind, *ids))

    def whole(self, findings: Findings) -> str:
        """The work with `findings`, which are all its own."""
        return "".join(
            (
                *self.source(),
                *map(self.relation, findings.relations),
                *map(self.place, findings.places),
                *map(self.period, findings.periods),
                *map(self.feature, findings.features),
            )
        )

    def source(self) -> Iterator[str]:
        """What the export says: the work, its setting and its cast."""
        work = self.work
        yield describe(
            self.node,
            ("a", "frbroo:F1_Work"),
            ("dcterms:identifier", literal(work.work_id)),
            ("rdfs:label", _text(work.title)),
            ("dcterms:date", _text(work.year)),
            ("cn:stagedAt", _text(work.place)),
            ("cn:composer", _text(work.composer)),
            ("crm:P129_is_about", ", ".join(self.characters.values())),
        )
        if work.setting:
            yield describe(
                self._setting,
                ("a", "corago:C10_Scene_Setting"),
                ("crm:P67_refers_to", self.node),
                ("rdfs:label", literal(work.setting)),
            )
        for character in work.cast:
            yield describe(
                self.characters[character.character_id],
                ("a", "frbroo:F38_Character"),
                ("dcterms:identifier", literal(character.character_id)),
                ("rdfs:label", literal(character.name)),
                ("crm:P3_has_note", _text(character.caption)),
                ("corago:CPAN1_priority", str(character.position)),
            )

    def speaker(self, row: Relation) -> Character:
        """Whose line states the tie: in "amata da X" that is its object."""
        subject = self._cast[row.subject_id]
        candidates = chain([subject], self.work.cast)
        return next((each for each in candidates if row.caption in (each.caption, each.line)), subject)

    def relation(self, row: Relation, more: Iterable[Statement] = ()) -> str:
        subject, predicate = self.characters[row.subject_id], reference(expand(row.predicate))
        if row.object_id:
            target, turtle = self.characters[row.object_id], ""
        else:
            target = self._mint("person", row.work_id, row.object)
            turtle = describe(target, ("a", "cn:NamedPerson"), ("rdfs:label", literal(row.object)))
        if row.status not in QUALIFIED_STATUSES:
            turtle += describe(subject, (predicate, target))
        return turtle + describe(
            self._mint("relation", row.id),
            ("a", "cn:RelationStatement, rdf:Statement, prov:Entity"),
            ("rdf:subject", subject),
            ("rdf:predicate", predicate),
            ("rdf:object", target),
            ("cn:relation", literal(row.relation)),
            ("cn:status", literal(row.status)),
            *self._provenance(self.characters[self.speaker(row).character_id], row.evidence, row.rule),
            *more,
        )

    def place(self, row: PlaceMention, more: Iterable[Statement] = ()) -> str:
        node = self._mint("place", row.id)
        source = (
            self._setting if row.source == "setting" else self.characters.get(row.character_id, self.node)
        )
        located = row.lat is not None and row.lon is not None
        point = literal(f"{row.lat}#{row.lon}") if located else None
        is_toponym = row.kind == "toponym"
        turtle = describe(
            node,
            ("a", "crm:E44_Place_Appellation, prov:Entity" if is_toponym else "cn:Demonym, prov:Entity"),
            ("rdfs:label", literal(row.mention)),
            ("rdfs:seeAlso", reference(row.dbpedia) if row.dbpedia else None),
            ("geo:lat", f'"{row.lat}"^^xsd:double' if located else None),
            ("geo:long", f'"{row.lon}"^^xsd:double' if located else None),
            *self._provenance(source, row.evidence, row.rule),
            *more,
        )
        turtle += describe(source, ("cn:mentionsPlace", node))
        if is_toponym and row.source == "setting":
            turtle += describe(self.node, ("corago:CDP15_location_from_scene_setting", point))
        elif is_toponym and row.source == "caption":
            turtle += describe(source, ("corago:CDP16_location_from_description", point))
        return turtle

    def period(self, row: Period) -> str:
        return describe(
            self._mint("period", stable_id("t", row.work_id, row.text)),
            ("a", "crm:E52_Time-Span"),
            ("crm:P67_refers_to", self.node),
            ("rdfs:label", literal(row.text)),
            ("cn:startYear", str(row.start)),
            ("cn:endYear", str(row.end)),
            ("cn:approximate", str(row.approximate).lower()),
        )

    def feature(self, row: Feature) -> str:
        node = self._mint(
            "feature", stable_id("f", row.character_id, row.kind, row.lemma, row.value, row.text)
        )
        return describe(self.characters[row.character_id], ("corago:CPC119_has_feature", node)) + describe(
            node,
            ("a", "corago:C17_Character_Feature"),
            ("rdfs:label", literal(row.text)),
            ("cn:lemma", literal(row.lemma)),
            ("cn:kind", literal(row.kind)),
            ("cn:value", _text(row.value)),
        )

    def _provenance(self, source: str, evidence: str, rule: str) -> Iterator[Statement]:
        yield "prov:wasDerivedFrom", source
        yield "cn:evidence", _text(evidence)
        rules = (self._mint("rule", name) for name in rule.split("+") if name)
        yield "prov:wasInfluencedBy", ", ".join(rules)
