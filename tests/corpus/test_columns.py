"""Headers, `--column`, whole lines, and what is derived when a column is absent."""

import pytest

from corago_nlp.corpus.readers import read_export
from tests.corpus.samples import FLAT_ROWS, WORKS, as_csv, casts_in, lines_in


@pytest.mark.parametrize(
    "header",
    [
        "opera,titolo,anno,ambientazione,id,posizione,personaggio,qualifica",
        "Work,Title,Year,Setting,Character ID,Order,Character,Didascalia",
        "COD_BRANO,TITOLO,ANNO,AMBIENTAZIONE,COD_PER,PROG_P,PERSONAG,QUALIFICA_PER",
        "Cod. brano,Opera,Anno,Ambientazione,cod_per,N.,Personaggio,Qualifica personaggio",
    ],
)
def test_known_headers(header, read):
    export = read(f"{header}\n{as_csv(FLAT_ROWS[1:])}")
    assert (export.works, export.notices) == (WORKS, [])


def test_page_of_the_archive(read):
    export = read("Titolo;N.;Personaggio;Qualifica personaggio;Ruolo vocale\nIl *re;1;Aminta;n.d.;soprano\n")
    assert (export.works[0].title, lines_in(export)) == ("Il re", [("Aminta", "")])


def test_chosen_columns(save, refusal):
    path = save("Dramma,Chi,Che cosa,name\nEzio,FULVIA,figlia di Massimo,Lucia Facchinelli\n")
    chosen = {"title": "dramma", "name": "Chi", "caption": "Che cosa"}
    assert lines_in(read_export([path], chosen)) == [("FULVIA", "figlia di Massimo")]
    assert "--column work_id=HEADER" in refusal(path)
    assert "no table has this header" in refusal(path, columns=chosen | {"year": "Quando"})
    assert "choose from work_id" in refusal(path, columns={"colour": "Chi"})


def test_column_left_unread_on_request(read):
    text = "title,name,luogo\nEzio,EZIO,scaffale 3\n"
    assert [read(text, columns=chosen).works[0].place for chosen in ({}, {"place": ""})] == ["scaffale 3", ""]


def test_caption_under_an_unknown_header_is_pointed_out(read):
    (notice,) = read("title,name,chi è\nEzio,FULVIA,figlia di Massimo\n").notices
    assert "chi è" in notice and "--column caption=HEADER" in notice


@pytest.mark.parametrize(
    ("line", "name", "caption"),
    [
        ("CHERINTO, figlio di Demofoonte", "CHERINTO", "figlio di Demofoonte"),
        ("CHERINTO figlio di Demofoonte, amante", "CHERINTO", "figlio di Demofoonte, amante"),
        ("Don Alfonso vecchio filosofo", "Don Alfonso", "vecchio filosofo"),
        ("Il Conte di Almaviva, grande di Spagna", "Il Conte di Almaviva", "grande di Spagna"),
        ("D. PASQUALE: zio d'Ernesto", "D. PASQUALE", "zio d'Ernesto"),
        ("3. Dircea - moglie di Timante", "Dircea", "moglie di Timante"),
        ("ENRICO VIII re d'Inghilterra", "ENRICO VIII", "re d'Inghilterra"),
        ("SERVO del Doge", "SERVO", "del Doge"),
        ("Lisetta (cameriera)", "Lisetta", "(cameriera)"),
        ("MARCO Querini, nobile", "MARCO Querini", "nobile"),
        ("LAPO de' Bardi, zio d'Ada", "LAPO de' Bardi", "zio d'Ada"),
        ("LAPO Zio d'Ada, mercante", "LAPO", "Zio d'Ada, mercante"),
        ("Rosina.", "Rosina.", ""),
        ("Pancrazio. Padre di Rosina.", "Pancrazio", "Padre di Rosina."),
        ("Coro di pastori", "Coro di pastori", ""),
        ("Servitore del Conte", "Servitore del Conte", ""),
    ],
)
def test_whole_lines(line, name, caption, read):
    for header in ("line", "personaggio"):
        assert lines_in(read(as_csv([["opera", header], ["Prova", line]]))) == [(name, caption)]


def test_table_of_works_with_a_description(save):
    works = save("opera,titolo,descrizione\nw1,Ezio,dramma\n", "opere.csv")
    export = read_export([save("opera,personaggio\nw1,VARO\n"), works])
    assert (export.works[0].title, lines_in(export)) == ("Ezio", [("VARO", "")])
    assert "'descrizione', name it with --column setting=HEADER" in export.notices[0]


def test_work_with_nothing_to_read_is_pointed_out(read):
    (notice,) = read("title,name\nEzio,VARO\nSiroe,\n").notices
    assert "row 3: work 'siroe' has no name and no setting" in notice


def test_json_numbers_stay_as_written(read):
    export = read("".join(f'{{"work_id": {number}, "name": "ADA"}}\n' for number in ("1.1", "1.10", "2.0")))
    assert list(casts_in(export)) == ["1.1", "1.10", "2"]


def test_a_setting_alone_is_enough(read):
    (work,) = read("titolo,ambientazione\nEzio,La scena è in Roma\n").works
    assert (work.work_id, work.setting, work.cast) == ("ezio", "La scena è in Roma", ())


def test_order_stands_in_for_position(read):
    (work,) = read("title,name\nEzio,VARO\nEzio,EZIO\n").works
    assert [(each.position, each.name) for each in work.cast] == [(1, "VARO"), (2, "EZIO")]


def test_derived_ids_outlast_new_rows_and_corrections(read):
    def ids(rows):
        export = read(f"title,year,name,caption\n{rows}")
        return {each.name: each.character_id for work in export.works for each in work.cast}

    before = ids("Ezio,1728,VARO,amico\n")
    after = ids("Siroe,1726,EMIRA,\nEzio,1728,EZIO,\nEzio,1728,VARO,amico d'Ezio\n")
    assert before["VARO"] == after["VARO"] == "ezio-1728.varo"


def test_one_title_in_two_years_is_two_works(read):
    export = read("title,year,name\nEzio,1728,EZIO\nEzio,1728,VARO\nEzio,1750,EZIO\n")
    assert casts_in(export) == {"ezio-1728": ["EZIO", "VARO"], "ezio-1750": ["EZIO"]}


def test_tables_join_by_title(save):
    works = save("titolo,anno,ambientazione\nEzio,1728,Roma\n", "opere.csv")
    (work,) = read_export([save("opera,personaggio\nEZIO,VARO\n"), works]).works
    assert (work.title, work.setting, work.cast[0].name) == ("Ezio", "Roma", "VARO")


@pytest.mark.parametrize("name", ["NA", "Nan", "nan", "None", "NULL", "N/A", "True", "007", "=1+1"])
def test_names_and_ids_stay_text(name, read):
    (work,) = read(f"work_id,character_id,name,caption\n{name},{name},{name},servo\n").works
    assert (work.work_id, work.cast[0].character_id, work.cast[0].name) == (name, name, name)
