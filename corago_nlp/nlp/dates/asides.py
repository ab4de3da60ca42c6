"""Telling a time that is not the action's: of the premiere, of the book, or of a thing on the stage."""

import re

from corago_nlp.nlp.dates import grammar
from corago_nlp.nlp.dates.eras import Eras
from corago_nlp.nlp.dates.text import Stretch, Text

_ACTION = re.compile(
    r"\b(?:azione|scena(?<!in scena)|fatto|vicenda|epoca|tempo|prologo|epilogo|si (?:svolge|finge|passa)"
    r"|att[oi](?<!un atto) (?:[ivx]+|\d|primo|secondo|terzo)|(?:primo|secondo|terzo|ultimo) atto)\b"
)
# "La scena è rappresentata in Pisa nel 1500" speaks of the action after all.
_ACTION_IS = re.compile(r"\b(?:azione|scena|fatto) (?:e|viene|vien|si) $")
_CLOSED = re.compile(r"\d{4}.*(?:[;)]|\. )|^[^(]*\)")
_YEARS_TO_THE_STAGE = 2  # between a work's year and its premiere


def is_of_a_thing(text: Text, start: int, eras: Eras) -> bool:
    """As in "un reduce del 1848" and "mobili antichi dell'epoca di Luigi XV"."""
    link = rf"(?: \w+(?= d))? (?:{grammar.OF}|dei |dell[ae] \w+ del )?"
    return bool(re.search(rf"{eras.words['thing']}{link}$", text.before(start)))


def is_of_the_work(text: Text, at: Stretch, year: int, work_year: int | None, eras: Eras) -> bool:
    """As in "rappresentata il 12 marzo 1897" and "Milano, 1897, Treves editori"."""
    imprint, before = eras.words["imprint"], text.before(at[0])
    for word in re.finditer(imprint, before):
        # The words of a premiere are often cut up by stops, so they hold until their date has come.
        since = before[word.end() :]
        is_over = _ACTION.search(since) or _CLOSED.search(since)
        if not (is_over or _ACTION_IS.search(before[: word.start()])):
            return True
    opening = text.sentence_before(at[0])
    is_then = work_year is None or abs(year - work_year) <= _YEARS_TO_THE_STAGE
    if not is_then or _ACTION.search(opening):
        return False
    return bool(re.search(f"{imprint}|{eras.words['house']}", f"{opening} {text.sentence_after(at[1])}"))
