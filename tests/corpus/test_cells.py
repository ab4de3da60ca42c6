"""Casts in one cell or in numbered columns, markup, repeated rows, and columns that are passed over."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from corago_nlp.corpus.readers.markup import unmarked
from tests.corpus.samples import as_csv, as_json_lines, as_workbook, casts_in, lines_in

CAST = [("UGO", "re di Argo"), ("ADA", "figlia di Ugo"), ("LAPO", "amante di Ada")]


@pytest.mark.parametrize("write", [as_csv, as_json_lines, as_workbook])
@pytest.mark.parametrize("mark", ["\n", ";\r\n", "; ", " | ", "<br>", "</li><li>", " - ", " — ", "\n\n- "])
def test_cast_in_one_cell(mark, write, read):
    export = read(write([["id", "titolo", "personaggi"], ["A1", "Ada", mark.join(map(", ".join, CAST))]]))
    assert (export.works[0].work_id, lines_in(export), export.notices) == ("A1", CAST, [])


def test_cell_as_it_was_printed(read):
    cell = "PERSONAGGI\nUGO, re di\nArgo\nADA, fi-\nglia\ndi Ugo\nLAPO\namante di Ada\nLa scena è in Argo."
    export = read(as_csv([["title", "cast"], ["Ada", cell]]))
    assert (lines_in(export), export.works[0].setting) == (CAST, "La scena è in Argo.")


def test_cells_that_list_names_and_voices(read):
    (work,) = read('title,personaggi,voce\nAda,"Ugo, Ada e Lapo",basso; soprano; tenore\n').works
    assert [f"{each.name} {each.voice}" for each in work.cast] == ["Ugo basso", "Ada soprano", "Lapo tenore"]


@pytest.mark.parametrize("caption", ["madre; d'Ida protettrice", "madre di IDA, LIA e PIA", "madre - vedova"])
def test_single_line_stays_whole(caption, read):
    assert lines_in(read(as_csv([["title", "line"], ["Ada", f"ADA, {caption}"]]))) == [("ADA", caption)]


def test_numbered_columns(read):
    export = read(
        "id,titolo,Personaggio 1,Qualifica 1,Personaggio 10,Qualifica 10,Personaggio 2,Qualifica 2\n"
        "A1,Ada,UGO,re di Argo,LAPO,amante di Ada,ADA,figlia di Ugo\nA2,Ida,IDA,,,,LIA,\n"
    )
    assert (lines_in(export)[:3], casts_in(export)["A2"], export.notices) == (CAST, ["IDA", "LIA"], [])


@pytest.mark.parametrize(
    ("cell", "caption"),
    [
        ("<p class='a'>zia d&amp;#39;<i>Ida</i></p>", "zia d'Ida"),
        ("&lt;b&gt;podest&agrave;&lt;/b&gt;&nbsp;di<br/>Lodi", "podestà di Lodi"),
        ("so-\nrella di Gian-\nPiero", "sorella di Gian-Piero"),
        ("so- rella e ni\xad\npote", "sorella e nipote"),
        ("<figlia> di Ugo &c; &notizie; -dicono- ricca",) * 2,
    ],
)
def test_markup_and_broken_words(cell, caption, read):
    assert lines_in(read(as_csv([["title", "name", "caption"], ["Ada", "<b>ADA</b>", cell]]))) == [
        ("ADA", caption)
    ]


@given(
    st.lists(st.sampled_from([*"<>&;-\n ¬b", "amp;", "lt;", "ab", "<br>", "Ugo"]), max_size=12).map("".join)
)
def test_unmarked_text_stays_as_it_is(text):
    assert unmarked(unmarked(text)) == unmarked(text)


def test_names_that_we_wrote_are_not_cut_again(read):
    export = read(
        'work_id,character_id,position,name,caption,voice,singer\nw,1,1,"NINFE, PASTORI; FAUNI",\'-muti,,\n'
    )
    assert lines_in(export) == [("NINFE, PASTORI; FAUNI", "-muti")]


@pytest.mark.parametrize("header", ["luogo dell'azione", "luogo"])
def test_setting_under_another_header(header, read):
    assert (
        read(f"titolo,{header},nome\nAda,La scena è in Argo,ADA\n").works[0].setting == "La scena è in Argo"
    )


@pytest.mark.parametrize(
    ("header", "cell", "column"),
    [
        ("dove", "La scena è in Argo", "setting"),
        ("epoca", "1400", "setting"),
        ("note", "zia di Ida", "caption"),
    ],
)
def test_useful_column_is_named(header, cell, column, read):
    (notice,) = read(f"title,name,caption,scaffale,{header}\nAda,ADA,regina,B 12,{cell}\n").notices
    assert f"{header!r} is not read" in notice and f"--column {column}=" in notice


@pytest.mark.parametrize(
    ("rows", "ids"),
    [("7,Ada,UGO\n7,Ada,ADA", "7 7.ugo"), ("7,Ada,UGO\n,,ADA", "7 7.ugo"), ("7,Ada,UGO\n8,Ada,ADA", "ada 7")],
)
def test_whose_id(rows, ids, read):
    (work,) = read(f"id,title,name\n{rows}\n").works
    assert f"{work.work_id} {work.cast[0].character_id}" == ids


def test_repeated_rows_are_one_character(read):
    export = read(
        "title,name,caption,voice\nA,UGO,re,basso\nA,SERVO,di Ugo,\nA,SERVO,di Ada,\nA,Ugo,,tenore\n"
    )
    assert (casts_in(export), export.works[0].cast[0].voice) == (
        {"a": ["UGO", "SERVO", "SERVO"]},
        "basso / tenore",
    )
    assert "row 5: 'Ugo' is repeated" in export.notices[0]
