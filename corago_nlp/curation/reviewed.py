"""A run as its curators left it."""

from dataclasses import replace
from pathlib import Path

from corago_nlp.corpus.findings import PlaceMention, Relation
from corago_nlp.corpus.run_folder import Run, read_run
from corago_nlp.curation.cells import ACCEPT, REJECT
from corago_nlp.curation.docket import Docket
from corago_nlp.curation.fact import PLACES, RELATIONS
from corago_nlp.curation.ledger import read_ledger
from corago_nlp.curation.standing import ACCEPTED, CORRECTED, REJECTED

_VERDICTS = {ACCEPTED: ACCEPT, REJECTED: REJECT, CORRECTED: CORRECTED}


def read_reviewed(folder: Path) -> Run:
    """The run with recorded decisions applied: each row's `decision` is "accept", "reject" or "".

    Corrections and additions are in it. A decision that is stale or disputed counts as none.
    """
    run = read_run(folder)
    docket = Docket(run, read_ledger(folder))
    relations = [each.row for each in docket.rows(RELATIONS) if isinstance(each.row, Relation)]
    places = [each.row for each in docket.rows(PLACES) if isinstance(each.row, PlaceMention)]
    return replace(run, findings=replace(run.findings, relations=relations, places=places))


def read_verdicts(folder: Path) -> dict[str, str]:
    """Accept, reject or corrected, for each decided row that the rules found."""
    standings = Docket(read_run(folder), read_ledger(folder)).standings
    return {
        id_: _VERDICTS[each.state]
        for id_, each in standings.items()
        if each.found and each.state in _VERDICTS
    }
