"""One small export, and ways to write it."""

import csv
import io
import json
from pathlib import Path

from openpyxl import Workbook

from corago_nlp.corpus.model import Character, Work

EXAMPLES = Path(__file__).parents[2] / "examples"

WORKS = [
    Work(
        "0000000007",
        "L'eredità",
        "1733",
        "La scena è in Forlì, presso la città.",
        (
            Character("0000050806", 1, "NICCOLÒ", "podestà; padre di"),
            Character("0000050807", 2, "DIRCEA", 'detta "la Bella", amante d’Olinto'),
            Character("0000050808", 3, "OLINTO"),
        ),
    ),
    Work(
        "0000000012",
        "Il mercato",
        "1760",
        "",
        (Character("0000050901", 1, "NA", "serva di Nan"), Character("0000050902", 2, "Nan", "mercante")),
    ),
]
WORK_ROWS = [["work_id", "title", "year", "setting"]] + [
    [work.work_id, work.title, work.year, work.setting] for work in WORKS
]
CAST_ROWS = [["work_id", "character_id", "position", "name", "caption"]] + [
    [work.work_id, each.character_id, str(each.position), each.name, each.caption]
    for work in WORKS
    for each in work.cast
]
FLAT_ROWS = [next(work for work in WORK_ROWS if work[0] == row[0]) + row[1:] for row in CAST_ROWS]


def as_csv(rows, **dialect):
    text = io.StringIO()
    csv.writer(text, **{"lineterminator": "\n"} | dialect).writerows(rows)
    return text.getvalue()


def as_json_lines(rows):
    return "".join(json.dumps(dict(zip(rows[0], row, strict=True))) + "\n" for row in rows[1:])


def as_workbook(*sheets, edit=lambda book: None):
    book, data = Workbook(), io.BytesIO()
    book.remove(book.active)
    for number, rows in enumerate(sheets, 1):
        sheet = book.create_sheet(f"Foglio{number}")
        for row in rows:
            sheet.append(row)
    edit(book)
    book.save(data)
    return data.getvalue()


def as_tei(front, header="<titleStmt><title>Prova</title></titleStmt>", doctype=""):
    return (
        f'<?xml version="1.0" encoding="UTF-8"?>\n{doctype}\n<TEI xmlns="http://www.tei-c.org/ns/1.0">\n'
        f"<teiHeader><fileDesc>{header}</fileDesc></teiHeader>\n<text><front>{front}</front></text></TEI>"
    )


def lines_in(export):
    return [(each.name, each.caption) for work in export.works for each in work.cast]


def casts_in(export):
    return {work.work_id: [each.name for each in work.cast] for work in export.works}
