"""A brace or bar that gives one caption to several names."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import reduce
from itertools import groupby

from corago_nlp.corpus.readers.pages.printed import PrintedLine, joined, without_marks

_BRACE = re.compile(r"[{}|⎧⎨⎩⎪⎫⎬⎭│┐┤┘]|(?<!\S)[)\](\\/>](?!\S)|(?<=\s)\)")
_ROW = re.compile(r"[^|]*\w\W*\|\W*\w")
_COLUMN = re.compile(r"\t|\s{3,}|\.{3,}|(?: \.){3,}")


@dataclass(frozen=True, slots=True)
class _Braced:
    line: PrintedLine
    column: int
    left: str
    right: str
    rest: str  # further columns, such as the singer's


def _cut(line: PrintedLine) -> _Braced | None:
    raw = line.raw
    for found in _BRACE.finditer(raw):
        left, right = raw[: found.start()], raw[found.end() :].lstrip("{}|> ")
        if (found[0] == ")" and "(" in left) or (found[0] == "(" and ")" in right) or raw.count("|") > 1:
            continue
        is_far = raw[found.end() :].startswith(("\t\t", " " * 8)) and right.lstrip()[:1].isupper()
        right, *rest = ["", right] if is_far else _COLUMN.split(right.strip(), maxsplit=1)
        return _Braced(line, found.start(), left.rstrip(), without_marks(right), "".join(rest))
    return None


def without_braces(lines: list[PrintedLine]) -> Iterator[PrintedLine]:
    """Each line of a group, with the words that the group shares."""
    if len(lines) > 2 and all(_ROW.match(line.raw) or line.is_heading for line in lines[:-1]):
        yield from lines  # a table, with a bar between its columns
        return
    for is_braced, run in groupby(((line, _cut(line)) for line in lines), lambda pair: pair[1] is not None):
        pairs = list(run)
        if is_braced:
            for group in _groups([braced for _, braced in pairs if braced]):
                yield from _spelt_out(group)
        else:
            yield from (line for line, _ in pairs)


def _shares_left(group: list[_Braced]) -> bool:
    return all(each.right for each in group) and not all(each.left.strip() for each in group)


def _groups(run: list[_Braced]) -> Iterator[list[_Braced]]:
    """Braces that touch are parted where the column changes, or else evenly about each caption."""
    shared = [bool(each.left.strip() if _shares_left(run) else each.right) for each in run]
    starts = [index for index, has in enumerate(shared) if has and (not index or not shared[index - 1])]
    last = starts[0] if starts else len(run)
    while last + 1 < len(run) and shared[last + 1]:
        last += 1
    later = starts[1] if len(starts) > 1 else 0
    # A cut leaves two lines at least, and a caption, on either side.
    cuts = [cut for cut in range(2, len(run) - 1) if any(shared[:cut]) and any(shared[cut:])]
    marked = [cut for cut in cuts if run[cut].line.gap > run[1].line.gap]
    marked += [cut for cut in cuts if run[cut - 2].column == run[cut - 1].column != run[cut].column]
    between = [cut for cut in cuts if last < cut <= later]
    choices = [cut for cut in marked if cut <= later or not later][:1] or between
    if choices:
        cut = min(choices, key=lambda each: abs(each - (starts[0] + last + 1)))
        yield run[:cut]
        yield from _groups(run[cut:])
    else:
        yield run


def _spelt_out(group: list[_Braced]) -> Iterator[PrintedLine]:
    if _shares_left(group):
        shared = reduce(joined, (without_marks(each.left) for each in group))
        is_caption = shared[:1].islower() or shared.endswith(":")
        for each in group:
            text = f"{each.right}\t{shared.rstrip(':')}" if is_caption else f"{shared} {each.right}"
            yield replace(each.line, raw=f"{text}\t{each.rest}")
    else:
        shared = reduce(joined, dict.fromkeys(each.right for each in group))
        named = (each for each in group if each.left.strip())
        yield from (replace(each.line, raw=f"{each.left}\t{shared}\t{each.rest}") for each in named)
