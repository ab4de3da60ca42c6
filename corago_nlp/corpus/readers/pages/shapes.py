"""What the lines from a given one look like: prose, a list, a sentence or a heading."""

import re

from corago_nlp.corpus.readers.cast_lines import opens_with_capitals
from corago_nlp.corpus.readers.pages import headings
from corago_nlp.corpus.readers.pages.printed import Pages, running_text
from corago_nlp.corpus.readers.performers import SINGER
from corago_nlp.corpus.readers.settings import SETTING

SHORT_LINE, _SHORTEST_PROSE = 45, 170  # characters
_MAIN_VERB = re.compile(
    r"(?:(?!\b(?:che|cui|quale?|who)\b)[^,(])*\b(?:è|sono|fu|furono|si|sarà|saranno|ha|hanno|is|was)\b"
)


def is_sentence(text: str) -> bool:
    is_name = opens_with_capitals(text) or SINGER.match(text)
    return not is_name and " " in text and bool(_MAIN_VERB.match(text))


def is_crowd(text: str) -> bool:
    """`Soldati, pastori, popolo`."""
    return len(text.split()) < 4 * len(re.findall(r"[,;—–]|--", text))


def is_prose(pages: Pages, index: int) -> bool:
    lines = pages.paragraph(index)
    if len(text := running_text(lines)) <= _SHORTEST_PROSE or is_crowd(text):
        return False
    wrapped = sum(line.text[0].islower() for line in lines[1:])
    return len(lines) == 1 or (wrapped >= len(lines) / 2 and len(lines[0].text) > SHORT_LINE)


def is_bare(pages: Pages, index: int) -> bool:
    """A few words in capitals, on a line to themselves."""
    first, *others = pages.paragraph(index)
    is_short = len(first.text) <= SHORT_LINE and "," not in first.text
    return not others and (first.is_heading or (is_short and first.text.isupper()))


def is_list(pages: Pages, index: int) -> bool:
    if not (line := pages.get(index)) or is_prose(pages, index):
        return False
    text = line.text
    is_heading = headings.begins_text(text) and not (text.lower().startswith("prologo") and not line.gap)
    is_note = headings.is_other_matter(text) and not headings.is_allegory(text)
    return not (is_heading or is_note or SETTING.match(text) or text[0] in "([" or is_sentence(text))
