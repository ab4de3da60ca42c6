"""Rows of a table that hold no data: totals, notes below it, and further headers."""

import re

from corago_nlp.corpus.readers.tabular.columns import Columns, Layout
from corago_nlp.support.errors import InputError
from corago_nlp.support.tables.grid import Row, Table, column_key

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
