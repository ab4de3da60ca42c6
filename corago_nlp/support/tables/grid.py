"""A table of text, and how it is cut out of the rows of a file."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import islice

from corago_nlp.support import limits
from corago_nlp.support.errors import InputError
from corago_nlp.support.spelling import plain
from corago_nlp.support.text import clean, lines_of, shown

Row = tuple[int, list[str]]
# True for the header. A test may instead give a score, and the best of the top rows is taken.
HeaderTest = Callable[[list[str]], bool | int]


class NoHeaderError(InputError):
    """No row passes as the header. `candidates` are the rows that were tried."""

    def __init__(self, source: str, candidates: list[list[str]], expected: str = "the expected columns"):
        self.source, self.candidates = source, candidates
        widest = max(candidates, key=lambda cells: sum(map(bool, cells)), default=[])
        super().__init__(
            f"{source}: no header row with {expected} (found {shown(', '.join(widest))}); "
            "put the column names in the first row"
        )


@dataclass(slots=True)
class Table:
    source: str  # the file, and the sheet if there are several
    header: list[str]
    rows: list[Row] = field(default_factory=list)  # numbered as in a spreadsheet, as wide as the header
    problems: list[str] = field(default_factory=list)  # rows that could not be read
    notices: list[str] = field(default_factory=list)
    delimiter: str = ""  # empty unless the file is CSV or TSV
    unit: str = "row"  # what the numbers count

    def records(self) -> Iterator[tuple[int, dict[str, str]]]:
        """Each row by `column_key`. Of two columns with one name, the first counts."""
        places = {column_key(name): place for place, name in reversed(list(enumerate(self.header)))}
        for number, cells in self.rows:
            yield number, {key: cells[place] for key, place in places.items() if key}

    def at(self, number: int) -> str:
        return f"{self.source}, {self.unit} {number}"


@lru_cache(maxsize=1 << 10)
def column_key(header: str) -> str:
    """`Work ID`, `work-id` and `WORK_ID` are all `work_id`."""
    return "_".join(re.findall(r"[^\W_]+", plain(header[:200])))


def has_columns(*names: str) -> HeaderTest:
    wanted = set(map(column_key, names))
    return lambda cells: wanted <= set(map(column_key, cells))


def find_header(source: str, rows: Iterable[Row], is_header: HeaderTest) -> Row:
    filled = ((number, cells) for number, cells in rows if any(cells))
    top = [(n, list(map(clean, cells))) for n, cells in islice(filled, limits.ROWS_ABOVE_HEADER + 1)]
    scores = [is_header(cells[: limits.COLUMNS]) for _, cells in top]
    if not any(scores):
        raise NoHeaderError(source, [cells[: limits.COLUMNS] for _, cells in top])
    # A row of group names or of export details may pass too, just above the real header.
    first = next(index for index, score in enumerate(scores) if score)
    number, cells = top[max(range(first, min(first + 4, len(top))), key=scores.__getitem__)]
    if any(cells[limits.COLUMNS :]):
        raise InputError(f"{source}: over the limit of {limits.COLUMNS:,} columns; delete some")
    return number, cells[: limits.COLUMNS]


def _clean_lines(cell: str) -> str:
    if cell.isprintable():
        return clean(cell)
    # A soft hyphen, which `clean` drops, shows that the line breaks within a word.
    return "\n".join(map(clean, lines_of(cell.replace("\xad\n", "").replace("\v", "\n")))).strip()


def fill(table: Table, rows: Iterable[Row], keep_line_breaks: bool = False) -> Table:
    """Add `rows` as clean text, less empty ones and repeats of the header."""
    width, tidy = len(table.header), _clean_lines if keep_line_breaks else clean
    tidy = lru_cache(maxsize=1 << 12)(tidy)  # so that the rows of a work share its id, title and setting
    for number, raw in rows:
        cells = list(map(tidy, raw[:width]))
        cells += [""] * (width - len(cells))
        if any(cells) and cells != table.header:
            table.rows.append((number, cells))
    return table
