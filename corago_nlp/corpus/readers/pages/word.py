"""A Word document (.docx) as printed lines."""

import io
import zipfile
from collections.abc import Iterator
from typing import TYPE_CHECKING

from corago_nlp.corpus.readers.pages.html import row_lines
from corago_nlp.corpus.readers.pages.printed import Pages, PrintedLine
from corago_nlp.support import limits
from corago_nlp.support.errors import InputError

if TYPE_CHECKING:
    from docx.oxml.text.paragraph import CT_P

_BODY = "word/document.xml"
_OPENING = 200  # paragraphs


def is_word(data: bytes) -> bool:
    try:
        return _BODY in zipfile.ZipFile(io.BytesIO(data)).namelist()
    except (zipfile.BadZipFile, ValueError, NotImplementedError):
        return False


def read_word(data: bytes, source: str) -> Pages:
    parts = zipfile.ZipFile(io.BytesIO(data)).infolist()
    text_size = sum(part.file_size for part in parts if part.filename.endswith((".xml", ".rels")))
    if (
        text_size > limits.PAGES_BYTES
        or sum(part.file_size for part in parts) > limits.UNPACKED_WORKBOOK_BYTES
    ):
        raise InputError(
            f"{source}: unpacks to over the limit of {limits.PAGES_BYTES // limits.MEGABYTE} MB of text, or "
            f"{limits.UNPACKED_WORKBOOK_BYTES // limits.MEGABYTE} MB in all; save its first pages alone"
        )
    return Pages(_lines(data, source))


def _lines(data: bytes, source: str) -> Iterator[PrintedLine]:
    import docx
    from docx.table import Table

    try:
        document = docx.Document(io.BytesIO(data))
        # Word's own ids for its heading styles depend on its language.
        headings = {
            each.style_id for each in document.styles if str(each.name).startswith(("Heading", "Title"))
        }
        # Text that was pasted in has a paragraph for each line, and empty ones between its own paragraphs.
        opening = document.element.body.xpath(f"w:p[position() <= {_OPENING}]")
        is_pasted = sum(not _text_of(each).strip() for each in opening) > len(opening) / 5
        for number, block in enumerate(document.iter_inner_content(), 1):
            where = f"paragraph {number}"
            if isinstance(block, Table):
                if block._tbl.xpath(f".//w:gridSpan[@w:val > {limits.COLUMNS}]"):
                    raise ValueError("a cell is wider than any table")
                for index, row in enumerate(block.rows):
                    # A merged cell comes once for each row and column that it covers.
                    cells = {id(cell): cell.text.split("\n") for cell in row.cells}
                    for text in row_lines(list(cells.values())):
                        yield PrintedLine(f"{where}, row {index + 1}", text, int(not index))
            else:
                is_heading = block._p.style in headings
                for index, text in enumerate(_text_of(block._p).split("\n")):
                    yield PrintedLine(
                        where, text, int(not (index or is_pasted) and bool(text.strip())), is_heading
                    )
    except Exception as error:  # a damaged part surfaces as almost any error of zlib, XML or the library
        raise InputError(f"{source}: the Word file is damaged; open it and save it again") from error


def _text_of(paragraph: "CT_P") -> str:
    """The library's own text lacks tracked insertions and the contents of fields."""
    return "".join(
        run.text for run in paragraph.xpath(".//w:r[not(ancestor::w:del or ancestor::w:moveFrom)]")
    )
