"""JSON Lines, a JSON array or a pandas DataFrame as a table."""

import json
import re
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from corago_nlp.corpus.readers.cast_lines import split_line
from corago_nlp.corpus.readers.markup import unmarked
from corago_nlp.corpus.readers.tabular.columns import HEADERS
from corago_nlp.support import limits
from corago_nlp.support.errors import InputError
from corago_nlp.support.tables.grid import HeaderTest, NoHeaderError, Table, column_key, fill
from corago_nlp.support.text import as_text, clean, lines_of

_NO_DATA = re.compile(r"(//.*|#.*|```\w*|\[|\])?")
_INDENTED = re.compile(r"\A\s*(\[\s*)?\{[ \t]*[\r\n]")
_SPACE = re.compile(r"\s*")
_CAST_KEYS = ("cast", "characters", "personaggi")
# Numbers stay as written, so that the ids 1.1 and 1.10 differ.
_DECODER = json.JSONDecoder(strict=False, parse_float=lambda number: number.removesuffix(".0"))


def read_json_lines(text: str, source: str, is_header: HeaderTest) -> Table:
    table = Table(source, [], unit="line")
    places: dict[str, int] = {}
    rows = []
    for number, value in _values(text, table):
        for record in _flat(value, number, table):
            for key in record:
                places.setdefault(key, len(places))
            if len(places) > limits.COLUMNS:
                raise InputError(
                    f"{source}: over the limit of {limits.COLUMNS:,} different keys; delete some"
                )
            rows.append((number, [record.get(key, "") for key in places]))
    if not rows and table.problems:
        raise InputError(table.problems[0])
    table.header = list(places)
    if not is_header(table.header):
        raise NoHeaderError(source, [table.header] if places else [])
    return fill(table, rows, keep_line_breaks=True)


def _values(text: str, table: Table) -> Iterator[tuple[int, Any]]:
    try:
        documents = list(_documents(text) if _INDENTED.match(text) else [_DECODER.decode(text)])
    except (ValueError, RecursionError) as error:
        if _INDENTED.match(text):
            where = table.at(getattr(error, "lineno", 1))
            raise InputError(f"{where}: {_fault(error)}; mend it") from None
        yield from _lines(text, table)
    else:
        table.unit = "record"
        yield from enumerate((value for document in documents for value in _unwrapped(document)), 1)


def _documents(text: str) -> Iterator[Any]:
    """One value after another, as jq prints them."""
    end = 0
    while (space := _SPACE.match(text, end)) and space.end() < len(text):
        document, end = _DECODER.raw_decode(text, space.end())
        yield document


def _unwrapped(document: Any) -> list[Any]:
    """The records of `[...]` or `{"works": [...]}`."""
    inner = next(iter(document.values())) if isinstance(document, dict) and len(document) == 1 else document
    return inner if isinstance(inner, list) else [document]


def _lines(text: str, table: Table) -> Iterator[tuple[int, Any]]:
    for number, line in enumerate(map(str.strip, lines_of(text)), 1):
        if not _NO_DATA.fullmatch(line):
            try:
                yield number, _DECODER.decode(line.removesuffix(","))
            except (ValueError, RecursionError) as error:
                table.problems.append(f"{table.at(number)}: {_fault(error)}; put one object on a line")


def _fault(error: Exception) -> str:
    return f"not valid JSON ({getattr(error, 'msg', 'too long or too deep')})"


def _flat(value: Any, number: int, table: Table) -> Iterator[dict[str, str]]:
    """One row, or one for each member of a cast nested in its work."""
    if not isinstance(value, dict):
        table.problems.append(f'{table.at(number)}: not an object; write it as {{"name": ...}}')
        return
    nested = next((k for k, v in value.items() if isinstance(v, list) and column_key(k) in _CAST_KEYS), None)
    if not nested:
        yield _cells(value)
        return
    members = value.pop(nested)
    work = _as_work(_cells(value))
    for member in members or [{}]:
        if not isinstance(member, dict):
            member = dict(zip(("name", "caption"), split_line(unmarked(_text(member))), strict=True))
        yield work | _cells(member)


def _as_work(cells: dict[str, str]) -> dict[str, str]:
    """A work's own id, name and description are not those of its characters."""
    for key, own in (("id", "work_id"), ("name", "title"), ("nome", "title")):
        if key in cells:
            cells.setdefault(own, cells.pop(key))
    of_characters = f"{HEADERS['caption']} {HEADERS['position']}".split()
    return {key: text for key, text in cells.items() if key not in of_characters}


def _cells(record: dict[str, Any]) -> dict[str, str]:
    """`{"work": {"id": 1}}` has the column `work_id`."""
    cells: dict[str, str] = {}
    for key, value in record.items():
        if isinstance(value, dict):
            cells |= {column_key(f"{key}.{inner}"): _text(each) for inner, each in value.items()}
        else:
            cells[column_key(key)] = _text(value)
    return cells


def _text(value: Any) -> str:
    if isinstance(value, list):
        return ", ".join(as_text(each) for each in value)
    return as_text(value)


if TYPE_CHECKING:
    import pandas


def read_frame(frame: "pandas.DataFrame", source: str, is_header: HeaderTest) -> Table:
    """Rows are numbered from 1. A named index counts as a column."""
    if any(name is not None and name not in frame.columns for name in frame.index.names):
        frame = frame.reset_index(allow_duplicates=True)
    header = [clean(str(name)) for name in frame.columns]
    if not is_header(header):
        raise NoHeaderError(source, [header] if header else [])
    values = frame.astype(object).where(frame.notna(), None).to_numpy()
    rows = enumerate(([as_text(each) for each in row] for row in values), 1)
    return fill(Table(source, header), rows, keep_line_breaks=True)
