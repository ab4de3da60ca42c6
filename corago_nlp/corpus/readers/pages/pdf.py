"""The text layer of a PDF as printed lines."""

import io
import logging
import unicodedata
from collections.abc import Iterator
from dataclasses import replace

from corago_nlp.corpus.readers.pages.printed import Pages, PrintedLine, text_lines
from corago_nlp.support import limits
from corago_nlp.support.errors import InputError

_LIGATURES = {code: unicodedata.normalize("NFKC", chr(code)) for code in (*range(0xFB00, 0xFB07), ord("ſ"))}


def is_pdf(data: bytes) -> bool:
    return b"%PDF-" in data[:20]


def read_pdf(data: bytes, source: str) -> Pages:
    return Pages(_lines(data, source))


def _lines(data: bytes, source: str) -> Iterator[PrintedLine]:
    import pypdf

    logging.getLogger("pypdf").setLevel(logging.CRITICAL)  # it reports each fault that it works round
    has_text, unpacked = False, 0
    try:
        reader = pypdf.PdfReader(io.BytesIO(data))
        for number, page in zip(range(1, limits.PDF_PAGES + 1), reader.pages, strict=False):
            if (contents := page.get_contents()) is None:
                continue
            if (unpacked := unpacked + len(contents.get_data())) > limits.PDF_CONTENT_BYTES:
                raise pypdf.errors.LimitReachedError
            # The layout is lost where the text lies in a form, as some OCR programs put it.
            text = page.extract_text(extraction_mode="layout").strip("\n") or page.extract_text()
            has_text = has_text or any(map(str.isalpha, text))
            for index, line in enumerate(text_lines(text.translate(_LIGATURES), f"page {number}, ")):
                yield line if index else replace(line, gap=1)
    except pypdf.errors.FileNotDecryptedError:
        raise InputError(f"{source}: the PDF has a password; save a copy without it") from None
    except pypdf.errors.LimitReachedError:
        raise InputError(
            f"{source}: its pages unpack to over the limit of "
            f"{limits.PDF_CONTENT_BYTES // limits.MEGABYTE} MB; save the pages of the cast alone"
        ) from None
    except Exception as error:  # a damaged file surfaces as almost any error
        raise InputError(f"{source}: the PDF is damaged; download or save it again") from error
    if not has_text:
        raise InputError(f"{source}: a scanned PDF; add a text layer with an OCR program, such as OCRmyPDF")
