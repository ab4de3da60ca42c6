"""The record, decisions.csv: every act of every curator, in order. Entries are added, and never removed."""

import json
import re
from collections.abc import Iterator, Sequence
from datetime import UTC, datetime
from pathlib import Path

from corago_nlp.curation.decision import ACTIONS, ADDED, DECIDE, Entry, read_decision
from corago_nlp.findings.kind import DEGREES, Fact
from corago_nlp.findings.registry import KINDS, kind_of_id, sheets
from corago_nlp.support.errors import InputError
from corago_nlp.support.tables import column_key, has_columns, read_table
from corago_nlp.support.tables.cells import UnclearError, id_key, read_degrees
from corago_nlp.support.tables.writing import unguard, write_sheet
from corago_nlp.support.text import shown

RECORD_FILE = "decisions.csv"
RECORD_FORMAT = 2
WORK_COLUMNS = ("year", "composer")  # they tell two works of one title apart
_LAST_OF_A_FACT = ("caption", "work_id", "subject_id", "object_id")
_DAY_AND_MONTH = re.compile(r"(\d\d?)[/.-](\d\d?)[/.-](\d{4})")


def _fact_columns() -> list[str]:
    judged = dict.fromkeys(name for kind in sheets().values() for name in kind.judged)
    return sorted(judged, key=lambda name: name in _LAST_OF_A_FACT)


def record_columns() -> list[str]:
    return [
        *("entry", "date", "curator", "action", "decision", "changed", "note", *_fact_columns()),
        *("sheet", "id", "column", "typed", "file", "seen", "replaces", "version", "copy", "format"),
    ]


def own_column(name: str) -> str:
    """Sheets of format 1 lacked these columns, so a curator may have added one of that name."""
    return f"{name} (own)" if column_key(name) in WORK_COLUMNS else name


def write_date(moment: datetime) -> str:
    """In this form no spreadsheet takes it for a date of its own and rewrites it."""
    return moment.astimezone(UTC).strftime("%Y-%m-%dT%H:%M:%SZ")


def cells_of(entry: Entry) -> dict[str, object]:
    typed = json.dumps(entry.typed, ensure_ascii=False) if entry.typed else ""
    plain = ("date", "curator", "action", "decision", "note", "column", "file", "seen", "version", "copy")
    id_, fact = entry.as_left or (entry.id, entry.fact)
    return {
        **entry.extra,
        **fact.values,
        "id": id_,
        **{name: getattr(entry, name) for name in plain},
        **{
            "entry": entry.number,
            "changed": " ".join(entry.changed),
            "sheet": entry.kind.name,
            "typed": typed,
        },
        **{"replaces": " ".join(f"#{number}" for number in entry.replaces), "format": RECORD_FORMAT},
    }


def write_record(path: Path, entries: Sequence[Entry], delimiter: str) -> None:
    columns = list(dict.fromkeys((*record_columns(), *(name for entry in entries for name in entry.extra))))
    write_sheet(path, columns, (list(map(cells.get, columns)) for cells in map(cells_of, entries)), delimiter)


def read_record(folder: Path) -> list[Entry]:
    """In the order of their numbers; rows written in by hand come last."""
    path = folder / RECORD_FILE
    if not path.exists():
        return []
    needed = ("entry", "date", "curator", "action", "decision", "id", "seen", "replaces", "format")
    table = read_table(path, has_columns(*needed), expected=", ".join(needed), keep_line_breaks=True)
    ours, own = record_columns(), {column_key(name): name for name in table.header}
    entries, of_every_entry = [], set(ours) - set(_fact_columns())
    for number, record in table.records():
        cells = dict.fromkeys(ours, "") | {key: unguard(cell) for key, cell in record.items()}
        try:
            entries.append(_entry(cells))
        except UnclearError as error:
            raise InputError(f"{table.at(number)}: {error}") from None
        # A column that someone added may have the name of one that another kind has taken since.
        read = of_every_entry.union(entries[-1].kind.judged)
        read -= {"version", "copy"} if _count(cells, "format") < 2 else set()
        entries[-1].extra = {
            f"{name} (own)" if key in of_every_entry else name: cells[key]
            for key, name in own.items()
            if key not in read and cells.get(key)
        }
    return sorted(_numbered(entries), key=lambda entry: entry.number)


def _numbered(entries: list[Entry]) -> Iterator[Entry]:
    last, taken = max((max(each.number, each.seen) for each in entries), default=0), set[int]()
    for entry in entries:
        if not entry.number or entry.number in taken:
            entry.number, entry.seen, last = last + 1, last, last + 1
        taken.add(entry.number)
        yield entry


def _entry(cells: dict[str, str]) -> Entry:
    if _count(cells, "format") > RECORD_FORMAT:
        raise UnclearError(f"format {cells['format']} is from a later corago-nlp; upgrade to open it")
    is_format_1 = _count(cells, "format") < 2  # there a column of these names is someone's own
    decision, action = read_decision(cells["decision"]), cells["action"].lower() or DECIDE
    changed = tuple(re.findall(r"\w+", cells["changed"].lower()))
    if decision is None:
        raise UnclearError(f"decision {shown(cells['decision'])} is neither accept nor reject; mend the cell")
    if not cells["id"]:
        raise UnclearError("the id is empty; restore it, and make additions in the sheets")
    id_ = cells["id"].lower()
    kind = sheets().get(cells["sheet"].lower()) or kind_of_id(id_) or KINDS["relations"]
    for column, words, allowed in (
        ("action", [action], ACTIONS),
        ("changed", changed, (*kind.aspects, ADDED)),
    ):
        if not set(words) <= set(allowed):
            raise UnclearError(f"{column} {shown(cells[column])} is unknown; use {', '.join(allowed)}")
    fact = Fact(
        kind,
        {name: read_degrees(cells[name], name) if name in DEGREES else cells[name] for name in kind.judged},
    )
    if action == DECIDE:
        kind.cells_of(fact)  # refuses a value that no row can hold
    return Entry(
        id=id_,
        action=action,
        fact=fact,
        decision=decision,
        changed=changed,
        note=cells["note"],
        column=own_column(cells["column"]),
        version="" if is_format_1 else cells["version"].lower(),
        copy="" if is_format_1 else cells["copy"],
        typed=_typed(cells["typed"]),
        curator=cells["curator"],
        date=_date(cells["date"]),
        file=cells["file"],
        number=_count(cells, "entry"),
        seen=_count(cells, "seen"),
        replaces=tuple(map(int, re.findall(r"\d{1,9}", cells["replaces"]))),
    )


def _count(cells: dict[str, str], column: str) -> int:
    digits = id_key(cells[column]) or "0"
    if not re.fullmatch(r"[0-9]{1,9}", digits):
        raise UnclearError(f"{column} {shown(cells[column])} is no whole number; mend the cell")
    return int(digits)


def _typed(cell: str) -> dict[str, str]:
    try:
        return {str(column): str(text) for column, text in json.loads(cell or "{}").items()}
    except (ValueError, AttributeError):
        raise UnclearError("the cell under `typed` is damaged; empty it") from None


def _date(cell: str) -> str:
    text = cell
    if match := _DAY_AND_MONTH.fullmatch(cell):
        month, day = sorted(map(int, match.group(1, 2)))
        text = f"{match[3]}-{month:02}-{day:02}" if day > 12 or day == month else ""
    try:
        moment = datetime.fromisoformat(text) if cell else datetime.now(UTC)
    except ValueError:
        raise UnclearError(f"date {shown(cell)} is unclear; write the year first, as in 2026-03-01") from None
    return write_date(moment if moment.tzinfo else moment.replace(tzinfo=UTC))
