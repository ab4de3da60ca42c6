"""Where a printed cast list ends, and which of its lines are parts, headings or the setting."""

import re
from dataclasses import dataclass, field, replace
from statistics import median

from corago_nlp.corpus.readers.cast_lines import opens_with_capitals
from corago_nlp.corpus.readers.pages import headings
from corago_nlp.corpus.readers.pages.printed import Pages, PrintedLine, running_text
from corago_nlp.corpus.readers.performers import SINGER
from corago_nlp.corpus.readers.settings import SETTING
from corago_nlp.support import limits
from corago_nlp.support.text import shown

_BARE_SETTING = re.compile(
    r"\W*(?:(?:Ad?|In|Nel\w*|Ne['i]|Negli|Su\w{0,3}|Presso|Fra|Tra|All?[ae]?|Ai)\b\W+\w"
    r"|.*(?i:\b(?:oggi\w*|epoca|secolo|(?:tempi|giorni|dì|tempo) (?:nostr|present|modern|attual)\w+|nostri \w+)\b)"
    r"|[^\d]{3,40}\b1\d{3}\W*$)"
)
_SETTING_HEADING = re.compile(r"(?:la )?scena|(?:il )?luogo(?: dell azione)?|l azione|epoca|ambientazione")
_CLAUSE = re.compile(
    r"(?:(?!\b(?:che|cui|quale?|who)\b)[^,(])*\b(?:è|sono|fu|furono|si|sarà|saranno|ha|hanno|is|was)\b"
)
_UNNAMED = re.compile(r"(?:un[oa]?|due|tre|quattro|altr[oaie]|alcun[ie]|vari\w*|voc[ei])\b", re.IGNORECASE)
_LONGEST_HEADING, _SHORTEST_PROSE, _LONGEST_SETTING = 45, 170, 400  # characters
_NEW_SECTION = 3  # empty lines


@dataclass(slots=True)
class CastList:
    lines: list[PrintedLine] = field(default_factory=list)  # a group's heading has `is_heading`
    settings: list[str] = field(default_factory=list)
    acts: list[str] = field(default_factory=list)  # where each act has a list of its own
    doubts: list[tuple[str, str]] = field(default_factory=list)  # where, and what was assumed
    end: int = 0  # the first line after it


def read_cast_list(pages: Pages, start: int, act: str = "") -> CastList:
    """`start` is the line below the heading, and `act` the act that the heading names."""
    cast = CastList(acts=[act] if act else [], end=start)
    is_closed = False  # by a setting
    while (line := pages.get(cast.end)) and len(cast.lines) < limits.CAST_SIZE * 4:
        taken = 1
        if _divides(pages, cast):
            is_closed = False
        elif setting := _setting_at(pages, cast, is_closed):
            cast.settings.append(running_text(setting))
            is_closed, taken = bool(cast.lines), len(setting)
        elif (is_closed and not headings.is_chorus(line.text) and line.gap) or _ends(pages, cast):
            break
        elif _heads_group(pages, cast):
            cast.lines.append(replace(line, is_heading=True))
        else:
            cast.lines.append(replace(line, is_heading=False))
        cast.end += taken
    return cast


def _divides(pages: Pages, cast: CastList) -> bool:
    """Whether the line heads a further list, as that of an act does."""
    line, below = pages.get(cast.end), pages.get(cast.end + 1)
    assert line
    act, is_heading = headings.act_named(line.text), headings.opens_cast(line.text)
    if is_heading and not act:
        is_other = headings.names_performers(line.text) or re.search("(?i)ball[oi]|intermezz", line.text)
        return not cast.lines or (not is_other and _is_list(pages, cast.end + 1) and line.gap < _NEW_SECTION)
    is_bare = headings.key_of(line.text) == act
    if not act or act in cast.acts or (is_bare and cast.lines and not cast.acts):
        return False
    if is_bare and act == "prologo" and below and not below.gap and not cast.acts:
        return False  # the first speaker of the list
    if _is_list(pages, cast.end + 1) or (is_heading and below):
        cast.acts.append(act)
        return True
    return False


def _setting_at(pages: Pages, cast: CastList, is_closed: bool) -> list[PrintedLine]:
    lines = pages.paragraph(cast.end)
    first = lines[0]
    if _SETTING_HEADING.fullmatch(headings.key_of(first.text)) and len(lines) == 1:
        return lines + pages.paragraph(cast.end + 1)
    # With no empty lines to go by, it ends with its sentence.
    for index, line in enumerate(lines[1:], 1):
        is_next = headings.begins_text(line.text) or headings.is_other_matter(line.text) or not cast.lines
        if is_next and not line.text[0].islower() and not lines[index - 1].text[-1].islower():
            lines = lines[:index]
            break
    text = running_text(lines)
    if SETTING.match(text) and not text[0].islower():
        return lines
    is_apart = bool(first.gap and cast.lines) and len(text) < _LONGEST_SETTING and not text.endswith(":")
    if not is_apart or headings.is_other_matter(text) or headings.begins_text(text):
        return []
    is_part = opens_with_capitals(text) and not re.match(r"\W*(A|IN|NEL\w*|OGGI)\b", text) and "," in text
    is_announced = is_closed and cast.settings[-1].endswith(":")
    is_short = len(lines) == 1 or len(lines[0].text) > _LONGEST_HEADING
    return lines if is_announced or (_BARE_SETTING.match(text) and is_short and not is_part) else []


def _ends(pages: Pages, cast: CastList) -> bool:
    line, below = pages.get(cast.end), pages.get(cast.end + 1)
    assert line
    text, is_apart = line.text, _is_apart(line, cast)
    if text[0].islower() and cast.lines and not is_apart:
        return False
    if headings.begins_text(text):
        is_speaker = headings.key_of(text).startswith(("prologo", "epilogo")) and not is_apart
        return not (is_speaker and (bool(cast.lines) or not (below and below.gap)) and not line.is_heading)
    if headings.opens_cast(text) or re.match(r"\[\W*(\d|Footnote|Nota|Transcr)|\(?\*", line.raw.strip()):
        return True
    is_name = opens_with_capitals(text)
    # La Musica and La Poesia sing in prologues.
    is_allegory = re.fullmatch(
        r"(?:la )?(?:musica|poesia)(?! (?:e|di|del\w*|sara|tutta)\b).*", headings.key_of(text)
    )
    if headings.is_other_matter(text) and (is_apart or not is_allegory):
        return True
    if (line.gap and _is_prose(pages, cast.end) and cast.lines and (is_apart or not is_name)) or (
        _CLAUSE.match(text) and not is_name and not SINGER.match(text) and len(text.split()) > 1
    ):
        if _is_list(pages, after := cast.end + len(pages.paragraph(cast.end))) and not _is_end(pages, after):
            cast.doubts.append((line.where, "the cast is taken to end here, though a list follows"))
        return True
    if is_apart and _is_bare(pages, cast.end) and not headings.is_chorus(text):
        is_section = line.gap >= _NEW_SECTION or _is_prose(pages, cast.end + 1)
        return is_section or (line.is_heading and not _is_list(pages, cast.end + 1))
    return False


def _is_end(pages: Pages, index: int) -> bool:
    line = pages.get(index)
    return not line or headings.begins_text(line.text) or headings.is_other_matter(line.text)


def _heads_group(pages: Pages, cast: CastList) -> bool:
    line, below = pages.get(cast.end), pages.get(cast.end + 1)
    assert line
    if not below or _is_end(pages, cast.end + 1) or SETTING.match(below.text):
        return False
    if headings.is_chorus(line.text) and len(line.text.split()) == 1:
        return bool(re.match(r"(?i)\W*d[i'’]\b", below.text)) or line.text.endswith(":")
    if line.is_heading or (
        line.text.endswith(":") and not below.text[0].islower() and not SINGER.match(below.text)
    ):
        return True
    if headings.is_group(line.text) and not line.text.endswith(","):
        return True
    is_apart = _is_apart(line, cast) or not cast.lines
    is_over_list = len(pages.paragraph(cast.end + 1)) > 1 and _is_list(pages, cast.end + 1)
    is_over_list = is_over_list and not any(
        SINGER.match(each.text) for each in pages.paragraph(cast.end + 1)[:2]
    )
    if is_apart and is_over_list and _is_bare(pages, cast.end) and not _UNNAMED.match(line.text):
        cast.doubts.append(
            (line.where, f"{shown(line.text)} is taken to head a group, and to be no character")
        )
        return True
    return False


def _is_apart(line: PrintedLine, cast: CastList) -> bool:
    """Whether more space is above it than between the lines so far."""
    gaps = [each.gap for each in cast.lines[1:]]
    return bool(cast.lines) and (line.is_heading or line.gap > (median(gaps) if gaps else 1))


def _is_bare(pages: Pages, index: int) -> bool:
    """A few words in capitals, on a line to themselves."""
    first, *others = pages.paragraph(index)
    is_short = len(first.text) <= _LONGEST_HEADING and "," not in first.text
    return not others and (first.is_heading or (is_short and first.text.isupper()))


def _is_prose(pages: Pages, index: int) -> bool:
    lines = pages.paragraph(index)
    text = running_text(lines)
    wrapped = sum(line.text[0].islower() for line in lines[1:])
    is_crowd = len(text.split()) < 4 * len(re.findall(r"[,;—–]|--", text))
    is_running = len(lines) == 1 or (wrapped >= len(lines) / 2 and len(lines[0].text) > _LONGEST_HEADING)
    return len(text) > _SHORTEST_PROSE and is_running and not is_crowd


def _is_list(pages: Pages, index: int) -> bool:
    line = pages.get(index)
    if not line or _is_prose(pages, index) or headings.begins_text(line.text) or SETTING.match(line.text):
        return False
    return not (line.text[0] in "([" or (_CLAUSE.match(line.text) and not opens_with_capitals(line.text)))
