"""The title page of a printed work, as one text such as a catalogue would give."""

import re
from itertools import islice, takewhile

from corago_nlp.corpus.readers.pages.printed import PrintedLine, paragraphs, running_text
from corago_nlp.corpus.readers.pages.title import LINK, as_printed, title_and_genre, title_lines
from corago_nlp.support.spelling import words_of

_PERFORMED = re.compile(r"(?i)(?:da )?(?:rappresenta|recita|canta|esegui)(?:t[ao]|rsi) (?:per|la|in|a|ne)")
# A bare name or city is the publisher's, and would pass for that of the staging.
_CONTINUES = re.compile(
    rf"{_PERFORMED.pattern}|(?:la |con |per |posto in )?m[uv]sica|poesia|parole|libretto|versi|dedicat"
    r"|cons[ae][cg]rat|(?:di|del|dell|nel|nell|nella|in)\b|teatro \w"
    r"|(?:per )?(?:il|l|la)\W+(?:anno|carn|primavera|autunno|estate|quaresima|fiera)"
)
_AFTERWARDS = re.compile(
    r"(?i)\W*(?:arg[ouv]mento|propriet|copyright|prefazione|notizia|indice|avvert"
    r"|nota|\w* ?lettore|i diritti)"
)
_LONGEST_PARAGRAPH, _MOST_PARAGRAPHS = 400, 12


def title_page_in(lines: list[PrintedLine], title: str) -> str:
    """The title with the lines below it, and any later note of the first performance."""
    lines = as_printed(lines)
    start, genre = title_lines(lines)
    has_genre = bool(lines) and (start < genre or bool(title_and_genre(lines[genre])))
    is_of_work = has_genre and set(words_of(title)) <= set(words_of(running_text(lines[start : genre + 1])))
    below = islice(paragraphs(lines[genre:] if is_of_work else [], _AFTERWARDS.match), _MOST_PARAGRAPHS)
    own: list[str] = []
    for text in takewhile(
        lambda each: len(each) <= _LONGEST_PARAGRAPH and not _AFTERWARDS.match(each), below
    ):
        if not own or _CONTINUES.match(text) or _is_open(own[-1]):
            own.append(text)
    if not any(map(_PERFORMED.search, own)):
        notes = (
            text
            for text in paragraphs(lines, _AFTERWARDS.match)
            if _PERFORMED.match(text) and len(text) <= _LONGEST_PARAGRAPH
        )
        own += islice(notes, 1)
    whole = "" if is_of_work and start == genre else title
    for text in own:
        runs_on = (
            not whole
            or whole[-1] in ".,;:!?"
            or text[0].islower()
            or _is_open(whole)
            or LINK.fullmatch(text.split()[0])
        )
        whole = f"{whole}{'' if runs_on else '.'} {text}".strip()
    return whole if own and title else ""


def tells_of_performance(title_page: str) -> bool:
    return bool(_PERFORMED.search(title_page) or re.search(r"(?i)\bm[uv]sica\b", title_page))


def _is_open(text: str) -> bool:
    return bool(re.search(r"(?i)\b(?:di|del\w*|nel\w*|in|maestro|sig\.|signor|teatro)$", text[-12:]))
