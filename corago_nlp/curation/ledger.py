"""decisions.csv: every act of every curator, in order. Entries are added, and never removed."""

import json
import re
from collections.abc import Iterator, Sequence
from dataclasses import astuple
from datetime import UTC, datetime
from pathlib import Path

from corago_nlp.corpus.readers.tables import column_key, has_columns, read_table
from corago_nlp.corpus.readers.text import shown
from corago_nlp.corpus.run_folder import FORMAT_VERSION
from corago_nlp.corpus.sheets import columns_of, unguard, write_sheet
from corago_nlp.curation.cells import UnclearError, id_key, read_decision, read_degrees
from corago_nlp.curation.entry import ACTIONS, DECIDE, Entry
from corago_nlp.curation.fact import ASPECTS, PLACES, RELATIONS, SHEETS, Fact
from corago_nlp.curation.stamp import ADDED
from corago_nlp.errors import InputError

LEDGER_FILE = "decisions.csv"
_FACT = columns_of(Fact)
COLUMNS = (
    *("entry", "date", "curator", "action", "decision", "changed", "note"),
    *_FACT,
    *("sheet", "id", "column", "typed", "file", "seen", "replaces", "format"),
)
_DAY_AND_MONTH = re.compile(r"(\d\d?)[/.-](\d\d?)[/.-](\d{4})")


def write_date(moment: datetime) -> str:
    """In this form no spreadsheet takes it for a date of its own and rewrites it."""
    return moment.astimezone(UTC).strftime("%Y-%m-%dT%H:%M:%SZ")


def cells_of(entry: Entry) -> list[object]:
    typed = json.dumps(entry.typed, ensure_ascii=False) if entry.typed else ""
    return [
        *(entry.number, entry.date, entry.curator, entry.action, entry.decision),
        *(" ".join(entry.changed), entry.note, *astuple(entry.fact)),
        *(entry.sheet.name, entry.id, entry.column, typed, entry.file, entry.seen),
        *(" ".join(f"#{number}" for number in entry.replaces), FORMAT_VERSION),
    ]


def write_ledger(path: Path, entries: Sequence[Entry], delimiter: str) -> None:
    extra = list(dict.fromkeys(column for entry in entries for column in entry.extra))
    rows = ([*cells_of(entry), *map(entry.extra.get, extra)] for entry in entries)
    write_sheet(path, [*COLUMNS, *extra], rows, delimiter)


def read_ledger(folder: Path) -> list[Entry]:
    """In the order of their numbers; rows written in by hand come last."""
    path = folder / LEDGER_FILE
    if not path.exists():
        return []
    needed = ("entry", "date", "curator", "action", "decision", "id", "seen", "replaces", "format")
    table = read_table(path, has_columns(*needed), expected=", ".join(needed), keep_line_breaks=True)
    own = {column_key(name): name for name in table.header if column_key(name) not in COLUMNS}
    entries = []
    for number, record in table.records():
        cells = dict.fromkeys(COLUMNS, "") | {key: unguard(cell) for key, cell in record.items()}
        try:
            entries.append(_entry(cells))
        except UnclearError as error:
            raise InputError(f"{table.at(number)}: {error}") from None
        entries[-1].extra = {name: cells[key] for key, name in own.items() if cells.get(key)}
    return sorted(_numbered(entries), key=lambda entry: entry.number)


def _numbered(entries: list[Entry]) -> Iterator[Entry]:
    last, taken = max((max(each.number, each.seen) for each in entries), default=0), set[int]()
    for entry in entries:
        if not entry.number or entry.number in taken:
            entry.number, entry.seen, last = last + 1, last, last + 1
        taken.add(entry.number)
        yield entry


def _entry(cells: dict[str, str]) -> Entry:
    if _count(cells, "format") > FORMAT_VERSION:
        raise UnclearError(f"format {cells['format']} is from a later corago-nlp; upgrade to open it")
    decision, action = read_decision(cells["decision"]), cells["action"].lower() or DECIDE
    changed = tuple(re.findall(r"\w+", cells["changed"].lower()))
    if decision is None:
        raise UnclearError(f"decision {shown(cells['decision'])} is neither accept nor reject; mend the cell")
    if not cells["id"]:
        raise UnclearError("the id is empty; restore it, and make additions in the sheets")
    for column, words, allowed in (("action", [action], ACTIONS), ("changed", changed, (*ASPECTS, ADDED))):
        if not set(words) <= set(allowed):
            raise UnclearError(f"{column} {shown(cells[column])} is unknown; use {', '.join(allowed)}")
    texts = {name: cells[name] for name in _FACT if name not in ("lat", "lon")}
    id_ = cells["id"].lower()
    return Entry(
        id=id_,
        sheet=SHEETS.get(cells["sheet"].lower(), PLACES if id_.startswith("p") else RELATIONS),
        action=action,
        fact=Fact(lat=read_degrees(cells["lat"], "lat"), lon=read_degrees(cells["lon"], "lon"), **texts),
        decision=decision,
        changed=changed,
        note=cells["note"],
        column=cells["column"],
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
