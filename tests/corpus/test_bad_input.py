"""Refusals, rows left out, limits and folders."""

import io
import json
import shutil
import zipfile

import pytest

from corago_nlp.corpus.readers import read_export
from corago_nlp.support import limits
from tests.corpus.samples import (
    CAST_ROWS,
    EXAMPLES,
    FLAT_ROWS,
    WORK_ROWS,
    WORKS,
    as_csv,
    as_workbook,
    casts_in,
)

REPEATED_ID = "work_id,character_id,name\nw,1,ADA\nw,1,UGO\n"


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "the file is empty"),
        ("\ufeff \r\n", "the file is empty"),
        ("work_id,name\n", "a header but no rows"),
        ("work_id,character_id,caption\nw,1,servo\n", "no name or setting column"),
        ("name,caption\nADA,serva\n", "no work_id or title column"),
        ("work_id,title\nw,Ada\n", "give the cast table too"),
        ("title,name,setting\nAda,,\n", "no work has a cast or a setting"),
        ("<TEI><text/></TEI>", "no cast list and no setting"),
        ("<mei><music/></mei>", "no cast list and no setting"),
        ("<a:w> a <http://erlangen-crm.org/efrbroo/F1_Work> .", "a cast or a setting"),
        ("id,name\n1,ADA\n2,UGO\n", "no work_id or title column"),
        (REPEATED_ID, "row 3: character_id '1' is repeated"),
        ("work_id,setting\nw,Roma\nw,Tebe\n", "row 3: work_id 'w' is repeated"),
        ("work_id,title,name\nw,Ada,ADA\nw,Ugo,UGO\n", "mend the title or the id"),
        ("title,position,name\nAda,1,ADA\nAda,1,UGO\n", "tell them apart"),
        ("work_id,name,name\nw,ADA,UGO\n", "two columns are headed 'name'"),
        ("work_id,subject_id,relation\nw,1,serves\n", "give the export instead"),
        ("work_id,name,caption\nw,ADA,\n\nwork_id,title,year\nw,Ada,1700\n", "row 4: a second header"),
        ("work_id,name\n1.23E+11,ADA\n1.23E+11,UGO\n", "row 2: work_id 1.23E+11 was rounded"),
        ("'work_id','name'\n'w','ADA'\n", "cells are quoted with '"),
        ("<!DOCTYPE html><table><tr><td>ADA<br></table>", "no cast under a heading"),
        ('[\n {\n  "work": "w",\n  "name" "ADA"\n }\n]', "line 4: not valid JSON"),
        (bytes(range(256)), "not a text file"),
        (b"\xd0\xcf\x11\xe0", "an old .xls file"),
        (as_workbook(FLAT_ROWS)[:-200], "damaged"),
        ('{"name": \n', "not valid JSON"),
        ("<TEI><text></TEI>", "line 1: not well-formed XML"),
        ("@prefix a: <a:> . a:b a:c", "not valid Turtle"),
    ],
    ids=lambda value: value[:30] if isinstance(value, str) else "bytes",
)
def test_refusal_names_file_and_cause(content, cause, save, refusal):
    message = refusal(path := save(content))
    assert message.startswith(str(path)) and cause in message


def test_bad_rows_are_listed_by_number(read):
    export = read('work_id,name,caption\n,IDA,\nw,ADA,\n\nw,,serva\nw,EVA,figlia, di Ugo\nw,"LIA,\nw,UGO,\n')
    assert casts_in(export) == {"w": ["ADA", "UGO"]}
    causes = dict(problem.partition(", row ")[2].split(";")[0].split(": ") for problem in export.problems)
    assert causes == {
        "2": "names no work",
        "5": "no name",
        "6": "4 cells under 3 columns",
        "7": "a quotation mark is not closed",
    }


def test_bad_json_lines_are_listed_by_number(read):
    export = read('{"work": "w", "name": "ADA"}\n{"work": \n3\n{"work": "w", "name": "UGO"}\n')
    assert casts_in(export) == {"w": ["ADA", "UGO"]}
    assert ["line 2: not valid JSON" in export.problems[0], "line 3" in export.problems[1]] == [True, True]


def test_limits_of_a_line_and_a_cast(read):
    rows = [["full", f"N{number}", ""] for number in range(limits.CAST_SIZE)]
    rows += [["over", f"N{number}", ""] for number in range(limits.CAST_SIZE + 1)]
    rows += [["long", "A", "x" * (limits.CAST_LINE_CHARACTERS - extra)] for extra in (1, 0)]
    export = read(as_csv([["work_id", "name", "caption"], *rows]))
    assert {work.work_id: len(work.cast) for work in export.works} == {"full": limits.CAST_SIZE, "long": 1}
    assert ["over the limit" in problem for problem in export.problems] == [True, True]


def test_limits_of_a_file(save, refusal):
    with (path := save("")).open("wb") as file:
        file.truncate(limits.FILE_BYTES + 1)
    assert "over the limit of 1,000 MB" in refusal(path)
    assert "1,000 columns" in refusal(save("work_id,name" + ",x" * limits.COLUMNS + "\nw,ADA\n"))


def test_large_workbook_is_refused_before_unpacking(save, refusal):
    data = io.BytesIO(as_workbook(FLAT_ROWS))
    with zipfile.ZipFile(data, "a") as archive:
        archive.writestr("xl/big.xml", "")
        archive.getinfo("xl/big.xml").file_size = limits.UNPACKED_WORKBOOK_BYTES
    assert "unpacks to over the limit" in refusal(save(data.getvalue()))


def test_folder_with_an_unreadable_file(save, tmp_path):
    save(as_csv(CAST_ROWS), "casts/all.csv")
    save(as_workbook(WORK_ROWS), "works.xlsx")
    broken = save("<TEI>", "broken.xml")
    export = read_export([tmp_path, tmp_path / "works.xlsx"])
    assert export.works == WORKS
    assert [problem.split(",")[0] for problem in export.problems] == [str(broken)]


def test_what_usually_lies_beside_an_export_passes_without_a_word(save, tmp_path):
    shutil.copytree(EXAMPLES, tmp_path, dirs_exist_ok=True)
    for name in (".DS_Store", ".git/config", "~$works.xlsx", "LICENSE", "cover.jpg", "out/graph.ttl"):
        save(b"\x01\x02", name)
    save(json.dumps({"format": 1}), "out/run.json")
    export = read_export([tmp_path])
    assert export == read_export([*EXAMPLES.glob("*.csv"), *EXAMPLES.glob("printed/*")])
    assert (len(export.works), export.notices, export.problems) == (27, [], [])


def test_what_may_have_been_meant_as_an_export_is_mentioned(save, tmp_path):
    save(as_csv(FLAT_ROWS))
    save("PERSONAGGI\n\nADA, figlia di Ugo\nUGO, re\n", "README.txt")
    for name in ("cast.odt", "cast.txt"):
        save("ADA, figlia di Ugo", name)
    export = read_export([tmp_path])
    assert (export.works, export.problems) == (WORKS, [])
    assert ["passed over" in notice for notice in export.notices] == [True, True]


def test_folder_with_no_export(save, refusal, tmp_path):
    save("Nulla", "README.md")
    assert "no export in this folder" in refusal(tmp_path)


@pytest.mark.parametrize("content", [None, "", "name\nADA\n", REPEATED_ID])
def test_status_2_before_any_model_loads(content, cli, save, tmp_path):
    path = tmp_path / "absent.csv" if content is None else save(content)
    result = cli("annotate", path, "--out", tmp_path / "out", env={"PYTHONPROFILEIMPORTTIME": "1"})
    lines = result.stderr.splitlines()
    imported = {line.rpartition("|")[2].strip() for line in lines if line.startswith("import time:")}
    (message,) = (line for line in lines if not line.startswith("import time:"))
    assert (result.returncode, message.startswith(f"error: {path}")) == (2, True)
    assert "typer" in imported and imported.isdisjoint(("torch", "stanza"))
    assert not (tmp_path / "out").exists()


def test_status_1_when_a_file_is_left_out(cli, save, tmp_path):
    save("Dramma,name,caption\nAda,ADA,figlia di Ugo\nAda,UGO,\n", "in/cast.csv")
    broken = save(b"PK\x03\x04", "in/broken.xlsx")
    result = cli("annotate", tmp_path / "in", "--column", "title=Dramma", "--out", tmp_path / "out")
    assert (result.returncode, f"left out: {broken}" in result.stderr) == (1, True)
    assert casts_in(read_export([tmp_path / "out" / "graph.ttl"])) == {"ada": ["ADA", "UGO"]}
