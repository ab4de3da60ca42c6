"""Which work each row of a table belongs to, and what its rows say of the work."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise

from corago_nlp.corpus.readers.drafts import Part
from corago_nlp.corpus.readers.tabular.columns import WORK_FACTS
from corago_nlp.corpus.readers.values import (
    id_of,
    join_settings,
    slug,
    stated,
    title_of,
    whole_number,
    year_of,
)
from corago_nlp.support.errors import InputError
from corago_nlp.support.tables.grid import Table
from corago_nlp.support.text import shown

Record = tuple[int, dict[str, str]]  # a row's number, and its filled cells by our column names
DETAILS = ("year", "composer", "place")  # what tells two works of one title apart

_CODE = re.compile(r"(?=\S*[\d_])\S+|[a-z.-]+")


@dataclass(slots=True)
class Group:
    work_id: str
    is_id_derived: bool
    records: list[Record] = field(default_factory=list)
    runs: int = 0  # stretches of adjacent rows

    @property
    def last(self) -> dict[str, str]:
        return self.records[-1][1]


def fact_of(cells: dict[str, str], column: str) -> str:
    text = cells.get(column, "")
    return {"title": title_of, "year": year_of}.get(column, stated)(text) if text else ""


def settle_work_column(cells: dict[str, str], columns: frozenset[str]) -> None:
    """A column headed `opera` is the id beside a title, the title beside an id, and else either."""
    work = cells.pop("work", "")
    if work and "work_id" in columns:
        cells.setdefault("title", work)
    elif work:
        cells["work_id" if "title" in columns or _CODE.fullmatch(id_of(work)) else "title"] = work


def derived_id(cells: dict[str, str]) -> str:
    return "-".join(filter(None, (slug(fact_of(cells, column)) for column in ("title", *DETAILS))))


def _restarts(cells: dict[str, str], above: dict[str, str]) -> bool:
    """Whether the row's position shows that another cast has begun."""
    position, before = whole_number(cells.get("position", "")), whole_number(above.get("position", ""))
    return position is not None and before is not None and position <= min(1, before)


def _only_repeats(cells: dict[str, str], other: dict[str, str]) -> bool:
    """Whether the row says nothing of its work but what the other row says."""
    return all(
        slug(fact_of(cells, column)) == slug(fact_of(other, column))
        for column in ("title", *DETAILS)
        if column in cells
    )


def _is_cast(cells: dict[str, str]) -> bool:
    return "name" in cells or "line" in cells


def _may_be_split(cells: dict[str, str], label: str, above: Group) -> bool:
    """Whether a slip in a year may have cut one cast in two."""
    same_title = slug(fact_of(cells, "title")) == slug(fact_of(above.records[0][1], "title"))
    return _is_cast(cells) and label != above.work_id and same_title and not _restarts(cells, above.last)


def _has_id(cells: dict[str, str]) -> bool:
    return bool(id_of(cells.get("work_id", "")))


def _label(cells: dict[str, str]) -> str:
    """What the row calls its work, if anything."""
    return id_of(cells.get("work_id", "")) or (derived_id(cells) if fact_of(cells, "title") else "")


def _labels(rows: list[dict[str, str]]) -> list[str]:
    """A lone row that has its neighbours' title, and lacks their year, is one of them."""
    labels = list(map(_label, rows))
    times_named = Counter(labels)
    for index, cells in enumerate(rows):
        if not labels[index] or times_named[labels[index]] > 1 or _has_id(cells) or not _is_cast(cells):
            continue
        known = {column: text for column, text in cells.items() if fact_of(cells, column)}
        for other in (index - 1, index + 1):
            if (
                0 <= other < len(rows)
                and labels[other]
                and times_named[labels[other]] > 1
                and not _has_id(rows[other])
                and _only_repeats(known, rows[other])
                and not _restarts(rows[max(index, other)], rows[min(index, other)])
            ):
                labels[index] = labels[other]
                break
    return labels


def _next_labels(labels: list[str]) -> list[str]:
    following, upcoming = [], ""
    for label in reversed(labels):
        following.append(upcoming)
        upcoming = label or upcoming
    return following[::-1]


def _may_continue(cells: dict[str, str], label: str, above: Group, is_sparse: bool) -> bool:
    if "work_id" in cells or label == above.work_id or (label and (is_sparse or not _is_cast(cells))):
        return False
    return _only_repeats(cells, above.records[0][1])


def group_rows(records: list[Record], table: Table, part: Part) -> Iterator[Group]:
    """Rows by work. A row that names none continues a work that is named on its first row only."""
    labels = _labels([cells for _, cells in records])
    times_named = Counter(filter(None, labels))
    # In a sparse table every work is named on its first row only.
    is_sparse = labels.count("") >= len(labels) / 2 and not any(a and a == b for a, b in pairwise(labels))
    are_gaps_usual = is_sparse or len(times_named) == times_named.total()
    groups: dict[str, Group] = {}
    namesakes: Counter[str] = Counter()
    above: Group | None = None
    for (number, cells), label, next_label in zip(records, labels, _next_labels(labels), strict=True):
        has_id, group = _has_id(cells), None
        if above and _may_continue(cells, label, above, is_sparse):
            continues = (is_sparse or times_named[above.work_id] == 1) and not _restarts(cells, above.last)
            if continues or next_label == above.work_id or (label and not above.is_id_derived):
                group = above
            if group and not (continues and (label or are_gaps_usual)):
                part.notices.append(f"{table.at(number)}: taken to be part of work {above.work_id!r}")
        if is_sparse and label in groups and not has_id:
            namesakes[label] += 1
            label = f"{label}_{namesakes[label] + 1}"  # no derived id has this form
            part.notices.append(f"{table.at(number)}: a title given before is read as a new work, {label!r}")
        elif above and label and not (group or has_id) and _may_be_split(cells, label, above):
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


def facts_of(group: Group, table: Table, part: Part) -> dict[str, str]:
    facts = {}
    filled = set().union(*(cells for _, cells in group.records))
    for column in filter(filled.__contains__, WORK_FACTS):
        written = Counter(cells.get(column, "") for _, cells in group.records)
        # The commonest spelling of each value, whatever the order of the rows.
        values: dict[str, str] = {}
        for text in sorted(written, key=lambda text: (-written[text], text)):
            if value := fact_of({column: text}, column):
                values.setdefault(slug(value) if len(written) > 1 else "", value)
        if values:
            facts[column] = next(iter(values.values()))
        if len(values) > 1:
            facts[column] = _reconcile(column, values, group, table, part)
    return facts


def _reconcile(column: str, values: dict[str, str], group: Group, table: Table, part: Part) -> str:
    """One value for a column in which the rows of a work differ."""
    if column == "setting":
        in_order = sorted(group.records, key=lambda record: whole_number(record[1].get("position", "")) or 0)
        keys = dict.fromkeys(slug(fact_of(cells, column)) for _, cells in in_order)
        return join_settings([values[key] for key in keys if key])
    usual, odd, *_ = values.values()
    number = next(number for number, cells in group.records if fact_of(cells, column) == odd)
    conflict = f"{table.at(number)}: work_id {shown(group.work_id)} has the {column} {shown(odd)}"
    if column == "title":
        raise InputError(f"{conflict} and is repeated with {shown(usual)}; mend the title or the id")
    part.notices.append(f"{conflict}, but {shown(usual)} in other rows, which is used")
    return usual
