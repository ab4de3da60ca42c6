"""CSV and TSV."""

import csv
import re
from collections.abc import Iterator

from corago_nlp.support import limits
from corago_nlp.support.errors import InputError
from corago_nlp.support.tables.grid import HeaderTest, NoHeaderError, Row, Table, fill, find_header
from corago_nlp.support.text import clean, lines_of

DELIMITERS = ",;\t|"
_DECLARED = re.compile(r'"?sep=([^\w\s"]|\t)"?[,;\s]*', re.IGNORECASE)
_RULER = re.compile(r"[-+|: ]+")  # below the header, as Markdown and database shells draw it
_FENCE = re.compile(r"```\w*\s*")


class _Records:
    """The rows of a text. A stray quotation mark spoils its own row, and not those after it.

    Given the header, only the rows below it.
    """

    def __init__(self, lines: list[str], delimiter: str, source: str, header: Row = (0, [])) -> None:
        self.lines, self.delimiter, self.source, self.header = lines, delimiter, source, header
        self.width = 0  # of the header, once that is passed
        self.problems: list[str] = []
        mark = re.escape(delimiter)
        self._cell = re.compile(rf'(?:^|{mark})(?: *"((?:[^"]|"")*+)" *(?={mark}|$)|([^{mark}]*))')

    def __iter__(self) -> Iterator[Row]:
        start = number = 0
        blank = self.delimiter + " "
        while start < len(self.lines):
            number += 1
            line = self.lines[start]
            if not line.strip(blank) or ("---" in line and _RULER.fullmatch(line)):
                start += 1
                continue
            cells, length = self._quoted(start) if '"' in line else (line.split(self.delimiter), 1)
            start += length
            if number <= self.header[0]:
                self.width = len(self.header[1]) if number == self.header[0] else 0
            elif cells is None:
                self._reject(number, "a quotation mark is not closed; close it or delete it")
            elif self.width and any(map(clean, cells[self.width :])):
                self._reject(
                    number,
                    f"{len(cells)} cells under {self.width} columns; "
                    f"put quotation marks around text that holds {self.delimiter!r}",
                )
            elif not (len(cells) == 1 and _FENCE.fullmatch(line)):
                yield number, cells

    def _reject(self, number: int, cause: str) -> None:
        if self.width:
            self.problems.append(f"{self.source}, row {number}: {cause}")
        if len(self.problems) > limits.BROKEN_ROWS:
            raise InputError(f"{self.problems[0]} (and over {limits.BROKEN_ROWS:,} more broken rows)")

    def _quoted(self, start: int) -> tuple[list[str] | None, int]:
        end = min(len(self.lines), start + limits.LINES_IN_A_ROW)
        lines = (self.lines[index] + "\n" for index in range(start, end))
        reader = csv.reader(lines, delimiter=self.delimiter, skipinitialspace=True, strict=True)
        try:
            cells = next(reader)
        except csv.Error:
            # MySQL and others write a quotation mark within a cell as \".
            return self._loosely(self.lines[start].replace('\\"', '""')), 1
        if reader.line_num > 1 and self._are_whole_rows(self.lines[start : start + reader.line_num]):
            return None, 1
        # A spreadsheet that expected another delimiter saves the whole row as one quoted cell.
        if len(cells) == 1 and (inner := self._loosely(cells[0])) and len(inner) == self.width:
            return inner, reader.line_num
        return cells, reader.line_num

    def _are_whole_rows(self, lines: list[str]) -> bool:
        """Whether two stray quotation marks have glued rows together."""
        is_telling = self.width > (3 if self.delimiter == "," else 1)
        return is_telling and all(line.count(self.delimiter) >= self.width - 1 for line in lines if line)

    def _loosely(self, line: str) -> list[str] | None:
        """A line whose quotation marks are partly text, as in `"Il Moro" servo`."""
        cells = []
        for quoted, bare in self._cell.findall(" " + line):
            if bare.lstrip().startswith('"') and bare.count('"') % 2:
                return None
            cells.append(bare or quoted.replace('""', '"'))
        return cells


def read_delimited(text: str, source: str, is_header: HeaderTest, keep_line_breaks: bool = False) -> Table:
    lines = lines_of(text.rstrip("\r\n"))
    delimiters = DELIMITERS
    if declared := _DECLARED.fullmatch(lines[0]):
        delimiters, lines[0] = declared[1], ""
    readings, candidates = [], []
    for delimiter in delimiters:
        try:
            readings.append((find_header(source, _Records(lines, delimiter, source), is_header), delimiter))
        except NoHeaderError as error:
            candidates += error.candidates
    if not readings:
        raise NoHeaderError(source, candidates)
    header, delimiter = max(readings, key=lambda each: (is_header(each[0][1]), -each[0][0], len(each[0][1])))
    if all(cell[0] == cell[-1] == "'" for cell in header[1] if cell):
        raise InputError(f"{source}: cells are quoted with '; export it again with \" as the quotation mark")
    records = _Records(lines, delimiter, source, header)
    table = Table(source, header[1], problems=records.problems, delimiter=delimiter)
    return fill(table, records, keep_line_breaks)
