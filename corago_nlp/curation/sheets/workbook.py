"""review.xlsx: the sheets with a frozen header, filters and drop-downs, laid out for printing."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import zip_longest
from pathlib import Path
from textwrap import wrap
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.page import PageMargins
from openpyxl.worksheet.properties import PageSetupProperties

from corago_nlp.curation.sheets.writing import Sheet
from corago_nlp.support.tables.writing import guard

# The columns up to `decision` fit a laptop's screen.
_WIDTHS = {
    "title": 22,
    "year": 8,
    "composer": 16,
    "caption": 46,
    "text": 46,
    "line": 46,
    "setting": 46,
    "relation": 25,
    "decision": 13,
    "note": 24,
    "warning": 30,
}
_WIDTHS |= {"review": 40, "dbpedia": 44, "evidence": 36, "reason": 44, "status": 11, "confidence": 13}
_USUAL_WIDTH = 17
_LAST_PRINTED = ("warning", "reason")  # the details and ids after it would shrink the page past reading
_LINE_POINTS, _MOST_POINTS = 15, 409  # the second is Excel's limit
_CAPITAL = 1.35  # its width, in small letters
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


@lru_cache(maxsize=1 << 12)
def _lines(value: object, width: int) -> int:
    """Rather too many than too few, since the reader's font is not known."""
    if not (width and value and isinstance(value, str)):
        return 1
    letter = 1 + (_CAPITAL - 1) * sum(map(str.isupper, value)) / len(value)
    room = int((width - 1) / letter)
    return sum(len(wrap(line, room)) if len(line) > room else 1 for line in value.split("\n"))


def _set_page(tab: Any) -> None:
    """A4 on its side, one page wide, with the header on every page."""
    tab.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
    tab.page_setup.orientation, tab.page_setup.paperSize, tab.page_setup.fitToHeight = "landscape", 9, 0
    tab.page_margins = PageMargins(left=0.4, right=0.4, top=0.5, bottom=0.6, footer=0.3)
    tab.print_title_rows, tab.print_options.gridLines = "1:1", True
    tab.oddFooter.center.text = "&A, &P / &N"


def _fill(tab: Any, sheet: Sheet, formulas: dict[str, str]) -> None:
    letters = {column: get_column_letter(place) for place, column in enumerate(sheet.columns, 1)}
    tab.freeze_panes = "A2"
    printed = next((n for n, each in enumerate(sheet.columns, 1) if each in _LAST_PRINTED), len(letters))
    wrapped = {column: _WIDTHS.get(column, _USUAL_WIDTH) for column in (*sheet.columns[:printed], "review")}
    widths = [wrapped.get(column, 0) for column in sheet.columns]
    _set_page(tab)
    header, styles = [], []
    for column, letter in letters.items():
        model = WriteOnlyCell(tab)
        model.alignment = Alignment(vertical="top", wrap_text=column in wrapped)
        model.number_format = "General" if column in _NUMBERS else "@"
        styles.append(model._style)  # type: ignore[attr-defined]
        dimension = tab.column_dimensions[letter]
        dimension.width, dimension.number_format = _WIDTHS.get(column, _USUAL_WIDTH), model.number_format
        header.append(_cell(tab, column))
        header[-1].font = Font(name="Calibri", size=11, bold=True)
        header[-1].fill = PatternFill("solid", start_color="FFE699" if column == "decision" else "E7E6E6")
    tab.append(header)
    last = 1
    for values in sheet.rows:
        cells = [_cell(tab, value) for value in values]
        for cell, style in zip(cells, styles, strict=True):
            cell._style = style  # looking a style up for each cell takes longer than writing it
        last += 1
        # LibreOffice may leave a wrapped row too low. A row of one line stays free to grow as one types.
        if (lines := max(map(_lines, values, widths))) > 1:
            tab.row_dimensions[last].height = min(lines * _LINE_POINTS, _MOST_POINTS)
        tab.append(cells)
        tab.row_dimensions.pop(last, None)
    tab.print_area = f"A1:{get_column_letter(printed)}{last}"
    tab.auto_filter.ref = f"A1:{get_column_letter(len(letters))}{last}"
    for column in formulas:
        # No error box: "sì" and "scarta" are as good as the words in the list.
        choice = DataValidation(
            type="list", formula1=formulas[column], allow_blank=True, showErrorMessage=False
        )
        choice.add(f"{letters[column]}2:{letters[column]}{last + _ROWS_TO_ADD}")
        tab.data_validations.append(choice)
