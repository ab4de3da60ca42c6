"""The entries of a printed cast list: lines that wrap are joined, and a singer goes with the part above."""

import re
from collections import Counter
from dataclasses import dataclass
from itertools import pairwise

from corago_nlp.corpus.readers.cast_lines import UNNAMED, opens_with_capitals, split_cast
from corago_nlp.corpus.readers.pages import headings
from corago_nlp.corpus.readers.pages.braces import without_braces
from corago_nlp.corpus.readers.pages.columns import DITTO, cells_of, is_person
from corago_nlp.corpus.readers.pages.printed import PrintedLine, joined
from corago_nlp.corpus.readers.performers import FULL_SINGER, PROFESSION, SINGER, voice_in

OF = re.compile(r"(?i)d[i'’]\b")
_AGE = re.compile(r"(?:(?:d[i'’] ?)?anni )?\d{1,2}(?: anni)?\.?", re.IGNORECASE)
_UNFINISHED = re.compile(
    r"(?i)(?:\b(?:d[aei]|de(?:l\w{0,2}|i|gli)|ed?|al\w{0,2}|a|in|con|il|la|su[oa]|che|dett[oa])|[,'’(-])$"
)
_POSSESSIVE = re.compile(r"(?i)\b(su[oaei]|loro?)\b")
_FULL_LINE = 55  # characters, from which a line may have been too long for the page


@dataclass(slots=True)
class Entry:
    line: PrintedLine  # its first
    cells: list[str]
    group: str = ""  # the heading above it
    singer: str = ""  # where printed under the part

    @property
    def text(self) -> str:
        return " ".join(self.cells)


def entries_of(lines: list[PrintedLine]) -> list[Entry]:
    lines = list(without_braces(lines))
    return _with_singers(_unwrapped(lines)) if lines else []


def _unwrapped(lines: list[PrintedLine]) -> list[Entry]:
    margin, count = Counter(line.indent for line in lines).most_common(1)[0]
    margin = min(margin, lines[0].indent) if count >= len(lines) / 3 else -1  # a centred list has none
    entries: list[Entry] = []
    group, above = "", None
    for line in lines:
        if line.is_heading or not (cells := cells_of(line.raw)):
            group, above = line.text, None
            continue
        is_listed = headings.is_chorus(group) and OF.match(cells[0])
        if above and not is_listed and _continues(entries[-1], above, line, margin):
            _extend(entries[-1].cells, cells)
        else:
            group = "" if line.gap and above and not above.gap else group
            entries.append(Entry(line, cells, group))
        above = line
    return entries


def _continues(entry: Entry, above: PrintedLine, line: PrintedLine, margin: int) -> bool:
    text, is_unfinished = line.text, bool(_UNFINISHED.search(above.text[-12:]))
    if DITTO.match(text) or (SINGER.match(text) and (not is_unfinished or above.text.endswith(","))):
        return False
    if re.search(r"\w-$", above.text[-2:]) or (
        is_unfinished and SINGER.match(entry.cells[0]) and line.indent
    ):
        return True
    if (
        text[0].islower()
        or text[0] == "("
        or voice_in(text)
        or _AGE.fullmatch(text)
        or PROFESSION.match(text)
    ):
        is_next_chorus = headings.is_chorus(entry.cells[0]) and OF.match(text) and above.text.endswith(".")
        is_next_part = UNNAMED.match(text) and line.indent <= entry.line.indent and not is_unfinished
        return not (is_next_chorus or is_next_part)
    is_deeper = line.indent > entry.line.indent and (entry.line.indent == margin or above.text.endswith(","))
    is_long = len(above.text) >= _FULL_LINE and len(entry.cells) == 1 and not line.gap
    is_paragraph = (is_long or ";" in above.text) and len(split_cast(entry.text[:400])) > 2
    if is_paragraph and not line.gap and not above.text.endswith("."):
        return True  # a cast in one paragraph
    if opens_with_capitals(text):
        return is_deeper and is_unfinished  # "figlia di" at the margin points to the next part
    if is_unfinished:
        is_of_other_style = opens_with_capitals(entry.cells[0]) and not line.gap and "," not in text
        return is_deeper or is_long or is_of_other_style
    return is_deeper and not line.gap and (is_long or not (above.text.endswith(".") or above.text.isupper()))


def _extend(cells: list[str], more: list[str]) -> None:
    """The words go to the caption, which may have further columns after it."""
    if not (voice_in(more[0]) or SINGER.match(more[0])):
        place = len(cells) - 1
        while place and (voice_in(cells[place]) or is_person(cells[place], False)):
            place -= 1
        is_patron = SINGER.match(cells[-1]) and PROFESSION.search(more[0])
        place = -1 if is_patron else place
        cells[place], more = joined(cells[place], more[0]), more[1:]
    cells += more


def _may_sing(entry: Entry) -> bool:
    return bool(SINGER.match(entry.text)) and not _POSSESSIVE.search(PROFESSION.split(entry.text)[0])


def _with_singers(entries: list[Entry]) -> list[Entry]:
    """`Il Sig. Pio Neri` is a part in a comedy, and a singer where such a line follows most parts."""
    under_parts = [below for above, below in pairwise(entries) if _may_sing(below) and not _may_sing(above)]
    named = sum(bool(FULL_SINGER.match(each.text)) for each in under_parts)
    parts = sum(not SINGER.match(each.text) and not headings.is_chorus(each.text) for each in entries)
    is_usual = named >= max(2, parts / 2) and not SINGER.match(entries[0].text)
    kept: list[Entry] = []
    for entry in entries:
        is_singer = _may_sing(entry) and (is_usual or PROFESSION.search(entry.text))
        if kept and (PROFESSION.match(entry.text) if kept[-1].singer else is_singer):
            kept[-1].singer = joined(kept[-1].singer, entry.text)
        else:
            kept.append(entry)
    return kept
