"""Excel workbooks."""

import io
import re
import warnings
import zipfile
from collections import defaultdict
from collections.abc import Iterator
from itertools import tee
from typing import Any

from corago_nlp.support import limits
from corago_nlp.support.errors import InputError
from corago_nlp.support.tables.grid import HeaderTest, NoHeaderError, Row, Table, fill, find_header
from corago_nlp.support.text import as_text

_ZIP, _OLD_OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_LAST_ROW = 1_048_576
_MERGED_DOWN = re.compile(rb'mergeCell ref="([A-Z]{1,3})(\d{1,7}):[A-Z]{1,3}(\d{1,7})"')
_UNCALCULATED = re.compile(rb"</f>(?:<v ?/>|<v></v>)?</c>")
_ESCAPED_CONTROL = re.compile(r"_x(00[01][0-9A-F])_")
_PADDED = re.compile(r"0{2,30}")


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _OLD_OFFICE))


def read_workbook(
    data: bytes, source: str, is_header: HeaderTest, keep_line_breaks: bool = False
) -> list[Table]:
    """A table for each visible sheet that has the header."""
    if data.startswith(_OLD_OFFICE):
        raise InputError(f"{source}: an old .xls file, or one with a password; save it as .xlsx or CSV")
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive, warnings.catch_warnings():
            warnings.simplefilter("ignore")  # openpyxl warns of styles and extensions that it drops
            _check(archive, source)
            return _tables(data, archive, source, is_header, keep_line_breaks)
    except InputError:
        raise
    except Exception as error:  # a damaged part surfaces as almost any error of zlib, XML or openpyxl
        raise InputError(f"{source}: the workbook is damaged; open it and save it again as .xlsx") from error


def _check(archive: zipfile.ZipFile, source: str) -> None:
    if not any(name.startswith("xl/workbook") and name.endswith(".xml") for name in archive.namelist()):
        raise InputError(f"{source}: not an .xlsx workbook; save it as .xlsx or CSV, or unpack it if a zip")
    if sum(part.file_size for part in archive.infolist()) > limits.UNPACKED_WORKBOOK_BYTES:
        raise InputError(
            f"{source}: unpacks to over the limit of "
            f"{limits.UNPACKED_WORKBOOK_BYTES // limits.MEGABYTE} MB; save its sheets as CSV"
        )
    for name in archive.namelist():
        with archive.open(name) as part:
            if name.endswith(".xml") and b"<!DOCTYPE" in part.read(4096):
                raise InputError(f"{source}: {name!r} declares XML entities; save the workbook again")


def _tables(
    data: bytes, archive: zipfile.ZipFile, source: str, is_header: HeaderTest, keep_line_breaks: bool
) -> list[Table]:
    from openpyxl import load_workbook

    sheets: list[Any] = load_workbook(io.BytesIO(data), read_only=True, data_only=True).worksheets
    tables, candidates, notices = [], [], []
    for sheet in sheets:
        name = f"{source}, sheet {sheet.title!r}" if len(sheets) > 1 else source
        if sheet.sheet_state != "visible":
            notices.append(f"{name}: passed over, as it is hidden")
            continue
        # Read-only sheets tell neither merged cells nor formulas that were never calculated.
        xml = archive.read(sheet._worksheet_path)
        rows = _rows(sheet)
        if _UNCALCULATED.search(xml):
            formulas = _rows(load_workbook(io.BytesIO(data), read_only=True)[sheet.title])
            rows = _or_formulas(rows, formulas, name, notices)
        top, rows = tee(_unmerged(rows, xml))
        try:
            header_number, header = find_header(name, top, is_header)
        except NoHeaderError as error:
            candidates += error.candidates
            if error.candidates:
                notices.append(f"{name}: passed over, as it lacks the columns")
        else:
            del top  # or it would hold on to every row
            below = (row for row in rows if row[0] > header_number)
            tables.append(fill(Table(name, header), below, keep_line_breaks))
    if not tables:
        raise NoHeaderError(source, candidates)
    tables[0].notices += notices
    return tables


def _rows(sheet: Any) -> Iterator[Row]:
    sheet.reset_dimensions()  # some programs write a wrong size
    for number, cells in enumerate(sheet.iter_rows(), 1):
        if number > _LAST_ROW:
            raise ValueError("more rows than a sheet can have")
        yield number, [_text(cell) for cell in cells[: limits.COLUMNS + 1]]


def _text(cell: Any) -> str:
    text = as_text(cell.value)
    if isinstance(cell.value, str):
        return _ESCAPED_CONTROL.sub(lambda code: chr(int(code[1], 16)), text)
    # An id such as 0000050806 may be a number shown with leading zeros.
    if text.isdigit() and _PADDED.fullmatch(cell.number_format or ""):
        return text.zfill(len(cell.number_format))
    return text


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


def _unmerged(rows: Iterator[Row], xml: bytes) -> Iterator[Row]:
    """Repeat a cell merged downwards on each of its rows."""
    from openpyxl.utils import column_index_from_string

    starts = defaultdict(list)
    for letters, first, last in _MERGED_DOWN.findall(xml):
        starts[int(first)].append((column_index_from_string(letters.decode()) - 1, int(last)))
    running: dict[int, tuple[int, str]] = {}
    for number, cells in rows:
        if any(cells):
            running = {column: merge for column, merge in running.items() if merge[0] >= number}
            for column, (_, text) in running.items():
                cells += [""] * (column + 1 - len(cells))
                cells[column] = cells[column] or text
            running |= {
                column: (last, cells[column])
                for column, last in starts.get(number, ())
                if column < len(cells)
            }
        yield number, cells
