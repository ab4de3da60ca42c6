"""The years in which a setting places the action."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from corago_nlp.nlp.dates import grammar
from corago_nlp.nlp.dates.single import Date, read_date
from corago_nlp.support.spelling import plain


class Span(NamedTuple):
    text: str  # as printed
    start: int
    end: int
    approximate: bool


def find_spans(setting: str) -> list[Span]:
    """The dates of `setting`, in printed order, each wording once."""
    text, offsets = _simplified(setting)
    printed = "".join(setting[offset] for offset in offsets)
    dates = [date for match in grammar.DATE.finditer(text) if (date := read_date(match, printed))]
    periods: dict[str, Span] = {}
    for first, last in _ranges(dates, text, printed):
        words = _cut(setting, offsets[first.span[0]], offsets[last.span[1] - 1] + 1)
        periods[words] = Span(words, first.years()[0], last.years()[1], first.approximate or last.approximate)
    return list(periods.values())


def _simplified(setting: str) -> tuple[str, list[int]]:
    """The text that the grammar reads, and the offset in `setting` of each of its characters."""
    letters: list[str] = []
    offsets: list[int] = []
    for offset, character in enumerate(setting):
        for letter in " " if character.isspace() else plain(character):
            if letter != " " or letters[-1:] != [" "]:
                letters.append(letter)
                offsets.append(offset)
    return "".join(letters), offsets


def _cut(setting: str, start: int, end: int) -> str:
    words = setting[start:end]
    return words.removesuffix(")") if words.count(")") > words.count("(") else words


def _ranges(dates: list[Date], text: str, printed: str) -> Iterator[tuple[Date, Date]]:
    """The two ends of each period; a single date is both."""
    index = 0
    while index < len(dates):
        date = dates[index]
        index += 1
        if index < len(dates) and (ends := _joined(date, dates[index], text, printed)):
            yield ends
            index += 1
        elif date.sure and date.possible:
            yield date, date


def _joined(first: Date, last: Date, text: str, printed: str) -> tuple[Date, Date] | None:
    opening, closing = text[slice(*first.span)], text[slice(*last.span)]
    link = text[first.span[1] : last.span[0]]
    is_dashed = bool(link.strip(" ,'")) and link.strip(" '") in tuple("-–—/")
    is_through = bool(grammar.THROUGH.fullmatch(link)) and (
        is_dashed or "a" in link.split() or closing.startswith(("al ", "all", "ai ", "agli "))
    )
    is_between = bool(grammar.AND.fullmatch(link)) and opening.startswith(("tra ", "fra "))
    is_listed = bool(grammar.AND.fullmatch(link)) and not is_between
    if not (is_through or is_between or is_listed):
        return None
    if is_listed and not last.sure and not grammar.PUNCTUATION.match(text, last.span[1]):
        return None
    is_opened = is_between or opening.startswith("dal")
    if not (first.sure or last.sure or (is_opened and min(first.number, last.number) > 100)):
        return None
    if not first.sure and first.unit == "century" and _follows_a_name(first, printed):
        return None
    if "century" in (first.unit, last.unit):
        first, last = _as_century(first), _as_century(last)
    first = replace(first, era=first.era or last.era)
    last = replace(last, era=last.era or ("" if first.era == "after" else first.era))
    if first.unit == last.unit == "year" and first.era != "before":
        if first.number < 100 and last.number >= 1000:
            return None  # a day or a house number, not the first of a thousand years
        if not last.sure and last.number < 100 <= first.number:
            if last.number < 10 and " " in link:
                return None
            last = replace(last, number=_completed(last.number, first.number))
    if not (first.possible and last.possible) or first.years() > last.years():
        return None
    # "Il secolo XV e il XVI" is one stretch of time; "nel 1792 e nel 1815" is two.
    if is_listed and not (first.unit == last.unit == "century" and abs(last.number - first.number) == 1):
        return None
    return first, last


def _follows_a_name(date: Date, printed: str) -> bool:
    """Whether a bare numeral is the V of "Carlo V"."""
    words = printed[max(0, date.span[0] - 30) : date.span[0]].split()
    is_bare = " " not in printed[slice(*date.span)]
    return is_bare and bool(words) and words[-1].istitle() and words[-1].isalpha() and words[-1] != "Epoca"


def _as_century(date: Date) -> Date:
    """The 16 of "secoli 15-16"."""
    return replace(date, unit="century") if not date.sure and date.number <= 21 else date


def _completed(short: int, full: int) -> int:
    """The year that "1815-16" or "1799-00" ends in."""
    step = 10 if short < 10 and short > full % 10 else 100
    year = full - full % step + short
    return year + 100 if year < full and year + 100 - full <= 20 else year
