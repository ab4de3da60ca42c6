"""The lines of a printed page, whatever its file's format."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

from corago_nlp.support import limits
from corago_nlp.support.text import clean

# Marks for italics, bold, a bullet, a footnote's call and a page's number.
_MARKS = re.compile(
    r"[_=~*#\ue000-\uf8ff]|</?(?:i|b|sc)>|\[(?:\d{1,3}|[A-Za-z])\]|\((?:\d|\*+)\)"
    r"|\[(?i:p(?:a?g)?|cc?|fol)?\.? ?\w?\d+[rv]\]|\[(?i:p(?:a?g)?|cc?|fol)\.? ?\w{1,6}\]"
)
_NO_TEXT = re.compile(r"[^\w\"»”〃{}⎫-⎭]*+(?:\d{1,4}|[ivxl]+\])?[^\w\"»”〃{}⎫-⎭]*|\[Illustra.*")
_LONGEST_PARAGRAPH = 80  # lines
_LINE = re.compile(r"([^\r\n\f]*)(?:\r\n|[\r\n\f]|\Z)")


def without_marks(text: str) -> str:
    return " ".join(clean(_MARKS.sub("", text)).split())


@dataclass(frozen=True)
class PrintedLine:
    where: str  # "line 12", or "page 3, line 12"
    raw: str  # with its spacing; a tab parts the cells of a table
    gap: int = 0  # the empty lines above it
    is_heading: bool = False  # by the file's own markup

    @cached_property
    def text(self) -> str:
        return without_marks(self.raw)

    @property
    def indent(self) -> int:
        spaced = self.raw.expandtabs()
        return len(spaced) - len(spaced.lstrip())


class Pages:
    """The lines that hold text. They are read only as far as they are asked for."""

    def __init__(self, lines: Iterable[PrintedLine], title: str = "") -> None:
        self.title = title  # that the file gives itself
        self._unread, self._lines = _with_text(lines), list[PrintedLine]()

    def get(self, index: int) -> PrintedLine | None:
        while len(self._lines) <= index and (line := next(self._unread, None)):
            self._lines.append(line)
        return self._lines[index] if index < len(self._lines) else None

    def numbered(self, start: int, most: int) -> Iterator[tuple[int, PrintedLine]]:
        for index in range(start, start + most):
            if not (line := self.get(index)):
                return
            yield index, line

    def paragraph(self, start: int) -> list[PrintedLine]:
        """From this line to the next gap."""
        lines: list[PrintedLine] = []
        size = 0
        for _, line in self.numbered(start, _LONGEST_PARAGRAPH):
            if lines and (
                line.gap or line.is_heading or lines[-1].is_heading or size > limits.FIELD_CHARACTERS
            ):
                break
            size += len(line.text)
            lines.append(line)
        return lines


def _with_text(lines: Iterable[PrintedLine]) -> Iterator[PrintedLine]:
    """Without page numbers and ornaments. The widest gap around one stands for it."""
    gap = widest = 0
    for number, line in enumerate(lines):
        if number > limits.PRINTED_LINES:
            return
        line = replace(line, raw=line.raw[: limits.FIELD_CHARACTERS + 1].rstrip())
        gap += line.gap
        if not line.raw:
            gap += 1
        elif _NO_TEXT.fullmatch(line.text) and line.text not in ("|", ")"):
            gap, widest = 0, max(gap, widest)
        else:
            yield replace(line, gap=max(gap, widest))
            gap = widest = 0


def text_lines(text: str, page: str = "") -> Iterator[PrintedLine]:
    for number, found in enumerate(_LINE.finditer(text), 1):
        yield PrintedLine(f"{page}line {number}", found[1], is_heading=found[1].startswith("#"))


def running_text(lines: Iterable[PrintedLine]) -> str:
    text = ""
    for line in lines:
        text = joined(text, line.text)
    return text


def paragraphs(lines: list[PrintedLine], opens_one: Callable[[str], object]) -> Iterator[str]:
    """Their texts. One begins after a gap, or at a line whose text `opens_one`."""
    starts = [index for index, line in enumerate(lines) if line.gap or not index or opens_one(line.text)]
    return (running_text(lines[start:end]) for start, end in pairwise([*starts, len(lines)]))


def joined(first: str, second: str) -> str:
    """Two lines as one, with a word that is broken between them made whole."""
    if re.search(r"[^\W\d][-¬‐]$", first[-2:]) and (second[:1].islower() or first[-2].isupper()):
        return first[:-1] + second
    is_elided = bool(re.search(r"(?i)\b(?:d|l|\w+ll|un)['’]$", first[-8:]))
    return first + second if is_elided else f"{first} {second}".strip()
