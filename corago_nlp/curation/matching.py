"""Which row of a run each decision is about. Nothing else in `curation` decides that."""

from collections.abc import Mapping, Sequence
from typing import Any

from corago_nlp.curation.decision import DECIDE, Entry, in_force
from corago_nlp.findings.index import RunIndex, member
from corago_nlp.findings.kind import Fact

# The id of a new row that could not be understood begins with this, until it is mended.
UNPLACED = "u"


def is_unplaced(id_: str) -> bool:
    return id_.startswith(f"{UNPLACED}_")


def row_id_for(id_: str, history: Sequence[Entry], found: Mapping[str, Any], index: RunIndex) -> str:
    """Once the rules find what a curator added or corrected, the decision goes to that row."""
    if id_ in found or is_unplaced(id_):
        return id_
    fact = ([each for each in in_force(history) if each.action == DECIDE] or history)[-1].fact
    row = fact.kind.row_stating(fact, index)
    return row.id if row else id_


def with_whole_ids(fact: Fact, row: Any, index: RunIndex) -> Fact:
    """`fact` with the ids of this run in place of a spreadsheet's versions of them. `row` may be None."""
    works = [index.works[row.work_id]] if row else index.works_with_id(fact["work_id"], fact["title"])
    if len(works) != 1:
        return fact
    people = {
        f"{role}_id": member(works[0], fact[f"{role}_id"], fact[role]) for role in ("subject", "object")
    }
    return fact.but(
        work_id=works[0].work_id, **{name: each.character_id for name, each in people.items() if each}
    )


def lack_of(fact: Fact, index: RunIndex) -> str:
    """What this run lacks to hold `fact`, if anything."""
    work = index.works.get(fact["work_id"])
    if work is None:
        return "its work is not in this run"
    for role in ("subject", "object"):
        if (id_ := fact[f"{role}_id"]) and not any(each.character_id == id_ for each in work.cast):
            return f"{fact[role]} is no longer in the cast"
    return fact.kind.lack(fact, index)
