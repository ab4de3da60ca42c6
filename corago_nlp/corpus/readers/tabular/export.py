"""A table of casts, of works, of what hangs on them, or of several of these."""

import re
from collections.abc import Iterator

from corago_nlp.corpus.readers.drafts import Draft, Part, Role
from corago_nlp.corpus.readers.tabular.cells import records_of
from corago_nlp.corpus.readers.tabular.columns import WORK_FACTS, Columns, Layout
from corago_nlp.corpus.readers.tabular.linked_columns import LinkedLayout
from corago_nlp.corpus.readers.tabular.linked_rows import read_linked, rest_of
from corago_nlp.corpus.readers.tabular.roles import OF_A_MEMBER, roles_in, without_repeats
from corago_nlp.corpus.readers.tabular.works import Group, Record, facts_of, group_rows
from corago_nlp.corpus.readers.values import present, stated
from corago_nlp.support.errors import InputError
from corago_nlp.support.tables.grid import Row, Table, column_key
from corago_nlp.support.text import shown

_CONTENT = ("setting", "title_page")
_CAST_COLUMNS = ("name", "line", "caption", "character_id", "position")
# The columns of characters-read.csv and works-read.csv.
_OUR_CASTS = frozenset(("character_id", "position", "name", *OF_A_MEMBER))
_OUR_WORKS = frozenset(("work_id", *WORK_FACTS))


def read_export_tables(tables: list[Table], columns: Columns) -> Part:
    """The tables of one file."""
    part = Part()
    for table in tables:
        if (linked := columns.linked(table.header)).kinds:
            part.extend(_read_linked(table, linked, columns))
            continue
        if columns.names_performances(table.header):
            table.notices.append(
                f"{table.source}: its performances are not read; add a work_id column, "
                "or give them a table of their own"
            )
        layout = columns.layout(table)
        work = next(layout.places[each] for each in ("work_id", "work", "title") if each in layout.places)
        drop_stray_rows(table, work, columns)
        part.extend(_read(table, layout))
    if not part.drafts and not part.entries:
        raise InputError(
            part.problems[0]
            if part.problems
            else f"{tables[0].source}: a header but no rows; export it again"
        )
    return part


def _read_linked(table: Table, linked: LinkedLayout, columns: Columns) -> Part:
    read = {place for places in linked.kinds.values() for place in places.values()}
    drop_stray_rows(table, min(read), columns)
    rest = rest_of(table, linked)
    is_mixed = columns.holds_works(rest.header)
    part = read_linked(table, linked, is_mixed)
    unread = linked.taken if is_mixed else range(len(table.header))
    table.notices += [
        f"{table.source}: {shown(table.header[place] or f'column {place + 1}')} is not read; "
        "if it should be, name it with --column NAME=HEADER"
        for place in sorted(unread)
        if place not in read and any(cells[place] for _, cells in table.rows)
    ]
    columns.note_seen(table.header, read)
    if is_mixed:
        part.extend(_read(rest, columns.layout(rest), may_repeat=True))
    else:
        part.extend(Part(problems=table.problems, notices=table.notices))
    return part


def _read(table: Table, layout: Layout, may_repeat: bool = False) -> Part:
    part = Part(problems=table.problems, notices=table.notices)
    if not layout.has_cast and "setting" not in layout.places:
        part.lacks_content = (
            f"{table.source}: no name or setting column, and no title_page; give the cast table too, "
            "or name the column with --column name=HEADER"
        )
    is_ours = layout.places.keys() >= _OUR_CASTS or layout.places.keys() >= _OUR_WORKS
    records = list(records_of(table, layout.places, part, is_ours))
    has_captions = layout.places.keys() >= _OUR_CASTS or any(
        stated(cells.get("caption", "")) for _, cells in records
    )
    repeats: list[Role] = []
    for group in group_rows(records, table, part):
        draft = Draft(table.at(group.records[0][0]), group.work_id, is_id_derived=group.is_id_derived)
        if layout.has_cast:
            rows = list(_cast_rows(group, table, part))
            for number, cells in rows:
                is_whole_line = _is_whole_line(cells, layout, has_captions)
                for role in roles_in(table.at(number), cells, is_whole_line, len(rows) == 1, part):
                    part.admit(role, draft)
            draft.roles = without_repeats(draft.roles, repeats)
            _check_is_one_cast(draft, group, part)
        elif not may_repeat:
            _check_is_listed_once(group, table, part)
        draft.facts = facts_of(group, table, part)
        if draft.roles or draft.facts or not layout.has_cast:
            part.drafts.append(draft)
        elif not any(column in cells for _, cells in group.records for column in _CAST_COLUMNS):
            part.problems.append(f"{draft.where}: no name and no setting; fill one in, or delete the row")
    if repeats:
        part.notices.append(
            f"{repeats[0].where}: {shown(repeats[0].name)} is repeated, and read as one character "
            f"({len(repeats):,} such in all); if they are two, give each a character_id"
        )
    bare = [draft for draft in part.drafts if not draft.roles and draft.facts.keys().isdisjoint(_CONTENT)]
    if bare and layout.has_cast:
        part.notices.append(
            f"{bare[0].where}: work {shown(bare[0].work_id)} has no name and no setting "
            f"({len(bare):,} such in all)"
        )
    return part


def _cast_rows(group: Group, table: Table, part: Part) -> Iterator[Record]:
    numbered = sum(cells.get("position", "").isdecimal() for _, cells in group.records)
    for number, cells in group.records:
        position = stated(cells.get("position", ""))
        # Where a cell is left out, the name stands as the position and the caption as the name.
        if numbered and position[:2].isalpha() and position.strip("IVXL.") and "caption" not in cells:
            part.problems.append(
                f"{table.at(number)}: position {shown(position)} is no number; check for a missing cell"
            )
        elif any(present(cells.get(column, "")) for column in _CAST_COLUMNS):
            yield number, cells


def _is_whole_line(cells: dict[str, str], layout: Layout, has_captions: bool) -> bool:
    if "line" in layout.places or "caption" not in layout.places:
        return True
    return not has_captions and ", " in cells.get("name", "")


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
                f"{first}); give each work one row, or if this is a cast, use --column name=HEADER; "
                "performances need a column performance_id, and librettos a libretto_id"
            )
        part.notices.append(f"{table.at(number)}: taken to be part of work {group.work_id!r}")


_TOTAL = re.compile(r"(grand )?total[ei]?( generale| complessivo)?:?", re.IGNORECASE)
_LONGEST_FOOTER = 5


def drop_stray_rows(table: Table, work: int, columns: Columns) -> None:
    """`work` is the place of the column that holds the ids."""
    table.rows = [row for row in table.rows if not _is_header_again(row, work, table, columns)]
    for _ in range(_footer_length(table.rows, work)):
        table.notices.append(f"{table.at(table.rows.pop()[0])}: passed over, as it is a note below the table")
    if table.rows and _is_total(table.rows[-1][1]):
        table.notices.append(f"{table.at(table.rows.pop()[0])}: passed over, as it is a row of totals")


def _is_header_again(row: Row, work: int, table: Table, columns: Columns) -> bool:
    number, cells = row
    if not (columns.is_heading(cells[work]) and columns.is_header(cells)):
        return False
    if list(map(column_key, cells)) != list(map(column_key, table.header)):
        raise InputError(f"{table.at(number)}: a second header; give each table its own file or sheet")
    return True


def _footer_length(rows: list[Row], work: int) -> int:
    """Notes such as `Fonte: ...` stand alone in the work's column, below the table's only gap."""
    gaps = (index for index in range(1, len(rows)) if rows[index][0] > rows[index - 1][0] + 1)
    below = rows[next(gaps, len(rows)) :]
    are_notes = all(" " in cells[work] and sum(map(bool, cells)) == 1 for _, cells in below)
    return len(below) if are_notes and len(below) <= _LONGEST_FOOTER else 0


def _is_total(cells: list[str]) -> bool:
    label, *rest = filter(None, cells)
    return bool(_TOTAL.fullmatch(label)) and not any(letter.isalpha() for cell in rest for letter in cell)
