"""The tables of a workbook: .xlsx, .ods or .xls."""

import io
import warnings
import zipfile
from itertools import tee

from corago_nlp.support.errors import InputError
from corago_nlp.support.tables.grid import HeaderTest, NoHeaderError, Table, fill, find_header
from corago_nlp.support.tables.ods import is_ods, ods_tabs
from corago_nlp.support.tables.tab import Tab, check_size, place_of
from corago_nlp.support.tables.xls import xls_tabs
from corago_nlp.support.tables.xlsx import is_xlsx, xlsx_tabs

_ZIP, _OLD_OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _OLD_OFFICE))


def read_workbook(
    data: bytes, source: str, is_header: HeaderTest, keep_line_breaks: bool = False
) -> list[Table]:
    """A table for each visible sheet that has the header."""
    notices: list[str] = []
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # openpyxl warns of styles and extensions that it drops
            return _tables(_tabs(data, source, notices), source, is_header, keep_line_breaks, notices)
    except InputError:
        raise
    except Exception as error:  # a damaged part surfaces as almost any error of zlib, XML or a library
        is_old = data.startswith(_OLD_OFFICE)  # as is an .xlsx with a password
        cause = (
            "an old .xls file that is damaged, or a file with a password"
            if is_old
            else "the workbook is damaged"
        )
        raise InputError(f"{source}: {cause}; open it and save it again as .xlsx") from error


def _tabs(data: bytes, source: str, notices: list[str]) -> list[Tab]:
    if data.startswith(_OLD_OFFICE):
        check_size(len(data), source)
        return xls_tabs(data)
    archive = zipfile.ZipFile(io.BytesIO(data))
    if not (is_xlsx(archive) or is_ods(archive)):
        raise InputError(f"{source}: not an .xlsx or .ods workbook; save it as one, or unpack it if a zip")
    check_size(sum(part.file_size for part in archive.infolist()), source)
    for name in archive.namelist() if is_xlsx(archive) else {"content.xml"} & set(archive.namelist()):
        with archive.open(name) as part:
            if name.endswith(".xml") and b"<!DOCTYPE" in part.read(4096):
                raise InputError(f"{source}: {name!r} declares XML entities; save the workbook again")
    return xlsx_tabs(data, archive, source, notices) if is_xlsx(archive) else ods_tabs(archive, source)


def _tables(
    tabs: list[Tab], source: str, is_header: HeaderTest, keep_line_breaks: bool, notices: list[str]
) -> list[Table]:
    tables, candidates = [], []
    for tab in tabs:
        name = place_of(source, tab.title, len(tabs))
        if not tab.is_visible:
            notices.append(f"{name}: passed over, as it is hidden")
            continue
        top, rows = tee(tab.rows)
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
