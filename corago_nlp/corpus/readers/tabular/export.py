"""A table of casts, of works, or of both, as drafts."""

import re
from collections.abc import Iterator
from functools import lru_cache

from corago_nlp.corpus.readers.drafts import Draft, Part, Role
from corago_nlp.corpus.readers.markup import unmarked_lines
from corago_nlp.corpus.readers.tabular.columns import WORK_FACTS, Columns, Layout
from corago_nlp.corpus.readers.tabular.roles import OF_A_MEMBER, roles_in, without_repeats
from corago_nlp.corpus.readers.tabular.works import Group, Record, facts_of, group_rows, settle_work_column
from corago_nlp.corpus.readers.values import present, stated
from corago_nlp.support import limits
from corago_nlp.support.errors import InputError
from corago_nlp.support.tables.grid import Row, Table, column_key
from corago_nlp.support.tables.writing import unguard
from corago_nlp.support.text import shown

_SPREADSHEET_ERROR = re.compile(r"#(N/[AD]|(REF|RIF|VALUE|VALORE|DIV/0|NUM|NULL)!|(NAME|NOME)\?)")
_ROUNDED_ID = re.compile(r"\d([.,]\d+)?E\+\d\d")
_DITTO = frozenset(('"', "''", "”", "»", "〃", "idem", "Idem", "IDEM", "id."))
_WORK_COLUMNS = ("work_id", "work", *WORK_FACTS)
_ID_COLUMNS = ("work_id", "work", "character_id")
_CAST_COLUMNS = ("name", "line", "caption", "character_id", "position")
_OF_SEVERAL_LINES = ("name", "line", *OF_A_MEMBER)
# The columns of characters-read.csv and works-read.csv.
_OUR_CASTS = frozenset(("character_id", "position", "name", *OF_A_MEMBER))
_OUR_WORKS = frozenset(("work_id", *WORK_FACTS))


def read_export_tables(tables: list[Table], columns: Columns) -> Part:
    """The tables of one file."""
    part = Part()
    for table in tables:
        layout = columns.layout(table)
        drop_stray_rows(table, layout, columns)
        part.extend(_read(table, layout))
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
    records = list(_records(table, layout, part))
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
        else:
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
    bare = [draft for draft in part.drafts if not draft.roles and "setting" not in draft.facts]
    if bare and layout.has_cast:
        part.notices.append(
            f"{bare[0].where}: work {shown(bare[0].work_id)} has no name and no setting "
            f"({len(bare):,} such in all)"
        )
    return part


@lru_cache(maxsize=1 << 12)
def _text(cell: str, column: str) -> str:
    if column in ("work_id", "character_id"):
        return cell.replace("\n", " ")
    return ("\n" if column in _OF_SEVERAL_LINES else " ").join(unmarked_lines(cell))


def _records(table: Table, layout: Layout, part: Part) -> Iterator[Record]:
    places, names = layout.places.items(), frozenset(layout.places)
    above: dict[str, str] = {}
    is_ours = names >= _OUR_CASTS or names >= _OUR_WORKS
    for number, written in table.rows:
        row = list(map(unguard, written)) if is_ours else written
        cells = {column: text for column, place in places if (text := _text(unguard(row[place]), column))}
        if not cells:
            part.notices.append(f"{table.at(number)}: passed over, as the columns that are read are empty")
        else:
            for column, text in list(cells.items()):
                if text in _DITTO and column in _WORK_COLUMNS and column in above:
                    cells[column] = above[column]
                elif "E+" in text and column in _ID_COLUMNS and _ROUNDED_ID.fullmatch(text):
                    raise InputError(
                        f"{table.at(number)}: {column} {text} was rounded by a spreadsheet; "
                        "export the table again with its ids as text"
                    )
                # The cell goes and the row stays, so that it keeps its place among its work's rows.
                elif text[0] == "#" and column != "position" and _SPREADSHEET_ERROR.fullmatch(text):
                    part.problems.append(f"{table.at(number)}: {column} is the error {text}; mend the cell")
                    cells[column] = "n.d."
                elif len(text) > limits.FIELD_CHARACTERS and column not in ("name", "line", "caption"):
                    part.problems.append(
                        f"{table.at(number)}: {column} is over the limit of "
                        f"{limits.FIELD_CHARACTERS:,} characters"
                    )
                    cells[column] = "n.d."
            above = cells.copy()
            settle_work_column(cells, names)
            yield number, cells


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
                f"{first}); give each work one row, or if this is a cast, use --column name=HEADER"
            )
        part.notices.append(f"{table.at(number)}: taken to be part of work {group.work_id!r}")


_TOTAL = re.compile(r"(grand )?total[ei]?( generale| complessivo)?:?", re.IGNORECASE)
_LONGEST_FOOTER = 5


def drop_stray_rows(table: Table, layout: Layout, columns: Columns) -> None:
    work = next(layout.places[column] for column in ("work_id", "work", "title") if column in layout.places)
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
