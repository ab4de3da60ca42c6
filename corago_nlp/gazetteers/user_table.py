"""Reading a `--gazetteer` table."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from urllib.parse import unquote

from corago_nlp.gazetteers.bundled import core_places
from corago_nlp.gazetteers.place import ERAS, REACH, Place, Point
from corago_nlp.support.errors import InputError
from corago_nlp.support.tables import column_key, read_table

FORMAT = 1
_OTHER_HEADERS = {"name": "names", "demonym": "demonyms", "latitude": "lat", "longitude": "lon"}
_OTHER_HEADERS |= {"long": "lon", "lng": "lon"}
_ADDRESS = re.compile(
    r"<?(?:dbr:|https?://(?:dbpedia\.org/(?:resource|page)|en\.wikipedia\.org/wiki)/)(.+?)>?"
)


def read_gazetteers(paths: Sequence[Path]) -> tuple[list[Place], list[str]]:
    """The places of all the files, and what had to be assumed in reading them."""
    core = {place.title: place for place in core_places()} if paths else {}
    tables = [read_table(path, _is_header, expected="a column names") for path in paths]
    places = []
    for table in tables:
        if not {"dbpedia", "lat", "kind", "parent"} & _columns(table.header) and len(table.header) > 1:
            raise InputError(f"{table.source}: no column dbpedia, lat or lon; name the columns so")
        for number, record in table.records():
            row = {_OTHER_HEADERS.get(column, column): value for column, value in record.items() if value}
            places.append((table.at(number), _place(row, table.at(number), core)))
    titles = core.keys() | {place.title for _, place in places}
    for where, place in places:
        if place.parent and place.parent not in titles:
            raise InputError(
                f"{where}: unknown parent {place.parent!r}; "
                "give the DBpedia title of a bundled place or of one of yours, or leave it empty"
            )
    return [place for _, place in places], [notice for table in tables for notice in table.notices]


def _columns(cells: Sequence[str]) -> set[str]:
    return {_OTHER_HEADERS.get(key, key) for key in map(column_key, cells)}


def _is_header(cells: Sequence[str]) -> bool:
    return "names" in _columns(cells)


def _place(row: Mapping[str, str], where: str, core: Mapping[str, Place]) -> Place:
    if _number(row.get("format", "1"), "format", where, 1, 10**6) > FORMAT:
        raise InputError(f"{where}: format {row['format']} is from a later corago-nlp; upgrade to use it")
    names = _listed(row.get("names", ""))
    if not names:
        raise InputError(f"{where}: no name; fill in names, or delete the row")
    title = _title(row.get("dbpedia", ""), where)
    base = core.get(title) or Place(title, None, "city", "", ())
    return replace(
        base,
        point=_point(row, where) or base.point,
        kind=_choice(row, "kind", tuple(REACH), where) or base.kind,
        parent=_title(row.get("parent", ""), where) or base.parent,
        names=names,
        demonyms=_listed(row.get("demonyms", "").lower()),
        era=_choice(row, "era", ERAS, where) or base.era,
        weight=_number(row.get("weight", "3"), "weight", where, 1, 3),
        layer="user",
    )


def _listed(cell: str) -> tuple[str, ...]:
    return tuple(" ".join(name.split()) for name in re.split("[|;]", cell) if any(map(str.isalpha, name)))


def _title(cell: str, where: str) -> str:
    if address := _ADDRESS.fullmatch(cell):
        cell = unquote(address[1])
    elif "://" in cell:
        raise InputError(f"{where}: {cell!r} is not in DBpedia; give a title such as Thebes,_Greece")
    return "_".join(cell.split())


def _point(row: Mapping[str, str], where: str) -> Point | None:
    if ("lat" in row) != ("lon" in row):
        raise InputError(f"{where}: one coordinate alone; fill in both lat and lon, or neither")
    if "lat" not in row:
        return None
    return _number(row["lat"], "lat", where, -90, 90), _number(row["lon"], "lon", where, -180, 180)


def _number(text: str, column: str, where: str, lowest: int, highest: int) -> float:
    digits = text.replace("−", "-").replace(",", ".").removeprefix("'").rstrip("° ")
    if re.fullmatch(r"[+-]?\d*\.?\d+([eE][+-]?\d+)?", digits) and lowest <= float(digits) <= highest:
        return float(digits)
    raise InputError(f"{where}: {column} {text!r} is not a decimal number from {lowest} to {highest}")


def _choice(row: Mapping[str, str], column: str, allowed: Sequence[str], where: str) -> str:
    value = row.get(column, "").lower()
    if value and value not in allowed:
        raise InputError(f"{where}: unknown {column} {row[column]!r}; use one of {', '.join(allowed)}")
    return value
