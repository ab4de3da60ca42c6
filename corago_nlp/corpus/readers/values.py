"""What titles, years, positions and missing values look like in an export."""

import re
from functools import lru_cache

from corago_nlp.support.keys import stable_id
from corago_nlp.support.spelling import plain

_MISSING = re.compile(
    r"n\.\s?d\.?|[\[(] ?(n\. ?d\.?|non indicat[oaie]) ?[\])]|non indicat[oaie]", re.IGNORECASE
)
# What databases, R and pandas write for nothing. In a name, a title or an id these are text.
_NULL = re.compile(r"null|none|nan|n/?[ad]|<na>|\\N|s\.\s?[adl]\.|[-–—?]+", re.IGNORECASE)
_TEXT_FORMULA = re.compile(r'="([^"]*)"')
_SORTING_MARK = re.compile(r"([^*]*)\*(\w[^*]*)")
_NUMBER = re.compile(r"(\d{1,9}(?:[.,]\d{1,20})?(?:[eE]\+?0?\d)?)[.)°º]?")
_GROUPED_YEAR = re.compile(r"([12])[.,\s'’](\d{3})")
_AUTHOR_ROLES = {
    "composer": re.compile(r"composer|composit(ore|rice)|musicista|(aut(ore|rice)-della-)?musica|music"),
    "librettist": re.compile(r"librettista?|poet(a|essa)?|poesia|(aut(ore|rice)-del-)?(libretto|testo)"),
}
SEVERAL = "; "  # between two composers, or two publishers


def present(text: str) -> str:
    """`text`, unless it is the archive's way to say that there is none."""
    return "" if _MISSING.fullmatch(text) else text


def stated(text: str) -> str:
    """`text`, unless it is any usual way to say that there is none."""
    return "" if _NULL.fullmatch(text) else present(text)


def id_of(text: str) -> str:
    """Without the `="0012"` that keeps a spreadsheet from dropping zeros."""
    formula = text.startswith("=") and _TEXT_FORMULA.fullmatch(text)
    return present(formula[1].strip() if formula else text)


def title_of(text: str) -> str:
    """Without the `*` that the archive puts before the sorting word."""
    marked = _SORTING_MARK.fullmatch(text)
    return present(marked[1] + marked[2] if marked else text)


@lru_cache(maxsize=1 << 12)
def whole_number(text: str) -> int | None:
    """3, from `3`, `3.`, `3.0` or `3,00`."""
    match = _NUMBER.fullmatch(text)
    number = round(float(match[1].replace(",", ".")), 6) if match else 0.5
    return int(number) if number.is_integer() and number < 1e9 else None


def year_of(text: str) -> str:
    """A year that a spreadsheet formatted as a quantity is made plain; any other date stays as it is."""
    if grouped := _GROUPED_YEAR.fullmatch(text):
        return grouped[1] + grouped[2]
    number = whole_number(text)
    return stated(text) if number is None else str(number)


@lru_cache(maxsize=1 << 12)
def slug(text: str) -> str:
    """One key for all ways to type a title or a name, fit to be part of an id."""
    words = "-".join(re.findall(r"[^\W_]+", plain(text)))
    return words or (text and stable_id("x", text))


def as_number(given_id: str) -> str:
    """A spreadsheet makes 0101 into 101 or 101.0, and often only one of the tables went through it."""
    digits = given_id.removesuffix(".0")
    return digits.lstrip("0") if digits.isdecimal() else ""


def author_role(text: str) -> str:
    """`composer` or `librettist`, if the name of a role says which."""
    return next((role for role, names in _AUTHOR_ROLES.items() if names.fullmatch(slug(text))), "")


def join_settings(settings: list[str]) -> str:
    """Several settings of one work as one text, in which none runs into the next."""
    closed = [text if text.endswith((".", ";", ":", "!", "?")) else f"{text};" for text in settings[:-1]]
    return " ".join(closed + settings[-1:])
