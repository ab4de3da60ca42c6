"""review.xlsx: the sheets with a frozen header, filters and drop-downs."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation

from corago_nlp.corpus.findings import STATUSES
from corago_nlp.corpus.sheets import guard
from corago_nlp.curation.cells import ACCEPT, REJECT
from corago_nlp.curation.layout import Grid

# The columns up to `decision` fit a laptop's screen.
_WIDTHS = {"title": 22, "caption": 46, "text": 46, "relation": 22, "decision": 13, "note": 24, "warning": 30}
_WIDTHS |= {"review": 40, "dbpedia": 44, "evidence": 36, "reason": 44, "status": 11, "confidence": 13}
_WRAPPED = ("title", "caption", "text", "note", "warning", "review")
_NUMBERS = ("confidence", "lat", "lon")
_ROWS_TO_ADD = 1000


def write_workbook(path: Path, grids: Sequence[Grid], relations: Sequence[str]) -> None:
    book = Workbook(write_only=True)
    choices = {"decision": (ACCEPT, REJECT), "status": STATUSES}
    formulas = {column: f'"{",".join(words)}"' for column, words in choices.items()}
    # A list within a formula may not pass 255 characters, so the relations have a sheet of their own.
    formulas["relation"] = f"lists!$A$1:$A${len(relations)}"
    for grid in grids:
        _fill(book.create_sheet(grid.name), grid, formulas)
    lists = book.create_sheet("lists")
    lists.sheet_state = "hidden"
    for relation in relations:
        lists.append([_cell(lists, relation)])
    book.save(path)


def _cell(sheet: Any, value: object) -> Any:
    if not isinstance(value, str):
        return WriteOnlyCell(sheet, value)  # type: ignore[arg-type]
    text = ILLEGAL_CHARACTERS_RE.sub(" ", guard(value) if value.startswith("'") else value)
    cell = WriteOnlyCell(sheet, text or None)
    cell.data_type = "s"  # or a leading = makes a formula
    return cell


def _fill(sheet: Any, grid: Grid, formulas: dict[str, str]) -> None:
    letters = {column: get_column_letter(place) for place, column in enumerate(grid.columns, 1)}
    sheet.freeze_panes = "A2"
    header, styles = [], []
    for column, letter in letters.items():
        model = WriteOnlyCell(sheet)
        model.alignment = Alignment(vertical="top", wrap_text=column in _WRAPPED)
        model.number_format = "General" if column in _NUMBERS else "@"
        styles.append(model._style)  # type: ignore[attr-defined]
        dimension = sheet.column_dimensions[letter]
        dimension.width, dimension.number_format = _WIDTHS.get(column, 17), model.number_format
        header.append(_cell(sheet, column))
        header[-1].font = Font(bold=True)
        header[-1].fill = PatternFill("solid", start_color="FFE699" if column == "decision" else "E7E6E6")
    sheet.append(header)
    last = 1
    for values in grid.rows:
        cells = [_cell(sheet, value) for value in values]
        for cell, style in zip(cells, styles, strict=True):
            cell._style = style  # looking a style up for each cell takes longer than writing it
        sheet.append(cells)
        last += 1
    sheet.auto_filter.ref = f"A1:{get_column_letter(len(letters))}{last}"
    for column in (each for each in formulas if each in letters):
        # No error box: "sì" and "scarta" are as good as the words in the list.
        choice = DataValidation(
            type="list", formula1=formulas[column], allow_blank=True, showErrorMessage=False
        )
        choice.add(f"{letters[column]}2:{letters[column]}{last + _ROWS_TO_ADD}")
        sheet.data_validations.append(choice)
