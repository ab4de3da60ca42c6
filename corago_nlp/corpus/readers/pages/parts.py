"""From the entries of a printed cast list to its parts: name, caption, voice and singer."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from corago_nlp.corpus.readers.cast_lines import opens_with_capitals, split_cast, split_line, trim_caption
from corago_nlp.corpus.readers.drafts import Role
from corago_nlp.corpus.readers.pages import headings
from corago_nlp.corpus.readers.pages.columns import is_person, spelt_out
from corago_nlp.corpus.readers.pages.entries import OF, Entry, entries_of
from corago_nlp.corpus.readers.pages.printed import PrintedLine
from corago_nlp.corpus.readers.performers import SINGER, voice_in

_DESCRIBING_HEADING = re.compile(r"\b(?:d[i'’]|de\w+) ?[A-Z].*:$")  # "Figli di Priamo:"
_ARTICLE = re.compile(r"(?i)(?:il|l[aoe]?|un[oa]?)\b")
_PAIR = re.compile(r"([A-ZÀ-Ý]\w+),? ed? ([A-ZÀ-Ý]\w+)")


def parts_of(lines: list[PrintedLine], source: str, has_performers: bool) -> Iterator[Role]:
    """`has_performers` says that the list's heading announces a column of them."""
    entries = entries_of(lines)
    entries = entries if has_performers else _in_one_column(entries)
    for above, entry in pairwise(entries):
        entry.cells = spelt_out(entry.cells, above.cells)
    named = sum(len(each.cells) > 1 and is_person(each.cells[-1], has_performers) for each in entries)
    for entry in entries:
        cells, voice, singer = _sorted_out(entry, has_column=named >= max(2, len(entries) / 2))
        for name, caption in _members(cells, entry.group, is_alone=len(entries) <= 2):
            yield Role(f"{source}, {entry.line.where}", name, caption, voice=voice, singer=singer)


def _in_one_column(entries: list[Entry]) -> list[Entry]:
    """A long cast may stand in two columns. One of actors differs by having whole names throughout."""
    seconds = [each.cells[1] for each in entries if len(each.cells) == 2]
    parts = [
        cell for cell in seconds if opens_with_capitals(cell) and not (voice_in(cell) or SINGER.match(cell))
    ]
    actors = sum(is_person(cell, False) and not _ARTICLE.match(cell) for cell in parts)
    if len(parts) < max(2, len(seconds), len(entries) / 2) or actors > len(parts) / 2:
        return entries
    left = [replace(each, cells=each.cells[:1]) if len(each.cells) == 2 else each for each in entries]
    return left + [replace(each, cells=each.cells[1:]) for each in entries if len(each.cells) == 2]


def _sorted_out(entry: Entry, has_column: bool) -> tuple[list[str], str, str]:
    """The cells that describe the part, the voice, and the singer."""
    cells, voice, singer = entry.cells[:1], "", ""
    for place, cell in enumerate(entry.cells[1:], 2):
        if voice_in(cell):
            voice = voice_in(cell)
        elif (
            singer
            or SINGER.match(cell)
            or (has_column and place == len(entry.cells) and is_person(cell, True))
        ):
            singer += f" {cell}"
        else:
            cells.append(f"{cell.rstrip('.')} anni" if cell.rstrip(".").isdecimal() else cell)
    return cells, voice, (entry.singer or singer).strip(" .,")


def _members(cells: list[str], group: str, is_alone: bool) -> Iterator[tuple[str, str]]:
    first, *others = cells
    if headings.is_chorus(group) and OF.match(first):
        first = f"{group.rstrip('.:')} {first[0].lower()}{first[1:]}"
    elif _DESCRIBING_HEADING.search(group):
        others.append(group[0].lower() + group[1:-1])
    for line in split_cast(first) if not others and (is_alone or opens_with_capitals(first)) else [first]:
        name, caption = split_line(line)
        name, caption = name.rstrip(",;:"), trim_caption(" ".join(filter(None, (caption, *others))))
        pair = _PAIR.fullmatch(name) if caption[:1].islower() else None
        yield from ((each, caption) for each in (pair.groups() if pair else [name]))
