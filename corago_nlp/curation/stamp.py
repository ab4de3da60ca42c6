"""The `seen` cell: what a row showed when we wrote it.

An edit is whatever differs from that, and not from today's row. So a copy may come back at any time, after
any number of runs, and only what its curator typed is taken in.
"""

import re
import zlib
from dataclasses import dataclass
from functools import lru_cache

from corago_nlp.curation.cells import id_key, text_key
from corago_nlp.curation.fact import ASPECTS, PLACES, RELATIONS, Fact, Sheet

ADDED, DECIDED, CONFLICT, RETYPED = "added", "decided", "conflict", "retyped"
# Copies in curators' hands depend on these orders and on `digest`; a change needs a new version.
_MARKS = (*ASPECTS, ADDED, DECIDED, CONFLICT, RETYPED)
_OF_THE_ROW = ("id", "decision", "note")
_OF_THE_FACT = {
    RELATIONS.name: ("caption", "subject", "subject_id", "relation", "object", "object_id", "status"),
    PLACES.name: ("caption", "subject", "subject_id", "mention", "place", "dbpedia"),
}
_WIDTH = 6
_STAMP = re.compile(r"v1_(\d{1,9})_(\d{1,4})_([0-9a-f]+)(?:_(-?[\d.]+(?:e-\d+)?)_(-?[\d.]+(?:e-\d+)?))?")


@lru_cache(maxsize=1 << 12)
def digest(name: str, cell: str) -> str:
    key = id_key(cell) if name.endswith("_id") else text_key(cell)
    return f"{zlib.crc32(key.encode()):08x}"[:_WIDTH]


@dataclass(frozen=True, slots=True)
class Stamp:
    entry: int  # the last entry of decisions.csv at the time
    marks: frozenset[str]  # the aspects that were corrections, and the state of the row
    digests: dict[str, str]
    lat: float | None
    lon: float | None

    def holds(self, name: str, cell: str) -> bool:
        return self.digests[name] == digest(name, cell)


def write_stamp(
    sheet: Sheet, entry: int, marks: frozenset[str], fact: Fact, id_: str, decision: str, note: str
) -> str:
    bits = sum(1 << _MARKS.index(mark) for mark in marks)
    digests = [*map(digest, _OF_THE_ROW, (id_, decision, note))]
    digests += [digest(name, getattr(fact, name)) for name in _OF_THE_FACT[sheet.name]]
    point = "" if fact.lat is None or fact.lon is None else f"_{fact.lat}_{fact.lon}"
    return f"v1_{entry}_{bits}_{''.join(digests)}{point}"


def read_stamp(sheet: Sheet, cell: str) -> Stamp | None:
    names = (*_OF_THE_ROW, *_OF_THE_FACT[sheet.name])
    match = _STAMP.fullmatch(cell.lower())
    if not match or len(match[3]) != _WIDTH * len(names):
        return None
    try:
        lat, lon = (float(each) if each else None for each in (match[4], match[5]))
    except ValueError:
        return None
    marks = frozenset(mark for bit, mark in enumerate(_MARKS) if int(match[2]) >> bit & 1)
    digests = {name: match[3][place * _WIDTH : (place + 1) * _WIDTH] for place, name in enumerate(names)}
    return Stamp(int(match[1]), marks, digests, lat, lon)
