"""The cells of a table's rows as clean text, without what a spreadsheet or a typist put in its place."""

import re
from collections.abc import Iterator
from functools import lru_cache

from corago_nlp.corpus.readers.drafts import Part
from corago_nlp.corpus.readers.markup import unmarked_lines
from corago_nlp.corpus.readers.tabular.roles import OF_A_MEMBER
from corago_nlp.corpus.readers.tabular.works import Record, settle_work_column
from corago_nlp.support import limits
from corago_nlp.support.errors import InputError
from corago_nlp.support.tables.grid import Table
from corago_nlp.support.tables.writing import unguard

_SPREADSHEET_ERROR = re.compile(r"#(N/[AD]|(REF|RIF|VALUE|VALORE|DIV/0|NUM|NULL)!|(NAME|NOME)\?)")
_ROUNDED_ID = re.compile(r"\d([.,]\d+)?E\+\d\d")
_DITTO = frozenset(('"', "''", "”", "»", "〃", "idem", "Idem", "IDEM", "id."))
_OF_SEVERAL_LINES = ("name", "line", *OF_A_MEMBER)
_OF_ONE_ROW = ("character_id", "position", *_OF_SEVERAL_LINES)


@lru_cache(maxsize=1 << 12)
def _text(cell: str, column: str) -> str:
    if column.endswith("_id"):
        return cell.replace("\n", " ")
    return ("\n" if column in _OF_SEVERAL_LINES else " ").join(unmarked_lines(cell))


def records_of(table: Table, places: dict[str, int], part: Part, is_ours: bool) -> Iterator[Record]:
    names = frozenset(places)
    above: dict[str, str] = {}
    for number, written in table.rows:
        row = list(map(unguard, written)) if is_ours else written
        cells = {
            column: text for column, place in places.items() if (text := _text(unguard(row[place]), column))
        }
        if not cells:
            part.notices.append(f"{table.at(number)}: passed over, as the columns that are read are empty")
        else:
            for column, text in list(cells.items()):
                if text in _DITTO and column not in _OF_ONE_ROW and column in above:
                    cells[column] = above[column]
                elif "E+" in text and column.endswith(("_id", "work")) and _ROUNDED_ID.fullmatch(text):
                    raise InputError(
                        f"{table.at(number)}: {column} {text} was rounded by a spreadsheet; "
                        "export the table again with its ids as text"
                    )
                # The cell goes and the row stays, so that it keeps its place among its work's rows.
                elif text[0] == "#" and column != "position" and _SPREADSHEET_ERROR.fullmatch(text):
                    part.problems.append(f"{table.at(number)}: {column} is the error {text}; mend the cell")
                    cells[column] = "n.d."
                elif len(text) > limits.FIELD_CHARACTERS and column not in ("name", "line", "caption"):
                    part.problems.append(
                        f"{table.at(number)}: {column} is over the limit of "
                        f"{limits.FIELD_CHARACTERS:,} characters"
                    )
                    cells[column] = "n.d."
            above = cells.copy()
            settle_work_column(cells, names)
            yield number, cells
