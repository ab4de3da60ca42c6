"""The sheets of an .xlsx workbook."""

import io
import re
import zipfile
from collections.abc import Iterator
from typing import Any

from corago_nlp.support import limits
from corago_nlp.support.tables.grid import Row
from corago_nlp.support.tables.tab import LAST_ROW, Tab, padded, place_of, unmerged
from corago_nlp.support.text import as_text

_MERGED_DOWN = re.compile(rb'mergeCell ref="([A-Z]{1,3})(\d{1,7}):[A-Z]{1,3}(\d{1,7})"')
_UNCALCULATED = re.compile(rb"</f>(?:<v ?/>|<v></v>)?</c>")
_ESCAPED_CONTROL = re.compile(r"_x(00[01][0-9A-F])_")


def is_xlsx(archive: zipfile.ZipFile) -> bool:
    return any(name.startswith("xl/workbook") and name.endswith(".xml") for name in archive.namelist())


def xlsx_tabs(data: bytes, archive: zipfile.ZipFile, source: str, notices: list[str]) -> list[Tab]:
    from openpyxl import load_workbook
    from openpyxl.utils import column_index_from_string

    sheets: list[Any] = load_workbook(io.BytesIO(data), read_only=True, data_only=True).worksheets

    def rows_of(sheet: Any) -> Iterator[Row]:
        # Read-only sheets tell neither merged cells nor formulas that were never calculated.
        xml, rows = archive.read(sheet._worksheet_path), _rows(sheet)
        if _UNCALCULATED.search(xml):
            formulas = _rows(load_workbook(io.BytesIO(data), read_only=True)[sheet.title])
            rows = _or_formulas(rows, formulas, place_of(source, sheet.title, len(sheets)), notices)
        merges = (
            (column_index_from_string(letters.decode()) - 1, int(first), int(last))
            for letters, first, last in _MERGED_DOWN.findall(xml)
        )
        yield from unmerged(rows, merges)

    return [Tab(sheet.title, sheet.sheet_state == "visible", rows_of(sheet)) for sheet in sheets]


def _rows(sheet: Any) -> Iterator[Row]:
    sheet.reset_dimensions()  # some programs write a wrong size
    for number, cells in enumerate(sheet.iter_rows(), 1):
        if number > LAST_ROW:
            raise ValueError("more rows than a sheet can have")
        yield number, [_text(cell) for cell in cells[: limits.COLUMNS + 1]]


def _text(cell: Any) -> str:
    text = as_text(cell.value)
    if isinstance(cell.value, str):
        return _ESCAPED_CONTROL.sub(lambda code: chr(int(code[1], 16)), text)
    return padded(text, cell.number_format or "") if text.isdigit() else text


def _or_formulas(
    values: Iterator[Row], formulas: Iterator[Row], source: str, notices: list[str]
) -> Iterator[Row]:
    is_told = False
    for (number, cells), (_, written) in zip(values, formulas, strict=True):
        # A formula with "" in it has most likely been calculated, to empty text.
        filled = [cell or ("" if '""' in text else text) for cell, text in zip(cells, written, strict=True)]
        if filled != cells and not is_told:
            is_told = True
            notices.append(
                f"{source}, row {number}: formulas with no saved value are read as text; "
                "open the workbook and save it to get their values"
            )
        yield number, filled
