"""A table gives the same works however it was saved."""

import json
import unicodedata
from datetime import datetime

import pandas
import pytest

from corago_nlp.corpus.readers import read_export
from corago_nlp.support.errors import InputError
from corago_nlp.support.tables import has_columns, read_table
from tests.corpus.samples import (
    CAST_ROWS,
    FLAT_ROWS,
    WORK_ROWS,
    WORKS,
    as_csv,
    as_json_lines,
    as_workbook,
    lines_in,
)

SAVES = {
    "clean": as_csv,
    "byte-order mark": lambda rows: as_csv(rows).encode("utf-8-sig"),
    "UTF-16 with tabs": lambda rows: as_csv(rows, delimiter="\t", lineterminator="\r\n").encode("utf-16"),
    "UTF-16 with no mark": lambda rows: as_csv(rows).encode("utf-16-be"),
    "Windows-1252 with semicolons": lambda rows: as_csv(rows, delimiter=";").encode("cp1252"),
    "bars": lambda rows: as_csv(rows, delimiter="|"),
    "declared delimiter": lambda rows: "sep=;\n" + as_csv(rows, delimiter=";"),
    "carriage returns": lambda rows: as_csv(rows, lineterminator="\r"),
    "all quoted": lambda rows: as_csv(rows, quoting=1),
    "title above": lambda rows: as_csv([["Archivio; opere, personaggi"], [], *rows]),
    "empty rows": lambda rows: as_csv([each for row in rows for each in (row, [], [""] * len(row))]),
    "empty columns": lambda rows: as_csv([["", *row, "", ""] for row in rows]),
    "padded cells": lambda rows: as_csv([[f" {cell}\xa0" for cell in row] for row in rows]),
    "decomposed accents": lambda rows: unicodedata.normalize("NFD", as_csv(rows)),
    "n.d.": lambda rows: as_csv([[cell or "n.d." for cell in row] for row in rows]),
    "[non indicato]": lambda rows: as_csv([[cell or "[non indicato]" for cell in row] for row in rows]),
    "header repeated": lambda rows: as_csv([*rows[:2], rows[0], *rows[2:]]),
    "header repeated in capitals": lambda rows: as_csv([*rows[:2], map(str.upper, rows[0]), *rows[2:]]),
    "notes below": lambda rows: as_csv([*rows, [], ["Fonte: un archivio"], ["Stampato il 3 maggio"]]),
    "totals below": lambda rows: as_csv([*rows, ["Totale", "5"]]),
    "backslashes before quotes": lambda rows: as_csv(rows, quoting=1, doublequote=False, escapechar="\\"),
    "Markdown": lambda rows: "".join(f"| {' | '.join(row)} |\n" for row in [rows[0], ["---"] * 4, *rows[1:]]),
    "indented JSON objects": lambda rows: as_json_lines(rows).replace("{", "{\n  ").replace("}", "\n}"),
    "rows reversed": lambda rows: as_csv([rows[0], *rows[:0:-1]]),
    "columns reversed": lambda rows: as_csv([row[::-1] for row in rows]),
    "headers in capitals": lambda rows: as_csv([[h.upper().replace("_", " ") for h in rows[0]], *rows[1:]]),
    "JSON Lines": as_json_lines,
    "JSON array": lambda rows: json.dumps(list(map(json.loads, as_json_lines(rows).splitlines())), indent=2),
    "workbook": as_workbook,
    "workbook with a title": lambda rows: as_workbook([["Archivio"], [], *rows]),
}


@pytest.mark.parametrize("way", SAVES)
def test_flat_or_two_tables_under_any_name(way, save):
    flat, cast, works = (
        save(SAVES[way](rows), name)
        for rows, name in ((FLAT_ROWS, "a"), (CAST_ROWS, "b.txt"), (WORK_ROWS, "c"))
    )
    for sources in ([flat], [cast, works], [works, cast]):
        export = read_export(sources)
        assert (export.works, export.problems) == (WORKS, [])


@pytest.mark.parametrize("write", [as_csv, as_workbook, as_json_lines])
def test_work_named_on_its_first_row_only(write, read):
    rows = [row if row[5] in ("position", "1") else [""] * 4 + row[4:] for row in FLAT_ROWS]
    export = read(write(rows))
    assert (export.works, export.problems, export.notices) == (WORKS, [], [])


def test_sheets_of_one_workbook(read):
    def hide_last(book):
        book.worksheets[-1].sheet_state = "hidden"

    export = read(as_workbook([["Appunti"]], CAST_ROWS, WORK_ROWS, CAST_ROWS, edit=hide_last))
    assert export.works == WORKS
    assert ["Foglio1" in export.notices[0], "hidden" in export.notices[1]] == [True, True]


def test_cells_are_read_as_the_workbook_shows_them(read):
    def edit(book):
        book.active["A2"].number_format = "0000000000"
        book.active.merge_cells("A2:A3")
        book.active.merge_cells("D2:D3")

    rows = [["work_id", "year", "name", "caption"], [7, 1733.0, "ADA", "figlie di Ugo"], [None, None, "IDA"]]
    export = read(as_workbook(rows, edit=edit))
    assert [(work.work_id, work.year) for work in export.works] == [("0000000007", "1733")]
    assert lines_in(export) == [("ADA", "figlie di Ugo"), ("IDA", "figlie di Ugo")]
    dated = read(as_workbook([["title", "date", "name"], ["Ezio", datetime(1928, 12, 26), "EZIO"]]))
    assert dated.works[0].year == "1928-12-26"


def test_ids_that_lost_their_zeros_in_one_table_still_join(save):
    works = [WORK_ROWS[0], *([int(row[0]), *row[1:]] for row in WORK_ROWS[1:])]
    export = read_export([save(as_csv(CAST_ROWS)), save(as_workbook(works), "works.xlsx")])
    assert export.works == WORKS
    assert "is taken to be" in export.notices[0]


def test_cast_nested_in_json(read):
    cast = ["ADA, figlia di Ugo", {"name": "UGO", "caption": None}]
    export = read(json.dumps({"id": "w1", "titolo": "Ada", "anno": 1800, "personaggi": cast}))
    assert (export.works[0].work_id, export.works[0].year) == ("w1", "1800")
    assert lines_in(export) == [("ADA", "figlia di Ugo"), ("UGO", "")]


def test_description_of_a_nested_work_is_no_caption(read):
    work = {"name": "Ada", "description": "figlia del suo tempo", "cast": [{"name": "ADA"}]}
    export = read(json.dumps({"works": [work]}, indent=1))
    assert (export.works[0].title, lines_in(export)) == ("Ada", [("ADA", "")])


def test_data_frames(save):
    cast = pandas.DataFrame(CAST_ROWS[1:], columns=CAST_ROWS[0]).replace("", None).astype({"position": float})
    works = pandas.DataFrame(WORK_ROWS[1:], columns=WORK_ROWS[0]).astype({"year": "Int64"})
    assert read_export([cast, works.set_index("work_id")]).works == WORKS
    assert read_export([save(as_csv(WORK_ROWS)), cast]).works == WORKS


def test_another_code_page_is_not_guessed(save, refusal):
    path = save(as_csv(FLAT_ROWS).encode("mac-roman"))
    assert "--encoding mac-roman" in refusal(path)
    assert read_export([path], encoding="mac-roman").works == WORKS


def test_line_break_in_a_cell_is_a_space(read):
    export = read('work_id,name,caption\nw,ADA,"figlia\r\ndi Ugo"\nw,UGO,"Il Moro" servo\n')
    assert lines_in(export) == [("ADA", "figlia di Ugo"), ("UGO", '"Il Moro" servo')]


def test_any_other_table(save):
    wanted = has_columns("id", "note")
    table = read_table(
        save('Titolo\n\nID;Note\n007;"a\nb"\n'.encode("utf-16")), wanted, keep_line_breaks=True
    )
    assert (list(table.records()), table.delimiter) == ([(4, {"id": "007", "note": "a\nb"})], ";")
    with pytest.raises(InputError, match="row 2: 3 cells under 2 columns"):
        read_table(save("id,note\n1,a,b\n"), wanted)
    with pytest.raises(InputError, match="no header row with id and note"):
        read_table(save("id,nota\n1,a\n"), wanted, expected="id and note")
