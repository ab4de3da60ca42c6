"""New proposals entering a folder, and the Turtle that holds them until they are published."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from corago_nlp.curation.decision import DECIDE, REJECT
from corago_nlp.curation.reviewed_run import ReviewedRun
from corago_nlp.findings.proposals.proposal import Judged, Proposal, RunGraph
from corago_nlp.findings.registry import PROPOSALS
from corago_nlp.output.staging import LockedFolder
from corago_nlp.support.keys import stable_id
from corago_nlp.support.rdf import TURTLE_HEADER


def merged(kind: Proposal[Any], rows: Sequence[Any], reviewed: ReviewedRun) -> list[Any]:
    """`rows` in place of the earlier ones. A row with a decision or a note stays as its curator saw it."""
    earlier = reviewed.run.findings[kind.name]
    by_topic = {kind.topic(row): row for row in earlier}
    decided = [each.fact for each in reviewed.entries if each.kind is kind and each.action == DECIDE]
    kept = {}
    for row in kind.in_keeping([_versioned(each, reviewed) for each in rows], earlier, decided):
        old, identity = by_topic.get(kind.topic(row)), kind.fact_of(row).identity
        if old and reviewed.history(old.id):
            kept[old.id] = kind.renew(old, row)
            continue
        # The versions keep a new row from the id of one whose works had these ids before.
        id_ = stable_id(kind.id_prefix, *identity, row.version, getattr(row, "other_version", ""))
        id_ = old.id if old and kind.fact_of(old).identity == identity else id_
        kept[id_] = replace(row, id=id_)
    for row in (*earlier, *reviewed.proposals.get(kind.name, ())):
        if reviewed.history(row.id):
            kept.setdefault(row.id, row)
    return list(kept.values())


def _versioned(row: Any, reviewed: ReviewedRun) -> Any:
    versions = reviewed.matching.versions
    other = {"other_version": versions[row.other_work_id]} if hasattr(row, "other_version") else {}
    return replace(row, version=versions[row.work_id], **other)


def stage_drafts(files: LockedFolder, reviewed: ReviewedRun) -> list[str]:
    """related.ttl and its like, which follow the decisions. Returns their names."""
    names = []
    for kind in map(PROPOSALS.__getitem__, reviewed.proposals):
        rows = [
            Judged(each.row, each.found)
            for each in reviewed.rows(kind)
            if not any(entry.decision == REJECT for entry in each.deciders)
        ]
        if (turtle := kind.draft(rows, RunGraph(reviewed.index.works, reviewed.run.resources))) is not None:
            names.append(f"{kind.name}.ttl")
            with files.staged(names[-1]).open("w", encoding="utf-8", newline="") as file:
                file.write(TURTLE_HEADER)
                file.writelines(turtle)
    return names
