"""The sheets of an .ods workbook. Read as XML: calamine drops its merged cells and leading zeros."""

import zipfile
from typing import Any

from corago_nlp.support import limits
from corago_nlp.support.errors import InputError
from corago_nlp.support.tables.grid import Row
from corago_nlp.support.tables.tab import LAST_ROW, Merge, Tab, check_size, unmerged
from corago_nlp.support.text import as_text

_OFFICE, _STYLE, _TABLE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("office", "style", "table", "text")
)
_SPACES = {f"{_TEXT}s": " ", f"{_TEXT}tab": "\t", f"{_TEXT}line-break": "\n"}
_BYTES_IN_A_CELL = 10  # a repeated cell counts as if it were written out


def is_ods(archive: zipfile.ZipFile) -> bool:
    if "mimetype" not in archive.namelist():
        return False
    with archive.open("mimetype") as part:
        return b"opendocument.spreadsheet" in part.read(100)


def ods_tabs(archive: zipfile.ZipFile, source: str) -> list[Tab]:
    from lxml import etree

    if b"encryption-data" in archive.read("META-INF/manifest.xml"):
        raise InputError(f"{source}: the workbook has a password; save it without one")
    tabs, hidden, number, size = [], set(), 1, 0
    rows: list[Row] = []
    merges: list[Merge] = []
    tags = (f"{_STYLE}table-properties", f"{_TABLE}table-row", f"{_TABLE}table")
    for _, element in etree.iterparse(archive.open("content.xml"), tag=tags, resolve_entities=False):
        if element.tag == f"{_TABLE}table-row":
            repeats = _count(element, "number-rows-repeated")
            if cells := _cells(element, number, merges):
                size += repeats * sum(len(each) + _BYTES_IN_A_CELL for each in cells)
                check_size(size, source)
                if number + repeats - 1 > LAST_ROW:
                    raise ValueError("more rows than a sheet can have")
                rows += ((number + each, cells.copy()) for each in range(repeats))
            number += repeats
        elif element.tag == f"{_TABLE}table":
            is_visible = element.get(f"{_TABLE}style-name") not in hidden
            tabs.append(Tab(element.get(f"{_TABLE}name", ""), is_visible, unmerged(rows, merges)))
            rows, merges, number = [], [], 1
        elif element.get(f"{_TABLE}display") == "false":
            hidden.add(element.getparent().get(f"{_STYLE}name"))
        element.clear()
    return tabs


def _count(element: Any, attribute: str) -> int:
    return max(1, int(element.get(_TABLE + attribute, 1)))


def _cells(row: Any, number: int, merges: list[Merge]) -> list[str]:
    """Up to the last that is filled. Those merged downwards are added to `merges`."""
    cells: list[str] = []
    place = 0
    for cell in row.iterchildren(f"{_TABLE}table-cell", f"{_TABLE}covered-table-cell"):
        end = min(place + _count(cell, "number-columns-repeated"), limits.COLUMNS + 1)
        if cell.tag == f"{_TABLE}table-cell" and (text := _value(cell)):
            cells += [""] * (place - len(cells)) + [text] * (end - place)
            if (span := _count(cell, "number-rows-spanned")) > 1:
                merges.append((place, number, number + span - 1))
        place = end
    return cells


def _value(cell: Any) -> str:
    shown = "\n".join(map(_text, cell.iterchildren(f"{_TEXT}p")))  # a comment lies deeper
    match cell.get(f"{_OFFICE}value-type"):
        case "float" | "percentage" | "currency":
            number = as_text(float(cell.get(f"{_OFFICE}value")))
            return shown if shown.lstrip("0") == number else number
        case "date":
            return str(cell.get(f"{_OFFICE}date-value")).removesuffix("T00:00:00").replace("T", " ")
        case "boolean":
            return as_text(cell.get(f"{_OFFICE}boolean-value") == "true")
    return shown


def _text(element: Any) -> str:
    if element.tag in _SPACES:
        return _SPACES[element.tag] * min(int(element.get(f"{_TEXT}c", 1)), limits.FIELD_CHARACTERS)
    return (element.text or "") + "".join(_text(each) + (each.tail or "") for each in element)
