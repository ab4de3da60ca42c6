"""A table of text from a CSV, TSV, XLSX, ODS or XLS file, however it was saved.

table = read_table(path, has_columns("id", "decision"), expected="the columns id and decision")
for number, record in table.records(): ...
"""

import os
from pathlib import Path

from corago_nlp.support.errors import InputError
from corago_nlp.support.tables.delimited import read_delimited
from corago_nlp.support.tables.grid import HeaderTest, NoHeaderError, Table, column_key, has_columns
from corago_nlp.support.tables.workbook import is_workbook, read_workbook
from corago_nlp.support.text import decode, read_bytes

__all__ = ["NoHeaderError", "Table", "column_key", "has_columns", "read_table", "read_tables"]


def read_tables(
    path: str | os.PathLike[str],
    is_header: HeaderTest,
    *,
    expected: str = "the expected columns",
    encoding: str | None = None,
    keep_line_breaks: bool = False,
) -> list[Table]:
    """The table of a text file, or one for each sheet that has the header. Broken rows are in `problems`.

    The header is the first row whose cells pass `is_header`; `expected` words the error when none does.
    """
    data, source = read_bytes(Path(path)), str(path)
    try:
        if is_workbook(data):
            return read_workbook(data, source, is_header, keep_line_breaks)
        notices: list[str] = []
        table = read_delimited(decode(data, source, encoding, notices), source, is_header, keep_line_breaks)
    except NoHeaderError as error:
        raise NoHeaderError(source, error.candidates, expected) from None
    table.notices += notices
    return [table]


def read_table(
    path: str | os.PathLike[str],
    is_header: HeaderTest,
    *,
    expected: str = "the expected columns",
    encoding: str | None = None,
    keep_line_breaks: bool = False,
) -> Table:
    """The one table of a file, whole: a broken row, or a second sheet of such rows, is an `InputError`."""
    tables = read_tables(
        path, is_header, expected=expected, encoding=encoding, keep_line_breaks=keep_line_breaks
    )
    table, *others = [each for each in tables if each.rows] or tables[:1]
    if others:
        raise InputError(f"{others[0].source}: a second sheet with {expected}; keep the rows on one sheet")
    if table.problems:
        raise InputError(table.problems[0])
    return table
