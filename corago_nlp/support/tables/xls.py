"""The sheets of an .xls workbook, as Excel wrote them until 2003."""

import io
from collections.abc import Iterator
from typing import Any

from corago_nlp.support.tables.grid import Row
from corago_nlp.support.tables.tab import Tab, padded, unmerged
from corago_nlp.support.text import as_text

_DAYS_TO_THE_YEAR_9999 = 2_956_000


def xls_tabs(data: bytes) -> list[Tab]:
    import xlrd

    book = xlrd.open_workbook(
        file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
    )

    def text(cell: Any) -> str:
        match cell.ctype:
            case xlrd.XL_CELL_NUMBER:
                style = book.format_map.get(book.xf_list[cell.xf_index].format_key)
                return padded(as_text(cell.value), style.format_str if style else "")
            case xlrd.XL_CELL_DATE if 0 <= cell.value < _DAYS_TO_THE_YEAR_9999:
                moment = xlrd.xldate_as_datetime(cell.value, book.datemode)
                return as_text(moment if cell.value >= 1 else moment.time())
            case xlrd.XL_CELL_BOOLEAN:
                return as_text(bool(cell.value))
            case xlrd.XL_CELL_ERROR:
                return str(xlrd.error_text_from_code[cell.value])
        return as_text(cell.value)

    def rows(sheet: Any) -> Iterator[Row]:
        merges = ((column, first + 1, last) for first, last, column, _ in sheet.merged_cells)
        return unmerged(enumerate((list(map(text, cells)) for cells in sheet.get_rows()), 1), merges)

    return [Tab(sheet.name, not sheet.visibility, rows(sheet)) for sheet in book.sheets()]
