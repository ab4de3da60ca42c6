"""From the lines of a printed cast list to its parts: name, caption, voice and singer."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import pairwise

from corago_nlp.corpus.readers.cast_lines import opens_with_capitals, split_cast, split_line, trim_caption
from corago_nlp.corpus.readers.drafts import Role
from corago_nlp.corpus.readers.pages import headings
from corago_nlp.corpus.readers.pages.braces import without_braces
from corago_nlp.corpus.readers.pages.printed import PrintedLine, joined, unmarked
from corago_nlp.corpus.readers.performers import FULL_SINGER, PROFESSION, SINGER, voice_in

_MARK = r"""(?:["»”„〃]|''|,,|(?i:idem\b\.?|id\.))"""
_DITTO = re.compile(rf"((?:{_MARK}\s*)+)(.*)")
_GAP_AFTER_DITTO = re.compile(rf"(?<!\S)({_MARK})[ \t]+(?=\S)")
_DITTO_IN_LINE = re.compile(rf"^([^\t\"«“]*?[^\s,\"»”]),?[ ](?={_MARK}(?:\s|$))")
_COLUMN = re.compile(r"[\t|]|\s{2,}|(?:\s?[.·…]){3,}|…")
_AGE = re.compile(r"(?:(?:d[i'’] ?)?anni )?\d{1,2}(?: anni)?\.?")
_PERSON = re.compile(r"(?:(?:[A-ZÀ-Ý][^\s,]*|d[aei]'?|dell[ae]|del) ?){1,4}")
_UNFINISHED = re.compile(
    r"(?i)(?:\b(?:d[aei]|de\w{1,3}|ed?|a|al\w{0,2}|in|con|il|la|su[oa]|che|dett[oa])|[,'’(-])$"
)
_POSSESSIVE = re.compile(r"(?i)\b(su[oaei]|loro?)\b")
_FULL_LINE = 55  # characters, from which a line may have been too long for the page


@dataclass(slots=True)
class _Entry:
    line: PrintedLine
    cells: list[str]
    group: str = ""  # the heading above it
    below: list[str] = field(default_factory=list)  # the singer, where printed under the part

    @property
    def text(self) -> str:
        return " ".join(self.cells)


def parts_of(lines: list[PrintedLine], source: str, has_performers: bool) -> Iterator[Role]:
    """`has_performers` says that the list's heading announces a column of them."""
    entries = _with_singers_below(_unwrapped(list(without_braces(lines))))
    for above, entry in pairwise(entries):
        _resolve_dittos(entry.cells, above.cells)
    names_last = [
        each for each in entries if len(each.cells) > 1 and _is_person(each.cells[-1], has_performers)
    ]
    has_column = len(names_last) >= max(2, len(entries) / 2)
    for entry in entries:
        cells, voice, singer = entry.cells[:1], "", " ".join(entry.below)
        for place, cell in enumerate(entry.cells[1:], 2):
            is_last = place == len(entry.cells)
            if voice_in(cell):
                voice = voice_in(cell)
            elif singer and not entry.below:
                singer += f" {cell}"
            elif SINGER.match(cell) or (has_column and is_last and _is_person(cell, True)):
                singer = cell
            else:
                cells.append(f"{cell.rstrip('.')} anni" if cell.rstrip(".").isdecimal() else cell)
        for name, caption in _members(cells, entry.group, is_alone=len(entries) <= 2):
            yield Role(
                f"{source}, {entry.line.where}", name, caption, voice=voice, singer=singer.rstrip(".,")
            )


def _members(cells: list[str], group: str, is_alone: bool) -> Iterator[tuple[str, str]]:
    first, *others = cells
    if headings.is_chorus(group) and re.match(r"(?i)d[i'’]\b", first):
        first = f"{group.rstrip('.:')} {first[0].lower()}{first[1:]}"
    elif re.search(r"\b(d[i'’]|de\w+) ?[A-Z].*:$", group):  # "Figli di Priamo:"
        others.append(group[0].lower() + group[1:-1])
    lines = split_cast(first) if not others and (is_alone or opens_with_capitals(first)) else [first]
    for line in lines:
        name, caption = split_line(line)
        yield name.rstrip(",;:"), trim_caption(" ".join(filter(None, (caption, *others))))


def _cells(raw: str) -> list[str]:
    raw = _DITTO_IN_LINE.sub(r"\1\t", _GAP_AFTER_DITTO.sub(r"\1 ", raw.strip()))
    # Two spaces after a stop or a comma are a typist's habit, and a justified line has them anywhere.
    raw = re.sub(r"(?<=[.,;a-zà-ù]) {2}(?=[a-zà-ù])|(?<=\b[Ss]ig\.) +", " ", raw.replace("\xa0", " "))
    cells = [text for cell in _COLUMN.split(raw) if (text := unmarked(cell).strip("—–- ") and unmarked(cell))]
    if len(cells) > 1 and re.fullmatch(r"\d{1,2}[.)]?|[•*-]", cells[0]):
        del cells[0]
    for index in range(len(cells) - 1, 1, -1):  # "Sig." often stands in a column of its own
        if (
            SINGER.fullmatch(f"{cells[index - 1]} X")
            or _DITTO.fullmatch(cells[index - 1])
            and (_DITTO.sub(r"\2", cells[index - 1]) == "")
        ):
            cells[index - 1 : index + 1] = [" ".join(cells[index - 1 : index + 1])]
    return [cell.lstrip(". ") for cell in cells if cell.strip(". ")]


def _unwrapped(lines: list[PrintedLine]) -> list[_Entry]:
    margin, count = Counter(line.indent for line in lines).most_common(1)[0]
    margin = min(margin, lines[0].indent) if count >= len(lines) / 3 else -1  # a centred list has none
    entries: list[_Entry] = []
    group, above = "", None
    for line in lines:
        cells = _cells(line.raw)
        if line.is_heading or not cells:
            group, above = line.text, None
            continue
        is_listed = headings.is_chorus(group) and re.match(r"(?i)d[i'’]\b", cells[0])
        if above and not is_listed and _continues(entries[-1], above, line, margin):
            _extend(entries[-1], cells)
        else:
            group = "" if line.gap and above and not above.gap else group
            entries.append(_Entry(line, cells, group))
        above = line
    return entries


def _continues(entry: _Entry, above: PrintedLine, line: PrintedLine, margin: int) -> bool:
    text = line.text
    if SINGER.match(text) and not _UNFINISHED.search(above.text.rstrip(",")):
        return False
    if _DITTO.match(text) or (
        headings.is_chorus(entry.text) and re.match(r"d[i'’]\b", text) and above.text[-1] == "."
    ):
        return False
    if above.text.endswith("-") and above.text[-2:-1].isalpha():
        return True
    if (
        text[0].islower()
        or text[0] == "("
        or voice_in(text)
        or _AGE.fullmatch(text)
        or PROFESSION.match(text)
    ):
        is_unnamed = re.match(r"(?:un[oa]?|due|tre|altri)\b", text) and line.indent <= entry.line.indent
        return not (is_unnamed and not _UNFINISHED.search(above.text))
    is_unfinished = bool(_UNFINISHED.search(above.text))
    is_deeper = line.indent > entry.line.indent and (entry.line.indent == margin or above.text.endswith(","))
    is_long = len(above.text) >= _FULL_LINE and len(entry.cells) == 1 and not line.gap
    if opens_with_capitals(text):
        # "figlia di" above a line with its own caption points to that line.
        return (is_deeper and is_unfinished) or (
            is_long and len(split_cast(entry.text)) > 1 and above.text[-1] != "."
        )
    if line.gap and not is_unfinished:
        return False
    is_open = above.text[-1] != "." and not above.text.isupper()
    return (is_deeper and (is_open or is_long or is_unfinished)) or (
        is_unfinished
        and (is_long or opens_with_capitals(entry.text) and not line.gap and text.count(",") == 0)
    )


def _extend(entry: _Entry, cells: list[str]) -> None:
    """The words go to the caption, which may have further columns after it."""
    first, *others = cells
    own = entry.cells
    if voice_in(first) or SINGER.match(first):
        own += cells
        return
    place = len(own) - 1
    while place and (voice_in(own[place]) or SINGER.match(own[place]) or _is_person(own[place], False)):
        place -= 1
    own[place] = joined(own[place], first)
    own += others


def _with_singers_below(entries: list[_Entry]) -> list[_Entry]:
    """`Il Sig. Pio Neri` is a part in a comedy, and a singer where such a line follows most parts."""

    def may_sing(entry: _Entry) -> bool:
        return bool(SINGER.match(entry.text)) and not _POSSESSIVE.search(PROFESSION.split(entry.text)[0])

    named = sum(
        bool(FULL_SINGER.match(b.text)) and may_sing(b) and not may_sing(a) for a, b in pairwise(entries)
    )
    parts = sum(not SINGER.match(each.text) and not headings.is_chorus(each.text) for each in entries)
    is_usual = named >= max(2, parts / 2) and not SINGER.match(entries[0].text)
    kept: list[_Entry] = []
    for entry in entries:
        is_singer = may_sing(entry) and (is_usual or PROFESSION.search(entry.text))
        if (
            kept
            and is_singer
            and not kept[-1].below
            or kept
            and kept[-1].below
            and PROFESSION.match(entry.text)
        ):
            kept[-1].below.append(entry.text)
        else:
            kept.append(replace(entry))
    return kept


def _resolve_dittos(cells: list[str], above: list[str]) -> None:
    for place, cell in enumerate(cells):
        if not (ditto := _DITTO.fullmatch(cell)) or re.search(r'["»”]', ditto[2]):
            continue
        model = _cell_above(place, cells, above, ditto[2])
        words, rest = model.split(), ditto[2].strip()
        count = len(re.findall(_MARK, ditto[1]))
        if not rest.strip(".,"):
            count, rest = len(words), ""
        elif (following := rest.split()[0]) in words[1:]:
            count = words.index(following, 1)
        elif title := SINGER.match(model):
            count = len(title[0].split()) - 1
        cells[place] = " ".join((*words[:count], rest)).strip()


def _cell_above(place: int, cells: list[str], above: list[str], rest: str) -> str:
    if not place:
        return above[0]
    others = [each for each in (split_line(above[0])[1], *above[1:]) if each]
    if _PERSON.fullmatch(rest) and (singer := next(filter(SINGER.match, others), None)):
        return singer
    if SINGER.match(cells[-1]) or _DITTO.match(cells[-1]) or voice_in(cells[-1]) or place == len(cells) - 1:
        place = max(0, len(others) - (len(cells) - place))
        return others[place] if others else ""
    return others[0] if others else ""


def _is_person(cell: str, may_be_surname: bool) -> bool:
    words = cell.split()
    is_name = bool(_PERSON.fullmatch(cell)) and not words[0].islower() and "di" not in words
    return bool(SINGER.match(cell)) or (is_name and not voice_in(cell) and (may_be_surname or len(words) > 1))
