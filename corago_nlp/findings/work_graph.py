"""A work and its cast as Turtle in the Corago shape, and the nodes that findings attach to."""

from collections.abc import Iterator
from itertools import chain

from corago_nlp.corpus.model import Character, Work
from corago_nlp.corpus.resources import Resources
from corago_nlp.support.rdf import describe, literal, reference

Statement = tuple[str, str | None]


def optional_text(value: str) -> str | None:
    return literal(value) if value else None


class WorkGraph:
    def __init__(self, work: Work, resources: Resources) -> None:
        self.work = work
        self._resources = resources
        self.node = reference(resources.work(work))
        self.characters = {each.character_id: reference(resources.character(each)) for each in work.cast}
        self._cast = {each.character_id: each for each in work.cast}
        self.setting = self.mint("setting", work.work_id)
        self.title_page = self.mint("title-page", work.work_id)

    def mint(self, kind: str, *ids: str) -> str:
        return reference(self._resources.mint(kind, *ids))

    def source(self) -> Iterator[str]:
        """What the export says: the work, its title page, its setting and its cast."""
        work = self.work
        yield describe(
            self.node,
            ("a", "frbroo:F1_Work"),
            ("dcterms:identifier", literal(work.work_id)),
            ("rdfs:label", optional_text(work.title)),
            ("dcterms:date", optional_text(work.year)),
            ("cn:stagedAt", optional_text(work.place)),
            ("cn:composer", optional_text(work.composer)),
            ("cn:librettist", optional_text(work.librettist)),
            ("cn:theatre", optional_text(work.theatre)),
            ("crm:P129_is_about", ", ".join(self.characters.values())),
        )
        if work.title_page:
            yield describe(
                self.title_page,
                ("a", "cn:TitlePage, prov:Entity"),
                ("crm:P67_refers_to", self.node),
                ("rdfs:label", literal(work.title_page)),
            )
        if work.setting:
            yield describe(
                self.setting,
                ("a", "corago:C10_Scene_Setting"),
                ("crm:P67_refers_to", self.node),
                ("rdfs:label", literal(work.setting)),
            )
        voices = {each.voice: self.mint("voice", each.voice) for each in work.cast if each.voice}
        for voice, node in voices.items():
            yield describe(node, ("a", "crm:E55_Type"), ("rdfs:label", literal(voice)))
        for character in work.cast:
            yield describe(
                self.characters[character.character_id],
                ("a", "frbroo:F38_Character"),
                ("dcterms:identifier", literal(character.character_id)),
                ("rdfs:label", literal(character.name)),
                ("crm:P3_has_note", optional_text(character.caption)),
                ("corago:CPAN1_priority", str(character.position)),
                ("crm:P2_has_type", voices.get(character.voice)),
                ("cn:singer", optional_text(character.singer)),
            )

    def speaker(self, subject_id: str, caption: str) -> Character:
        """Whose line states the tie: in "amata da X" that is its object."""
        subject = self._cast[subject_id]
        candidates = chain([subject], self.work.cast)
        return next((each for each in candidates if caption in (each.caption, each.line)), subject)

    def provenance(self, source: str, evidence: str, rule: str) -> Iterator[Statement]:
        yield "prov:wasDerivedFrom", source
        yield "cn:evidence", optional_text(evidence)
        rules = (self.mint("rule", name) for name in rule.split("+") if name)
        yield "prov:wasInfluencedBy", ", ".join(rules)
