"""Which lines above the cast are the work's title."""

import re

from corago_nlp.corpus.readers.pages.printed import PrintedLine
from corago_nlp.support.spelling import words_of

_GENRE = (
    r"(?:(?:melo)?dramm?a|(?:tragi)?comm?edia|tragedia|opera|operetta|farsa|fa[uv]ola|azione|festa|intermezz[oi]"
    r"|oratorio|cantata|serenata|burletta|leggenda|idillio|bozzetto|scherzo|pastorale|poema|scene|componimento"
    r"|libretto di|(?:un|due|tre|quattro|cinque) att[oi]|an opera)\b"
)
_GENRE_LINE = re.compile(rf"\W*{_GENRE}", re.IGNORECASE)
_TITLE_AND_GENRE = re.compile(rf"(.{{3,80}}?)[.,:] +{_GENRE}", re.IGNORECASE)
LINK = re.compile(r"d[iae]\w{0,3}|in|ed?|o|ossia|o sia|ovv?ero", re.IGNORECASE)
_ARTICLE = re.compile(r"(?:il|l[aoei]?|i|gli?|un[oa]?)\b", re.IGNORECASE)
_DECLARED = re.compile(r"(?:Title|Titolo)\s?: *(.+)", re.IGNORECASE)
_NOT_TITLE = re.compile(r"(?i)(?:the )?project gutenberg(?:'s| e-?book of)? ?|(?:;|, by |, di | [|–-] ).*")
_LONGEST = 80  # characters in a line


def title_in(lines: list[PrintedLine], own_title: str) -> str:
    """`own_title` is that of the file, which is often a volume's, or has more than the title in it."""
    declared = next((found[1] for line in lines[:80] if (found := _DECLARED.match(line.text))), "")
    declared = _NOT_TITLE.sub("", declared) if ";" in declared else declared or _NOT_TITLE.sub("", own_title)
    capitals = [
        line.text.strip(" .,") for line in lines if len(line.text) <= _LONGEST and line.text.isupper()
    ]
    known = set(words_of(declared))
    echoes = [text for text in reversed(capitals) if known.issuperset(words_of(text))]
    echo = max(echoes, key=lambda text: len(words_of(text)), default="")
    printed = _above_genre(as_printed(lines))
    if (
        known
        and 2 * len(set(words_of(echo))) >= len(known)
        and echo not in printed[len(echo) + 1 :] + printed[:-1]
    ):
        return echo
    return printed or declared or next(iter(capitals), "")


def as_printed(lines: list[PrintedLine]) -> list[PrintedLine]:
    """Without the header that Project Gutenberg puts before a book."""
    start = next((index for index, line in enumerate(lines[:80]) if line.text.startswith("START OF TH")), -1)
    return lines[start + 1 :]


def _above_genre(lines: list[PrintedLine]) -> str:
    start, genre = title_lines(lines)
    if start == genre:
        return found[1] if lines and (found := title_and_genre(lines[start])) else ""
    return " ".join(each.text for each in lines[start:genre]).strip(" .,")


def title_and_genre(line: PrintedLine) -> re.Match[str] | None:
    return found if (found := _TITLE_AND_GENRE.match(line.text)) and found[1].isupper() else None


def title_lines(lines: list[PrintedLine]) -> tuple[int, int]:
    """The indexes of the title's first line and of the genre's, which may be the same."""
    for index, line in enumerate(lines):
        if index and _GENRE_LINE.match(line.text) and not line.text[0].islower():
            start = index - 1
            while start and _runs_on(lines[start - 1], lines[start]):
                start -= 1
            if all(len(each.text) <= _LONGEST for each in lines[start:index]):
                return start, index
        elif title_and_genre(line):
            return index, index
    return 0, 0


def _runs_on(above: PrintedLine, line: PrintedLine) -> bool:
    is_linked = LINK.fullmatch(line.text.split()[0]) or LINK.fullmatch(above.text.strip(",."))
    is_begun = above.text.isupper() and _ARTICLE.match(above.text) and not _ARTICLE.match(line.text)
    return bool(is_linked or (is_begun and not line.gap))
