"""The `seen` cell: what a row showed when we wrote it.

An edit is whatever differs from that, and not from today's row. So a copy may come back at any time, after
any number of runs, and only what its curator typed is taken in.
"""

import re
import zlib
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Any

from corago_nlp.curation.decision import ADDED
from corago_nlp.curation.reviewed_row import CONFLICT, DECIDED, RETYPED, ReviewedRow
from corago_nlp.findings.kind import DEGREES, Reviewable

# Copies in curators' hands depend on these orders and on `_digest`; a change needs a new version.
_MARKS = (
    "subject",
    "relation",
    "object",
    "status",
    "dbpedia",
    "coordinates",
    ADDED,
    DECIDED,
    CONFLICT,
    RETYPED,
)
_WIDTH = 6
# Version 2 adds the version of the work, and the batch if the row is in one.
_CELL = re.compile(
    r"v[12]_(\d{1,9})_(\d{1,9})_([0-9a-f]+)(?:_(-?[\d.]+(?:e-\d+)?)_(-?[\d.]+(?:e-\d+)?))?"
    r"(?:_(w[0-9a-f]+)(?:_(b\w+))?)?"
)


@cache
def _marks(kind: Reviewable[Any]) -> list[str]:
    return list(dict.fromkeys((*_MARKS, *kind.aspects)))


@cache
def _digested(kind: Reviewable[Any]) -> list[str]:
    return ["id", "decision", "note", "caption", *(name for name in kind.editable if name not in DEGREES)]


@lru_cache(maxsize=1 << 12)
def _digest(kind: Reviewable[Any], name: str, cell: str) -> str:
    return f"{zlib.crc32(kind.key(name, cell).encode()):08x}"[:_WIDTH]


@dataclass(frozen=True, slots=True)
class Seen:
    kind: Reviewable[Any]
    entry: int  # the last entry of the record at the time
    marks: frozenset[str]  # the aspects that were corrections, and the state of the row
    digests: dict[str, str]
    degrees: dict[str, float | None]
    version: str
    batch: str

    def holds(self, name: str, cell: str) -> bool:
        return self.digests[name] == _digest(self.kind, name, cell)


def seen_cell(reviewed: ReviewedRow, entry: int, version: str, batch: str = "") -> str:
    kind, row, fact = reviewed.kind, reviewed.row, reviewed.fact
    bits = sum(1 << _marks(kind).index(mark) for mark in reviewed.marks)
    cells = {**fact.values, "id": row.id, "decision": reviewed.cell, "note": row.note}
    point = "".join(
        f"_{fact[name]}" for name in DEGREES if fact["lat"] is not None and fact["lon"] is not None
    )
    digests = "".join(_digest(kind, name, cells[name]) for name in _digested(kind))
    return "_".join(filter(None, (f"v2_{entry}_{bits}_{digests}{point}", version, batch)))


def read_seen(kind: Reviewable[Any], cell: str) -> Seen | None:
    names, match = _digested(kind), _CELL.fullmatch(cell.lower())
    if not match or len(match[3]) != _WIDTH * len(names):
        return None
    try:
        degrees = {
            name: float(each) if each else None for name, each in zip(DEGREES, match.group(4, 5), strict=True)
        }
    except ValueError:
        return None
    marks = frozenset(mark for bit, mark in enumerate(_marks(kind)) if int(match[2]) >> bit & 1)
    digests = {name: match[3][place * _WIDTH : (place + 1) * _WIDTH] for place, name in enumerate(names)}
    return Seen(kind, int(match[1]), marks, digests, degrees, match[6] or "", match[7] or "")
