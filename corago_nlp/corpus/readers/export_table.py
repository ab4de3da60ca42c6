"""A table of casts, of works, or of both, as drafts."""

import re
from collections import Counter
from collections.abc import Iterator

from corago_nlp.corpus.readers import limits
from corago_nlp.corpus.readers.cast_lines import split_line
from corago_nlp.corpus.readers.columns import WORK_FACTS, Columns, Layout
from corago_nlp.corpus.readers.drafts import Draft, Part, Role
from corago_nlp.corpus.readers.grid import Table
from corago_nlp.corpus.readers.row_groups import Group, Record, fact_of, group_rows, settle_work_column
from corago_nlp.corpus.readers.text import shown
from corago_nlp.corpus.readers.values import join_settings, present, slug, whole_number
from corago_nlp.errors import InputError

_SPREADSHEET_ERROR = re.compile(r"#(N/[AD]|(REF|RIF|VALUE|VALORE|DIV/0|NUM|NULL)!|(NAME|NOME)\?)")
_TOTAL = re.compile(r"(grand )?total[ei]?( generale| complessivo)?:?", re.IGNORECASE)
_CAST_COLUMNS = ("name", "line", "caption", "character_id", "position")


def read_export_tables(tables: list[Table], columns: Columns) -> Part:
    """The tables of one file."""
    part = Part()
    for table in tables:
        part.extend(_read(table, columns.layout(table)))
    if not part.drafts:
        raise InputError(
            part.problems[0]
            if part.problems
            else f"{tables[0].source}: a header but no rows; export it again"
        )
    return part


def _read(table: Table, layout: Layout) -> Part:
    part = Part(problems=table.problems, notices=table.notices)
    if not layout.has_cast and "setting" not in layout.places:
        part.lacks_content = (
            f"{table.source}: no name or setting column; give the cast table too, "
            "or name the column with --column name=HEADER"
        )
    for group in group_rows(list(_records(table, layout, part)), table, part):
        draft = Draft(table.at(group.records[0][0]), group.work_id, is_id_derived=group.is_id_derived)
        if layout.has_cast:
            for number, cells in group.records:
                if any(present(cells.get(column, "")) for column in _CAST_COLUMNS):
                    part.admit(_role(table.at(number), cells, layout, part), draft)
            _check_is_one_cast(draft, group, part)
        else:
            _check_is_listed_once(group, table, part)
        draft.facts = _facts(group, table, part)
        if draft.roles or draft.facts or not layout.has_cast:
            part.drafts.append(draft)
        elif not any(column in cells for _, cells in group.records for column in _CAST_COLUMNS):
            part.problems.append(f"{draft.where}: no name and no setting; fill one in, or delete the row")
    return part


def _records(table: Table, layout: Layout, part: Part) -> Iterator[Record]:
    places, names = layout.places.items(), frozenset(layout.places)
    for number, row in table.rows:
        cells = {column: row[place] for column, place in places if row[place]}
        if number == table.rows[-1][0] and _is_total(row):
            part.notices.append(f"{table.at(number)}: passed over, as it is a row of totals")
        elif not cells:
            part.notices.append(f"{table.at(number)}: passed over, as the columns that are read are empty")
        else:
            for column, text in list(cells.items()):
                # The cell goes and the row stays, so that it keeps its place among its work's rows.
                if text[0] == "#" and column != "position" and _SPREADSHEET_ERROR.fullmatch(text):
                    part.problems.append(f"{table.at(number)}: {column} is the error {text}; mend the cell")
                    cells[column] = "n.d."
                elif len(text) > limits.FIELD_CHARACTERS and column not in ("name", "line", "caption"):
                    part.problems.append(
                        f"{table.at(number)}: {column} is over the limit of "
                        f"{limits.FIELD_CHARACTERS:,} characters"
                    )
                    cells[column] = "n.d."
            settle_work_column(cells, names)
            yield number, cells


def _is_total(row: list[str]) -> bool:
    label, *rest = filter(None, row)
    return bool(_TOTAL.fullmatch(label)) and not any(letter.isalpha() for cell in rest for letter in cell)


def _role(where: str, cells: dict[str, str], layout: Layout, part: Part) -> Role:
    name, caption = present(cells.get("name") or cells.get("line", "")), present(cells.get("caption", ""))
    is_whole_line = "line" in layout.places or "caption" not in layout.places
    if is_whole_line and not caption and len(name) <= limits.CAST_LINE_CHARACTERS:
        name, caption = split_line(name)
    written = present(cells.get("position", ""))
    position = whole_number(written)
    if written and position is None and name:
        part.notices.append(f"{where}: position {shown(written)} is no whole number; the row's order is used")
    return Role(where, name, present(caption), present(cells.get("character_id", "")), position)


def _check_is_one_cast(draft: Draft, group: Group, part: Part) -> None:
    """Two works of one title, with nothing to tell them apart, must not become one."""
    if not group.is_id_derived:
        return
    remedy = "if these are two works, tell them apart with a year or work_id column"
    firsts = [role for role in draft.roles if role.position == 1]
    if len(firsts) > 1:
        raise InputError(f"{firsts[1].where}: position 1 is repeated in {draft.work_id!r}; {remedy}")
    if group.runs > 1 and not firsts:
        part.notices.append(
            f"{draft.where}: rows of {draft.work_id!r} far apart are read as one cast; {remedy}"
        )


def _check_is_listed_once(group: Group, table: Table, part: Part) -> None:
    (first, _), *others = group.records
    for number, cells in others:
        if "work_id" in cells or "title" in cells:
            raise InputError(
                f"{table.at(number)}: work_id {shown(group.work_id)} is repeated (first in {table.unit} "
                f"{first}); give each work one row, or if this is a cast, use --column name=HEADER"
            )
        part.notices.append(f"{table.at(number)}: taken to be part of work {group.work_id!r}")


def _facts(group: Group, table: Table, part: Part) -> dict[str, str]:
    facts = {}
    for column in WORK_FACTS:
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
