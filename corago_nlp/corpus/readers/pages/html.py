"""A web page as printed lines. Nothing that it links to is fetched, and no script is run."""

import re
from collections.abc import Iterator

from lxml import etree

from corago_nlp.corpus.readers.pages.printed import Pages, PrintedLine, text_lines, without_marks
from corago_nlp.support import limits
from corago_nlp.support.errors import InputError

_UNPRINTED = ("head", "script", "style", "template", "noscript", "nav", "svg", "select", "del")
_APPARATUS = re.compile(
    r"page-?num|pageno|\bpagina\b|numeropagina|fnanchor|footnote|\btag\b|noprint|editsection"
)
_HIDDEN = re.compile(r"display\s*:\s*none")
_HEADINGS = ("h1", "h2", "h3", "h4", "h5", "h6", "caption")
_PARAGRAPHS = (*_HEADINGS, "p", "table", "ul", "ol", "dl", "blockquote", "pre", "hr", "section", "center")
_LINES = ("br", "li", "dt", "tr", "div")
_CELLS = ("td", "th")
_MOST_COLUMNS = 20
_VERSE = re.compile(r"\b(i\d+|line|verse)\b")


def read_html(text: str, source: str) -> Pages:
    parser = etree.HTMLParser(encoding="utf-8", no_network=True, remove_comments=True, remove_pis=True)
    root = etree.fromstring(text.encode(errors="replace"), parser)
    if deep := next((each for each in parser.error_log if "depth" in each.message), None):
        raise InputError(f"{source}, line {deep.line}: tags are nested over 255 deep; save the page as text")
    if root is None:
        return Pages(())
    return Pages(_Typesetter().lines(root), without_marks(root.findtext(".//title") or ""))


class _Typesetter:
    def __init__(self) -> None:
        self._text, self._number, self._gap = "", 1, 0

    def lines(self, root: etree._Element) -> Iterator[PrintedLine]:
        yield from self._element(root, False)
        yield from self._end_line(False)

    def _end_line(self, is_heading: bool) -> Iterator[PrintedLine]:
        if self._text.strip():
            yield PrintedLine(f"line {self._number}", self._text.lstrip(" "), self._gap, is_heading)
            self._gap = 0
        self._text = ""

    def _add(self, text: str | None, element: etree._Element) -> None:
        if text and len(self._text) <= limits.FIELD_CHARACTERS:
            if not self._text.strip():
                self._number = int(str(element.sourceline or self._number))
            self._text += re.sub(
                r"[ \t\r\n]+", "" if not text.strip() and self._text[-1:] == " " else " ", text
            )

    def _element(self, element: etree._Element, is_heading: bool) -> Iterator[PrintedLine]:
        tag = element.tag
        if not _is_printed(element):
            return
        is_paragraph = tag in _PARAGRAPHS and not _VERSE.search(element.get("class", ""))
        is_block = tag in _PARAGRAPHS or tag in _LINES
        if is_block:
            yield from self._end_line(is_heading)
            self._gap = max(self._gap, is_paragraph)
        is_heading = is_heading or tag in _HEADINGS
        if tag == "pre":
            above = int(str(element.sourceline)) - 1
            for number, line in enumerate(text_lines("".join(map(str, element.itertext()))), above + 1):
                yield PrintedLine(f"line {number}", line.raw)
        elif tag == "table" and _is_grid(element):
            yield from self._table(element)
        else:
            self._text += "\t" if tag == "dd" and self._text.strip() else ""
            self._add(element.text, element)
            for child in element:
                yield from self._element(child, is_heading)
                self._add(child.tail, child)
        if (is_block and tag != "dt") or tag == "dd":
            yield from self._end_line(is_heading)
            self._gap = max(self._gap, is_paragraph)

    def _table(self, table: etree._Element) -> Iterator[PrintedLine]:
        for caption in table.findall("caption"):
            yield from self._element(caption, True)
        spanning: dict[int, tuple[int, str]] = {}  # by column: how many more rows it covers, and its text
        for row in table.iter("tr"):
            cells = {column: [text] for column, (_, text) in spanning.items()}
            spanning = {column: (left - 1, text) for column, (left, text) in spanning.items() if left > 1}
            column = 0
            for cell in row.iterchildren(*_CELLS):
                while column in cells:
                    column += 1
                cells[column] = [line.raw.strip() for line in _Typesetter().lines(cell)]
                if (rows := _span(cell, "rowspan")) > 1 and column < _MOST_COLUMNS:
                    cells[column] = [" ".join(cells[column]).strip("{}|⎫⎬⎭ ")]
                    spanning[column] = rows - 1, cells[column][0]
                column += _span(cell, "colspan")
            for text in row_lines([cells[column] for column in sorted(cells)]):
                yield PrintedLine(f"line {row.sourceline}", text, self._gap)
                self._gap = 0


def row_lines(cells: list[list[str]]) -> list[str]:
    """A table's row, given the lines of each cell. Several names in the first cell share the other cells."""
    first, *others = [lines for lines in cells if any(each.strip("{}| ") for each in lines)] or [[""]]
    if len(first) > 1 and all(each[:1].isupper() for each in first):
        columns = [each if len(each) == len(first) else [" ".join(each)] * len(first) for each in others]
        return ["\t".join(row) for row in zip(first, *columns, strict=True)]
    return ["\t".join(" ".join(lines).strip("{} ") for lines in (first, *others))]


def _is_printed(element: etree._Element) -> bool:
    is_hidden = element.get("hidden") is not None or _HIDDEN.search(element.get("style", ""))
    is_apparatus = element.tag in ("span", "a", "sup", "div") and _APPARATUS.search(element.get("class", ""))
    return isinstance(element.tag, str) and not (element.tag in _UNPRINTED or is_hidden or is_apparatus)


def _is_grid(table: etree._Element) -> bool:
    """Not a table that only lays out a whole page."""
    return next(table.iterdescendants("table", "ul", "pre", *_HEADINGS[:-1]), None) is None and any(
        len(row) > 1 for row in table.iter("tr")
    )


def _span(cell: etree._Element, name: str) -> int:
    written = cell.get(name, "").strip()
    return max(1, int(written)) if re.fullmatch(r"[0-9]{1,3}", written) else 1
