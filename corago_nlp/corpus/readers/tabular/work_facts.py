"""The title, year, setting, place and composer of a work, from all its rows."""

from collections import Counter

from corago_nlp.corpus.readers.drafts import Part
from corago_nlp.corpus.readers.tabular.columns import WORK_FACTS
from corago_nlp.corpus.readers.tabular.row_groups import Group, fact_of
from corago_nlp.corpus.readers.values import join_settings, slug, whole_number
from corago_nlp.support.errors import InputError
from corago_nlp.support.tables.grid import Table
from corago_nlp.support.text import shown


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
