"""Telling a file's kind from its content, and handing it to the reader of that kind."""

import re
from pathlib import Path
from typing import TYPE_CHECKING

from corago_nlp.corpus.readers.drafts import NotAnExport, Part
from corago_nlp.corpus.readers.iiif import read_manifest
from corago_nlp.corpus.readers.pages.front_matter import read_front_matter
from corago_nlp.corpus.readers.pages.html import read_html
from corago_nlp.corpus.readers.pages.pdf import is_pdf, read_pdf
from corago_nlp.corpus.readers.pages.printed import Pages, text_lines
from corago_nlp.corpus.readers.pages.word import is_word, read_word
from corago_nlp.corpus.readers.tabular.columns import Columns
from corago_nlp.corpus.readers.tabular.export import read_export_tables
from corago_nlp.corpus.readers.tabular.records import read_json_lines
from corago_nlp.support import limits
from corago_nlp.support.errors import InputError
from corago_nlp.support.files import TABLE_SUFFIXES
from corago_nlp.support.tables.delimited import read_delimited
from corago_nlp.support.tables.grid import NoHeaderError
from corago_nlp.support.tables.workbook import is_workbook, read_workbook
from corago_nlp.support.text import check_encoding, clean, decode, read_bytes

if TYPE_CHECKING:
    from corago_nlp.corpus.readers.linked_data.files import RdfFiles

# A file so named is meant as data, so failing to read it is a problem even in a folder.
_DATA_SUFFIXES = (*TABLE_SUFFIXES, ".xml", ".tei", ".mei", ".ttl", ".nt", ".rdf")
_HTML_SUFFIXES = (".html", ".htm", ".xhtml")

_PREAMBLE = re.compile(r"(?:\s|(?:#|//|```)[^\r\n]*)*+")
_XML = re.compile(r"<(\?|!|[\w.-]+(:[\w.-]+)?(\s+[\w:.-]+\s*=|\s*/>|\s*>(?!\s*(<[^\s<>]*://|a\s))))")
_HTML = re.compile(r"(?:<\?xml[^>]*>|<!--.*?-->|\s)*+<(!doctype\s+html|html|body|table)[\s>]", re.I | re.S)
_RDF_XML = re.compile(r"""xmlns(:[\w.-]+)?\s*=\s*["'](&|http://www\.w3\.org/1999/02/22-rdf-syntax-ns#)""")
_TEI = re.compile(r"<([\w.-]+:)?(TEI|teiCorpus|mei|meiHead|meiCorpus)[\s>.]")
_TURTLE = re.compile(r"@(prefix|base|version)\s|(?i:prefix\s+\S*:\s*<|base\s+<)|(<[^<>\r\n]*>|_:\S+)\s+[<a]")
_JSON = re.compile(r'\{\s*["}]|\[\s*[{\]]')
_JSON_LINE = re.compile(r'[\r\n]\{\s*"[^"\r\n]*"\s*:')  # below a title, or a damaged first line
_DECLARED_ENCODING = re.compile(rb"""<(?:\?xml[^<>]*encoding|meta[^<>]*charset)\s*=\s*["']?([\w.-]+)""", re.I)


class FileReader:
    def __init__(self, columns: Columns, encoding: str | None) -> None:
        check_encoding(encoding)
        self._columns, self._encoding = columns, encoding
        self.graph: RdfFiles | None = None  # linked data is read once all its files are in

    def read(self, path: Path) -> Part:
        is_data = path.suffix.lower() in _DATA_SUFFIXES
        try:
            return self._read(path)
        except NoHeaderError as error:
            explained = self._columns.explain(error)
            if self._columns.is_other_table(error):
                raise NotAnExport(str(explained), "it is a table of another kind") from None
            if self._columns.resembles_export(error) or path.suffix.lower() in TABLE_SUFFIXES:
                raise explained from None
            if is_data:
                raise InputError(f"{path}: neither XML, RDF nor a table of casts; export it again") from None
            raise NotAnExport(str(explained), "it is no export") from None

    def _read(self, path: Path) -> Part:
        data, source, is_header = read_bytes(path), str(path), self._columns.is_header
        if is_pdf(data) or is_word(data):
            return _read_pages((read_pdf if is_pdf(data) else read_word)(data, source), path)
        if is_workbook(data):
            tables = read_workbook(data, source, is_header, keep_line_breaks=True)
            return read_export_tables(tables, self._columns)
        notices: list[str] = []
        text = decode(data, source, self._encoding or _declared_encoding(data), notices)
        del data
        start = preamble.end() if (preamble := _PREAMBLE.match(text)) else 0
        head = text[start : start + 20_000]
        is_data = path.suffix.lower() in _DATA_SUFFIXES
        if _HTML.match(head) or (path.suffix.lower() in _HTML_SUFFIXES and not _TEI.search(head)):
            part = _read_pages(read_html(_within_limit(text, source), source), path)
        elif head.startswith("{\\rtf"):
            raise NotAnExport(
                f"{source}: an RTF file; save it as .docx or as text", "it is RTF; save it as .docx"
            )
        elif _XML.match(head) and (_TEI.search(head) or not _RDF_XML.search(head)):
            from corago_nlp.corpus.readers.tei.play import read_tei

            part = read_tei(text, source, clean(path.stem))
        elif _XML.match(head) or _TURTLE.match(head):
            part = self._add_to_graph(text, source, is_xml=bool(_XML.match(head)))
        elif _JSON.match(head) or _JSON_LINE.search(head):
            part = read_manifest(text, source, _id_of_manifest(path)) or read_export_tables(
                [read_json_lines(text, source, is_header)], self._columns
            )
        else:
            try:
                table = read_delimited(text, source, is_header, keep_line_breaks=True)
                part = read_export_tables([table], self._columns)
            except NoHeaderError as error:
                if is_data:
                    raise
                part = self._read_text(text, path, error)
        part.notices[:0] = notices
        return part

    def _read_text(self, text: str, path: Path, no_table: NoHeaderError) -> Part:
        try:
            return _read_pages(Pages(text_lines(_within_limit(text, str(path)))), path)
        except NotAnExport:
            if self._columns.resembles_export(no_table) or self._columns.is_other_table(no_table):
                raise no_table from None
            raise

    def _add_to_graph(self, text: str, source: str, is_xml: bool) -> Part:
        from corago_nlp.corpus.readers.linked_data.files import RdfFiles

        self.graph = self.graph or RdfFiles()
        self.graph.add(text, source, is_xml)
        return Part()


def _read_pages(pages: Pages, path: Path) -> Part:
    return read_front_matter(pages, str(path), clean(path.stem))


def _id_of_manifest(path: Path) -> str:
    """Servers call every manifest the same, and tell them apart by their folders."""
    return clean(path.resolve().parent.name if path.stem.lower() == "manifest" else "") or clean(path.stem)


def _within_limit(text: str, source: str) -> str:
    if len(text) > limits.PAGES_BYTES:
        raise InputError(
            f"{source}: no table, and over the limit of {limits.PAGES_BYTES // limits.MEGABYTE} MB "
            "for a printed text; save its first pages alone"
        )
    return text


def _declared_encoding(data: bytes) -> str | None:
    """The code page that XML or HTML names. Files that say Latin-1 mostly hold its Windows superset."""
    declared = _DECLARED_ENCODING.search(data[:1024])
    name = declared[1].decode().lower() if declared else "utf"
    if name.startswith("utf") or name in ("iso-8859-1", "latin1", "us-ascii"):
        return None
    try:
        check_encoding(name)
    except InputError:
        return None
    return name
