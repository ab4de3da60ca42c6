"""The whole trip through a real spreadsheet with Italian settings."""

import shutil
import subprocess

import openpyxl
import pytest

OFFICE = shutil.which("soffice")
pytestmark = [pytest.mark.slow, pytest.mark.skipif(not OFFICE, reason="needs LibreOffice Calc")]

SETTINGS = """<?xml version="1.0"?>
<oor:items xmlns:oor="http://openoffice.org/2001/registry">
<item oor:path="/org.openoffice.Setup/L10N">
<prop oor:name="ooSetupSystemLocale" oor:op="fuse"><value>it-IT</value></prop></item>
</oor:items>"""
SEMICOLON, UTF_8, WINDOWS_1252, ITALIAN = 59, 76, 1, 1040


@pytest.fixture(scope="module")
def convert(tmp_path_factory):
    profile = tmp_path_factory.mktemp("profile")
    (profile / "user").mkdir()
    (profile / "user/registrymodifications.xcu").write_text(SETTINGS)

    def run(path, form, *options):
        folder = tmp_path_factory.mktemp("saved")
        command = [OFFICE, f"-env:UserInstallation={profile.as_uri()}", "--headless", *options]
        subprocess.run(
            [*command, "--convert-to", form, "--outdir", folder, path], check=True, capture_output=True
        )
        return next(folder.iterdir())

    return run


def decide(path, table, cells):
    """Type into the rows of the first work, by subject or place name."""
    book = openpyxl.load_workbook(path)
    header, *rows = book[table].iter_rows()
    for row in (dict(zip((cell.value for cell in header), row, strict=True)) for row in rows):
        if row["title"].value == "Oronte":
            for column, value in cells.get((row.get("subject") or row["mention"]).value, {}).items():
                row[column].value = value
    book.save(path)


@pytest.mark.parametrize("delimiter", [";", ","])
def test_sheets_opened_decided_and_saved_as_italian_csv(archive, convert, delimiter):
    archive.annotate(delimiter=delimiter)
    edits = {
        "relations": {"NICOLÒ": {"decision": "sì", "note": "perché no"}, "MOMO": {"status": "secret"}},
        "places": {"Tebe": {"decision": "OK"}},
    }
    for table, cells in edits.items():
        sheet = archive.out / f"{table}.csv"
        opened = convert(sheet, "xlsx", f"--infilter=CSV:{ord(delimiter)},34,{UTF_8},1,,{ITALIAN}")
        decide(opened, table, cells)
        shutil.copy(convert(opened, f"csv:Text - txt - csv (StarCalc):{SEMICOLON},34,{WINDOWS_1252}"), sheet)
    saved = (archive.out / "relations.csv").read_bytes()
    assert b";71;712;711;" in saved  # the ids did lose their zeros
    assert "NICOLÒ".encode("cp1252") in saved
    outcome = archive.review().outcome
    assert (outcome.summary(), outcome.problems) == ("2 accepted, 1 corrected, 1 noted", [])
    archive.annotate()
    assert archive.sheet().row("NICOLÒ")["note"] == "perché no"
    assert archive.ties() == ["MOMO serves TIRSI: corrected", "NICOLÒ child_of ORONTE: accepted"]


def test_the_workbook_saved_again(archive, convert):
    archive.annotate(xlsx=True)
    decide(archive.out / "review.xlsx", "relations", {"MOMO": {"decision": "sì"}})
    shutil.copy(convert(archive.out / "review.xlsx", "xlsx"), archive.out)
    outcome = archive.review().outcome
    assert (outcome.summary(), outcome.problems, outcome.notices) == ("1 accepted", [], [])
