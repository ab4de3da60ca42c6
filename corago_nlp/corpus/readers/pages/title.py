"""Which lines above the cast are the work's title."""

import re

from corago_nlp.corpus.readers.pages.printed import PrintedLine
from corago_nlp.support.spelling import words_of

_GENRE = (
    r"(?:(?:melo)?dramm?a|(?:tragi)?comm?edia|tragedia|opera|operetta|farsa|favola|azione|festa|intermezz[oi]|oratorio"
    r"|cantata|serenata|burletta|leggenda|idillio|bozzetto|scherzo|pastorale|poema|scene|componimento|libretto di"
    r"|(?:un|due|tre|quattro|cinque) att[oi]|an opera)\b"
)
_GENRE_LINE = re.compile(rf"\W*{_GENRE}", re.IGNORECASE)
_TITLE_AND_GENRE = re.compile(rf"(.{{3,80}}?)[.,:]? +{_GENRE}(?! *$)", re.IGNORECASE)
_CONTINUATION = re.compile(r"(?:d[iae]\w{0,3}|in|ed?|o|ossia|o sia|ovvero|overo)\b", re.IGNORECASE)
_DECLARED = re.compile(r"(?:Title|Titolo)\s?: *(.+)", re.IGNORECASE)
_TRANSCRIBERS = re.compile(r"(?i)(?:the )?project gutenberg(?:'s| e-?book of)? ?|, (?:by|di) .*| [|–-] .*")
_LONGEST = 80


def title_in(lines: list[PrintedLine], own_title: str) -> str:
    """`own_title` is that of the file, which is often a volume's, or has more than the title in it."""
    declared = next((found[1] for line in lines[:80] if (found := _DECLARED.match(line.text))), "")
    declared = declared or _TRANSCRIBERS.sub("", own_title)
    short = [line.text.strip(" .,") for line in lines if len(line.text) <= _LONGEST]
    known = set(words_of(declared))
    echoes = [text for text in reversed(short) if text.isupper() and known.issuperset(words_of(text))]
    echo = max(echoes, key=lambda text: len(words_of(text)), default="")
    if known and 2 * len(set(words_of(echo))) >= len(known):
        return echo
    return _above_genre(lines) or declared or next((text for text in short if text.isupper()), "")


def _above_genre(lines: list[PrintedLine]) -> str:
    for index, line in enumerate(lines):
        if _GENRE_LINE.match(line.text) and index and not line.text[0].islower():
            start = index - 1
            while start and any(
                map(
                    _CONTINUATION.fullmatch, (lines[start].text.split()[0], lines[start - 1].text.strip(",."))
                )
            ):
                start -= 1
            title = " ".join(each.text for each in lines[start:index]).strip(" .,")
            if len(title) <= 2 * _LONGEST and len(lines[index - 1].text) <= _LONGEST:
                return title
        elif (found := _TITLE_AND_GENRE.match(line.text)) and found[1].isupper():
            return found[1].strip(" .,")
    return ""
