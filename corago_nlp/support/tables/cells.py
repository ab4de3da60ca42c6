"""Telling what a person typed from what a spreadsheet did to a cell."""

import re
from decimal import Decimal
from functools import lru_cache

from corago_nlp.support.spelling import plain
from corago_nlp.support.text import clean, shown

_FLAGS = dict.fromkeys(("yes", "y", "true", "1", "x", "si", "vero"), True)
_FLAGS |= dict.fromkeys(("", "no", "n", "false", "0", "falso"), False)
_NUMBER = re.compile(r"[+-]?\d{1,40}(?:[.,]\d{0,40})?(?:[eE][+-]?\d{1,3})?")
_EXPONENT_OR_DATE = re.compile(r"(?i)\d[.,]?\d*e\+\d+|\d{1,4}[-/](?:\d\d?|[a-z]{3})\b.*|[a-z]{3}-\d+")
_TIME = re.compile(r"-?\d+[:.]\d\d[:.]\d\d(?: [AP]M)?|-?\d+:\d\d")


class UnclearError(Exception):
    """An edit that cannot be understood. The message gives the cause and the remedy."""


def text_key(text: str) -> str:
    """Without the spaces, invisible marks and leading quotes that come and go with each save."""
    return "".join(clean(text).split()).lstrip("'")


def is_same_text(cell: str, original: str) -> bool:
    """Whether `cell` is `original`, perhaps with letters that a code page lost or garbled."""
    cell, original = text_key(cell), text_key(original)
    if cell == original or original.isascii():
        return cell == original
    return bool(re.fullmatch("".join(map(_garblings, original)), cell))


@lru_cache(maxsize=1024)
def _garblings(letter: str) -> str:
    if letter.isascii():
        return re.escape(letter)
    misread = text_key(letter.encode().decode("cp1252", "replace"))
    forms = {letter, "?", "\ufffd", misread}
    if not letter.encode("cp1252", "ignore"):
        bare = "i" if letter == "ı" else plain(letter)
        forms.add(bare.upper() if letter.isupper() else bare)
    return f"(?:{'|'.join(map(re.escape, sorted(filter(None, forms))))})"


def id_key(cell: str) -> str:
    """What an id and a spreadsheet's reading of it share: 0000050806, 50806 and 50806,0 are one."""
    cell = cell.lstrip("'")
    if cell.isdigit():
        return cell.lstrip("0") or "0"
    return f"{Decimal(cell.replace(',', '.')).normalize():f}" if _NUMBER.fullmatch(cell) else cell


def is_spoilt_id(cell: str) -> bool:
    """Whether a spreadsheet has made of an id something from which it cannot be told: 1,23E+17 or 01-feb."""
    return bool(_EXPONENT_OR_DATE.fullmatch(cell)) or (len(cell) > 15 and cell.isdigit() and cell[-1] == "0")


def _decimal(cell: str) -> Decimal | None:
    cell = cell.lstrip("'").replace("−", "-").rstrip("° ")
    return Decimal(cell.replace(",", ".")) if _NUMBER.fullmatch(cell) else None


def read_degrees(cell: str, column: str) -> float | None:
    if not cell:
        return None
    number, limit = _decimal(cell), 90 if column == "lat" else 180
    if number is None or abs(number) > limit:
        raise UnclearError(f"{column} {cell!r} is no number from -{limit} to {limit}; write it like 45.43")
    return float(number)


def read_flag(cell: str, column: str) -> bool:
    if plain(cell) not in _FLAGS:
        raise UnclearError(f"{column} is {shown(cell)}; write yes or no")
    return _FLAGS[plain(cell)]


def read_year(cell: str, column: str) -> int | None:
    """A spreadsheet may show 1573 as 1573,00 or 1.573, and an Italian writes -55 as 55 a.C."""
    cell = re.sub(r"(?i)^(\d+) ?a\.? ?c\.?$", r"-\1", cell)
    digits = id_key(re.sub(r"^(-?\d)[.,\s'](\d{3})$", r"\1\2", cell.lstrip("'").replace("−", "-")))
    if cell and not re.fullmatch(r"-?[1-9][0-9]{0,3}", digits):
        raise UnclearError(f"{column} {shown(cell)} is no year; write it like 1573, or -48 before Christ")
    return int(digits) if cell else None


def is_same_degrees(cell: str, original: float | None) -> bool:
    """Whether `cell` is `original`: rounded, cut short, or with its point misread."""
    if original is None or not cell:
        return original is None and not cell
    if _TIME.fullmatch(cell):
        return True
    exact, number = Decimal(repr(original)), _decimal(cell)
    if number is not None:
        step = Decimal(10) ** int(number.as_tuple().exponent)
        if abs(number - exact) <= max(step / 2, Decimal("1e-9")) or number == exact // step * step:
            return True
        if abs(number) <= 180 and step < 1:
            return False
    digits, original_digits = (re.sub("[.,]", "", each).rstrip("0") for each in (cell, repr(original)))
    return id_key(digits) == id_key(original_digits)
