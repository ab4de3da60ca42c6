"""review.xlsx: the sheets with a frozen header, filters and drop-downs."""

from collections.abc import Sequence
from itertools import zip_longest
from pathlib import Path
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation

from corago_nlp.curation.sheets.writing import Sheet
from corago_nlp.support.tables.writing import guard

# The columns up to `decision` fit a laptop's screen.
_WIDTHS = {
    "title": 22,
    "caption": 46,
    "text": 46,
    "line": 46,
    "setting": 46,
    "relation": 22,
    "decision": 13,
    "note": 24,
    "warning": 30,
}
_WIDTHS |= {"review": 40, "dbpedia": 44, "evidence": 36, "reason": 44, "status": 11, "confidence": 13}
_WRAPPED = ("title", "caption", "text", "line", "setting", "note", "warning", "review")
_NUMBERS = ("confidence", "lat", "lon", "start", "end")
_ROWS_TO_ADD = 1000


def write_workbook(path: Path, sheets: Sequence[Sheet]) -> None:
    book = Workbook(write_only=True)
    # A list within a formula may not pass 255 characters, so the choices have a tab of their own.
    lists = list(dict.fromkeys(tuple(each) for sheet in sheets for each in sheet.choices.values()))
    ranges = {
        each: "lists!${0}$1:${0}${1}".format(get_column_letter(place), len(each))
        for place, each in enumerate(lists, 1)
    }
    for sheet in sheets:
        formulas = {column: ranges[tuple(each)] for column, each in sheet.choices.items()}
        _fill(book.create_sheet(sheet.name), sheet, formulas)
    tab = book.create_sheet("lists")
    tab.sheet_state = "hidden"
    for values in zip_longest(*lists):
        tab.append([_cell(tab, value) for value in values])
    book.save(path)


def _cell(tab: Any, value: object) -> Any:
    value = str(value).lower() if isinstance(value, bool) else value
    if not isinstance(value, str):
        return WriteOnlyCell(tab, value)  # type: ignore[arg-type]
    text = ILLEGAL_CHARACTERS_RE.sub(" ", guard(value) if value.startswith("'") else value)
    cell = WriteOnlyCell(tab, text or None)
    cell.data_type = "s"  # or a leading = makes a formula
    return cell


def _fill(tab: Any, sheet: Sheet, formulas: dict[str, str]) -> None:
    letters = {column: get_column_letter(place) for place, column in enumerate(sheet.columns, 1)}
    tab.freeze_panes = "A2"
    header, styles = [], []
    for column, letter in letters.items():
        model = WriteOnlyCell(tab)
        model.alignment = Alignment(vertical="top", wrap_text=column in _WRAPPED)
        model.number_format = "General" if column in _NUMBERS else "@"
        styles.append(model._style)  # type: ignore[attr-defined]
        dimension = tab.column_dimensions[letter]
        dimension.width, dimension.number_format = _WIDTHS.get(column, 17), model.number_format
        header.append(_cell(tab, column))
        header[-1].font = Font(bold=True)
        header[-1].fill = PatternFill("solid", start_color="FFE699" if column == "decision" else "E7E6E6")
    tab.append(header)
    last = 1
    for values in sheet.rows:
        cells = [_cell(tab, value) for value in values]
        for cell, style in zip(cells, styles, strict=True):
            cell._style = style  # looking a style up for each cell takes longer than writing it
        tab.append(cells)
        last += 1
    tab.auto_filter.ref = f"A1:{get_column_letter(len(letters))}{last}"
    for column in formulas:
        # No error box: "sì" and "scarta" are as good as the words in the list.
        choice = DataValidation(
            type="list", formula1=formulas[column], allow_blank=True, showErrorMessage=False
        )
        choice.add(f"{letters[column]}2:{letters[column]}{last + _ROWS_TO_ADD}")
        tab.data_validations.append(choice)
