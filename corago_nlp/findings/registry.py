"""Every kind of finding. A new kind is a module beside this one, named here."""

from typing import Any

from corago_nlp.findings.features import FEATURES
from corago_nlp.findings.kind import Kind, Reviewable
from corago_nlp.findings.periods import PERIODS
from corago_nlp.findings.places.declaration import PLACES
from corago_nlp.findings.relations import RELATIONS
from corago_nlp.findings.title_pages import TITLE_PAGES
from corago_nlp.findings.unmatched import UNMATCHED

KINDS: dict[str, Kind[Any]] = {
    kind.name: kind for kind in (RELATIONS, PLACES, PERIODS, FEATURES, TITLE_PAGES)
}


def tables() -> list[Reviewable[Any]]:
    """The kinds, and the list of what was missed."""
    return [*KINDS.values(), UNMATCHED]


def sheets() -> dict[str, Reviewable[Any]]:
    return {each.name: each for each in tables()}


def kind_of_id(id_: str) -> Reviewable[Any] | None:
    return next((kind for kind in tables() if id_.lower().startswith(f"{kind.id_prefix}_")), None)
