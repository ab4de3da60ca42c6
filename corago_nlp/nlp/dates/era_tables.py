"""Reading tables of eras: the bundled ones, and a maintainer's own."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import cache
from pathlib import Path

from corago_nlp.gazetteers.bundled import core_places
from corago_nlp.nlp.dates.eras import ERA_KINDS, WORD_KINDS, Era, Eras
from corago_nlp.support.errors import InputError
from corago_nlp.support.spelling import plain
from corago_nlp.support.tables import NoHeaderError, column_key, has_columns, read_table, read_tables
from corago_nlp.support.tables.cells import UnclearError, read_year
from corago_nlp.support.text import near, shown

BUNDLED_ERAS = tuple(sorted((Path(__file__).parents[2] / "rules" / "periods").glob("*.csv")))
_COLUMNS = ("name", "forms", "kind", "start", "end", "land", "note")


def is_era_table(path: Path) -> bool:
    """Whatever has the header of a lexicon is one, so no folder that opened before is read otherwise."""
    try:
        read_tables(path, lambda cells: not {"lemma", "relation"}.isdisjoint(map(column_key, cells)))
    except NoHeaderError as error:
        return any({"kind", "start", "end"} & set(map(column_key, cells)) for cells in error.candidates)
    return False


@cache
def bundled_eras() -> Eras:
    return read_eras([], [])


def read_eras(own: Sequence[Path], notices: list[str]) -> Eras:
    eras: list[Era] = []
    words: dict[str, list[str]] = defaultdict(list)
    for path in (*own, *BUNDLED_ERAS):
        table = read_table(path, has_columns("name", "kind"), expected="the columns name and kind")
        notices += table.notices
        notices += (
            f"{path}: column {each!r} is not read; the columns are {', '.join(_COLUMNS)}"
            for each in table.header
            if column_key(each) not in ("", *_COLUMNS)
        )
        for number, record in table.records():
            row = {column: " ".join(record.get(column, "").split()) for column in _COLUMNS}
            try:
                if (kind := row["kind"].lower()) in WORD_KINDS:
                    words[kind] += _forms(row)
                else:
                    eras.append(_era(row, path in own))
            except UnclearError as error:
                raise InputError(f"{table.at(number)}: {error}") from None
    return Eras(eras, words)


def _forms(row: Mapping[str, str]) -> tuple[str, ...]:
    if not any(map(str.isalpha, row["name"])):
        raise UnclearError("no name; fill in name, or delete the row")
    forms = (row["name"], *re.split("[|;,]", row["forms"]))
    return tuple(form.strip() for form in forms if re.search(r"[\w©]", form))


def _era(row: Mapping[str, str], is_own: bool) -> Era:
    forms, kind = _forms(row), row["kind"].lower()
    if kind not in ERA_KINDS:
        raise UnclearError(f"unknown kind {shown(kind)}; use one of {', '.join(ERA_KINDS + WORD_KINDS)}")
    start, end = read_year(row["start"], "start"), read_year(row["end"], "end")
    if start is None or end is None or start > end:
        raise UnclearError("start and end make no span; give both, the earlier year first")
    land = _land(row["land"]) if is_own and row["land"] else row["land"]
    return Era(row["name"], forms, kind, start, end, land, is_own)


def _land(cell: str) -> str:
    """A maintainer may write France or Francia."""
    places = sorted(core_places(), key=lambda place: -place.weight)
    found = [each for each in places if plain(each.label) == plain(cell.replace("_", " "))]
    found = found or [each for each in places if plain(cell) in map(plain, each.names)]
    if not found:
        remedy = near(cell, (each.label for each in places), "give its country or region, or leave it empty")
        raise UnclearError(f"unknown land {shown(cell)}; {remedy}")
    return found[0].title
