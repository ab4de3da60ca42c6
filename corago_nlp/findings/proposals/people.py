"""The sheet `people`: two spellings that may be one author or singer."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from corago_nlp.findings.archive.people import person_labels
from corago_nlp.findings.kind import Fact
from corago_nlp.findings.proposals.proposal import Judged, PairProposal, Proposed, RunGraph
from corago_nlp.support.rdf import describe, literal


@dataclass(frozen=True, slots=True, kw_only=True)
class SamePerson(Proposed):
    spelling: str
    other_spelling: str
    other_title: str
    reason: str
    # The keys of the two persons. That of a short name is kept without its work's id, which may change.
    person: str
    other_person: str
    other_work_id: str
    other_version: str = ""


def _key(person: str, work_id: str) -> str:
    return person + work_id if person.endswith("@") else person


def _keys(row: SamePerson) -> tuple[str, str]:
    return _key(row.person, row.work_id), _key(row.other_person, row.other_work_id)


class People(PairProposal[SamePerson]):
    name, noun, id_prefix = "people", "pair of spellings", "per"
    row_type = SamePerson
    shown = (
        *("title", "spelling", "other_spelling", "other_title", "decision", "note", "reason"),
        *("work_id", "other_work_id", "id"),
    )
    judged = ("title", "mention", "caption", "work_id", "other_work_id", "other_version")
    renamed = {"mention": "spelling", "caption": "other_spelling"}
    editable = ("mention",)

    def identity(self, fact: Fact) -> tuple[str, ...]:
        return fact["work_id"], fact["mention"], fact["other_work_id"], fact["caption"]

    def topic(self, row: SamePerson) -> frozenset[str]:
        """Whichever works are given as examples."""
        return frozenset(_keys(row))

    def published(self, rows: Sequence[Judged[SamePerson]], graph: RunGraph) -> Iterator[str]:
        labels = person_labels(list(graph.works.values()), graph.findings) if rows else {}
        for each in rows:
            one, other = (graph.mint("RESPONS", key) for key in _keys(each.row))
            yield graph.claim(each, one, "owl:sameAs", other)
            # A name may be known only from a title page that is not published.
            for key, name in zip(_keys(each.row), (each.row.spelling, each.row.other_spelling), strict=True):
                label = literal(labels.setdefault(key, name))
                yield describe(graph.mint("RESPONS", key), ("a", "crm:E39_Actor"), ("rdfs:label", label))


PEOPLE = People()
