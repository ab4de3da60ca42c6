"""What a changed or new row of relations.csv states."""

from dataclasses import replace

from corago_nlp.corpus.findings import STATUSES
from corago_nlp.corpus.model import Work
from corago_nlp.corpus.readers.tables import column_key
from corago_nlp.corpus.readers.text import shown
from corago_nlp.curation.catalogue import Catalogue
from corago_nlp.curation.cells import UnclearError
from corago_nlp.curation.fact import Fact
from corago_nlp.curation.people import person_in
from corago_nlp.curation.sheet_row import SheetRow


def edited_relation(
    row: SheetRow, start: Fact | None, work: Work, catalogue: Catalogue, notices: list[str]
) -> Fact:
    """`start` is the fact that the row showed, or None for a new row."""
    changes, fact = set(row.changes), start or Fact(work.title, work_id=work.work_id)
    if not start or "relation" in changes:
        fact = replace(fact, relation=_one_of(row, "relation", list(catalogue.predicates)))
    if not start or changes & {"subject", "subject_id"}:
        name, id_ = person_in(row, "subject", work)
        fact = replace(fact, subject=name, subject_id=id_)
    if not start or changes & {"object", "object_id"}:
        name, id_ = person_in(row, "object", work)
        fact = replace(fact, object=name, object_id=id_)
        if not id_:
            notices.append(f"{row.where}: {shown(name)} is taken as a person outside the cast")
    if "status" in changes or (not start and row.cell("status")):
        fact = replace(fact, status=_one_of(row, "status", list(STATUSES)))
    if fact.subject_id == fact.object_id:
        raise UnclearError(f"{fact.subject} is both subject and object; change one of them")
    if not fact.status:
        found = catalogue.row_stating(fact)
        fact = replace(fact, status=getattr(found, "status", "stated"))
    return fact


def _one_of(row: SheetRow, column: str, allowed: list[str]) -> str:
    cell = row.cell(column)
    for each in allowed:
        if column_key(each) == column_key(cell):
            return each
    cause = f"{shown(cell)} is unknown" if cell else "is empty"
    raise UnclearError(f"{column} {cause}; use one of {', '.join(allowed)}")
