"""One date of a setting: the years it stands for, and whether its context makes it a date at all."""

import re
from dataclasses import dataclass

from corago_nlp.nlp.dates import grammar
from corago_nlp.nlp.dates.numerals import HUNDREDS, cardinal, ordinal, roman

_LATEST_YEAR = 2100
_LATEST_CENTURY = 21
_FOUNDING_OF_ROME = 753
_FALL_OF_ROME = 1229  # counted from the founding
_CONTEXT = 40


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


def read_date(match: re.Match[str], printed: str) -> Date | None:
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
    part = next(
        (years for words, years in grammar.PARTS.items() if re.fullmatch(words, match["part"] or "")), None
    )
    hedged = bool(match["hedge"] or match["about"] or match["about_last"])
    reading = _read_core(match, core, printed, before, era, hedged)
    if reading is None:
        return None
    unit, number, sure = reading
    return Date(match.span(), unit, number, era, part, hedged, sure)


_CORES = ("century", "clipped", "masked", "digits", "words", "roman", "bare")
Reading = tuple[str, int, bool]  # unit, number, sure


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
