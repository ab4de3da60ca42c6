"""One sheet of a workbook, in whichever format."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from corago_nlp.support import limits
from corago_nlp.support.errors import InputError
from corago_nlp.support.tables.grid import Row

LAST_ROW = 1_048_576
_PADDED = re.compile(r"0{2,30}")

Merge = tuple[int, int, int]  # the place of a column, and the numbers of its first and last row


class Tab(NamedTuple):
    title: str
    is_visible: bool
    rows: Iterator[Row]


def place_of(source: str, title: str, tabs: int) -> str:
    return f"{source}, sheet {title!r}" if tabs > 1 else source


def check_size(size: int, source: str) -> None:
    if size > limits.UNPACKED_WORKBOOK_BYTES:
        raise InputError(
            f"{source}: unpacks to over the limit of "
            f"{limits.UNPACKED_WORKBOOK_BYTES // limits.MEGABYTE} MB; save its sheets as CSV"
        )


def padded(number: str, number_format: str) -> str:
    """An id such as 0000050806 may be a number shown with leading zeros."""
    return (
        number.zfill(len(number_format)) if number.isdigit() and _PADDED.fullmatch(number_format) else number
    )


def unmerged(rows: Iterable[Row], merges: Iterable[Merge]) -> Iterator[Row]:
    """Repeat a cell merged downwards on each of its rows."""
    starts = defaultdict(list)
    for column, first, last in merges:
        starts[first].append((column, last))
    running: dict[int, tuple[int, str]] = {}
    for number, cells in rows:
        if any(cells):
            running = {column: merge for column, merge in running.items() if merge[0] >= number}
            for column, (_, text) in running.items():
                cells += [""] * (column + 1 - len(cells))
                cells[column] = cells[column] or text
            running |= {
                column: (last, cells[column])
                for column, last in starts.get(number, ())
                if column < len(cells)
            }
        yield number, cells
