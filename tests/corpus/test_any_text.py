"""No input crashes a reader, and text comes through whole."""

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from corago_nlp import annotate
from corago_nlp.corpus.readers import read_export
from corago_nlp.corpus.readers.cast_lines import split_line
from corago_nlp.corpus.resources import Resources
from corago_nlp.findings.work_graph import WorkGraph
from corago_nlp.support.errors import InputError
from corago_nlp.support.rdf import TURTLE_HEADER
from corago_nlp.support.tables.writing import unguard
from tests.corpus.samples import FLAT_ROWS, WORKS, as_csv, as_json_lines, as_tei, as_workbook, lines_in

PIECES = st.sampled_from([*'",;\t\n\r\0<>&{}[]\\*#.²①', "n.d.", "idem", "1", "1e9", "name", "ADA ", " di "])
TEXT = st.lists(PIECES | st.text(max_size=4), max_size=6).map("".join)
WORDS = st.sampled_from(
    ["figlia di ", "Ugo", "Ada", "sua ", "sposa ", " e ", "re di Tebe", "amante d’", ", "]
)
CAPTION = st.lists(WORDS | TEXT, max_size=8).map("".join)
FILES = {
    "CSV": as_csv(FLAT_ROWS).encode(),
    "UTF-16": as_csv(FLAT_ROWS).encode("utf-16"),
    "JSON Lines": as_json_lines(FLAT_ROWS).encode(),
    "XLSX": as_workbook(FLAT_ROWS),
    "TEI": as_tei("<castList><castItem><role>ADA</role> serva</castItem></castList><set>Roma</set>").encode(),
    "Turtle": (TURTLE_HEADER + "".join(WorkGraph(WORKS[0], Resources()).source())).encode(),
}


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    return tmp_path_factory.mktemp("any") / "export"


def check_is_read_or_refused(path, content):
    path.write_bytes(content)
    try:
        export = read_export([path])
    except InputError as error:
        messages = [str(error)]
    else:
        messages = export.problems + export.notices
        ids = [each.character_id for work in export.works for each in work.cast]
        assert len(set(ids) - {""}) == len(ids)
        assert all(name for name, _ in lines_in(export))
    assert all(message.startswith(str(path)) and len(message.splitlines()) == 1 for message in messages)


@pytest.mark.parametrize("kind", FILES)
@given(place=st.floats(0, 1), cut=st.integers(0, 20), insert=TEXT.map(str.encode) | st.binary(max_size=8))
def test_damaged_file(kind, path, place, cut, insert):
    start = int(place * len(FILES[kind]))
    check_is_read_or_refused(path, FILES[kind][:start] + insert + FILES[kind][start + cut :])


@pytest.mark.parametrize("write", [as_csv, as_json_lines])
@given(rows=st.lists(st.lists(TEXT, min_size=8, max_size=8), max_size=5), first=st.integers(0, 1))
def test_any_cells(write, path, rows, first):
    check_is_read_or_refused(path, write([row[first:] for row in [FLAT_ROWS[0], *rows]]).encode())


@given(caption=st.text("aè ,;|\"'\\<=", max_size=20), delimiter=st.sampled_from(",;\t"))
def test_caption_comes_through_whole(path, caption, delimiter):
    rows = [["work_id", "name", "caption"], ["w", "ADA", caption]]
    path.write_text(as_csv(rows, delimiter=delimiter), encoding="utf-8")
    assert lines_in(read_export([path])) == [("ADA", unguard(caption.strip()))]


@given(rows=st.lists(st.tuples(TEXT, TEXT, TEXT, TEXT), max_size=4))
def test_any_work_reads_back_from_our_graph(path, rows):
    table = [
        [f"w{n}{id_}", title, title, f"c{n}{id_}", name, text]
        for n, (id_, title, name, text) in enumerate(rows)
    ]
    header = ["work_id", "title", "setting", "character_id", "name", "caption"]
    path.write_text(as_json_lines([header, ["w", "", "", "c", "ADA", ""], *table]), encoding="utf-8")
    works = read_export([path]).works
    turtle = "".join(piece for work in works for piece in WorkGraph(work, Resources()).source())
    path.write_text(TURTLE_HEADER + turtle, encoding="utf-8")
    assert read_export([path]).works == works


@settings(max_examples=3, phases=[Phase.generate])  # each example is a whole run, so it has many lines
@given(lines=st.lists(st.tuples(TEXT, CAPTION), min_size=40, max_size=40))
def test_pipeline_takes_any_text_and_quotes_only_the_source(path, lines):
    rows = [
        [f"w{n // 5}", text, f"{'ADA' if n % 5 else 'UGO'}{end}", text] for n, (end, text) in enumerate(lines)
    ]
    sure = [["sure", "La scena è in Roma", "ADA", "figlia di Ugo"], ["sure", "", "UGO", ""]]
    path.write_text(
        as_json_lines([["work_id", "setting", "name", "caption"], *sure, *rows]), encoding="utf-8"
    )
    works, found = {work.work_id: work for work in read_export([path]).works}, annotate(path)
    assert len(found.relations) and len(found.places) and len(found.graph)
    for row in (*found.relations.itertuples(), *found.places.itertuples()):
        work = works[row.work_id]
        assert row.evidence in " ".join([work.setting, *(each.line for each in work.cast)])


@given(line=TEXT)
def test_splitting_a_line_loses_no_letter(line):
    assert [*filter(str.isalpha, "".join(split_line(line)))] == [*filter(str.isalpha, line)]
