"""The files that `related` writes."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from corago_nlp.corpus.resources import Resources
from corago_nlp.curation.reviewed_run import read_reviewed
from corago_nlp.repertoire.casts import casts_of
from corago_nlp.repertoire.figures import Figure, figures_of
from corago_nlp.repertoire.related import RelatedPair, Repertoire
from corago_nlp.support.files import replacing
from corago_nlp.support.garbage_collection import collector_relaxed
from corago_nlp.support.rdf import TURTLE_HEADER, describe, literal, reference
from corago_nlp.support.tables.writing import write_rows, write_sheet

FIGURES_TABLE = "figures.csv"
FIGURES_GRAPH = "figures.ttl"
RELATED_TABLE = "related.csv"

_FIGURE_COLUMNS = (
    *("figure", "works", "head", "name", "caption", "title", "year", "name_group", "archetype"),
    *("figure_id", "work_id", "character_id"),
)


@dataclass(frozen=True, slots=True)
class Comparison:
    figures: list[Figure]
    pairs: list[RelatedPair]


@collector_relaxed()
def write_related(folder: Path) -> Comparison:
    run = read_reviewed(folder).as_run()
    casts = casts_of(run.works, run.findings)
    figures = sorted(figures_of(casts), key=lambda figure: -len(figure.members))
    pairs = Repertoire(casts).pairs()
    with (
        replacing(folder / FIGURES_GRAPH) as graph,
        replacing(folder / FIGURES_TABLE) as table,
        replacing(folder / RELATED_TABLE) as related,
    ):
        write_rows(related, RelatedPair, pairs, run.delimiter)
        write_sheet(table, _FIGURE_COLUMNS, _figure_rows(figures), run.delimiter)
        with graph.open("w", encoding="utf-8", newline="") as file:
            file.writelines(_figure_turtle(figures, run.resources))
    return Comparison(figures, pairs)


def _figure_rows(figures: Sequence[Figure]) -> Iterator[tuple[object, ...]]:
    for figure in figures:
        for number, (work, role) in enumerate(figure.members.values()):
            character = role.character
            yield (
                *(figure.label, len(figure.members), number == 0, character.name, character.caption),
                *(work.title, work.year, figure.name_group, figure.archetype),
                *(figure.figure_id, work.work_id, character.character_id),
            )


def _figure_turtle(figures: Sequence[Figure], resources: Resources) -> Iterator[str]:
    yield TURTLE_HEADER
    for figure in figures:
        node = reference(resources.mint("figure", figure.figure_id))
        members = [reference(resources.character(role.character)) for _, role in figure.members.values()]
        yield describe(
            node,
            ("a", "corago:C22_Dramatic_Figure"),
            ("rdfs:label", literal(figure.label)),
            ("cn:headedBy", members[0]),
            ("cn:nameGroup", figure.name_group and literal(figure.name_group)),
            ("cn:archetype", figure.archetype and literal(figure.archetype)),
        )
        yield from (describe(member, ("crm:P67_refers_to", node)) for member in members)
