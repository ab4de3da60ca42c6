"""The members of a cast that one cell holds."""

import re

from corago_nlp.corpus.readers.cast_lines import opens_with_capitals, split_cast, split_line
from corago_nlp.corpus.readers.performers import SINGER
from corago_nlp.support import limits

_HEADING = re.compile(r"\A(personaggi|interlocutori|attori|persone)(\s*[:.]\s*|\n)", re.IGNORECASE)
_UNFINISHED = re.compile(r"\b(d[aei]|d[ae]l\w{0,2}|ed?|in|con|su[oa]|\w+['’])\Z")
_CROWD = re.compile(r"(cor[oi]|comparse|un[oa]?|due|tre|altr[ie])\b", re.IGNORECASE)
_BULLET = re.compile(r"\A(\d{1,3}[.)]|[-–—•*])\s+")


def members_in(cell: str, is_only_row: bool) -> list[str]:
    """One line for each member. Among other rows of its work, a cell is cut only where that is plain."""
    if len(cell) > limits.CAST_SIZE * limits.CAST_LINE_CHARACTERS:
        return [cell]
    lines = _unwrapped(_HEADING.sub("", cell).split("\n"))
    if len(lines) == 1 and is_only_row and _is_list_of_names(names := re.split(", | ed? ", lines[0])):
        return [name.rstrip(".") for name in names]
    members = []
    for line in lines:
        cut = split_cast(line)
        is_plain = all(map(opens_with_capitals, cut)) or all(", " in each for each in cut)
        members += cut if is_plain or (is_only_row and len(lines) == 1) else [line]
    return [each.rstrip(" ,;|") or each for each in members] if len(members) > 1 else members


def values_in(cell: str, count: int) -> list[str] | None:
    """The captions, voices or singers of a cell that lists one for each of `count` members."""
    cuts = ([each.strip() for each in cell.split(mark)] for mark in "\n;|")
    return next((values for values in cuts if len(values) == count), None)


def _is_list_of_names(names: list[str]) -> bool:
    is_long = len(names) > 2 or (len(names) == 2 and all(map(str.isupper, names)))
    return is_long and all(
        name.replace(" ", "").rstrip(".").isalpha() and name.istitle() | name.isupper() for name in names
    )


def _unwrapped(printed: list[str]) -> list[str]:
    lines: list[str] = []
    for line in printed:
        if lines and not _BULLET.match(line) and _goes_on(lines[-1][-limits.CAST_LINE_CHARACTERS :], line):
            lines[-1] += f" {line}"
        else:
            lines.append(_BULLET.sub("", line))
    return lines


def _goes_on(above: str, line: str) -> bool:
    if opens_with_capitals(line):
        return False
    if line[:1].islower():
        return not (_CROWD.match(line) and above.endswith((".", ";")))
    if line.startswith("("):
        return True
    if not opens_with_capitals(above):
        return bool(_UNFINISHED.search(above)) and ", " not in line
    lacks_caption = not split_line(above)[1] and not _CROWD.match(line)
    return bool(lacks_caption or _UNFINISHED.search(above) or SINGER.match(line))
