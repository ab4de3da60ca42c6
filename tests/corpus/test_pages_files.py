"""One page in each format, and the files that are refused."""

import io
import zipfile

import docx
import pypdf
import pytest
from pypdf.generic import DecodedStreamObject, DictionaryObject, NameObject

from corago_nlp.support import limits

LINES = ["LA TORRE", "", "Dramma in un atto", "", "PERSONAGGI", "", "UGO, rè     Basso"]
LINES += ["LIA, sua figlia     Soprano", "", "La scena è in Corinto.", "", "ATTO UNICO"]
HTML = """<?xml version="1.0"?><!DOCTYPE html><html><head><meta charset="iso-8859-1"><title>Sito</title>
<script>document.write("PERSONAGGI")</script></head><body><nav>Attori<br>Home</nav>
<h1>LA TORRE</h1><p>Dramma in un atto</p><h2>PERSONAGGI<span class="pagenum">[3]</span></h2>
<table><tr><td><b>U</b>GO, r&egrave;<td>Basso<tr><td>LIA,
  <i>sua figlia</i><td>Soprano</table><p>La scena è in&nbsp;Corinto.<h2>ATTO UNICO</h2>"""


def word(lines=LINES):
    document = docx.Document()
    for line in filter(None, lines):
        if "     " in line:
            table = document.tables[0] if document.tables else document.add_table(0, 2)
            for cell, text in zip(table.add_row().cells, line.split("     "), strict=True):
                cell.text = text
        else:
            document.add_paragraph(line)
    document.save(file := io.BytesIO())
    return file.getvalue()


def pdf(lines=LINES, password=None, padding=b""):
    writer = pypdf.PdfWriter()
    page = writer.add_blank_page(600, 800)
    font = {"/Type": "/Font", "/Subtype": "/Type1", "/BaseFont": "/Courier", "/Encoding": "/WinAnsiEncoding"}
    font = DictionaryObject({NameObject(key): NameObject(value) for key, value in font.items()})
    page[NameObject("/Resources")] = DictionaryObject(
        {NameObject("/Font"): DictionaryObject({NameObject("/F"): font})}
    )
    shown = (f"BT /F 12 Tf 50 {750 - 13 * row} Td ({line}) Tj ET\n" for row, line in enumerate(lines) if line)
    stream = DecodedStreamObject()
    stream.set_data("".join(shown).encode("cp1252") + padding)
    page.replace_contents(stream.flate_encode())
    if password is not None:
        writer.encrypt(password, "owner", algorithm="AES-128")
    writer.write(file := io.BytesIO())
    return file.getvalue()


FILES = {
    "utf-8.txt": lambda: "\n".join(LINES),
    "latin-1.txt": lambda: "\r\n".join(LINES).encode("latin-1"),
    "notepad.txt": lambda: "\r\n".join(LINES).encode("utf-16"),
    "page.html": lambda: HTML.encode("latin-1"),
    "pre.htm": lambda: "<pre>" + "\n".join(LINES) + "</pre>",
    "page.docx": word,
    "page.pdf": pdf,
    "no-copying.pdf": lambda: pdf(password=""),
}


@pytest.mark.parametrize("name", FILES)
def test_every_format_gives_the_same_work(read, name):
    (work,) = read(FILES[name](), name).works
    assert (work.title, work.setting) == ("LA TORRE", "La scena è in Corinto.")
    assert [(c.name, c.caption, c.voice) for c in work.cast] == [
        ("UGO", "rè", "Basso"),
        ("LIA", "sua figlia", "Soprano"),
    ]


def test_a_cell_that_spans_rows_is_a_brace(read):
    table = "<tr><td>UGO<td rowspan=2>}<td rowspan=2>servi<tr><td>PIO<tr><td>LIA<br>ADA<td>ninfe"
    cast = read(f"<html><h2>Attori</h2><table>{table}</table>", "page.html").works[0].cast
    assert [each.line for each in cast] == ["UGO servi", "PIO servi", "LIA ninfe", "ADA ninfe"]


def with_part(data, name, change):
    source = zipfile.ZipFile(io.BytesIO(data))
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for each in source.namelist():
            archive.writestr(each, change(source.read(each)) if each == name else source.read(each))
    return file.getvalue()


REFUSED = {
    "scan.pdf": (lambda: pdf([]), "add a text layer with an OCR program"),
    "locked.pdf": (lambda: pdf(password="secret"), "has a password"),
    "cut.pdf": (lambda: pdf()[:300], "the PDF is damaged"),
    "packed.pdf": (lambda: pdf(padding=b" " * limits.PDF_CONTENT_BYTES), "unpack to over the limit"),
    "cut.docx": (lambda: with_part(word(), "word/document.xml", lambda xml: xml[:300]), "is damaged"),
    "packed.docx": (
        lambda: with_part(word(), "word/document.xml", lambda xml: xml + b" " * limits.PAGES_BYTES),
        "unpacks to over the limit",
    ),
    "deep.html": (lambda: "<html>" + "<div>" * 3000 + HTML, "nested over 255 deep"),
    "long.html": (lambda: "<html>" + " " * limits.PAGES_BYTES, "over the limit of"),
}


@pytest.mark.parametrize("name", REFUSED)
def test_refusal(save, refusal, name):
    content, message = REFUSED[name]
    assert message in refusal(save(content(), name))


def test_no_file_is_drawn_into_a_page(read, save):
    secret = save("SEGRETO", "secret.txt").as_uri()
    entity = f'<!DOCTYPE x [<!ENTITY e SYSTEM "{secret}">]>'

    def with_entity(xml):
        return xml.replace(b"?>", f"?>{entity}".encode(), 1).replace(b"sua figlia", b"sua figlia &e;")

    page = HTML.replace("sua figlia", f'sua figlia &e; <iframe src="{secret}"></iframe>') + entity
    for content, name in ((with_part(word(), "word/document.xml", with_entity), "a.docx"), (page, "b.html")):
        caption = read(content, name).works[0].cast[1].caption
        assert caption.startswith("sua figlia") and "SEGRETO" not in caption
