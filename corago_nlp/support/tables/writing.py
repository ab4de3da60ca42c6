"""CSV as we write it for spreadsheets, and read it back."""

import csv
import re
from collections.abc import Iterable, Sequence
from dataclasses import fields
from pathlib import Path
from typing import Any

# Quotes already in front count too, so that guarding can always be undone.
_FORMULA = re.compile(r"'*[=+\-@\t\r]")


def guard(text: str) -> str:
    """Keep a spreadsheet from running `text` as a formula."""
    return f"'{text}" if _FORMULA.match(text) else text


def unguard(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell


def columns_of(row_type: type[Any]) -> list[str]:
    return [column.name for column in fields(row_type)]


def _cell(value: object, delimiter: str) -> str:
    if isinstance(value, str):
        return guard(value)
    if value is None:
        return ""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float) and delimiter == ";":
        # Where lists take semicolons, 45.434 with a point is read as forty-five thousand.
        return str(value).replace(".", ",")
    return str(value)


def write_sheet(
    path: Path, columns: Sequence[str], rows: Iterable[Sequence[object]], delimiter: str = ","
) -> None:
    """Write straight to `path`: callers pass a scratch path (see `files.replacing`)."""
    with path.open("w", encoding="utf-8-sig", newline="") as file:
        writer = csv.writer(file, delimiter=delimiter)
        writer.writerow(columns)
        writer.writerows([_cell(value, delimiter) for value in row] for row in rows)
