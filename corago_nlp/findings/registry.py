"""Every kind of finding. A new kind is a module beside this one, named here."""

from typing import Any

from corago_nlp.findings.features import FEATURES
from corago_nlp.findings.kind import Kind, Reviewable
from corago_nlp.findings.periods import PERIODS
from corago_nlp.findings.places.declaration import PLACES
from corago_nlp.findings.proposals.figures import FIGURES
from corago_nlp.findings.proposals.people import PEOPLE
from corago_nlp.findings.proposals.proposal import Proposal
from corago_nlp.findings.proposals.related import RELATED
from corago_nlp.findings.proposals.rism import RISM
from corago_nlp.findings.relations import RELATIONS
from corago_nlp.findings.title_pages import TITLE_PAGES
from corago_nlp.findings.unmatched import UNMATCHED

KINDS: dict[str, Kind[Any]] = {
    kind.name: kind for kind in (RELATIONS, PLACES, PERIODS, FEATURES, TITLE_PAGES)
}
PROPOSALS: dict[str, Proposal[Any]] = {kind.name: kind for kind in (RELATED, FIGURES, RISM, PEOPLE)}


def tables() -> list[Reviewable[Any]]:
    """The kinds, and the list of what was missed."""
    return [*KINDS.values(), UNMATCHED]


def sheets() -> dict[str, Reviewable[Any]]:
    """All that a curator may review. A folder has a sheet of proposals only once they are made."""
    return {each.name: each for each in (*tables(), *PROPOSALS.values())}


def kind_of_id(id_: str) -> Reviewable[Any] | None:
    return next((kind for kind in sheets().values() if id_.lower().startswith(f"{kind.id_prefix}_")), None)
