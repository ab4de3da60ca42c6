"""`related`: its proposals go into the folder as sheets for curators, and as Turtle."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from corago_nlp.curation.opening import open_for_review
from corago_nlp.findings.archive.people import proposals
from corago_nlp.findings.proposals.figures import FIGURES, Member
from corago_nlp.findings.proposals.people import PEOPLE, SamePerson
from corago_nlp.findings.proposals.related import RELATED, RelatedPair
from corago_nlp.output.run_folder import Run
from corago_nlp.repertoire.casts import casts_of
from corago_nlp.repertoire.figures import Figure, figures_of
from corago_nlp.repertoire.related import Repertoire
from corago_nlp.support.garbage_collection import collector_relaxed

FIGURES_TABLE = "figures.csv"
FIGURES_GRAPH = "figures.ttl"
RELATED_TABLE = "related.csv"
PEOPLE_TABLE = "people.csv"


@dataclass(frozen=True, slots=True)
class Comparison:
    figures: list[Figure]
    pairs: list[RelatedPair]
    people: list[SamePerson]
    notices: list[str]


@collector_relaxed()
def write_related(folder: Path) -> Comparison:
    with open_for_review(folder) as (sheets, recorder):
        run = recorder.reviewed.as_run()
        casts = casts_of(run.works, run.findings)
        figures = sorted(figures_of(casts), key=lambda figure: -len(figure.members))
        pairs = Repertoire(casts).pairs()
        people = list(_people(run))
        sheets.propose({RELATED: pairs, FIGURES: list(_members(figures)), PEOPLE: people}, recorder.reviewed)
    sheets.mention_the_rest()
    return Comparison(figures, pairs, people, [*sheets.outcome.problems, *sheets.outcome.notices])


def _people(run: Run) -> Iterator[SamePerson]:
    titles = {work.work_id: work.title for work in run.works}
    for each in proposals(run.works, run.findings):
        yield SamePerson(
            title=titles[each.work_id],
            spelling=each.name,
            other_spelling=each.other,
            other_title=titles[each.other_work_id],
            reason=each.reason,
            person="".join(each.key.partition("@")[:2]),
            other_person="".join(each.other_key.partition("@")[:2]),
            work_id=each.work_id,
            other_work_id=each.other_work_id,
        )


def _members(figures: Sequence[Figure]) -> Iterator[Member]:
    for figure in figures:
        for work, role in figure.members.values():
            yield Member(
                title=work.title,
                name=role.character.name,
                caption=role.character.caption,
                figure=figure.label,
                archetype=figure.archetype,
                name_group=figure.name_group,
                figure_id=figure.figure_id,
                work_id=work.work_id,
                character_id=role.character.character_id,
            )
