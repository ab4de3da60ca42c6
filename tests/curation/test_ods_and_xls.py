"""Workbooks as LibreOffice saves them in its own format, and in Excel's old one."""

import zipfile
from datetime import datetime

import pytest
from openpyxl.comments import Comment

from corago_nlp.corpus.readers import read_export
from corago_nlp.support import limits
from corago_nlp.support.errors import InputError
from corago_nlp.support.tables import has_columns, read_table
from tests.corpus.samples import FLAT_ROWS, WORKS, as_workbook
from tests.curation.test_libreoffice import convert, pytestmark  # noqa: F401

# ruff: noqa: F811
either_format = pytest.mark.parametrize("form", ["ods", "xls"])


def read(path):
    return read_table(path, has_columns("id"), keep_line_breaks=True)


@either_format
def test_cells_are_read_as_in_xlsx(tmp_path, convert, form, monkeypatch):
    def edit(book):
        tab = book["Foglio1"]
        tab.merge_cells("B4:B5")
        tab["A4"].number_format, tab["C5"].number_format = "0000000000", "0.0"
        tab["C4"].comment = Comment("no part of the cell", "Anna")
        book["Foglio2"].sheet_state = "hidden"

    rows = [["Elenco"], [], ["id", "title", "a", "b"], [50806, "Niccolò", "a   b\nc", datetime(1933, 5, 4)]]
    rows += [["007", None, 45.4375, -48], [], [], *[["x", "x", None, "x"]] * 2]
    (path := tmp_path / "book.xlsx").write_bytes(as_workbook(rows, [["id"], ["hidden"]], edit=edit))
    table = read(saved := convert(path, form))
    assert table.rows == read(path).rows
    assert table.rows[0] == (4, ["0000050806", "Niccolò", "a   b\nc", "1933-05-04"])
    assert table.notices == [f"{saved}, sheet 'Foglio2': passed over, as it is hidden"]
    path.write_bytes(saved.read_bytes()[:1500])
    with pytest.raises(InputError, match="damaged"):
        read(path)
    monkeypatch.setattr(limits, "UNPACKED_WORKBOOK_BYTES", 1000)
    with pytest.raises(InputError, match="over the limit"):
        read(saved)


@either_format
def test_an_export(tmp_path, convert, form):
    (path := tmp_path / "export.xlsx").write_bytes(as_workbook(FLAT_ROWS))
    assert sorted(read_export([convert(path, form)]).works, key=WORKS.index) == WORKS


@either_format
def test_a_sheet_comes_back(archive, convert, cli, form):
    copy = archive.sheet().edit("NICOLÒ", decision="sì").edit("MOMO", relation="amico di")
    saved = convert(copy.save(archive.folder / "relations.csv"), form, "--infilter=CSV:44,34,76,1,,1040")
    result = cli("review", archive.out, saved, "--curator", "X")
    assert (result.returncode, result.stderr) == (0, "")
    assert archive.ties() == ["MOMO friend_of TIRSI: corrected", "NICOLÒ child_of ORONTE: accepted"]


@pytest.mark.parametrize(
    ("manifest", "doctype", "repeats", "cause"),
    [
        ("<encryption-data/>", "", 1, "password"),
        ("", "<!DOCTYPE a>", 1, "entities"),
        ("", "", 10**6, "limit"),
    ],
)
def test_an_ods_is_refused_with_its_cause(tmp_path, manifest, doctype, repeats, cause):
    space = "urn:oasis:names:tc:opendocument:xmlns"
    with zipfile.ZipFile(path := tmp_path / "book.ods", "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", manifest)
        archive.writestr(
            "content.xml",
            f'{doctype}<t:table xmlns:t="{space}:table:1.0" xmlns:x="{space}:text:1.0">'
            f'<t:table-row t:number-rows-repeated="{repeats}"><t:table-cell t:number-columns-repeated="900">'
            "<x:p>id</x:p></t:table-cell></t:table-row></t:table>",
        )
    with pytest.raises(InputError, match=cause):
        read(path)
