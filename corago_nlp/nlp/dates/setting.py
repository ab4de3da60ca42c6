"""All the times of a setting: its dates, the eras that it names, and the present."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from corago_nlp.gazetteers.gazetteer import Gazetteer
from corago_nlp.nlp.dates.eras import Eras
from corago_nlp.nlp.dates.names import find_namings, places_beside
from corago_nlp.nlp.dates.namesakes import choose
from corago_nlp.nlp.dates.present import find_present
from corago_nlp.nlp.dates.spans import Span, spans_in
from corago_nlp.nlp.dates.text import Stretch, Text

# Across these, two times belong to two parts of the action.
_OTHER_PART = re.compile(
    r"\b(?:att[oi]|prologo|epilogo|quadr[oi]|parte|dramma|poi|indi|altri|resto|ultimo|secondo|terzo)\b"
)
_OF_A_NOUN = re.compile(r"\w del(?:l' ?| )$")
_SINCE = re.compile(r"dal \d+ (?:[fs]ino )?(?:a|ad? \w)")  # "dal 1860 ai giorni nostri", "dal 1860 a oggi"
_YEARS_OFF = 5  # librettists misdate reigns


class Time(NamedTuple):
    at: Stretch
    text: str  # as printed
    start: int | None
    end: int | None
    approximate: bool = True
    rule: str = "date"  # or present, reign, event, age
    warning: str = ""


def find_times(setting: str, year: int | None, eras: Eras, gazetteer: Gazetteer) -> list[Time]:
    """In printed order, each wording once. `year` is the work's own."""
    text = Text(setting)
    dates = spans_in(text, year, eras)
    times = list(_named(text, dates, year, eras, gazetteer))
    if at := find_present(text, eras, bool(dates or times)):
        # In a play of today, "una villa del Settecento" dates the villa.
        dates = [each for each in dates if not _OF_A_NOUN.search(text.before(each.at[0]))]
        start = year
        for date in dates:
            if year and date.end <= year and _SINCE.fullmatch(text.simple, date.at[0], at[0] + 1):
                at, start = (date.at[0], at[1]), date.start
        dates = [each for each in dates if each.at[0] != at[0]]
        if not any(each.start == each.end and _is_the_year(each, at) for each in dates):
            times.append(Time(at, text.cut(*at), start, year, rule="present"))
    times += (Time(*date) for date in dates)
    return list({each.text: each for each in sorted(times, key=lambda each: each.at)}.values())


def _is_the_year(date: Span, present: Stretch) -> bool:
    """As in "Epoca presente (1895)"."""
    return 0 <= date.at[0] - present[1] <= len(" - ")


def _named(
    text: Text, dates: Sequence[Span], year: int | None, eras: Eras, gazetteer: Gazetteer
) -> Iterator[Time]:
    for naming in find_namings(text, eras, gazetteer):
        beside = [each for each in dates if _are_together(naming.at, each.at, text)]
        possible = [
            era
            for era in naming.eras
            if era.start <= (year or era.start)
            and all(
                era.start - _YEARS_OFF <= each.end and each.start <= era.end + _YEARS_OFF for each in beside
            )
        ]
        places = places_beside(naming, text, gazetteer)
        if choice := choose(replace(naming, eras=possible), places, bool(beside), gazetteer):
            era, warning = choice
            # Beside a date that is at least as narrow, the era says nothing more.
            if all(each.end - each.start > era.end - era.start for each in beside):
                yield Time(naming.at, text.cut(*naming.at), era.start, era.end, True, era.kind, warning)


def _are_together(one: Stretch, other: Stretch, text: Text) -> bool:
    return not _OTHER_PART.search(text.simple[min(one[1], other[1]) : max(one[0], other[0])])
