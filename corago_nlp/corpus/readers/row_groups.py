"""Which work each row of a table belongs to."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field

from corago_nlp.corpus.readers.drafts import Part
from corago_nlp.corpus.readers.grid import Table
from corago_nlp.corpus.readers.values import present, slug, title_of, whole_number, year_of

Record = tuple[int, dict[str, str]]  # a row's number, and its filled cells by our column names
DETAILS = ("year", "composer", "place")  # what tells two works of one title apart

_CODE = re.compile(r"(?=\S*[\d_])\S+|[a-z.-]+")


@dataclass(slots=True)
class Group:
    work_id: str
    is_id_derived: bool
    records: list[Record] = field(default_factory=list)
    runs: int = 0  # stretches of adjacent rows


def fact_of(cells: dict[str, str], column: str) -> str:
    text = cells.get(column, "")
    return {"title": title_of, "year": year_of}.get(column, present)(text) if text else ""


def settle_work_column(cells: dict[str, str], columns: frozenset[str]) -> None:
    """A column headed `opera` is the id beside a title, the title beside an id, and else either."""
    work = cells.pop("work", "")
    if work and "work_id" in columns:
        cells.setdefault("title", work)
    elif work:
        cells["work_id" if "title" in columns or _CODE.fullmatch(work) else "title"] = work


def derived_id(cells: dict[str, str]) -> str:
    return "-".join(filter(None, (slug(fact_of(cells, column)) for column in ("title", *DETAILS))))


def _restarts(cells: dict[str, str], group: Group) -> bool:
    """Whether the row's position shows that another cast has begun."""
    position = whole_number(cells.get("position", ""))
    before = whole_number(group.records[-1][1].get("position", ""))
    return position is not None and before is not None and position <= min(1, before)


def _only_repeats(cells: dict[str, str], group: Group) -> bool:
    """Whether the row says nothing of its work but what the group's first row says."""
    first = group.records[0][1]
    return all(
        slug(fact_of(cells, column)) == slug(fact_of(first, column))
        for column in ("title", *DETAILS)
        if column in cells
    )


def _may_be_split(cells: dict[str, str], label: str, above: Group) -> bool:
    """Whether a slip in a year may have cut one cast in two."""
    is_cast = "name" in cells or "line" in cells
    same_title = slug(fact_of(cells, "title")) == slug(fact_of(above.records[0][1], "title"))
    return is_cast and label != above.work_id and same_title and not _restarts(cells, above)


def _label(cells: dict[str, str]) -> str:
    """What the row calls its work, if anything."""
    return present(cells.get("work_id", "")) or (derived_id(cells) if fact_of(cells, "title") else "")


def _next_labels(labels: list[str]) -> list[str]:
    following, upcoming = [], ""
    for label in reversed(labels):
        following.append(upcoming)
        upcoming = label or upcoming
    return following[::-1]


def group_rows(records: list[Record], table: Table, part: Part) -> Iterator[Group]:
    """Rows by work. A row that names none continues a work that is named on its first row only."""
    labels = [_label(cells) for _, cells in records]
    times_named = Counter(labels)
    groups: dict[str, Group] = {}
    above: Group | None = None
    for (number, cells), label, next_label in zip(records, labels, _next_labels(labels), strict=True):
        has_id = bool(present(cells.get("work_id", "")))
        group = None
        if above and "work_id" not in cells and label != above.work_id and _only_repeats(cells, above):
            is_named_once = times_named[above.work_id] == 1 and not _restarts(cells, above)
            if is_named_once or next_label == above.work_id or (label and not above.is_id_derived):
                group = above
            if group and not is_named_once:
                part.notices.append(f"{table.at(number)}: taken to be part of work {above.work_id!r}")
        if above and label and not (group or has_id) and _may_be_split(cells, label, above):
            part.notices.append(
                f"{table.at(number)}: {label!r} is read as another work than {above.work_id!r} above it; "
                "if they are one, give them the same year, composer and place"
            )
        if group is None and label:
            group = groups.setdefault(label, Group(label, not has_id))
        if group is None:
            part.problems.append(f"{table.at(number)}: names no work; fill in its work_id or title")
        else:
            group.runs += group is not above
            group.records.append((number, cells))
        above = group
    yield from groups.values()
