"""Performances, singers, librettos and people."""

import json
from itertools import permutations

import pytest

from corago_nlp.corpus.model import Copy, Libretto, Performance, Singer
from corago_nlp.corpus.readers import read_export

OURS = {
    "cast": "work_id,title,character_id,name,caption\n01,Ada,011,ADA,regina\n01,Ada,012,UGO,suo servo\n",
    "performances": "performance_id,work_id,date,season,city,theatre\n07,01,1733,autunno,Roma,Valle\n",
    "singers": 'performance_id,character_id,singer,voice\n07,011,"Bianchi, Anna",soprano\n',
    "librettos": "libretto_id,work_id,performance_id,year,city,publisher,language,library,shelfmark\n"
    "3,01,07,1732,Venezia,Rossi,italiano,Civica,A 1\n3,01,07,1732,Venezia,Rossi,italiano,Braidense,B 2\n",
}
STAGED = (
    Performance("07", "1733", "autunno", "Roma", "Valle", (Singer("Bianchi, Anna", "011", "soprano"),)),
)
COPIES = (Copy("Braidense", "B 2"), Copy("Civica", "A 1"))
PRINTED = (Libretto("3", "07", "1732", "Venezia", "Rossi", "italiano", COPIES),)


@pytest.fixture
def export(save):
    """Our four tables, with some replaced or added."""

    def read(columns=None, **tables):
        return read_export(
            [save(text, f"{name}.csv") for name, text in (OURS | tables).items() if text], columns
        )

    return read


def history(export):
    (work,) = export.works
    assert export.problems == []
    return work.performances, work.librettos


def test_any_order(save):
    for paths in permutations(save(text, f"{name}.csv") for name, text in OURS.items()):
        export = read_export(paths)
        assert (history(export), export.notices) == ((STAGED, PRINTED), [])


def test_headers_of_the_archive(export):
    found = export(
        works="COD_BRANO,ANNO_1ESEC,LOC_1ESEC,EDIF_1ESEC\n01,1730,Napoli,Fiorentini\n",
        performances="ID_SPET,COD_BRANO,DATA,STAGIONE,LUOGO,EDIFICIO\n07,01,1733,autunno,Roma,Valle\n",
        singers="ID_SPET,COD_PER,COD_RESP,Ruolo vocale\n07,011,5,soprano\n",
        people="COD_RESP,COGNOME_R,NOME_R\n5,Bianchi,Anna\n6,Neri,Pio\n",
        authors="COD_BRANO,COD_RESP,RUOLO\n01,6,compositore\n01,5,librettista\n",
        librettos="ID_DOC,ID_SPET,DOC_DATA,DOC_LUOGO,DOC_EDITORE,Lingua,Biblioteca,Segnatura\n"
        "3,07,1732,Venezia,Rossi,italiano,Civica,A 1\n3,,,,,,Braidense,B 2\n",
    )
    assert (history(found), found.notices) == ((STAGED, PRINTED), [])
    work = found.works[0]
    assert (work.year, work.place, work.theatre) == ("1730", "Napoli", "Fiorentini")
    assert (work.composer, work.librettist) == ("Neri, Pio", "Bianchi, Anna")


def test_one_table_that_joins_them_all(read):
    found = read(
        "COD_BRANO,LOC_1ESEC,COD_PER,PERSONAG,QUALIFICA_PER,ID_SPET,DATA,LUOGO,COGNOME_R,ID_DOC,DOC_LUOGO\n"
        "01,Napoli,011,ADA,regina,7,1733,Roma,Bianchi,3,Venezia\n"
        "01,Napoli,011,ADA,regina,8,1734,Lucca,Neri,,\n"
    )
    staged, printed = history(found)
    assert [(each.date, each.city, each.singers) for each in staged] == [
        ("1733", "Roma", (Singer("Bianchi", "011"),)),
        ("1734", "Lucca", (Singer("Neri", "011"),)),
    ]
    assert printed == (Libretto("3", "7", city="Venezia"),)
    work = found.works[0]
    assert (work.year, work.place, [each.line for each in work.cast]) == ("", "Napoli", ["ADA regina"])


def test_parts_by_name_ids_without_zeros_json_and_chosen_headers(export):
    row = {"performance_id": "07", "opera": "Ada", "date": 1733, "season": "autunno", "piazza": "Roma"}
    found = export(
        {"city": "piazza"},
        performances=json.dumps([row | {"theatre": "Valle"}]),
        singers='performance_id,personaggio,singer,voice\n7,Ada,"Bianchi, Anna",soprano\n',
        librettos="",
    )
    assert history(found) == (STAGED, ())


def test_a_performance_named_on_its_first_row_only(export):
    found = export(singers="performance_id,character_id,singer\n07,011,Anna Bianchi\n,012,Pio Neri\n")
    assert [each.name for each in history(found)[0][0].singers] == ["Anna Bianchi", "Pio Neri"]
    assert "row above" in found.notices[0]


@pytest.mark.parametrize(
    ("table", "row", "cause"),
    [
        ("performances", "8,99,1740,,Roma,", "work_id '99' is not among the works"),
        ("performances", ",01,1740,,Roma,", "no performance_id"),
        ("performances", "07,01,1733,,Lucca,", "has the city 'Lucca', but 'Roma'"),
        ("singers", "9,011,Pio Neri,", "performance_id '9' is not among the performances"),
        ("singers", "07,019,Pio Neri,", "character_id '019' is not in the cast of work '01'"),
        ("singers", "07,012,,basso", "no singer's name"),
        ("librettos", "4,01,9,,,,,,", "performance_id '9' is not among the performances"),
        ("librettos", "4,99,,,,,,,", "work_id '99' is not among the works"),
        ("librettos", "3,01,07,1790,,,,Civica,C 3", "has the year '1790', but '1732'"),
    ],
)
def test_a_row_that_leads_nowhere_is_named_and_the_rest_is_read(table, row, cause, export):
    found = export(**{table: OURS[table] + row})
    (problem,) = found.problems
    assert f"{table}.csv, row {len(OURS[table].splitlines()) + 1}: " in problem and cause in problem
    assert (found.works[0].performances, found.works[0].librettos) == (STAGED, PRINTED)


def test_performances_beside_a_cast_with_no_work_id_are_pointed_out(read):
    found = read("title,name,performance_id\nAda,ADA,7\n")
    assert "performances are not read" in found.notices[0]


def test_no_cast_is_needed(read):
    assert read(OURS["performances"]).works[0].performances[0].city == "Roma"
    found = read('work_id,title_page,nota\nw,"Ciro, drama per musica",x\n')
    assert (found.works[0].title_page, found.notices) == ("Ciro, drama per musica", [])


@pytest.mark.parametrize(
    ("table", "remedy"),
    [
        (OURS["singers"], "give that table too"),
        ("character_id,singer\n1,Pio Neri\n", "--column performance_id=HEADER"),
        ("performance_id,character_id\n1,2\n", "--column singer=HEADER"),
        ("performance_id,city\n1,Roma\n", "--column work_id=HEADER"),
        ("work_id,date,city\n1,1733,Roma\n1,1734,Lucca\n", "performances need a column performance_id"),
    ],
)
def test_a_table_that_cannot_stand_alone(table, remedy, save, refusal):
    assert remedy in refusal(save(table))
