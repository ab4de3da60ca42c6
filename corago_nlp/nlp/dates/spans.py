"""The dates of a setting: the years that each stands for, and whether its context makes it a date at all."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

from corago_nlp.nlp.dates import grammar
from corago_nlp.nlp.dates.asides import is_of_a_thing, is_of_the_work
from corago_nlp.nlp.dates.era_tables import bundled_eras
from corago_nlp.nlp.dates.eras import Eras
from corago_nlp.nlp.dates.grammar import HUNDREDS, cardinal, ordinal, roman
from corago_nlp.nlp.dates.text import Stretch, Text

_LATEST_YEAR = 2100
_LATEST_CENTURY = 21
_FOUNDING_OF_ROME = 753
_FALL_OF_ROME = 1229  # counted from the founding
_CONTEXT = 40
_SHORT_YEAR = re.compile(r"\b(?:il|nel|del|dal|al) '$")  # "nel '48"
_TURN = (81, 100), (1, 20)  # of one century into the next


@dataclass(frozen=True, slots=True)
class Date:
    span: tuple[int, int]
    unit: str  # year, century, decade or hundred (the last two from "182*" and "17..")
    number: int
    era: str = ""  # before, after or rome
    part: tuple[int, int] | None = None
    hedged: bool = False
    sure: bool = True  # otherwise it is a date only as one end of a range

    def years(self) -> tuple[int, int]:
        if self.unit == "century":
            first, last = self.part or (1, 100)
            zero = (self.number - 1) * 100
            if self.era == "before":
                zero = -self.number * 100 - 1
            return self._common(zero + first), self._common(zero + last)
        if self.unit == "year":
            year = self._common(-self.number if self.era == "before" else self.number)
            return year, year
        size = 10 if self.unit == "decade" else 100
        return self.number * size, (self.number + 1) * size - 1

    def _common(self, year: int) -> int:
        if self.era != "rome":
            return year
        return year - _FOUNDING_OF_ROME - (year <= _FOUNDING_OF_ROME)  # there is no year 0

    @property
    def approximate(self) -> bool:
        return self.hedged or self.unit != "year"

    @property
    def possible(self) -> bool:
        last = self.years()[1]
        if self.era == "rome" and last > _FALL_OF_ROME - _FOUNDING_OF_ROME:
            return False
        return self.number > 0 and last <= _LATEST_YEAR


def read_date(match: re.Match[str], printed: str, year: int | None) -> Date | None:
    """`printed` is the matched text's source, letter for letter, in its own case."""
    text = match.string
    core = next(name for name in _CORES if match[name])
    before, after = text[max(0, match.start(core) - _CONTEXT) : match.start(core)], match.end()
    era = next((name for name in ("before", "after", "rome") if match[name]), "")
    era = "rome" if match["rome_first"] else era
    if grammar.OFFSET.search(before) or (not era and grammar.OTHER_ERA.match(text, after)):
        return None
    if match["years"] and (not era or (era == "rome" and match["rome"] == "di roma")):
        return None
    hedged = bool(match["hedge"] or match["about"] or match["about_last"] or match["ago"])
    is_short_year = core == "digits" and len(match[core]) == 2 and _SHORT_YEAR.search(before) and not era
    if core in ("this", "last", "ago") or (is_short_year and year):
        reading = _read_from_year(match[core], core, year) if year else None
    else:
        reading = _read_core(match, core, printed, before, era, hedged)
    if reading is None:
        return None
    unit, number, sure = reading
    part = match["part"]
    if unit == "century" and not part and (later := grammar.PART_AFTER.match(text, after)):
        part, after = later["part"], later.end()
    years = next((years for words, years in grammar.PARTS.items() if re.fullmatch(words, part or "")), None)
    return Date((match.start(), after), unit, number, era, years, hedged, sure)


_CORES = (
    "century",
    "this",
    "last",
    "ago",
    "counted",
    "clipped",
    "masked",
    "digits",
    "words",
    "roman",
    "bare",
)
Reading = tuple[str, int, bool]  # unit, number, sure


def _read_from_year(value: str, core: str, year: int) -> Reading:
    """A date that counts from the work's own year."""
    if core in ("this", "last"):
        return "century", (year - 1) // 100 + (core == "this"), True
    number = int(value) if value.isdecimal() else cardinal(value)
    return "year", year - (number if core == "ago" else (year - number) % 100), True


def _read_core(
    match: re.Match[str], core: str, printed: str, before: str, era: str, hedged: bool
) -> Reading | None:
    value, in_capitals = match[core], printed[slice(*match.span(core))].isupper()
    ends_clause = bool(grammar.CLAUSE_END.match(match.string, match.end()))
    if core == "century":
        figure = match["nth"] or match["nth_first"]
        # "i" and "vi" are words too, and "2 secoli" is a duration.
        is_word = figure in ("i", "vi") and figure in printed[slice(*match.span(core))].split()
        if (is_word and not ends_clause) or (match["nth_first"] and figure.isdecimal() and "secoli" in value):
            return None
        number = ordinal(figure)
        return ("century", number, True) if number else None
    if core == "counted":
        return ("century", cardinal(value), True) if era in ("before", "after") else None
    if core == "clipped":
        return "century", 11 + int(value), True
    is_dated = bool(era in ("before", "after") or match["year_word"] or match["day"])
    if not is_dated and (grammar.LABEL.search(before) or grammar.COUNTED.match(match.string, match.end())):
        return None
    if core == "masked":
        return "decade" if len(value) == 3 else "hundred", int(value), True
    if core == "bare" or (core == "roman" and not match["year_word"] and set(value) <= set("ivx")):
        number = ordinal(value)
        return ("century", number, False) if number and number <= _LATEST_CENTURY and ends_clause else None
    number = int(value) if core == "digits" else cardinal(value) if core == "words" else roman(value)
    if not number or (core == "roman" and not in_capitals and number < 1100):
        return None
    is_headed = bool(grammar.HEADING.search(before))
    is_introduced = is_headed or bool(grammar.SINGULAR_ARTICLE.search(before) or match["part"])
    if not is_dated and not era:
        if value in HUNDREDS:
            stands_alone = ends_clause and not before.rstrip()[-1:].isalpha()
            return ("century", 11 + HUNDREDS[value], True) if is_introduced or stands_alone else None
        # "La fine del 1700" is the end of a century, not December.
        if match["part"] and number % 100 == 0 and number > 100:
            return "century", number // 100 + (1 if number >= 1000 else 11), True
    if era in ("before", "after") or (era == "rome" and (is_dated or is_introduced or match["years"])):
        return "year", number, True
    if match["year_word"]:
        # "Anni 20" is an age, "anno II" the year of a reign.
        is_plural = match["year_word"].startswith("anni")
        return "year", number, number >= (1000 if is_plural else 1 if core == "digits" else 100)
    if core == "roman":
        return "year", number, number > 1100 and (is_introduced or is_dated or len(value) > 3)
    if core == "words" or era:
        return "year", number, number >= 1000 and (is_introduced or is_dated) and ends_clause
    if number >= 1000:
        return "year", number, is_introduced or is_dated or ends_clause
    # "Nel 700" may be a year or the Settecento, "nel 48" the year 48 or 1848.
    is_plain = number > 100 and (number % 100 != 0 or hedged or is_dated)
    return "year", number, ends_clause and ((is_plain and (is_introduced or is_dated)) or is_headed)


class Span(NamedTuple):
    at: Stretch
    text: str  # as printed
    start: int
    end: int
    approximate: bool


def find_spans(setting: str) -> list[Span]:
    """The dates of `setting` that need no year of the work, in printed order, each wording once."""
    return list({each.text: each for each in spans_in(Text(setting), None, bundled_eras())}.values())


def spans_in(text: Text, year: int | None, eras: Eras) -> list[Span]:
    """The dates of the action. `year` is the work's own."""
    dates = (read_date(match, text.printed, year) for match in grammar.DATE.finditer(text.simple))
    spans = []
    for first, last in _ranges([each for each in dates if each], text.simple, text.printed):
        at, start, end = (first.span[0], last.span[1]), first.years()[0], last.years()[1]
        if not (is_of_a_thing(text, at[0], eras) or is_of_the_work(text, at, start, year, eras)):
            spans.append(Span(at, text.cut(*at), start, end, first.approximate or last.approximate))
    return spans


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
    are_neighbours = first.unit == last.unit == "century" and abs(last.number - first.number) == 1
    if is_listed and not are_neighbours:
        return None
    if is_between and are_neighbours and not (first.part or last.part):
        return replace(first, part=_TURN[0]), replace(last, part=_TURN[1])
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
