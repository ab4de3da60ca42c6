"""JSON Lines, or one JSON array of objects, as a table."""

import json
import re
from collections.abc import Iterator
from typing import Any

from corago_nlp.corpus.readers import limits
from corago_nlp.corpus.readers.cast_lines import split_line
from corago_nlp.corpus.readers.columns import HEADERS
from corago_nlp.corpus.readers.grid import HeaderTest, NoHeaderError, Table, column_key, fill
from corago_nlp.corpus.readers.text import as_text, clean, lines_of
from corago_nlp.errors import InputError

_NO_DATA = re.compile(r"\s*(//.*|#.*|```\w*|\[|\])?\s*")
_CAST_KEYS = ("cast", "characters", "personaggi")


def read_json_lines(text: str, source: str, is_header: HeaderTest) -> Table:
    table = Table(source, [], unit="line")
    records = [(number, row) for number, value in _values(text, table) for row in _flat(value, number, table)]
    if not records and table.problems:
        raise InputError(table.problems[0])
    names = {key: name for _, record in records for key, (name, _) in record.items()}
    if len(names) > limits.COLUMNS:
        raise InputError(f"{source}: over the limit of {limits.COLUMNS:,} different keys; delete some")
    table.header = list(names.values())
    if not is_header(table.header):
        raise NoHeaderError(source, [table.header] if names else [])
    return fill(
        table, ((n, [record[key][1] if key in record else "" for key in names]) for n, record in records)
    )


def _values(text: str, table: Table) -> Iterator[tuple[int, Any]]:
    try:
        whole = json.loads(text, strict=False)
    except (ValueError, RecursionError):
        pass
    else:
        if isinstance(whole, dict) and len(whole) == 1 and isinstance(inner := [*whole.values()][0], list):
            whole = inner  # {"works": [...]}
        if isinstance(whole, list):
            table.unit = "record"
        yield from enumerate(whole if isinstance(whole, list) else [whole], 1)
        return
    for number, line in enumerate(lines_of(text), 1):
        if not _NO_DATA.fullmatch(line.strip()):
            try:
                yield number, json.loads(line.strip().removesuffix(","), strict=False)
            except (ValueError, RecursionError) as error:
                cause = getattr(error, "msg", "too long or too deep")
                table.problems.append(
                    f"{table.at(number)}: not valid JSON ({cause}); put one object on a line"
                )


def _flat(value: Any, number: int, table: Table) -> Iterator[dict[str, tuple[str, str]]]:
    """One row, or one for each member of a cast nested in its work."""
    if not isinstance(value, dict):
        table.problems.append(f'{table.at(number)}: not an object; write it as {{"name": ...}}')
        return
    nested = next((k for k, v in value.items() if isinstance(v, list) and column_key(k) in _CAST_KEYS), None)
    work = _cells({key: each for key, each in value.items() if key != nested})
    members = value[nested] if nested else []
    if nested and "id" in work:
        work.setdefault("work_id", ("work_id", work.pop("id")[1]))
    if nested:
        # A work's own name and description are not those of its characters.
        for key in work.keys() & HEADERS["name"].split():
            work.setdefault("work", ("work", work.pop(key)[1]))
        work = {key: cell for key, cell in work.items() if key not in HEADERS["caption"].split()}
    for member in members or [{}]:
        if not isinstance(member, dict):
            member = dict(zip(("name", "caption"), split_line(clean(_text(member))), strict=True))
        yield work | _cells(member)


def _cells(record: dict[str, Any]) -> dict[str, tuple[str, str]]:
    """`{"work": {"id": 1}}` has the column `work.id`."""
    pairs = (
        pair
        for key, value in record.items()
        for pair in (
            [(f"{key}.{inner}", each) for inner, each in value.items()]
            if isinstance(value, dict)
            else [(key, value)]
        )
    )
    return {column_key(key): (clean(key), _text(value)) for key, value in pairs}


def _text(value: Any) -> str:
    if isinstance(value, list):
        return ", ".join(as_text(each) for each in value)
    return as_text(value)
