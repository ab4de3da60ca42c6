"""The published ties as a network of characters, for Gephi."""

from collections.abc import Sequence
from pathlib import Path

import networkx

from corago_nlp.curation.publishing.graph import review_of, validators
from corago_nlp.curation.reviewed_row import ReviewedRow
from corago_nlp.findings.relations.rows import Relation
from corago_nlp.output.run_folder import Run


def write_network(path: Path, format_name: str, run: Run, facts: Sequence[ReviewedRow]) -> None:
    network: networkx.MultiDiGraph[str] = networkx.MultiDiGraph()
    resources = run.resources
    characters = {(work.work_id, each.character_id): each for work in run.works for each in work.cast}

    def node(row: Relation, name: str, character_id: str) -> str:
        character = characters.get((row.work_id, character_id))
        iri = resources.character(character) if character else resources.mint("person", row.work_id, name)
        network.add_node(iri, label=name, title=row.title, work_id=row.work_id, in_cast=bool(character))
        return iri

    for each in facts:
        if isinstance(row := each.row, Relation):
            entries = validators(each)
            network.add_edge(
                node(row, row.subject, row.subject_id),
                node(row, row.object, row.object_id),
                key=row.id,
                id=row.id,
                label=row.relation if row.status == "stated" else f"{row.relation} ({row.status})",
                relation=row.relation,
                status=row.status,
                review=review_of(each),
                caption=row.caption,
                rule=row.rule,
                curator=" & ".join(dict.fromkeys(entry.name for entry in entries)),
                date=max((entry.date for entry in entries), default=""),
            )
    with path.open("wb") as file:
        (networkx.write_gexf if format_name == "gexf" else networkx.write_graphml)(network, file)
